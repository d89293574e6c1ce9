"""Counts as bars that lead into a search."""

from collections.abc import Sequence
from typing import NamedTuple

from ...store.search import Link
from ...store.search.facets import Count
from ...store.search.periods import Period
from . import wording
from .inquiry import Inquiry

_THINNEST = 1.5  # percent, so that a bar for one work can still be seen


class Bar(NamedTuple):
    label: str
    total: int
    share: float  # in percent of the longest
    address: str
    tick: str = ""


def period_bars(inquiry: Inquiry, periods: Sequence[Period], ticks: int) -> list[Bar]:
    tallest = max((period.total for period in periods), default=0)
    every = -(-len(periods) // ticks)
    first = int(bool(periods) and periods[0].earliest is None and every > 1)
    bars = []
    for position, (earliest, latest, total) in enumerate(periods):
        tick = ""
        if (position - first) % every == 0 and position + every / 2 <= len(periods):
            tick = "Earlier" if earliest is None else wording.year(earliest)
        address = inquiry.but(earliest=earliest, latest=latest).address()
        bars.append(Bar(wording.span(earliest, latest), total, _share(total, tallest), address, tick))
    return bars


def count_bars(inquiry: Inquiry, link: Link, counts: Sequence[Count]) -> list[Bar]:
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
