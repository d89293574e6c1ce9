"""Map titles and names (P1), identifiers (E42), text as typed (P67i) and web pages (P129i)."""

from ...ontology.fields import PUBLIC_FIELDS, Field
from ...ontology.labels import name_in_words
from ...ontology.rdf.terms import AAT, CRM, DCTERMS, DIG, LA, literal
from ...ontology.record import Form, Value
from ...ontology.standards.vra4_lists import TYPES
from .builder import Draft, language_tag, outside

PRIMARY_NAME = AAT["300404670"]
OTHER_NAME = AAT["300264273"]
DISPLAY_NAME = AAT["300404669"]
LOCAL_NUMBER = AAT["300404621"]
ACCESSION_NUMBER = AAT["300312355"]
WEB_PAGE = AAT["300264578"]
DIGITAL_IMAGE = AAT["300215302"]

_PLACED = (Field.LOCATION, Field.MADE_AT, Field.FOUND_AT, Field.PLACE, Field.REPOSITORY)
# For each field: the path of its VRA Core 4 type list, and that list's scheme.
_TYPE_LISTS = {
    **dict.fromkeys(_PLACED, ("location", "vra-location-type")),
    Field.BIBLIOGRAPHY: ("textref/name", "vra-textref-type"),
    Field.IDENTIFIER: ("location/refid", "vra-number-type"),
    Field.INSCRIPTION: ("inscription/text", "vra-inscription-type"),
    Field.MATERIAL: ("material", "vra-material-type"),
    Field.RIGHTS: ("rights", "vra-rights-type"),
    Field.SOURCE: ("source/name", "vra-source-type"),
    Field.STATE_EDITION: ("stateEdition", "vra-edition-type"),
    Field.SUBJECT: ("subject/term", "vra-subject-type"),
}


def name(draft: Draft, subject: str, text: str, kind: str, key: str = "") -> str:
    cls = CRM.E33_E41_Linguistic_Appellation
    node = draft.node(subject, CRM.P1_is_identified_by, cls, "name", text + key)
    draft.add(node, CRM.P2_has_type, kind)
    draft.add(node, CRM.P190_has_symbolic_content, literal(text))
    return node


def identifier(draft: Draft, text: str, kind: str) -> str:
    node = draft.node(draft.term, CRM.P1_is_identified_by, CRM.E42_Identifier, "id", text)
    draft.add(node, CRM.P2_has_type, kind)
    draft.add(node, CRM.P190_has_symbolic_content, literal(text))
    return node


def statement(draft: Draft, subject: str, text: str, kind: str, key: str = "") -> str:
    content = kind.rpartition("/")[2] + text + key
    node = draft.node(subject, CRM.P67i_is_referred_to_by, CRM.E33_Linguistic_Object, "text", content)
    draft.add(node, CRM.P2_has_type, kind)
    draft.add(node, CRM.P190_has_symbolic_content, literal(text))
    return node


def statement_type(draft: Draft, field: Field) -> str:
    use = PUBLIC_FIELDS[field]
    if use.aat:
        return AAT[use.aat]
    return draft.concept("note-type", use.note_type or name_in_words(field))


def qualify(draft: Draft, node: str, value: Value, said: frozenset[str] = frozenset()) -> None:
    """Keep a value's links, and as notes those of its attributes that the graph has not `said` otherwise.

    An attribute such as `role.source` is a note on the note for `role`.
    """
    for uri in value.links:
        _cite(draft, node, uri)
    notes: dict[str, str] = {}
    for key, text in unsaid(value, said):
        owner, _, last = key.rpartition(".")
        subject, topic = node, key
        if owner in notes:
            subject, topic = notes[owner], last
        if last not in ("href", "link") or not _cite(draft, subject, text):
            notes[key] = statement(draft, subject, text, draft.concept("note-type", name_in_words(topic)))


def unsaid(value: Value, said: frozenset[str] = frozenset()) -> list[tuple[str, str]]:
    """The attributes that add something. A `vocab` and `refid` add nothing to the link made of them."""
    pairs = [pair for pair in value.attributes if pair[1] and pair[0] not in said]
    linked = {key.removesuffix("link") for key, _ in pairs if key.endswith(".link")}
    if value.links:
        linked.add("")
    if not linked:
        return pairs
    spent = {owner + name for owner in linked for name in ("vocab", "refid")}
    return [pair for pair in pairs if pair[0] not in spent]


def _cite(draft: Draft, node: str, uri: str) -> bool:
    term = outside(uri)
    if term:
        draft.add(node, DCTERMS.references, term)
    return term is not None


def type_concept(draft: Draft, value: Value, scheme: str) -> str:
    """A value's type: from its standard's list if it is on that, else from `scheme`."""
    if value.element == "Digital Source Type":
        return draft.concept("iptc-source-type", value.type)
    path, listed = _TYPE_LISTS.get(value.field, ("", ""))
    if path and value.type in TYPES[path]:
        scheme = listed
    return draft.concept(scheme, name_in_words(value.type))


def describe(draft: Draft, node: str, value: Value, scheme: str, said: frozenset[str] = frozenset()) -> None:
    """Give a node the type, language and attributes of its value."""
    if value.type:
        draft.add(node, CRM.P2_has_type, type_concept(draft, value, scheme))
    if value.lang:
        draft.add(node, CRM.P72_has_language, draft.concept("language", value.lang))
    if value.attributes or value.links:
        qualify(draft, node, value, said)


def value_key(value: Value) -> str:
    """What tells two values of the same text apart."""
    key = value.type + value.lang
    if value.attributes:
        key += str(sorted(value.attributes))
    return key


def free_text(draft: Draft, value: Value, said: frozenset[str] = frozenset()) -> str | None:
    """A value as typed."""
    if not value.text:
        if value.attributes or value.links:
            qualify(draft, draft.term, value, said)
        return None
    node = statement(draft, draft.term, value.text, statement_type(draft, value.field), value_key(value))
    describe(draft, node, value, "note-type", said)
    return node


def title(draft: Draft, value: Value, primary: bool) -> None:
    # Beside the indexed titles, a display only runs them together.
    display = value.form is Form.DISPLAY and not primary
    if primary:
        node = name(draft, draft.term, value.text, PRIMARY_NAME, value_key(value))
    elif display:
        node = name(draft, draft.term, value.text, DISPLAY_NAME, "display")
    else:
        node = name(draft, draft.term, value.text, OTHER_NAME, value_key(value))
    describe(draft, node, value, "title-type")
    if not (value.derived or display):
        draft.say(DCTERMS.title, literal(value.text, language_tag(value.lang)))


def other_name(draft: Draft, value: Value) -> None:
    node = name(draft, draft.term, value.text, OTHER_NAME, value_key(value))
    describe(draft, node, value, "name-type", frozenset({"agent_type"}))


def number(draft: Draft, value: Value) -> None:
    if value.field is Field.ACCESSION_NUMBER:
        kind = ACCESSION_NUMBER
    elif value.type:
        kind = type_concept(draft, value, "identifier-type")
    else:
        kind = LOCAL_NUMBER
    qualify(draft, identifier(draft, value.text, kind), value)


def web_page(draft: Draft, value: Value) -> None:
    if outside(value.text) is None:
        free_text(draft, value)
        return
    text = draft.node(draft.term, CRM.P129i_is_subject_of, CRM.E33_Linguistic_Object, "page", value.text)
    page = draft.node(text, LA.digitally_carried_by, DIG.D1_Digital_Object, "page-file", "")
    draft.add(page, CRM.P2_has_type, WEB_PAGE)
    if not draft.link(page, LA.access_point, value.text, DIG.D1_Digital_Object):
        free_text(draft, value)
    qualify(draft, text, value)
