"""Read the ends of a date range: "late 5th", "ca. 1520", "36". Each borrows what it omits from its neighbours."""

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise
from math import ceil

from msgspec import Struct
from msgspec.structs import replace

from ....ontology.record import Years
from .days import Day, last_day
from .tokens import SHARES, DateToken, PeriodPart

LAST_YEAR = 2100
_UNITS = {"C": 100, "M": 1000}
_WHOLE: tuple[Fraction | int, Fraction | int] = (0, 1)
_COUNTS_PARTS = re.compile(r"(?:o[-/|])?[oln]f")  # the "2nd" of "2nd half" is no date
_LONGEST_ROLLOVER = 30  # 1795-05 reaches into the next century; 1950-40 is a slip
_PRESENT = 1950  # of "before present"


class Point(Struct, frozen=True, gc=False):
    joint: str = ""  # what joins it to the point before: "-", "/" or "|"
    core: DateToken | None = None
    unit: int = 0  # 100 or 1000, where the number counts centuries or millennia
    share: PeriodPart | None = None
    era: str = ""
    bound: str = ""  # "<" before, ">" after
    circa: bool = False
    doubt: bool = False
    julian: bool = False

    @property
    def is_year(self) -> bool:
        return self.core is not None and self.core.kind == "n" and not self.unit

    @property
    def digits(self) -> int:
        if self.core is None:
            return 0
        return len(self.core.text)


def point(tokens: Sequence[DateToken], joint: str) -> Point:
    core, share, unit, era, bound = None, None, 0, "", ""
    kinds = "".join(token.kind for token in tokens)
    for index, token in enumerate(tokens):
        if token.kind == "f":
            share = _fraction(tokens[: index + 1])
        elif token.kind == "p":  # "early to mid" covers both
            low, high = SHARES[token.text]
            if share:
                low, high = min(low, share[0]), max(high, share[1])
            share = (low, high)
        elif token.kind in "nod" and not _COUNTS_PARTS.match(kinds, index):
            core = token
        elif token.kind in _UNITS:
            unit = _UNITS[token.kind]
        elif token.kind == "e" and token.text != "julian":
            era = token.text
        elif token.kind in "<>":
            bound = token.kind
    julian = any(token.text == "julian" for token in tokens)
    return Point(joint, core, unit, share, era, bound, "c" in kinds, "?" in kinds, julian)


def _fraction(tokens: Sequence[DateToken]) -> PeriodPart:
    """The share that the tokens end in: "last third", "2nd-3rd quarter"."""
    parts = tokens[-1].number
    counts = [tokens[-2]]
    if len(tokens) > 3 and tokens[-4].kind == "o" and tokens[-3].kind in "-/|":
        counts.append(tokens[-4])
    nths = [_nth(count, parts) for count in counts]
    return Fraction(min(nths) - 1, parts), Fraction(max(nths), parts)


def _nth(count: DateToken, parts: int) -> int:
    if count.kind == "l":
        return parts
    return max(1, min(count.number, parts))


def completed(points: Sequence[Point]) -> list[Point]:
    """The points with their units, eras and leading digits filled in."""
    whole = list(points)
    for index in range(len(whole) - 2, -1, -1):
        whole[index] = _from_next(whole[index], whole[index + 1])
    for index in range(1, len(whole)):
        whole[index] = _from_previous(whole[index], whole[index - 1])
    return whole


def _from_next(this: Point, following: Point) -> Point:
    core = this.core or following.core
    counts = core is not None and core.kind != "d" and 0 < core.number <= 21 and not this.era
    unit = this.unit
    if not unit and (counts or (core and core.kind == "o")):
        unit = following.unit
    if core and following.core and core.span == 100 and following.core.span == 10:
        core = core._replace(span=10)  # 1800s-1810s
    return replace(this, core=core, unit=unit, era=this.era or following.era)


def _from_previous(this: Point, previous: Point) -> Point:
    core, earlier = this.core, previous.core
    if core is None or earlier is None:
        return this
    era = this.era or previous.era
    if not this.era and previous.era == "bce" and core.number > earlier.number:
        era = "ce"
    if previous.unit and not this.unit and (core.kind == "o" or earlier.number < core.number <= 21):
        return replace(this, unit=previous.unit, era=era)
    if core.span == 100 and earlier.span == 10 and core.number - earlier.number <= 30:
        core = core._replace(span=10)  # 1790s-1800s
    counts_up = era not in ("bce", "bp") and previous.era not in ("bce", "bp") and earlier.number > 0
    if counts_up and not (this.unit or previous.unit) and core.kind != "o" and core.text.isdigit():
        core = _lengthened(core, earlier)
    return replace(this, core=core, era=era)


def _lengthened(short: DateToken, full: DateToken) -> DateToken:
    """The 6 of 1534-6, as 1536."""
    if len(short.text) >= len(full.text) or short.number > full.number:
        return short
    step = 10 ** len(short.text)
    year = full.number - full.number % step + short.number
    if year + short.span <= full.number and year + step - full.number <= _LONGEST_ROLLOVER:
        year += step
    return short._replace(text=str(year), number=year)


def years_of(point: Point) -> Years | None:
    """The years that a completed point covers, before any circa, before or after."""
    core = point.core
    if core is None or point.era == "foreign" or (core.kind == "o" and not point.unit) or not core.number:
        return None
    span = point.unit or core.span
    start = _first_year(point, core)
    low, high = _WHOLE
    if point.share and span > 2:
        low, high = point.share
    first, last = start + ceil(span * low), start + ceil(span * high) - 1
    if point.era == "ah":
        return _from_hijri(max(first, 1), last)
    if point.era == "bp":
        first, last = (year + _PRESENT - (year + _PRESENT <= 0) for year in (first, last))
    if first > LAST_YEAR:
        return None
    years = Years(first or 1, last or -1, approximate=point.circa or point.doubt)
    if core.months and span == 1:
        return _with_days(years, first, core.months, point.julian)
    return years


def _first_year(point: Point, core: DateToken) -> int:
    """Where the whole century, decade or year starts."""
    counts_back = point.era in ("bce", "bp")
    if counts_back and point.unit:
        return -abs(core.number) * point.unit
    if counts_back:
        return -abs(core.number) - core.span + 1
    if point.unit:
        return (core.number - 1) * point.unit
    return core.number


def in_order(spans: Sequence[Years]) -> bool:
    return all((one.earliest or 0) <= (two.latest or 0) for one, two in pairwise(spans))


def _with_days(years: Years, year: int, months: tuple[Day, Day], julian: bool) -> Years:
    (first_month, first_day), (last_month, final_day) = months
    if julian and year > 0 and first_day and months[0] == months[1]:
        return _from_julian(year, months[0]) or years
    start, end = (first_month, first_day or 1), (last_month, final_day or last_day(year, last_month))
    if start > end or any(day > last_day(year, month) for month, day in (start, end)):
        return years
    return replace(years, first_day=start, last_day=end)


# convertdate is imported where it is used: it is slow to load, and few catalogues need it.
def _from_julian(year: int, day: Day) -> Years | None:
    from convertdate import julian

    try:
        year, month, date = julian.to_gregorian(year, *day)
    except ValueError:
        return None
    return Years(year or -1, year or -1, (month, date), (month, date))


def _from_hijri(first: int, last: int) -> Years | None:
    from convertdate import islamic

    if last < first or first > 1520:
        return None
    return Years(islamic.to_gregorian(first, 1, 1)[0], islamic.to_gregorian(last, 12, 29)[0])
