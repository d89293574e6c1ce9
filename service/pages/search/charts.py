"""Turn period and facet counts into bar charts, with each bar a link to a search."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ....store.search import Link
from ....store.search.facets import FacetCount
from ....store.search.periods import Period
from .. import phrases
from .request import SearchRequest

_LABEL = 0.6  # the width of a year, as a share of the least distance between two
_THINNEST = 1.5  # percent, so that a bar for one work can still be seen


class Bar(NamedTuple):
    label: str
    total: int
    share: float  # in percent of the longest
    address: str
    tick: str = ""


def period_bars(search_request: SearchRequest, periods: Sequence[Period], ticks: int) -> list[Bar]:
    tallest = max((period.total for period in periods), default=0)
    return [
        Bar(
            phrases.span(earliest, latest),
            total,
            _share(total, tallest),
            search_request.but(earliest=earliest, latest=latest).address(),
            tick,
        )
        for (earliest, latest, total), tick in zip(periods, _ticks(periods, ticks), strict=True)
    ]


def _ticks(periods: Sequence[Period], most: int) -> Iterator[str]:
    """Round years, where there is room for them."""
    every = next(step for step in (1, 2, 5, 10, 20, 50) if len(periods) <= step * most)
    length = max(
        (latest + 1 - earliest for earliest, latest, _ in periods if earliest is not None), default=1
    )
    room = len(periods) / most * _LABEL
    for position, (earliest, latest, _) in enumerate(periods):
        crowded = position + room > len(periods) or (periods[0].earliest is None and position < room)
        if earliest is None:
            yield "Earlier"
        elif (latest // length) % every or crowded:
            yield ""
        elif earliest == 1:
            yield "1 CE"
        else:
            yield phrases.year(earliest)


def count_bars(search_request: SearchRequest, link: Link, counts: Sequence[FacetCount]) -> list[Bar]:
    longest = max((count.total for count in counts), default=0)
    return [
        Bar(
            count.label,
            count.total,
            _share(count.total, longest),
            search_request.choosing(link, count.value).address(),
        )
        for count in counts
    ]


def _share(total: int, most: int) -> float:
    if not total:
        return 0
    return max(round(100 * total / most, 1), _THINNEST)
