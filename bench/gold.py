"""Scores the text parsers against museums' own structured values, and prints the misses by pattern.

    python bench/gold.py FOLDER [--rows all|development|held-out] [--misses N]

FOLDER holds dates.tsv, dimensions.tsv and creators.tsv. A third of the rows, chosen by a checksum
of their text, is held out: read misses only among the development rows, so that the held-out
score stays a fair guide to other catalogues. Exits with 1 if a target is missed.
"""

import argparse
import re
import sys
import zlib
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from artlod.loader.text.dates.parse import parse_date
from artlod.loader.text.measurements.parse import parse_measurements
from artlod.loader.text.names.creators import parse_creators
from artlod.ontology.record import Agent, Years

Row = list[str]
ESCAPES = {"r": "\r", "n": "\n", "t": "\t", "\\": "\\"}
TOLERANCE_CM = 0.2 + 1e-9
WORKING = re.compile(r"\b(?:active|act|fl|flourished|recorded|documented|working|worked|master)\b", re.I)


class Outcome(NamedTuple):
    text: str
    good: bool
    detail: str


def read(file: Path, which: str) -> Iterator[Row]:
    for line in file.read_text(encoding="utf-8").split("\n")[1:]:
        cells = line.split("\t")
        if line and which in ("all", "development" if zlib.crc32(cells[1].encode()) % 3 else "held-out"):
            yield [re.sub(r"\\(.)", lambda match: ESCAPES.get(match[1], match[0]), cell) for cell in cells]


def date_agrees(row: Row) -> Iterator[Outcome]:
    """It overlaps the museum's range, and each closed end is near the museum's."""
    for text, years, first, last in dated(row):
        good = years is not None and overlaps(years, first, last)
        for ours, theirs in ((years.earliest, first), (years.latest, last)) if years else ():
            good &= ours is None or abs(ours - theirs) <= max(10, last - first, 0.02 * abs(2000 - theirs))
        yield Outcome(text, good, f"{shown(years)}, museum {first}..{last}")


def date_overlaps(row: Row) -> Iterator[Outcome]:
    """It gives no years that lie wholly outside the museum's range."""
    for text, years, first, last in dated(row):
        good = years is None or overlaps(years, first, last)
        yield Outcome(text, good, f"{shown(years)}, museum {first}..{last}")


def dated(row: Row) -> Iterator[tuple[str, Years | None, int, int]]:
    if re.search(r"\d", row[1]):
        yield row[1], parse_date(row[1]), int(row[2]), int(row[3])


def overlaps(years: Years, first: int, last: int) -> bool:
    return (years.earliest is None or years.earliest <= last) and (
        years.latest is None or years.latest >= first
    )


def shown(years: Years | None) -> str:
    return f"{years.earliest}..{years.latest}" if years else "nothing"


def dimensions(row: Row) -> Iterator[Outcome]:
    """Where the text holds the museum's numbers, one part has them all on the right axes."""
    source, text, height, width, depth = row
    if source == "tate":
        height, width = width, height
    wanted = {axis: float(n) for axis, n in (("height", height), ("width", width), ("depth", depth)) if n}
    written = [float(n) / (10 if source == "tate" else 1) for n in re.findall(r"\d+(?:\.\d+)?", text)]
    if not wanted or not all(any(abs(n - cm) <= TOLERANCE_CM for n in written) for cm in wanted.values()):
        return
    found: dict[str, set[str]] = defaultdict(set)
    sizes = parse_measurements(text)
    for size in sizes:
        if size.cm is not None and size.axis in wanted and abs(size.cm - wanted[size.axis]) <= TOLERANCE_CM:
            found[size.part].add(size.axis)
    yield Outcome(text, any(len(axes) == len(wanted) for axes in found.values()), f"museum {wanted}")


def life_dates(row: Row) -> Iterator[Outcome]:
    """Each of the museum's years that the biography states as a birth or death is found as that."""
    if not WORKING.search(row[2]):
        yield from _lives(row, or_active=False)


def life_columns(row: Row) -> Iterator[Outcome]:
    """The same for every biography, though museums put working dates in these columns too."""
    return _lives(row, or_active=False)


def life_or_active(row: Row) -> Iterator[Outcome]:
    """As above, but the same end of the active years counts too."""
    return _lives(row, or_active=True)


def _lives(row: Row, or_active: bool) -> Iterator[Outcome]:
    _, name, bio, _, birth, death, *_ = row
    agent = next((maker.agent for maker in parse_creators(f"Ann Other ({bio})")), None) or Agent("")
    for end, column in (("born", birth), ("died", death)):
        year = column[:4]
        if not (year.isdigit() and int(year) and re.search(rf"(?<!\d){year}(?!\d)", bio)):
            continue
        life, active = agent.born if end == "born" else agent.died, agent.active
        ends = [life.earliest, life.latest] if life else []
        if or_active and active and not life:
            ends = [active.earliest, active.latest]
            ends = ends if None in ends else [ends[end == "died"]]
        yield Outcome(
            bio, int(year) in ends, f"{name}: {end} {shown(life)}, active {shown(active)}, museum {year}"
        )


MEASURES: tuple[tuple[str, str, Callable[[Row], Iterator[Outcome]], float], ...] = (
    ("dates agree", "dates.tsv", date_agrees, 97),
    ("dates not outside the museum's range", "dates.tsv", date_overlaps, 99),
    ("dimensions", "dimensions.tsv", dimensions, 97),
    ("life dates", "creators.tsv", life_dates, 97),
    ("birth and death columns", "creators.tsv", life_columns, 0),
    ("birth and death columns, or active years", "creators.tsv", life_or_active, 0),
)


def print_misses(outcomes: list[Outcome], limit: int) -> None:
    patterns = defaultdict(list)
    for outcome in outcomes:
        if not outcome.good:
            patterns[re.sub(r"\d+", "9", " ".join(outcome.text.lower().split()))].append(outcome)
    for misses in sorted(patterns.values(), key=len, reverse=True)[:limit]:
        print(f"  {len(misses):4}  {misses[0].text[:150]!r}: {misses[0].detail}")


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("folder", type=Path)
    parser.add_argument("--rows", choices=("all", "development", "held-out"), default="all")
    parser.add_argument("--misses", type=int, default=10, help="patterns to print for each measure")
    arguments = parser.parse_args()
    reached = True
    for name, file, judge, target in MEASURES:
        outcomes = [each for row in read(arguments.folder / file, arguments.rows) for each in judge(row)]
        score = 100 * sum(outcome.good for outcome in outcomes) / len(outcomes)
        print(f"{name}: {score:.2f}% of {len(outcomes)}" + (f" (target {target}%)" if target else ""))
        print_misses(outcomes, arguments.misses if target else 0)
        reached &= score >= target
    return 0 if reached else 1


if __name__ == "__main__":
    sys.exit(main())
