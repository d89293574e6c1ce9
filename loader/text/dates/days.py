"""Read dates that give a month or a day: "1789-07-14", "14.7.1789", "3-5 May 1850"."""

import re
from calendar import isleap
from typing import NamedTuple

from ....ontology.languages import table

Day = tuple[int, int]  # month and day; day 0 is "not given"

_MONTHS = table("dates.months")
_WORD = re.compile(r"[^\W\d_]+")
_NOT_DIGIT = re.compile(r"\D")

_MONTH = r"<dates.months>(?![^\W\d_])\.?"
_DAY = r"\d{1,2}(?!\d)(?:<dates.endings.ordinal|dates.endings.day>|\.)?"
_OF = r"(?:<dates.month-of>\ )?"
_DAY_AND_MONTH = rf"(?:{_DAY}[ -]?{_OF}{_MONTH}|{_MONTH}(?:\ ?{_DAY})?|{_DAY})"
# The source of a verbose, folded pattern with a named group for each form.
FULL_DATE = rf"""
    (?P<iso>(?P<iso_year>(?:^-)?\d{{4}})(?P<mark>[-/:.])(?P<iso_month>\d\d?)(?P=mark)(?P<iso_day>\d\d?)(?!\d)
            (?:[t\ ]\d\d:\d\d(?::\d\d(?:\.\d{{1,9}})?)?(?:z|[+-]\d\d:?\d\d)?)?)
    |(?P<numeric>(?P<one>\d\d?)(?P<stop>[-/.])\ ?(?P<two>\d\d?)(?P=stop)\ ?(?P<numeric_year>\d{{4}})(?!\d))
    |(?P<packed>^[12]\d{{3}}[01]\d[0-3]\d$)
    |(?P<monthly>(?:0\d|1[012]|[1-9])[/.][12]\d{{3}}(?!\d))
    |(?P<spelt>(?=(?:{_DAY}[-/\ ]{{0,3}}(?:<dates.day-to|dates.month-of>\ )?){{0,2}}{_MONTH})
            (?:(?P<start>{_DAY_AND_MONTH})\ ?(?:-|/|<dates.day-to|dates.day-or>)\ ?)?
            (?P<end>{_DAY_AND_MONTH})[,-]?\ ?{_OF}
            (?P<spelt_year>\d{{3,4}}(?![\ds])|\d\d?(?=\ ?<~dates.eras.bce|dates.eras.ce>(?![a-z]))))
    |(?P<reversed>(?P<reversed_year>\d{{4}}),?\ (?P<rest>{_MONTH}(?:\ {_DAY})?)(?=$|[;)\].]))"""


class FullDate(NamedTuple):
    year: str
    months: tuple[Day, Day] | None = None  # the first day and the last, if they are known


def last_day(year: int, month: int) -> int:
    if month == 2:
        return 28 + isleap(year + (year < 0))
    if month in (4, 6, 9, 11):
        return 30
    return 31


def digits_in(text: str) -> str:
    return _NOT_DIGIT.sub("", text)


def read_full_date(match: re.Match[str]) -> FullDate | None:
    """The date in a match of `FULL_DATE`, or None if it is a number of some other kind."""
    text = match[0]
    match match.lastgroup:
        case "iso":
            return _iso(match)
        case "packed":
            month, day = int(text[4:6]), int(text[6:])
            if month > 12:
                return None
            return _on(text[:4], (month, day))
        case "monthly":
            return _on(text[-4:], (int(text[:-5]), 0))
        case "numeric":
            return _numeric(match)
        case "reversed":
            return _on(match["reversed_year"], _day(match["rest"]))
    first_month, first_day = _day(match["start"] or match["end"])
    last_month, final_day = _day(match["end"])
    if not (first_month or final_day):  # 14-Jul-1789 is no range
        final_day = first_day
    first, last = (first_month or last_month, first_day), (last_month or first_month, final_day)
    return _between(match["spelt_year"], first, last)


def _iso(match: re.Match[str]) -> FullDate | None:
    month, day = int(match["iso_month"]), int(match["iso_day"])
    if day <= 31 and month <= 12:
        return _on(match["iso_year"], (month, day))
    if match["mark"] == ".":  # an accession number
        return None
    return FullDate(match["iso_year"])  # years such as 1914-15-16


def _numeric(match: re.Match[str]) -> FullDate:
    """The day and month are left out where their order is unclear."""
    year, one, two = match["numeric_year"], int(match["one"]), int(match["two"])
    if match["stop"] == "." or one > 12 or one == two:
        return _on(year, (two, one))
    if two > 12:
        return _on(year, (one, two))
    return FullDate(year)


def _day(text: str) -> Day:
    month = next((_MONTHS[word] for word in _WORD.findall(text) if word in _MONTHS), "0")
    return int(month), int(digits_in(text) or 0)


def _on(year: str, day: Day) -> FullDate:
    return _between(year, day, day)


def _between(year: str, first: Day, last: Day) -> FullDate:
    if 1 <= first[0] <= last[0] <= 12:
        return FullDate(year, (first, last))
    return FullDate(year)
