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


def periods(snapshot: Snapshot, condition: Condition, most: int, window: Dated | None = None) -> list[Period]:
    """Periods of a round length that cover the matches, or the part of them inside `window`."""
    index = reader(snapshot)
    tallies = index.tally(translate(index, condition), {"earliest": 0, "latest": 0})
    starts, ends = tallies["earliest"], tallies["latest"]
    if not starts:
        return []
    first, last = min(starts), max(ends)
    if window:
        first = first if window.earliest is None else max(first, window.earliest)
        last = last if window.latest is None else min(last, window.latest)
    usual = first if window and window.earliest is not None else _after_outliers(starts, last)
    spans: list[tuple[int | None, int]] = list(_spans(usual, last, most))
    if spans and (start := spans[0][0]) is not None and start > first:
        spans.insert(0, (None, start - 1 or -1))
    return [Period(low, high, _overlapping(starts, ends, low, high)) for low, high in spans]


def _after_outliers(starts: Mapping[int, int], last: int) -> int:
    """The first year to draw: a few early works are passed over if that leaves the rest twice the room."""
    years = sorted(starts)
    running = list(accumulate(starts[year] for year in years))
    first = years[0]
    for share in _OUTLIERS:
        year = years[bisect_right(running, share * running[-1])]
        if 0 < 2 * (last - year) < last - first:
            first = year
    return first


def _spans(first: int, last: int, most: int) -> list[tuple[int, int]]:
    """Such as 1800 to 1899, 1 to 99, and -200 to -101. There is no year 0."""
    lengths = (digit * 10**power for power in count() for digit in (1, 2, 5))
    length = next(length for length in lengths if last // length - first // length < most)
    starts = range(first // length * length, last + 1, length)
    return [(start or 1, start + length - 1) for start in starts if start + length - 1 != 0]


def _overlapping(starts: Mapping[int, int], ends: Mapping[int, int], low: int | None, high: int) -> int:
    begun = sum(total for year, total in starts.items() if year <= high)
    return begun - sum(total for year, total in ends.items() if low is not None and year < low)
