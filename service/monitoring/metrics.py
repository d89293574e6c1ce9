"""Count requests, and report them with the process's resources in Prometheus's text format."""

import os
import threading
import time
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import datetime
from itertools import accumulate
from pathlib import Path
from typing import NamedTuple

from ...store.snapshot import Snapshot

MEDIA_TYPE = "text/plain; version=0.0.4; charset=utf-8"
_BOUNDS = (0.001, 0.005, 0.025, 0.1, 0.5, 2.5, 10.0, 60.0)  # seconds

Samples = Iterable[tuple[str, float]]  # each with what follows the metric's name


class _Family(NamedTuple):
    name: str
    type: str
    help: str
    samples: Samples

    def text(self) -> str:
        head = f"# HELP {self.name} {self.help}\n# TYPE {self.name} {self.type}\n"
        return head + "".join(f"{self.name}{ending} {value}\n" for ending, value in self.samples)


def _single(name: str, type: str, help: str, value: float) -> _Family:
    return _Family(name, type, help, [("", value)])


class Metrics:
    """Requests are told apart by their group of routes, so that no client can make the series grow."""

    def __init__(self) -> None:
        self._started = time.time()
        self._lock = threading.Lock()
        self._requests: Counter[tuple[str, int, int]] = Counter()  # by route, status and bucket
        self._seconds: dict[str, float] = {}

    def count(self, route: str, status: int, seconds: float) -> None:
        with self._lock:
            self._requests[route, status, bisect_left(_BOUNDS, seconds)] += 1
            self._seconds[route] = self._seconds.get(route, 0) + seconds

    def text(self, snapshot: Snapshot) -> str:
        with self._lock:
            requests, seconds = self._requests.copy(), self._seconds.copy()
        made = datetime.fromisoformat(snapshot.created).timestamp()
        durations = _histogram(requests, seconds)
        families = (
            _Family("artlod_requests_total", "counter", "Requests answered.", _by_status(requests)),
            _Family("artlod_request_seconds", "histogram", "Time until the answer starts.", durations),
            _single("artlod_version", "gauge", "The version being served.", snapshot.version),
            _single("artlod_version_timestamp_seconds", "gauge", "When that version was made.", made),
            _single("process_start_time_seconds", "gauge", "When the server started.", self._started),
            _single(
                "process_cpu_seconds_total",
                "counter",
                "CPU time, without query workers.",
                time.process_time(),
            ),
            *_resources(),
        )
        return "".join(family.text() for family in families)


def _by_status(requests: Counter[tuple[str, int, int]]) -> Samples:
    totals: Counter[str] = Counter()
    for (route, status, _), number in sorted(requests.items()):
        totals[f'{{route="{route}",status="{status}"}}'] += number
    return totals.items()


def _histogram(requests: Counter[tuple[str, int, int]], seconds: dict[str, float]) -> Samples:
    for route in sorted(seconds):
        buckets = [0] * (len(_BOUNDS) + 1)
        for (name, _, bucket), number in requests.items():
            if name == route:
                buckets[bucket] += number
        for bound, number in zip((*_BOUNDS, "+Inf"), accumulate(buckets), strict=True):
            yield f'_bucket{{route="{route}",le="{bound}"}}', number
        yield f'_sum{{route="{route}"}}', seconds[route]
        yield f'_count{{route="{route}"}}', sum(buckets)


def _resources() -> Iterator[_Family]:
    """Memory and open files, where the system has /proc."""
    with suppress(OSError):
        memory = int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE")
        yield _single("process_resident_memory_bytes", "gauge", "Memory, without query workers.", memory)
        open_files = len(os.listdir("/proc/self/fd"))
        yield _single("process_open_fds", "gauge", "Open files and connections.", open_files)
