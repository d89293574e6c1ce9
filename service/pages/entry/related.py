"""The related records on a page, and other works by the same maker."""

from dataclasses import replace
from typing import NamedTuple

from ....ontology.meaning import relation_target, undoubted_creators
from ....ontology.record import Record
from ....ontology.relations import Relation, relation
from ....ontology.visibility import displayed
from ....store import search
from ....store.search import AllOf, AnyOf, Dated, Kinds, Link, Linked, Not, Paths, Sort
from ....store.snapshot import Snapshot
from ...http.addresses import href
from ..cards import Card, cards
from ..paging import PAGE_SIZE, Page, requested_page

_NEIGHBOURS = 5


class Related(NamedTuple):
    cards: list[Card]
    page: Page


class ByMaker(NamedTuple):
    name: str
    address: str
    cards: list[Card]


def related(snapshot: Snapshot, record: Record, shown: tuple[str, ...]) -> Related | None:
    """What points to the record by a relation, with the relation named from this end, but for what is `shown`."""
    path = record.path
    listed_apart = (Linked(Link.MEMBER_OF, path), Linked(Link.PART_OF, path))
    stated = _relations(snapshot, record)
    incoming = AllOf(
        (AnyOf((Linked(Link.RELATED, path), Linked(Link.IMAGE_OF, path))), Not(AnyOf(listed_apart)))
    )
    condition = AllOf((AnyOf((incoming, Paths(tuple(stated)))), Not(Paths(shown))))
    total = search.count(snapshot, condition)
    if not total:
        return None
    page = requested_page(total, lambda number: href(path, related=number) + "#related", "related")
    found = cards(snapshot, search.find(snapshot, condition, page.offset, PAGE_SIZE, Sort.PATH).paths)
    return Related(
        [replace(card, caption=_caption(snapshot, path, card.path, stated)) for card in found], page
    )


def by_the_same_maker(snapshot: Snapshot, record: Record) -> ByMaker | None:
    """A few works by the first undoubted maker, from the same years if there are enough."""
    creators = undoubted_creators(displayed(record))
    ref = snapshot.ref(creators[0]) if creators else None
    if ref is None:
        return None
    others = AllOf((Linked(Link.MAKER, ref.path), Kinds(("object",)), Not(Paths((record.path,)))))
    paths = []
    if record.years:
        same_years = AllOf((others, Dated(record.years.earliest, record.years.latest)))
        paths = search.find(snapshot, same_years, limit=_NEIGHBOURS).paths
    if len(paths) < _NEIGHBOURS:
        paths += search.find(snapshot, others, limit=_NEIGHBOURS).paths
    found = cards(snapshot, list(dict.fromkeys(paths))[:_NEIGHBOURS])
    return ByMaker(ref.label, href(ref.path), found) if found else None


def _relations(snapshot: Snapshot, record: Record) -> dict[str, Relation]:
    found = {}
    for value in displayed(record):
        target = relation_target(value)
        ref = snapshot.ref(target) if target else None
        if ref and ref.path != record.path:
            found[ref.path] = relation(value.type)
    return found


def _caption(snapshot: Snapshot, path: str, other: str, stated: dict[str, Relation]) -> str:
    if other in stated:
        return stated[other].name.removesuffix(" is")
    record = snapshot.record(other)
    theirs = _relations(snapshot, record).get(path) if record else None
    return (theirs or relation("image of")).reciprocal.removesuffix(" is")
