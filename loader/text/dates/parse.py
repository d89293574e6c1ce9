"""Parse a date as cataloguers type it into its earliest and latest years."""

import re
from collections.abc import Sequence
from enum import IntEnum
from functools import lru_cache

from msgspec.structs import replace

from ....ontology.languages import listed
from ....ontology.languages.patterns import pattern
from ....ontology.record import Years
from ..limits import CACHED, LONGEST_TEXT
from .days import Day, last_day
from .points import LAST_YEAR, Point
from .ranges import Range, ranges
from .tokens import MODEL

_MAKING = listed("dates.events.making")
_LATER = listed("dates.events.later", "dates.events.editions")
_OTHER = listed("dates.events.other")
_PERIODS = listed("dates.events.periods")
_MODELS = listed("dates.events.models")
_STYLE = listed("dates.events.style")
_IMITATION = _STYLE | listed("dates.events.imitation")
_COPY = listed("dates.events.copy")
_ORIGINAL = listed("dates.events.original")
_ISO = re.compile(r"([+-]?\d{1,9})(?:\.0+|-(\d\d)(?:-(\d\d)(?:[T ][\d:.+Z-]{2,30})?)?)?", re.ASCII)
_NO_CENTURY = pattern(
    r"\d\d?[-/.]\d\d?[-/.]\d\d(?!\d)|(?<![\w])['’]?\d0’?<dates.endings.decade>\b|['’]\d\d\b"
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
    if len(text) > LONGEST_TEXT:
        return None
    return _parse(text, circa, _Bearing.MODEL)


def parse_event(text: str, circa: int = 5) -> Years | None:
    """Like `parse_date`, for a text that may date something else than a making: "restored 1980"."""
    if len(text) > LONGEST_TEXT:
        return None
    return _parse(text, circa, _Bearing.NONE)


def parse_iso(text: str) -> Years | None:
    """A plain year or an ISO 8601 date, and nothing else. -0400 is 400 BCE, as cataloguers mean it."""
    match = _ISO.fullmatch(text.strip().replace("−", "-"))
    if not match:
        return None
    year, month, day = int(match[1]), int(match[2] or 0), int(match[3] or 0)
    if not year or year > LAST_YEAR:
        return None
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
    covered = list(spans)
    for index, point in enumerate(points):
        if point.is_year and (point.circa or points[0].circa):
            covered[index] = widened(spans[index], circa)
    years = union(covered)
    first, last = points[0].bound, points[-1].bound
    if len(points) == 1 and not points[0].is_year:  # "before the 16th century" stops at its start
        if first == "<":
            years = replace(years, latest=years.earliest)
        elif first == ">":
            years = replace(years, earliest=years.latest)
    if first == "<" or open_towards == "<":
        return replace(years, earliest=None, first_day=None)
    if last == ">" or open_towards == ">" or (first == ">" and last != "<" and _close(spans)):
        return replace(years, latest=None, last_day=None)
    return years


@lru_cache(maxsize=CACHED)
def _parse(text: str, circa: int, weakest: _Bearing) -> Years | None:
    found = ranges(text)
    # A Hijri year is converted only where the text gives no other.
    found = [each for each in found if each.points[0].era != "ah"] or found
    if not found:
        return None
    bearings = [_bearing(each, index == 0) for index, each in enumerate(found)]
    best = min(bearings)
    if best > weakest:
        return None
    first, *others = (each for each, bearing in zip(found, bearings, strict=True) if bearing == best)
    years = extent(first.points, first.spans, circa, first.open_towards)
    if best <= _Bearing.PERIOD:
        for other in others:
            years = _joined(years, first, other, circa)
    if not (years.earliest or years.latest):
        return None
    return years


def _bearing(found: Range, first: bool) -> _Bearing:
    label, subject = found.label, found.subject
    imitated = not _IMITATION.isdisjoint(subject[:1]) or MODEL.text in subject
    copied = not _COPY.isdisjoint(subject) and not _ORIGINAL.isdisjoint(subject)
    if imitated or copied or not _OTHER.isdisjoint(subject if first else label):
        return _Bearing.NONE
    if not _MODELS.isdisjoint(label) and not (first and _STYLE.isdisjoint(label)):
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
    is_open = None in (years.earliest, years.latest)
    narrows = (vague and inside) or (is_limit and (vague or is_open))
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


def _start(years: Years) -> tuple[float, Day]:
    day = years.first_day or (1, 1)
    if years.earliest is None:
        return float("-inf"), day
    return years.earliest, day


def _end(years: Years) -> tuple[float, Day]:
    day = years.last_day or (12, 31)
    if years.latest is None:
        return float("inf"), day
    return years.latest, day


def _moved(year: int | None, by: int) -> int | None:
    if year is None:
        return None
    counted = year + (year < 0) + by  # on a scale with a year 0
    return counted - (counted <= 0)
