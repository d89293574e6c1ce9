"""Matches by period. A work counts in every period that its years overlap, as it does in a search by date."""

from bisect import bisect_right
from collections.abc import Mapping
from itertools import accumulate, count
from typing import NamedTuple

from ..snapshot import Snapshot
from .conditions import Condition, Dated
from .reader import reader
from .translation import translate

_OUTLIERS = (0.01, 0.02, 0.05, 0.1)  # the shares of early works that may be left to an open first period


class Period(NamedTuple):
    earliest: int | None  # None: everything up to `latest`
    latest: int
    total: int


class _Years:
    """How many matches have each year."""

    def __init__(self, counts: Mapping[int, int]) -> None:
        self.years = sorted(counts)
        self.running = list(accumulate((counts[year] for year in self.years), initial=0))

    def up_to(self, year: int) -> int:
        return self.running[bisect_right(self.years, year)]

    def after_share(self, share: float) -> int:
        return self.years[bisect_right(self.running, share * self.running[-1]) - 1]


def periods(snapshot: Snapshot, condition: Condition, most: int, window: Dated | None = None) -> list[Period]:
    """Periods of a round length that cover the matches, or the part of them inside `window`."""
    index = reader(snapshot)
    starts, ends = map(_Years, index.tally(translate(index, condition), "earliest", "latest"))
    if not starts.years:
        return []
    first, last = starts.years[0], ends.years[-1]
    if window:
        first = first if window.earliest is None else max(first, window.earliest)
        last = last if window.latest is None else min(last, window.latest)
    usual = first if window and window.earliest is not None else _after_outliers(starts, last)
    spans: list[tuple[int | None, int]] = list(_spans(usual, last, most))
    if spans and (start := spans[0][0]) is not None and start > first:
        spans.insert(0, (None, start - 1 or -1))
    return [
        Period(low, high, starts.up_to(high) - (0 if low is None else ends.up_to(low - 1)))
        for low, high in spans
    ]


def _after_outliers(starts: _Years, last: int) -> int:
    """The first year to draw: a few early works are passed over if that leaves the rest twice the room."""
    first = starts.years[0]
    for year in map(starts.after_share, _OUTLIERS):
        if 0 < 2 * (last - year) < last - first:
            first = year
    return first


def _spans(first: int, last: int, most: int) -> list[tuple[int, int]]:
    """Such as 1800 to 1899, 1 to 99, and -200 to -101. There is no year 0."""
    lengths = (digit * 10**power for power in count() for digit in (1, 2, 5))
    length = next(length for length in lengths if last // length - first // length < most)
    starts = range(first // length * length, last + 1, length)
    return [(start or 1, start + length - 1) for start in starts if start + length - 1 != 0]
