"""Make a record's entries in the search index: its texts by search field, and its links by role."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from typing import Any

from ...ontology.fields import PUBLIC_FIELDS, Field
from ...ontology.meaning import (
    PLACE_ROLES,
    PlaceRole,
    keeper_role,
    linked_keepers,
    linked_mentions,
    linked_places,
    place_role,
    relation_target,
    share_of,
)
from ...ontology.mentions import Mention, NamedSet, Refs
from ...ontology.record import Attribution, Kind, Record, Term, Value
from ...ontology.relations import Sense, relation
from ...ontology.standards.rights import Right
from ...ontology.standards.waand import stage_of
from ...ontology.visibility import ids_are_indexed, indexed
from ...store.index import IndexEntry, Link, SearchField, make_entry
from ...store.index.entry import rights_key
from ..crm.mapping import agent_of

_UNSEARCHED = frozenset({"id", "target", "target_kind", "agent_type", "circa", "basis"})
_LINKS = {
    Field.WORK_TYPE: Link.TYPE,
    Field.CLASSIFICATION: Link.CLASSIFICATION,
    Field.COUNTRY: Link.COUNTRY,
    Field.CULTURE: Link.STYLE,
    Field.STYLE: Link.STYLE,
    Field.SUBJECT: Link.SUBJECT,
}
_PLACE_LINKS: dict[PlaceRole | None, Link] = {
    PlaceRole.MADE_AT: Link.MADE_AT,
    PlaceRole.FOUND_AT: Link.FOUND_AT,
    PlaceRole.KEPT_AT: Link.KEPT_AT,
    PlaceRole.BEEN_AT: Link.BEEN_AT,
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


class _EntryDraft:
    """One entry in the making."""

    __slots__ = ("keys", "kind", "path", "refs", "texts")

    def __init__(self, kind: Kind, path: str, refs: Refs) -> None:
        self.kind, self.path, self.refs = kind, path, refs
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


def _terms(entry: _EntryDraft, value: Value) -> None:
    """A subject may also be an agent or a place."""
    for mention in linked_mentions(value, entry.kind):
        entry.link(_LINKS[value.field], mention)


def _places(entry: _EntryDraft, value: Value) -> None:
    for place in linked_places(value, entry.kind):
        entry.link(_PLACE_LINKS[place_role(value)], place)


def _makers(entry: _EntryDraft, value: Value) -> None:
    certain = Link.MAKER if value.field is Field.CREATOR else Link.PUBLISHER
    for share in map(share_of, value.makers):
        doubt = _DOUBTS.get(share.attribution)
        path = entry.link(doubt or certain, share.actor) if share.actor else ""
        if share.role and not doubt:
            role = entry.link(Link.ROLE, Term("role", share.role), named=False)
            entry.keys["share"].append(f"{path} {role}")


def _substance(entry: _EntryDraft, value: Value) -> None:
    for term in value.terms:
        if term.scheme == "technique":
            entry.link(Link.TECHNIQUE, term)
        elif entry.kind is Kind.WORK:
            entry.link(Link.MATERIAL, term)


def _keepers(entry: _EntryDraft, value: Value) -> None:
    link = Link.FORMER_KEEPER if keeper_role(value).former else Link.KEEPER
    for keeper in linked_keepers(value, entry.kind):
        entry.link(link, keeper)


def _collection(entry: _EntryDraft, value: Value) -> None:
    entry.link(Link.MEMBER_OF, NamedSet(value.text))


def _relation(entry: _EntryDraft, value: Value) -> None:
    target = relation_target(value)
    other = entry.refs(target) if target else None
    if target is None or other is None or other.path == entry.path:
        return
    entry.link(Link.RELATED, target, named=False)
    kind = relation(value.type)
    if kind.sense is Sense.IMAGE_OF and kind.reversed:
        entry.keys["picture"].append(f"{entry.path} {other.path}")
    elif kind.sense is Sense.IMAGE_OF:
        entry.keys["picture"].append(f"{other.path} {entry.path}")
        entry.link(Link.IMAGE_OF, target, named=False)
    elif kind.sense is Sense.PART_OF and not kind.reversed:
        whole = Link.MEMBER_OF if other.path.startswith("set/") else Link.PART_OF
        entry.link(whole, target, named=False)


def _rights(entry: _EntryDraft, value: Value) -> None:
    statement = rights_key(value.text)
    if value.type not in _NOT_TERMS and statement and statement not in entry.keys[Link.RIGHTS]:
        entry.keys[Link.RIGHTS].append(statement)


def _event(entry: _EntryDraft, value: Value) -> None:
    entry.texts[SearchField.DESCRIPTION].append(value.type)
    for place in value.places:
        entry.link(_EVENTS.get(stage_of(value.type), Link.ACTIVE_AT), place)


def _region(entry: _EntryDraft, value: Value) -> None:
    for term in value.terms:
        entry.link(Link.ACTIVE_AT, term)


_Linker = Callable[[_EntryDraft, Value], None]
_ANY: dict[Field, _Linker] = {
    **dict.fromkeys((Field.WORK_TYPE, Field.COUNTRY, Field.CULTURE, Field.STYLE), _terms),
    Field.COLLECTION: _collection,
    Field.RIGHTS: _rights,
}
_AGENT_LINKERS = _ANY | {Field.EVENT: _event, Field.PLACE: _region}
_OTHER_LINKERS: dict[Field, _Linker] = _ANY | {
    **dict.fromkeys((Field.CLASSIFICATION, Field.SUBJECT), _terms),
    **dict.fromkeys((Field.CREATOR, Field.PUBLISHER), _makers),
    **dict.fromkeys((Field.MEDIUM, Field.MATERIAL, Field.TECHNIQUE), _substance),
    **dict.fromkeys(PLACE_ROLES, _places),
    Field.REPOSITORY: _keepers,
    Field.RELATION: _relation,
}
_SEARCH_FIELDS = {field: use.search for field, use in PUBLIC_FIELDS.items()}


def record_entries(record: Record, refs: Refs) -> list[IndexEntry]:
    """The entry of a public record, and those of the images that are described with it."""
    path, label = record.path, record.label
    if record.kind is Kind.AGENT:
        agent = refs(agent_of(record))
        assert agent is not None
        path, label = agent.path, agent.label
    entry = _drafted(record, path, refs)
    of_images = []
    for image in record.images:
        values = indexed(image)
        _add_image(entry, values)
        if any(value.field not in _MERE_FILE for value in values):
            shown = _drafted(image, image.path, refs)
            shown.keys[Link.IMAGE_OF].append(path)
            of_images.append(_finished(shown, image.label))
    return [_finished(entry, label), *of_images]


def _add_image(entry: _EntryDraft, values: Sequence[Value]) -> None:
    """A work is also found by what is said of its images."""
    for value in values:
        if value.field is Field.RIGHTS:
            _rights(entry, value)
            entry.texts[SearchField.RIGHTS].append(value.text)
        elif value.field is Field.FILE:
            entry.keys["has"] = ["image"]
        elif _SEARCH_FIELDS.get(value.field):
            entry.texts[SearchField.DESCRIPTION].append(value.text)


def _drafted(record: Record, path: str, refs: Refs) -> _EntryDraft:
    entry = _EntryDraft(record.kind, path, refs)
    linkers = _AGENT_LINKERS if record.kind is Kind.AGENT else _OTHER_LINKERS
    if record.id and ids_are_indexed(record.profile):
        entry.texts[SearchField.IDENTIFIER].append(record.id)
    for value in indexed(record):
        _add_text(entry, value)
        if value.field in linkers:
            linkers[value.field](entry, value)
    _years(entry, record)
    if record.kind is Kind.IMAGE and record.first(Field.FILE):
        entry.keys["has"] = ["image"]
    return entry


def _add_text(entry: _EntryDraft, value: Value) -> None:
    field = _SEARCH_FIELDS.get(value.field)
    if field is None:
        return
    texts = entry.texts
    if value.text and value.text not in texts[field][-1:]:
        texts[field].append(value.text)
    if value.attributes:
        texts[SearchField.DESCRIPTION] += (text for key, text in value.attributes if key not in _UNSEARCHED)


def _years(entry: _EntryDraft, record: Record) -> None:
    """An open end counts as the end that is known."""
    if record.years:
        ends = [year for year in (record.years.earliest, record.years.latest) if year is not None]
        if ends and ends[0] <= ends[-1]:
            entry.keys["earliest"], entry.keys["latest"] = ends[:1], ends[-1:]


def _finished(entry: _EntryDraft, label: str) -> IndexEntry:
    return make_entry(entry.path, entry.path.partition("/")[0], label, entry.texts, entry.keys)
