"""Counts as bars that lead into a search."""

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


def period_bars(inquiry: SearchRequest, periods: Sequence[Period], ticks: int) -> list[Bar]:
    tallest = max((period.total for period in periods), default=0)
    return [
        Bar(
            phrases.span(earliest, latest),
            total,
            _share(total, tallest),
            inquiry.but(earliest=earliest, latest=latest).address(),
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
        else:
            yield "1 CE" if earliest == 1 else phrases.year(earliest)


def count_bars(inquiry: SearchRequest, link: Link, counts: Sequence[FacetCount]) -> list[Bar]:
    longest = max((count.total for count in counts), default=0)
    return [
        Bar(
            count.label,
            count.total,
            _share(count.total, longest),
            inquiry.choosing(link, count.value).address(),
        )
        for count in counts
    ]


def _share(total: int, most: int) -> float:
    return max(round(100 * total / most, 1), _THINNEST) if total else 0
