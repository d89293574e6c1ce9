"""Timing whole commands, and tables of the Tate sample to give them."""

import csv
import gzip
import os
import subprocess
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

import psutil

TATE = Path(__file__).parents[2] / "shared" / "samples" / "museum-tate" / "artwork_data.csv.gz"
ARTLOD = (sys.executable, "-m", "artlod")

Row = dict[str, str]


class Cost(NamedTuple):
    seconds: float
    cpu: float
    megabytes: float  # the most that the process and its children held at one time

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s ({self.cpu:.1f} s of CPU, {self.megabytes:,.0f} MB)"


def cost(*command: object, cwd: Path | None = None) -> Cost:
    before, start, peak = os.times(), time.perf_counter(), 0
    quiet = subprocess.DEVNULL
    process = psutil.Popen(list(map(str, command)), stdout=quiet, stderr=quiet, cwd=cwd)
    while process.poll() is None:
        with suppress(psutil.Error):
            peak = max(peak, sum(each.memory_info().rss for each in (process, *process.children(True))))
        time.sleep(min(0.25, 0.002 + (time.perf_counter() - start) / 100))
    seconds, after = time.perf_counter() - start, os.times()
    if process.returncode:
        sys.exit(f"{' '.join(map(str, command))} failed with status {process.returncode}.")
    cpu = after.children_user + after.children_system - before.children_user - before.children_system
    return Cost(seconds, cpu, peak / 1e6)


def verdict(
    name: str, ratio: float, target: float, ours: object, peer: object, at_least: bool = False
) -> bool:
    met = ratio >= target if at_least else ratio <= target
    wanted = f"at {'least' if at_least else 'most'} {target:g}"
    print(
        f"{name}: {ratio:.3g} ({wanted}: {'met' if met else 'MISSED'})\n    {ours} beside {peer}", flush=True
    )
    return met


def tate_rows() -> Iterator[Row]:
    with gzip.open(TATE, "rt", encoding="utf-8-sig", newline="") as file:
        yield from csv.DictReader(file)


def write_rows(path: Path, rows: Iterable[Row]) -> Path:
    remaining = iter(rows)
    first = next(remaining)
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(first))
        writer.writeheader()
        writer.writerow(first)
        writer.writerows(remaining)
    return path
