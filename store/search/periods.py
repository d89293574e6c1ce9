"""Count matches by period, for the timeline. A work counts in every period that its years overlap."""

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


class _Span(NamedTuple):
    earliest: int
    latest: int


class _YearCounts:
    """Running totals of the matches by year."""

    def __init__(self, counts: Mapping[int, int]) -> None:
        self.years = sorted(counts)
        self.running = list(accumulate((counts[year] for year in self.years), initial=0))

    def up_to(self, year: int) -> int:
        return self.running[bisect_right(self.years, year)]

    def after_share(self, share: float) -> int:
        """The year in which the running total passes this share of all matches."""
        return self.years[bisect_right(self.running, share * self.running[-1]) - 1]


def periods(snapshot: Snapshot, condition: Condition, most: int, window: Dated | None = None) -> list[Period]:
    """Periods of a round length that cover the matches, or the part of them inside `window`."""
    index = reader(snapshot)
    starts, ends = map(_YearCounts, index.tally(translate(index, condition), "earliest", "latest"))
    if not starts.years:
        return []
    window = window or Dated()
    first, last = starts.years[0], ends.years[-1]
    if window.latest is not None:
        last = min(last, window.latest)
    if window.earliest is None:
        first_drawn = _after_outliers(starts, last)
    else:
        first = first_drawn = max(first, window.earliest)
    spans = _round_spans(first_drawn, last, most)
    found = [Period(low, high, starts.up_to(high) - ends.up_to(low - 1)) for low, high in spans]
    if spans and spans[0].earliest > first:
        year_before = spans[0].earliest - 1 or -1  # there is no year 0
        found.insert(0, Period(None, year_before, starts.up_to(year_before)))
    return found


def _after_outliers(starts: _YearCounts, last: int) -> int:
    """The first year to draw: a few early works are passed over if that leaves the rest twice the room."""
    first = starts.years[0]
    for year in map(starts.after_share, _OUTLIERS):
        if 0 < 2 * (last - year) < last - first:
            first = year
    return first


def _round_spans(first: int, last: int, most: int) -> list[_Span]:
    """Such as 1800 to 1899, 1 to 99, and -200 to -101. There is no year 0."""
    lengths = (digit * 10**power for power in count() for digit in (1, 2, 5))
    length = next(length for length in lengths if last // length - first // length < most)
    starts = range(first // length * length, last + 1, length)
    return [_Span(start or 1, start + length - 1) for start in starts if start + length - 1 != 0]
