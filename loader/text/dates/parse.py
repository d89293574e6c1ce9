"""Dates as cataloguers type them."""

import re
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache

from msgspec.structs import replace

from ....ontology.languages import listed
from ....ontology.record import Years
from ..limits import CACHED, LONGEST_TEXT
from .points import LAST_YEAR, Point
from .ranges import Range, ranges
from .tokens import last_day

_LATER, _MODELS, _PERIODS, _MAKING = map(listed, ("later-events", "models", "periods", "making"))
_OTHER = listed("other-events")
_ISO = re.compile(r"([+-]?\d{1,9})(?:\.0+|-(\d\d)(?:-(\d\d)(?:[T ][\d:.+Z-]{2,30})?)?)?", re.ASCII)
_NO_CENTURY = re.compile(
    r"\d\d?[-/.]\d\d?[-/.]\d\d(?!\d)|(?<![\w])['’]?\d0['’]?s\b|['’]\d\d\b"
    r"|^(?:[a-z]{1,9}\.? ?)?\d\d(?: ?[-–/] ?\d\d?)?\??$|\d\d?[- ][a-z]{3,9}[- ]\d\d$"
    r"|[a-z]{3,9}(?: \d\d?, |-)\d\d$",
    re.IGNORECASE,
)


class _Bearing(IntEnum):
    """How directly a range dates the making."""

    MAKING = 0
    PERIOD = 1
    LATER = 2
    MODEL = 3
    NONE = 4


def parse_date(text: str, circa: int = 5) -> Years | None:
    """The years of making that a text gives, or None. "Circa" widens a year by `circa` each way."""
    return _parse(text, circa, _Bearing.MODEL) if len(text) <= LONGEST_TEXT else None


def parse_event(text: str, circa: int = 5) -> Years | None:
    """Like `parse_date`, for a text that may date something else than a making: "restored 1980"."""
    return _parse(text, circa, _Bearing.NONE) if len(text) <= LONGEST_TEXT else None


def parse_iso(text: str) -> Years | None:
    """A plain year or an ISO 8601 date, and nothing else. -0400 is 400 BCE, as cataloguers mean it."""
    match = _ISO.fullmatch(text.strip().replace("−", "-"))
    if not match or not (year := int(match[1])) or year > LAST_YEAR:
        return None
    month, day = int(match[2] or 0), int(match[3] or 0)
    if not month:
        return Years(year, year)
    if month > 12 or day > last_day(year, month):
        return None
    return Years(year, year, (month, day or 1), (month, day or last_day(year, month)))


def lacks_century(text: str) -> bool:
    """Whether a text that gave no years is a date like 03/02/09 or '60s."""
    return bool(_NO_CENTURY.search(text.strip()))


def union(spans: Sequence[Years]) -> Years:
    """From the first start to the last end. An end is open if it is open in any span."""
    first = min(spans, key=_start)
    last = max(spans, key=_end)
    approximate = any(span.approximate for span in spans)
    return Years(first.earliest, last.latest, first.first_day, last.last_day, approximate)


def overlap(one: Years, other: Years) -> bool:
    return _start(one)[0] <= _end(other)[0] and _start(other)[0] <= _end(one)[0]


def widened(years: Years, by: int) -> Years:
    if not by:
        return replace(years, approximate=True)
    return Years(_moved(years.earliest, -by), _moved(years.latest, by), approximate=True)


def extent(points: Sequence[Point], spans: Sequence[Years], circa: int, open_towards: str = "") -> Years:
    """The years of one range, with its circa, before and after."""
    years = union(
        [
            widened(span, circa) if point.is_year and (point.circa or points[0].circa) else span
            for point, span in zip(points, spans, strict=True)
        ]
    )
    first, last = points[0].bound, points[-1].bound
    if first and len(points) == 1 and not points[0].is_year:  # "before the 16th century" stops at its start
        edge = years.earliest if first == "<" else years.latest
        years = replace(years, earliest=edge, latest=edge)
    if first == "<" or open_towards == "<":
        return replace(years, earliest=None, first_day=None)
    if last == ">" or open_towards == ">" or (first == ">" and last != "<" and _close(spans)):
        return replace(years, latest=None, last_day=None)
    return years


@lru_cache(maxsize=CACHED)
def _parse(text: str, circa: int, weakest: _Bearing) -> Years | None:
    found = ranges(text)
    if converted := [each for each in found if each.points[0].era != "ah"]:
        found = converted
    if not found:
        return None
    bearings = [_bearing(each, index == 0) for index, each in enumerate(found)]
    if (best := min(bearings)) > weakest:
        return None
    first, *others = (each for each, bearing in zip(found, bearings, strict=True) if bearing == best)
    years = extent(first.points, first.spans, circa, first.open_towards)
    for other in others if best <= _Bearing.PERIOD else ():
        years = _joined(years, first, other, circa)
    return years if years.earliest or years.latest else None


def _bearing(found: Range, first: bool) -> _Bearing:
    label, subject = found.label, found.subject
    copied = subject[:1] in (("style",), ("imitation",)) or ("copy" in subject and "original" in subject)
    if copied or "after" in subject or not _OTHER.isdisjoint(subject if first else label):
        return _Bearing.NONE
    if not _MODELS.isdisjoint(label) and (not first or "style" in label):
        return _Bearing.MODEL
    if not _PERIODS.isdisjoint(label):
        return _Bearing.PERIOD
    if not _LATER.isdisjoint(label) and not (first and not _LATER.intersection(found.lead)):
        return _Bearing.LATER
    return _Bearing.MAKING


def _joined(years: Years, first: Range, other: Range, circa: int) -> Years:
    """A second date narrows the first, widens it, or is of something else."""
    more = extent(other.points, other.spans, circa, other.open_towards)
    vague = not first.points[-1].is_year or not _PERIODS.isdisjoint(first.label)
    inside = _start(years) <= _start(more) and _end(more) <= _end(years)
    is_part = bool(other.label) and _MAKING.isdisjoint(other.label) and _PERIODS.isdisjoint(other.label)
    is_limit = None in (more.earliest, more.latest)
    narrows = (inside or is_limit) if vague else is_limit and None in (years.earliest, years.latest)
    if narrows and not is_part and overlap(years, more):
        start, end = max(years, more, key=_start), min(years, more, key=_end)
        return Years(start.earliest, end.latest, start.first_day, end.last_day, more.approximate)
    if is_part and _MAKING.issuperset(first.label):
        return years
    if more.earliest is None and years.earliest is not None and overlap(years, more):
        more = replace(more, earliest=years.earliest)  # designed 1939, made before 1962
    return union([years, more])


def _close(spans: Sequence[Years]) -> bool:
    """In "after 1819-20" the range is one uncertain date; in "after 1248-1267" it has an end."""
    return (spans[-1].earliest or 0) - (spans[0].latest or 0) <= 10


def _start(years: Years) -> tuple[float, tuple[int, int]]:
    return float("-inf") if years.earliest is None else years.earliest, years.first_day or (1, 1)


def _end(years: Years) -> tuple[float, tuple[int, int]]:
    return float("inf") if years.latest is None else years.latest, years.last_day or (12, 31)


def _moved(year: int | None, by: int) -> int | None:
    if year is None:
        return None
    counted = year + (year < 0) + by  # on a scale with a year 0
    return counted - (counted <= 0)
