"""Summarise a version for the home page and the masthead: totals, selected works, charts and vocabularies."""

from dataclasses import dataclass

from msgspec.structs import replace

from ....ontology.labels import fold
from ....ontology.rdf.terms import SKOS
from ....ontology.settings import Settings
from ....store import search
from ....store.lookup.layout import Summary
from ....store.search import AllOf, Condition, Dated, HasImage, Kinds, Link, Linked, Sort
from ....store.search.facets import FacetCount, facets
from ....store.search.periods import Period, periods
from ....store.search.reader import per_snapshot
from ....store.snapshot import Snapshot
from ....vocabularies.model import choose
from ....vocabularies.thesaurus import built_in
from ...vocab.access import lookup
from ..cards import Card
from ..search.request import SCOPES
from ..search.results import by_scope
from ..triples import DocumentTriples

_SELECTION = 8
# What makes a work fit for the home page, as far as there are enough that have it.
_PREFERENCES = (HasImage(), Dated(), search.parse("-title:(untitled OR title OR blank OR inscription)"))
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
_VOCABULARIES = 6
_PROLIFIC = 5  # works, from which a maker stands for the collection


@dataclass(frozen=True)
class VocabularyOverview:
    path: str
    title: str
    description: str
    size: int
    languages: int
    tops: list[Card]


@dataclass(frozen=True)
class Overview:
    scope: str  # what the catalogue is chiefly of; empty if it has no records
    pictured: int
    selection: list[str]
    periods: list[Period]
    breakdowns: dict[Link, list[FacetCount]]
    vocabularies: list[VocabularyOverview]


@per_snapshot
def holdings(snapshot: Snapshot) -> dict[str, int]:
    """How many there are in each scope of search."""
    return by_scope(search.by_kind(snapshot, AllOf()))


def presentation(snapshot: Snapshot) -> Settings:
    """The settings. A catalogue of one vocabulary alone goes by that one's title until it is given its own."""
    settings = snapshot.settings
    if settings.title == Settings().title and not _chief_scope(holdings(snapshot)):
        vocabularies = overview(snapshot).vocabularies
        if len(vocabularies) == 1:
            only = vocabularies[0]
            return replace(settings, title=only.title, description=settings.description or only.description)
        return replace(settings, title="Vocabularies")
    return settings


def _chief_scope(held: dict[str, int]) -> str:
    return next((name for name in ("works", "images", "collections", "people") if name in held), "")


@per_snapshot
def overview(snapshot: Snapshot) -> Overview:
    scope = _chief_scope(holdings(snapshot))
    if not scope:
        return Overview("", 0, [], [], {}, _vocabularies(snapshot))
    everything = Kinds(SCOPES[scope].kinds)
    counts = facets(snapshot, everything, dict.fromkeys(_BREAKDOWNS, _BARS), {})
    informative = [link for link in _BREAKDOWNS if len(counts[link]) > 1][:3]
    return Overview(
        scope,
        search.count(snapshot, AllOf((everything, HasImage()))),
        _selection(snapshot, everything),
        periods(snapshot, everything, _PERIODS),
        {link: counts[link] for link in informative},
        [],
    )


def _selection(snapshot: Snapshot, everything: Condition) -> list[str]:
    """One by each of the best represented makers, filled up with others from across the years."""
    among = everything
    for preference in _PREFERENCES:
        if search.count(snapshot, AllOf((among, preference))) >= _SELECTION:
            among = AllOf((among, preference))
    paths = []
    for maker in facets(snapshot, among, {Link.MAKER: _SELECTION}, {})[Link.MAKER]:
        theirs = AllOf((among, Linked(Link.MAKER, maker.value)))
        if maker.total >= _PROLIFIC:
            paths += search.find(snapshot, theirs, maker.total // 2, 1, Sort.OLDEST).paths
    total = search.count(snapshot, among)
    for step in range(_SELECTION):
        middle_of_step = (2 * step + 1) * total // (2 * _SELECTION)
        paths += search.find(snapshot, among, middle_of_step, 1, Sort.OLDEST).paths
    chosen = tuple(dict.fromkeys(paths))[:_SELECTION]
    return search.find(snapshot, search.Paths(chosen), 0, _SELECTION, Sort.OLDEST).paths


def _vocabularies(snapshot: Snapshot) -> list[VocabularyOverview]:
    """The largest of those that were loaded, or else of those that every catalogue has."""
    built_in_names = {scheme.name for scheme in built_in()}
    summaries = sorted(lookup().schemes.values(), key=lambda summary: -summary.concepts)
    loaded = [summary for summary in summaries if summary.scheme.name not in built_in_names]
    return [_vocabulary(snapshot, summary) for summary in (loaded or summaries)[:_VOCABULARIES]]


def _vocabulary(snapshot: Snapshot, summary: Summary) -> VocabularyOverview:
    scheme = summary.scheme
    entity = snapshot.entity(scheme.path)
    tops = []
    if entity:
        tops = DocumentTriples(snapshot, entity).follow(SKOS.hasTopConcept)
    stride = max(len(tops) // _TOP_CONCEPTS, 1)
    spread = snapshot.lookup(term[1:-1] for term in tops[::stride][:_TOP_CONCEPTS])
    cards = [Card(top.path, top.label) for top in sorted(spread.values(), key=lambda top: fold(top.label))]
    about = choose(scheme.descriptions, "en")
    languages = len(set(summary.languages) - {""})
    return VocabularyOverview(
        scheme.path, scheme.title, about.text if about else "", summary.concepts, languages, cards
    )
