"""A set of row or column numbers that is kept as ranges, so that a million in a row cost no more than one."""

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import accumulate, chain


class Runs:
    def __init__(self, ranges: Iterable[range] = ()) -> None:
        self._starts: list[int] = []
        self._stops: list[int] = []
        for run in sorted(filter(None, ranges), key=lambda run: run.start):
            if self._stops and run.start <= self._stops[-1]:
                self._stops[-1] = max(self._stops[-1], run.stop)
            else:
                self._starts.append(run.start)
                self._stops.append(run.stop)
        lengths = (stop - start for start, stop in zip(self._starts, self._stops, strict=True))
        self._before = list(accumulate(lengths, initial=0))  # how many numbers come before each run

    @classmethod
    def of(cls, numbers: Iterable[int]) -> "Runs":
        return cls(range(number, number + 1) for number in numbers)

    def __contains__(self, number: object) -> bool:
        if not isinstance(number, int):
            return False
        at = bisect_right(self._starts, number) - 1
        return at >= 0 and number < self._stops[at]

    def __iter__(self) -> Iterator[int]:
        return chain.from_iterable(map(range, self._starts, self._stops))

    def __len__(self) -> int:
        return self._before[-1]

    @property
    def stop(self) -> int:
        """One more than the highest number; 0 if there is none."""
        return max(self._stops[-1:], default=0)

    def count_below(self, number: int) -> int:
        at = bisect_right(self._starts, number) - 1
        if at < 0:
            return 0
        return self._before[at] + min(number, self._stops[at]) - self._starts[at]
