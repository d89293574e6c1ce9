"""The ways in which other records point to one, by the names that Linked Art gives them."""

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
class Indexed:
    """Found in the search index, as ways of linking from kinds of record."""

    ways: tuple[tuple[Link, str], ...]
    visual: bool = False  # it is an object's visual content that links, and not the object

    def exists(self, subject: "Subject") -> bool:
        return any(way in subject.counts() for way in self.ways)

    def find(self, subject: "Subject", offset: int, limit: int) -> Matches:
        path = subject.entity.path
        ways = AnyOf(tuple(AllOf((Linked(link, path, False), Kinds((kind,)))) for link, kind in self.ways))
        total, paths = search.find(subject.snapshot, ways, offset, limit, Sort.PATH)
        return Matches(total, [path.replace("object/", "visual/", self.visual) for path in paths])


@dataclass(frozen=True)
class Stated:
    """Found in the record's own document, which holds the inverse."""

    predicate: str

    def exists(self, subject: "Subject") -> bool:
        return self.predicate in subject.predicates

    def find(self, subject: "Subject", offset: int, limit: int) -> Matches:
        return _page(subject.linked(self.predicate), offset, limit)


@dataclass(frozen=True)
class Within:
    """The places that lie directly in a place: those of its own list, and those that records name."""

    def exists(self, subject: "Subject") -> bool:
        return self.find(subject, 0, 0).total > 0

    def find(self, subject: "Subject", offset: int, limit: int) -> Matches:
        index, path = reader(subject.snapshot), subject.entity.path
        used = [low for low in index.below.get(path, ()) if path in index.parents[low]]
        return _page({*used, *subject.linked(SKOS.narrower)}, offset, limit)


def _page(paths: set[str], offset: int, limit: int) -> Matches:
    return Matches(len(paths), sorted(paths)[offset : offset + limit])


class Subject:
    """The record that is pointed to."""

    def __init__(self, snapshot: Snapshot, entity: Entity, statements: Statements) -> None:
        self.snapshot, self.entity, self.statements = snapshot, entity, statements
        self.said = statements.get(term_of(snapshot, entity), [])
        self.predicates = dict(self.said).keys()
        self._counts: dict[tuple[Link, str], int] | None = None

    def linked(self, predicate: str) -> set[str]:
        uris = [term[1:-1] for link, term in self.said if link == predicate]
        return {entity.path for entity in self.snapshot.lookup(uris).values()}

    def counts(self) -> dict[tuple[Link, str], int]:
        if self._counts is None:
            self._counts = search.links_to(self.snapshot, self.entity.path)
        return self._counts


def _by(kinds: str, *links: Link, visual: bool = False) -> Indexed:
    return Indexed(tuple((link, kind) for kind in kinds.split() for link in links), visual)


Backlink = Indexed | Stated | Within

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
    "la:placePartOfPlace": Within(),
}
_CONCEPT: dict[str, Backlink] = {
    "la:objectClassifiedAsConcept": _by("object", *_TYPED),
    "la:objectMadeOfMaterial": _by("object", Link.MATERIAL),
    "la:objectProductionTechniqueConcept": _by("object", Link.TECHNIQUE),
    "la:workClassifiedAsConcept": Indexed(
        ((Link.STYLE, "object"), *_by("image", Link.STYLE, *_TYPED).ways), True
    ),
    "la:workCreationTechniqueConcept": _by("image", Link.TECHNIQUE),
    "la:workAboutOrRepresentsConcept": _SHOWING,
    "la:setClassifiedAsConcept": _by("set", Link.STYLE, *_TYPED),
    "la:agentClassifiedAsConcept": _by("person group", Link.STYLE, *_TYPED),
    "la:conceptBroaderConcept": Stated(SKOS.narrower),
}
# By the type of the record that is pointed to.
RELATIONS: dict[str, dict[str, Backlink]] = {
    "HumanMadeObject": {
        "la:objectPartOfObject": Stated(CRM.P46_is_composed_of),
        "la:workRepresentsObject": Stated(CRM.P138i_has_representation),
    },
    "VisualItem": {
        "la:objectShowsWork": Stated(CRM.P65i_is_shown_by),
        "la:workPartOfWork": Stated(CRM.P106_is_composed_of),
    },
    "Set": {
        "la:entityMemberOfSet": _by("object image set", Link.MEMBER_OF),
        "la:objectMemberOfSet": _by("object", Link.MEMBER_OF),
        "la:workMemberOfSet": _by("image", Link.MEMBER_OF),
        "la:setMemberOfSet": _by("set", Link.MEMBER_OF),
        "la:workRepresentsSet": Stated(CRM.P138i_has_representation),
    },
    "Person": _AGENT,
    "Group": _AGENT,
    "Place": _PLACE,
    **dict.fromkeys(CONCEPTS, _CONCEPT),
}
