"""What a version holds, for the home page and the masthead."""

from dataclasses import dataclass
from functools import lru_cache

from ...ontology.rdf import DCTERMS, SKOS
from ...store import search
from ...store.search import AllOf, Condition, HasImage, Kinds, Link, Linked, Sort
from ...store.search.facets import Count, facets
from ...store.search.periods import Period, periods
from ...store.search.reader import Reader, reader
from ...store.snapshot import Entity, Snapshot
from .cards import Card
from .inquiry import SCOPES
from .outline import Outline
from .results import by_scope

_SELECTION = 8
_BARS = 8
_BREAKDOWNS = (
    Link.CLASSIFICATION,
    Link.COUNTRY,
    Link.MAKER,
    Link.TYPE,
    Link.SUBJECT,
    Link.MATERIAL,
    Link.STYLE,
)
_PERIODS = 50
_TOP_CONCEPTS = 12


@dataclass(frozen=True)
class Vocabulary:
    path: str
    title: str
    description: str
    size: int
    tops: list[Card]


@dataclass(frozen=True)
class Overview:
    scope: str  # what the catalogue is chiefly of; empty if it has no records
    pictured: int
    selection: list[str]
    periods: list[Period]
    breakdowns: dict[Link, list[Count]]
    vocabularies: list[Vocabulary]


def holdings(snapshot: Snapshot) -> dict[str, int]:
    """How many there are in each scope of search."""
    return _holdings(reader(snapshot))


def overview(snapshot: Snapshot) -> Overview:
    return _overview(reader(snapshot))


@lru_cache(maxsize=4)
def _holdings(index: Reader) -> dict[str, int]:
    return by_scope(search.by_kind(index.snapshot, AllOf()))


@lru_cache(maxsize=4)
def _overview(index: Reader) -> Overview:
    snapshot, held = index.snapshot, _holdings(index)
    scope = next((name for name in ("works", "images", "collections", "people") if name in held), "")
    if not scope:
        return Overview("", 0, [], [], {}, _vocabularies(snapshot))
    everything = Kinds(SCOPES[scope].kinds)
    pictured = AllOf((everything, HasImage()))
    with_image = search.count(snapshot, pictured)
    counts = facets(snapshot, everything, dict.fromkeys(_BREAKDOWNS, _BARS), {})
    telling = [link for link in _BREAKDOWNS if len(counts[link]) > 1][:3]
    return Overview(
        scope,
        with_image,
        _selection(snapshot, pictured if with_image >= _SELECTION / 2 else everything),
        periods(snapshot, everything, _PERIODS),
        {link: counts[link] for link in telling},
        [],
    )


def _selection(snapshot: Snapshot, among: Condition) -> list[str]:
    """One by each of the best represented makers, filled up with others from across the years."""
    makers = facets(snapshot, among, {Link.MAKER: _SELECTION}, {})[Link.MAKER]
    paths = []
    for maker in makers:
        theirs = AllOf((among, Linked(Link.MAKER, maker.value)))
        paths += search.find(snapshot, theirs, maker.total // 2, 1, Sort.OLDEST).paths
    total = search.count(snapshot, among)
    for step in range(_SELECTION if len(set(paths)) < _SELECTION else 0):
        paths += search.find(snapshot, among, step * total // _SELECTION, 1, Sort.OLDEST).paths
    chosen = tuple(dict.fromkeys(paths))[:_SELECTION]
    return search.find(snapshot, search.Paths(chosen), 0, _SELECTION, Sort.OLDEST).paths


def _vocabularies(snapshot: Snapshot) -> list[Vocabulary]:
    sizes: dict[str, int] = {}
    for concept in snapshot.entities("concept"):
        scheme = concept.path.rpartition("/")[0]
        sizes[scheme] = sizes.get(scheme, 0) + 1
    found = [
        _vocabulary(snapshot, scheme, sizes.get(scheme.path, 0)) for scheme in snapshot.entities("scheme")
    ]
    return sorted(found, key=lambda vocabulary: -vocabulary.size)


def _vocabulary(snapshot: Snapshot, scheme: Entity, size: int) -> Vocabulary:
    outline = Outline(snapshot, scheme)
    tops = snapshot.lookup(term[1:-1] for term in outline.follow(SKOS.hasTopConcept)[:_TOP_CONCEPTS])
    ordered = sorted(tops.values(), key=lambda top: top.label.casefold())
    return Vocabulary(
        scheme.path,
        scheme.label,
        next(outline.read(DCTERMS.description), ""),
        size,
        [Card(top.path, top.label) for top in ordered],
    )
