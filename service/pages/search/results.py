"""Run a search, and compute what its page shows: matches, facets, the timeline and a spelling suggestion."""

from dataclasses import dataclass
from typing import NamedTuple

from ....ontology.labels import fold
from ....store import search
from ....store.search import AllOf, AnyOf, Condition, HasImage, Kinds, Link, SearchField, Sort, Whole, Words
from ....store.search.facets import FacetCount, facets
from ....store.search.periods import periods
from ....store.search.spelling import respelt
from ....store.snapshot import Snapshot
from .. import phrases
from .charts import Bar, period_bars
from .request import FACETS, SCOPES, SearchRequest

FEW, MANY = 6, 200  # values of a facet: at first, and when more are asked for
_PERIODS = 20


class ActiveFilter(NamedTuple):
    heading: str
    label: str
    without: SearchRequest


@dataclass(frozen=True)
class SearchResults:
    snapshot: Snapshot
    inquiry: SearchRequest  # with its scope settled
    condition: Condition
    totals: dict[str, int]  # by scope, of those that have a match

    @property
    def total(self) -> int:
        return self.totals.get(self.inquiry.scope, 0)

    @property
    def sort(self) -> Sort:
        if self.inquiry.sort:
            return Sort(self.inquiry.sort)
        if self.inquiry.text or self.inquiry.scope in ("works", "images"):
            return Sort.RELEVANCE
        return Sort.TITLE

    @property
    def has_facets(self) -> bool:
        return self.total > 0 and self.inquiry.scope not in ("places", "terms")

    def kept(self) -> dict[str, list[str]]:
        """What the search box carries over to the next words that are typed."""
        kept = self.inquiry.but(text="")
        if not kept.filters:
            kept = kept.but(scope="")
        return kept.parameters()

    def paths(self, offset: int, limit: int) -> list[str]:
        text, preferred = self.inquiry.text, None
        if text:
            exact = (Whole(SearchField.TITLE, text), Whole(SearchField.IDENTIFIER, text))
            preferred = AnyOf((*exact, Words(text.rstrip("*"), (SearchField.TITLE,), expand=False)))
        return search.find(self.snapshot, self.condition, offset, limit, self.sort, preferred).paths

    def facets(self, opened: Link | None = None) -> dict[Link, list[FacetCount]]:
        """One value more than is shown, which tells that there are more."""
        sizes = dict.fromkeys(FACETS, FEW + 1)
        if opened:
            sizes[opened] = MANY
        found = facets(self.snapshot, self.condition, sizes, self.inquiry.chosen, not self.inquiry.text)
        return {link: counts for link, counts in found.items() if counts}

    def timeline(self) -> list[Bar]:
        found = periods(self.snapshot, self.condition, _PERIODS, self.inquiry.dates)
        return period_bars(self.inquiry, found, ticks=4)

    def pictured(self) -> int:
        return search.count(self.snapshot, AllOf((self.condition, HasImage())))

    def filters(self) -> list[ActiveFilter]:
        search_request = self.inquiry
        filters = [
            ActiveFilter(FACETS[link].heading, self._label(link, value), search_request.choosing(link, value))
            for link, value in search_request.filters
        ]
        if search_request.dates:
            label = phrases.span(search_request.earliest, search_request.latest)
            filters.append(ActiveFilter("Date", label, search_request.but(earliest=None, latest=None)))
        if search_request.pictured:
            filters.append(ActiveFilter("Image", "Yes", search_request.but(pictured=False)))
        return filters

    def suggestion(self) -> SearchRequest | None:
        """Another spelling, where this one finds nothing and that one does."""
        if self.totals or not self.inquiry.text:
            return None
        other = self.inquiry.but(text=respelt(self.snapshot, self.inquiry.text), scope="")
        differs = fold(other.text) != fold(self.inquiry.text)
        if differs and search.count(self.snapshot, other.condition()):
            return other
        return None

    def _label(self, link: Link, value: str) -> str:
        if link is not Link.RIGHTS:
            entity = self.snapshot.entity(value)
            if entity and not entity.gone:
                return entity.label
        return value


def run_search(snapshot: Snapshot, search_request: SearchRequest) -> SearchResults:
    condition = search.prepared(snapshot, search_request.condition())
    totals = by_scope(search.by_kind(snapshot, condition))
    scope = search_request.scope or next(iter(totals), "works")
    return SearchResults(
        snapshot, search_request.but(scope=scope), AllOf((condition, Kinds(SCOPES[scope].kinds))), totals
    )


def by_scope(by_kind: dict[str, int]) -> dict[str, int]:
    totals = {name: sum(by_kind.get(kind, 0) for kind in scope.kinds) for name, scope in SCOPES.items()}
    return {name: total for name, total in totals.items() if total}
