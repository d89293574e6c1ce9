"""Map one record to CIDOC-CRM: the table of which pattern takes each field, and the walk over a record's values."""

from collections.abc import Callable

from ...ontology.fields import Field
from ...ontology.mentions import Refs
from ...ontology.rdf.terms import ART, CRM, DCTERMS, DIG, LA, literal
from ...ontology.record import Agent, Form, Kind, Record, Value
from ...ontology.standards.iptc_files import is_held
from . import actors, dimensions, places, production, relations, rights, statements, subjects, types
from .builder import A, Draft, Drafts, Memory

Pattern = Callable[[Draft, Value], object]

CLASSES = {
    "object": CRM["E22_Human-Made_Object"],
    "image": CRM.E36_Visual_Item,
    "set": LA.Set,
    "person": CRM.E21_Person,
    "group": CRM.E74_Group,
}


def _elsewhere(draft: Draft, value: Value) -> None:
    """For values that are mapped with the record as a whole, or never."""


def _same_as(draft: Draft, value: Value) -> None:
    cls = CLASSES[draft.path.partition("/")[0]]
    linked = [draft.link(draft.term, LA.equivalent, uri, cls) for uri in value.links or (value.text,)]
    if not any(linked):
        statements.free_text(draft, value)


def _file(draft: Draft, value: Value) -> None:
    if is_held(value):
        address = f"<{draft.base}{value.text}>"
        draft.add(_image_file(draft), LA.access_point, address)
        draft.add(address, A, DIG.D1_Digital_Object)
    elif not draft.link(_image_file(draft), LA.access_point, value.text, DIG.D1_Digital_Object):
        statements.free_text(draft, value)


def _image_file(draft: Draft) -> str:
    node = draft.node(draft.term, LA.digitally_shown_by, DIG.D1_Digital_Object, "file")
    draft.add(node, CRM.P2_has_type, statements.DIGITAL_IMAGE)
    return node


_ANY: dict[Field, Pattern] = {
    Field.ACCESSION_NUMBER: statements.number,
    Field.IDENTIFIER: statements.number,
    Field.WORK_TYPE: types.work_type,
    Field.COUNTRY: types.country,
    Field.COLLECTION: places.collection,
    Field.WEB_PAGE: statements.web_page,
    Field.SAME_AS: _same_as,
    Field.ADMINISTRATION: _elsewhere,
    Field.UNMAPPED: _elsewhere,
}
_NOT_AGENT: dict[Field, Pattern] = _ANY | {
    Field.TITLE: _elsewhere,
    Field.DATE: _elsewhere,
    Field.EARLIEST: _elsewhere,
    Field.LATEST: _elsewhere,
    Field.CREATOR: production.makers,
    Field.PUBLISHER: production.makers,
    Field.CLASSIFICATION: types.classification,
    Field.CULTURE: subjects.style,
    Field.STYLE: subjects.style,
    Field.SUBJECT: subjects.subject,
    Field.MEDIUM: types.substance,
    Field.MATERIAL: types.substance,
    Field.TECHNIQUE: types.substance,
    Field.MEASUREMENTS: dimensions.measurements,
    Field.DIMENSION: dimensions.one_number,
    Field.LOCATION: places.place,
    Field.MADE_AT: places.place,
    Field.FOUND_AT: places.place,
    Field.SITE: places.place,
    Field.PLACE: places.place,
    Field.REPOSITORY: places.repository,
    Field.RELATION: relations.related,
    Field.RIGHTS: rights.right,
}
# A field that is not listed for a kind is kept as free text.
PATTERNS: dict[Kind, dict[Field, Pattern]] = {
    Kind.WORK: _NOT_AGENT,
    Kind.COLLECTION: _NOT_AGENT,
    Kind.IMAGE: _NOT_AGENT | {Field.RIGHTS: rights.image_right, Field.FILE: _file},
    Kind.AGENT: _ANY | actors.PATTERNS,
}
# These say nothing unless their text was understood, so text that was not is kept as it stands.
_NEED_TERMS = frozenset(
    {types.work_type, types.classification, types.country, subjects.style, subjects.subject, types.substance}
)
_AS_DISPLAYED = frozenset({_elsewhere, rights.right, rights.image_right})
_DISPLAY = Form.DISPLAY
# The patterns of the first also write in other documents. The values of the others seldom come twice.
_NOT_REPEATED = frozenset(
    {Field.SUBJECT, Field.STYLE, Field.CULTURE, Field.RELATION}
    | {Field.TITLE, Field.ACCESSION_NUMBER, Field.IDENTIFIER, Field.WEB_PAGE, Field.FILE, Field.SAME_AS}
)
_LONGEST_REPEATED = 500


def map_record(record: Record, base: str, refs: Refs, memory: Memory | None = None) -> Drafts:
    drafts = Drafts(base, refs, memory)
    if record.kind is Kind.AGENT:
        _agent(drafts, record)
        return drafts
    work = _work_image_or_set(drafts, record)
    heirs = []
    for image in record.images:
        shown = _work_image_or_set(drafts, image)
        shown.say(CRM.P138_represents, work.uri)
        work.say(CRM.P138i_has_representation, shown.uri)
        if image.first(Field.RIGHTS) is None:
            heirs.append(shown)
    if heirs:
        rights.inherit(work, heirs, list(record.all(Field.RIGHTS)))
    return drafts


def agent_of(record: Record) -> Agent:
    """The agent that an agent record describes."""
    named = record.first(Field.NAME)
    if named is None:
        return Agent(record.label)
    for value in (named, *record.all(Field.NAME)):
        for maker in value.makers:
            if maker.agent:
                return maker.agent
    return Agent(f"{record.label} ({record.id})")


def profile_class(record: Record) -> str:
    """The class by which a standard's shapes find its records."""
    return ART[record.profile.title() + record.kind.title()]


def _agent(drafts: Drafts, record: Record) -> None:
    draft = drafts.at(drafts.at("").ref(agent_of(record)).path)
    _identify(draft, record)
    for value in record.values:
        _value(draft, Kind.AGENT, value)


def _work_image_or_set(drafts: Drafts, record: Record) -> Draft:
    path = record.path
    draft = drafts.open(path, CLASSES[path.partition("/")[0]], record.label)
    _identify(draft, record)
    primary = record.first(Field.TITLE)
    for value in record.all(Field.TITLE):
        if value.text:
            statements.title(draft, value, value is primary)
    production.dates(draft, record)
    for value in record.values:
        if value.field in _NOT_REPEATED or len(value.text) > _LONGEST_REPEATED:
            _value(draft, record.kind, value)
        else:
            draft.apply(_value, record.kind, value)
    if record.kind is Kind.IMAGE:
        draft.apply(_image_file)
    return draft


def _identify(draft: Draft, record: Record) -> None:
    if record.profile != "generic":
        draft.say(A, profile_class(record))
    if record.id:
        draft.say(DCTERMS.identifier, literal(record.id))
        statements.identifier(draft, record.id, statements.LOCAL_NUMBER)


def _value(draft: Draft, kind: Kind, value: Value) -> None:
    pattern = PATTERNS[kind].get(value.field)
    understood = value.terms or value.places or value.makers or value.sizes
    if pattern is None or (pattern in _NEED_TERMS and not understood):
        statements.free_text(draft, value)
    elif value.form is _DISPLAY and pattern not in _AS_DISPLAYED:
        statements.free_text(draft, value)
        if understood:
            pattern(draft, value)
    else:
        pattern(draft, value)
