"""Find the records that point to a record, under the link names of the Linked Art API (la:objectProducedByAgent …)."""

from dataclasses import dataclass

from ...ontology.rdf.reading import Statements
from ...ontology.rdf.terms import CRM, SKOS
from ...store import search
from ...store.search import AllOf, AnyOf, Kinds, Link, Linked, Matches, Sort
from ...store.search.reader import reader
from ...store.snapshot import Entity, Snapshot
from .profile import CONCEPTS
from .references import term_of


@dataclass(frozen=True)
class IndexedBacklink:
    """Found in the search index, as ways of linking from kinds of record."""

    ways: tuple[tuple[Link, str], ...]
    visual: bool = False  # it is an object's visual content that links, and not the object

    def exists(self, target: "BacklinkTarget") -> bool:
        return any(way in target.counts() for way in self.ways)

    def find(self, target: "BacklinkTarget", offset: int, limit: int) -> Matches:
        path = target.entity.path
        ways = AnyOf(tuple(AllOf((Linked(link, path, False), Kinds((kind,)))) for link, kind in self.ways))
        total, paths = search.find(target.snapshot, ways, offset, limit, Sort.PATH)
        if self.visual:
            paths = [path.replace("object/", "visual/", 1) for path in paths]
        return Matches(total, paths)


@dataclass(frozen=True)
class StatedBacklink:
    """Found in the record's own document, which holds the inverse."""

    predicate: str

    def exists(self, target: "BacklinkTarget") -> bool:
        return self.predicate in target.predicates

    def find(self, target: "BacklinkTarget", offset: int, limit: int) -> Matches:
        return _page(target.linked(self.predicate), offset, limit)


@dataclass(frozen=True)
class PlaceBacklink:
    """The places that lie directly in a place: those of its own list, and those that records name."""

    def exists(self, target: "BacklinkTarget") -> bool:
        return self.find(target, 0, 0).total > 0

    def find(self, target: "BacklinkTarget", offset: int, limit: int) -> Matches:
        index, path = reader(target.snapshot), target.entity.path
        used = [low for low in index.below.get(path, ()) if path in index.parents[low]]
        return _page({*used, *target.linked(SKOS.narrower)}, offset, limit)


def _page(paths: set[str], offset: int, limit: int) -> Matches:
    return Matches(len(paths), sorted(paths)[offset : offset + limit])


class BacklinkTarget:
    """The record that is pointed to."""

    def __init__(self, snapshot: Snapshot, entity: Entity, statements: Statements) -> None:
        self.snapshot, self.entity, self.statements = snapshot, entity, statements
        self.pairs = statements.get(term_of(snapshot, entity), [])
        self.predicates = dict(self.pairs).keys()
        self._counts: dict[tuple[Link, str], int] | None = None

    def linked(self, predicate: str) -> set[str]:
        uris = [term[1:-1] for link, term in self.pairs if link == predicate]
        return {entity.path for entity in self.snapshot.lookup(uris).values()}

    def counts(self) -> dict[tuple[Link, str], int]:
        if self._counts is None:
            self._counts = search.links_to(self.snapshot, self.entity.path)
        return self._counts


def _by(kinds: str, *links: Link, visual: bool = False) -> IndexedBacklink:
    return IndexedBacklink(tuple((link, kind) for kind in kinds.split() for link in links), visual)


Backlink = IndexedBacklink | StatedBacklink | PlaceBacklink

_SHOWING = _by("object image", Link.SUBJECT, visual=True)
_TYPED = (Link.TYPE, Link.CLASSIFICATION)
_AGENT: dict[str, Backlink] = {
    "la:objectProducedByAgent": _by("object", Link.MAKER, Link.PUBLISHER),
    "la:objectProductionInfluencedByAgent": _by("object", Link.INFLUENCE),
    "artlod:objectAttributedToAgent": _by("object", Link.ATTRIBUTED),
    "la:objectCuratedByAgent": _by("object", Link.KEEPER),
    "la:workCreatedByAgent": _by("image", Link.MAKER, Link.PUBLISHER),
    "la:setCreatedByAgent": _by("set", Link.MAKER, Link.PUBLISHER),
    "la:workAboutOrRepresentsAgent": _SHOWING,
}
_PLACE: dict[str, Backlink] = {
    "la:objectProducedAtPlace": _by("object", Link.MADE_AT),
    "la:objectEncounteredAtPlace": _by("object", Link.FOUND_AT),
    "la:objectCurrentPlace": _by("object", Link.KEPT_AT),
    "artlod:objectFiledUnderPlace": _by("object", Link.COUNTRY),
    "la:workCreatedAtPlace": _by("image", Link.MADE_AT),
    "la:setCreatedAtPlace": _by("set", Link.MADE_AT),
    "la:workAboutOrRepresentsPlace": _SHOWING,
    "la:agentBornOrFormedAtPlace": _by("person group", Link.BORN_AT),
    "la:agentDiedOrDissolvedAtPlace": _by("person group", Link.DIED_AT),
    "la:agentActiveAtPlace": _by("person group", Link.ACTIVE_AT),
    "la:placePartOfPlace": PlaceBacklink(),
}
_CONCEPT: dict[str, Backlink] = {
    "la:objectClassifiedAsConcept": _by("object", *_TYPED),
    "la:objectMadeOfMaterial": _by("object", Link.MATERIAL),
    "la:objectProductionTechniqueConcept": _by("object", Link.TECHNIQUE),
    "la:workClassifiedAsConcept": IndexedBacklink(
        ((Link.STYLE, "object"), *_by("image", Link.STYLE, *_TYPED).ways), visual=True
    ),
    "la:workCreationTechniqueConcept": _by("image", Link.TECHNIQUE),
    "la:workAboutOrRepresentsConcept": _SHOWING,
    "la:setClassifiedAsConcept": _by("set", Link.STYLE, *_TYPED),
    "la:agentClassifiedAsConcept": _by("person group", Link.STYLE, *_TYPED),
    "la:conceptBroaderConcept": StatedBacklink(SKOS.narrower),
}
# By the type of the record that is pointed to.
BACKLINKS: dict[str, dict[str, Backlink]] = {
    "HumanMadeObject": {
        "la:objectPartOfObject": StatedBacklink(CRM.P46_is_composed_of),
        "la:workRepresentsObject": StatedBacklink(CRM.P138i_has_representation),
    },
    "VisualItem": {
        "la:objectShowsWork": StatedBacklink(CRM.P65i_is_shown_by),
        "la:workPartOfWork": StatedBacklink(CRM.P106_is_composed_of),
    },
    "Set": {
        "la:entityMemberOfSet": _by("object image set", Link.MEMBER_OF),
        "la:objectMemberOfSet": _by("object", Link.MEMBER_OF),
        "la:workMemberOfSet": _by("image", Link.MEMBER_OF),
        "la:setMemberOfSet": _by("set", Link.MEMBER_OF),
        "la:workRepresentsSet": StatedBacklink(CRM.P138i_has_representation),
    },
    "Person": _AGENT,
    "Group": _AGENT,
    "Place": _PLACE,
    **dict.fromkeys(CONCEPTS, _CONCEPT),
}
