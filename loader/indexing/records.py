"""What the search index is told about a record."""

from collections import defaultdict
from collections.abc import Callable
from typing import Any

from ...ontology.fields import Field
from ...ontology.mentions import Mention, NamedSet, Refs, target_of
from ...ontology.record import Attribution, Kind, Record, Term, Value
from ...ontology.relations import Sense, relation
from ...ontology.standards.rights import Right
from ...ontology.standards.waand import stage_of
from ...ontology.visibility import ids_are_indexed, indexed
from ...store.index import IndexEntry, Link, SearchField, make_entry
from ...store.index.entry import rights_key
from ..crm.mapping import agent_of
from ..crm.production import share_of

# The text of a field that is not listed is searched as description.
_TEXTS: dict[Field, SearchField | None] = {
    **dict.fromkeys((Field.TITLE, Field.NAME), SearchField.TITLE),
    **dict.fromkeys((Field.ACCESSION_NUMBER, Field.IDENTIFIER), SearchField.IDENTIFIER),
    **dict.fromkeys((Field.WORK_TYPE, Field.CLASSIFICATION), SearchField.TYPE),
    **dict.fromkeys((Field.CULTURE, Field.STYLE), SearchField.STYLE),
    **dict.fromkeys((Field.MEDIUM, Field.MATERIAL, Field.TECHNIQUE), SearchField.MEDIUM),
    **dict.fromkeys((Field.COUNTRY, Field.LOCATION, Field.MADE_AT, Field.FOUND_AT), SearchField.PLACE),
    **dict.fromkeys((Field.SITE, Field.PLACE), SearchField.PLACE),
    **dict.fromkeys((Field.REPOSITORY, Field.COLLECTION, Field.RELATION), SearchField.COLLECTION),
    Field.CREATOR: SearchField.CREATOR,
    Field.PUBLISHER: SearchField.PUBLISHER,
    Field.SUBJECT: SearchField.SUBJECT,
    Field.DATE: SearchField.DATE,
    Field.LANGUAGE: SearchField.LANGUAGE,
    Field.RIGHTS: SearchField.RIGHTS,
    Field.SOURCE: SearchField.SOURCE,
    # Numbers and addresses would match almost any search for a year or an id.
    **dict.fromkeys((Field.MEASUREMENTS, Field.DIMENSION, Field.EARLIEST, Field.LATEST)),
    **dict.fromkeys((Field.WEB_PAGE, Field.FILE, Field.SAME_AS, Field.ADMINISTRATION, Field.UNMAPPED)),
}
_UNSEARCHED = frozenset({"id", "target", "target_kind", "agent_type", "circa", "basis"})
_LINKS = {
    Field.WORK_TYPE: Link.TYPE,
    Field.CLASSIFICATION: Link.CLASSIFICATION,
    Field.COUNTRY: Link.COUNTRY,
    Field.CULTURE: Link.STYLE,
    Field.STYLE: Link.STYLE,
    Field.SUBJECT: Link.SUBJECT,
    Field.MADE_AT: Link.MADE_AT,
    Field.FOUND_AT: Link.FOUND_AT,
    Field.LOCATION: Link.KEPT_AT,
    Field.SITE: Link.BEEN_AT,
    Field.PLACE: Link.BEEN_AT,
}
_DOUBTS = {
    Attribution.ATTRIBUTED: Link.ATTRIBUTED,
    Attribution.FORMER: Link.FORMERLY,
    Attribution.INFLUENCE: Link.INFLUENCE,
}
_NOT_TERMS = frozenset(Right) - {Right.STATUS}  # these name a party or a date, not what may be done
_EVENTS = {"beginning": Link.BORN_AT, "end": Link.DIED_AT}
# An image that says no more than this is found through its work alone.
_MERE_FILE = frozenset({Field.FILE, Field.RIGHTS, Field.CREDIT_LINE})


class _Notes:
    """One entry in the making."""

    __slots__ = ("keys", "path", "refs", "texts")

    def __init__(self, path: str, refs: Refs) -> None:
        self.path, self.refs = path, refs
        self.texts: defaultdict[SearchField, list[str]] = defaultdict(list)
        self.keys: defaultdict[str, list[Any]] = defaultdict(list)

    def link(self, link: Link, mention: Mention, named: bool = True) -> str:
        """`named`: a search for what the mention is called also finds this entry."""
        ref = self.refs(mention)
        if ref is None:
            return ""
        paths = self.keys[link]
        if ref.path not in paths:
            paths.append(ref.path)
            if named:
                self.keys["mention"].append(ref.path)
        return ref.path


def _named(notes: _Notes, value: Value) -> None:
    mentions: list[Mention] = [*value.terms, *value.places, *(m.agent for m in value.makers if m.agent)]
    for mention in mentions:
        notes.link(_LINKS[value.field], mention)


def _makers(notes: _Notes, value: Value) -> None:
    certain = Link.MAKER if value.field is Field.CREATOR else Link.PUBLISHER
    for share in map(share_of, value.makers):
        doubt = _DOUBTS.get(share.attribution)
        path = notes.link(doubt or certain, share.actor) if share.actor else ""
        if share.role and not doubt:
            role = notes.link(Link.ROLE, Term("role", share.role), named=False)
            notes.keys["share"].append(f"{path} {role}")


def _substance(notes: _Notes, value: Value) -> None:
    for term in value.terms:
        if term.scheme == "technique":
            notes.link(Link.TECHNIQUE, term)
        elif notes.path.startswith("object/"):
            notes.link(Link.MATERIAL, term)


def _keepers(notes: _Notes, value: Value) -> None:
    link = Link.FORMER_KEEPER if value.type.lower().startswith("former") else Link.KEEPER
    for maker in value.makers:
        if maker.agent:
            notes.link(link, maker.agent)


def _collection(notes: _Notes, value: Value) -> None:
    notes.link(Link.MEMBER_OF, NamedSet(value.text))


def _relation(notes: _Notes, value: Value) -> None:
    target = target_of(value)
    path = notes.link(Link.RELATED, target, named=False) if target else ""
    kind = relation(value.type)
    if path and kind.sense is Sense.IMAGE_OF:
        notes.keys["picture"].append(f"{notes.path} {path}" if kind.reversed else f"{path} {notes.path}")
    if target and path and not kind.reversed:
        if kind.sense is Sense.PART_OF:
            notes.link(Link.MEMBER_OF if path.startswith("set/") else Link.PART_OF, target, named=False)
        elif kind.sense is Sense.IMAGE_OF:
            notes.link(Link.IMAGE_OF, target, named=False)


def _rights(notes: _Notes, value: Value) -> None:
    statement = rights_key(value.text)
    if value.type not in _NOT_TERMS and statement and statement not in notes.keys[Link.RIGHTS]:
        notes.keys[Link.RIGHTS].append(statement)


def _event(notes: _Notes, value: Value) -> None:
    notes.texts[SearchField.DESCRIPTION].append(value.type)
    for place in value.places:
        notes.link(_EVENTS.get(stage_of(value.type), Link.ACTIVE_AT), place)


def _region(notes: _Notes, value: Value) -> None:
    for term in value.terms:
        notes.link(Link.ACTIVE_AT, term)


# These follow the CRM mapping: the index links what the graph links, and no more.
_Linker = Callable[[_Notes, Value], None]
_ANY: dict[Field, _Linker] = {
    **dict.fromkeys((Field.WORK_TYPE, Field.COUNTRY, Field.CULTURE, Field.STYLE), _named),
    Field.COLLECTION: _collection,
    Field.RIGHTS: _rights,
}
_THING: dict[Field, _Linker] = _ANY | {
    **dict.fromkeys((Field.CLASSIFICATION, Field.SUBJECT, Field.MADE_AT), _named),
    **dict.fromkeys((Field.CREATOR, Field.PUBLISHER), _makers),
    **dict.fromkeys((Field.MEDIUM, Field.MATERIAL, Field.TECHNIQUE), _substance),
    Field.RELATION: _relation,
}
_LINKERS: dict[Kind, dict[Field, _Linker]] = {
    Kind.WORK: _THING | dict.fromkeys(_LINKS, _named) | {Field.REPOSITORY: _keepers},
    Kind.IMAGE: _THING,
    Kind.COLLECTION: _THING,
    Kind.AGENT: _ANY | {Field.EVENT: _event, Field.PLACE: _region},
}


def record_entries(record: Record, refs: Refs) -> list[IndexEntry]:
    """The entry of a public record, and those of the images that are described with it."""
    agent = refs(agent_of(record)) if record.kind is Kind.AGENT else None
    notes = _noted(record, agent.path if agent else record.path, refs)
    entries = []
    for image in record.images:
        values = indexed(image)
        for value in values:
            if value.field is Field.RIGHTS:
                _rights(notes, value)
                notes.texts[SearchField.RIGHTS].append(value.text)
            elif value.field is Field.FILE:
                notes.keys["has"] = ["image"]
            elif _TEXTS.get(value.field, SearchField.DESCRIPTION):
                notes.texts[SearchField.DESCRIPTION].append(value.text)
        if any(value.field not in _MERE_FILE for value in values):
            shown = _noted(image, image.path, refs)
            shown.keys[Link.IMAGE_OF].append(notes.path)
            entries.append(_entry(shown, image.label))
    return [_entry(notes, agent.label if agent else record.label), *entries]


def _noted(record: Record, path: str, refs: Refs) -> _Notes:
    notes = _Notes(path, refs)
    texts, linkers = notes.texts, _LINKERS[record.kind]
    if record.id and ids_are_indexed(record.profile):
        texts[SearchField.IDENTIFIER].append(record.id)
    for value in indexed(record):
        if text := _TEXTS.get(value.field, SearchField.DESCRIPTION):
            if value.text and value.text not in texts[text][-1:]:
                texts[text].append(value.text)
            if value.attributes:
                texts[SearchField.DESCRIPTION] += (
                    said for key, said in value.attributes if key not in _UNSEARCHED
                )
        if linker := linkers.get(value.field):
            linker(notes, value)
    _years(notes, record)
    if record.kind is Kind.IMAGE and record.first(Field.FILE):
        notes.keys["has"] = ["image"]
    return notes


def _years(notes: _Notes, record: Record) -> None:
    """An open end counts as the end that is known."""
    if record.years:
        ends = [year for year in (record.years.earliest, record.years.latest) if year is not None]
        if ends and ends[0] <= ends[-1]:
            notes.keys["earliest"], notes.keys["latest"] = ends[:1], ends[-1:]


def _entry(notes: _Notes, label: str) -> IndexEntry:
    return make_entry(notes.path, notes.path.partition("/")[0], label, notes.texts, notes.keys)
