"""Restore the numbers and years that spreadsheets and databases have reformatted."""

import datetime
import re
import unicodedata
from collections.abc import Callable, Sequence
from functools import partial

from ....ontology.fields import Field
from ....ontology.findings import Severity
from ....ontology.record import Form
from ..columns.meanings import Column
from .cleanup import ColumnFault, ColumnFaults
from .placeholders import bare_year, holds_years
from .separators import split

_YEAR_AS_DAY = "A spreadsheet shows a year as a day in 1902 to 1905 when its cell is formatted as a date. "
_YEAR_RESTORED = ColumnFault(
    Severity.WARNING,
    "year shown as a date",
    _YEAR_AS_DAY + "The year was restored in {cells}. Format the column as text to be sure.",
)
_YEAR_IN_DOUBT = ColumnFault(
    Severity.WARNING,
    "date may be a year",
    _YEAR_AS_DAY + "The day was taken as it stands in {cells}. If a year was meant, format the cell as text.",
)
_DAY_RESTORED = ColumnFault(
    Severity.WARNING,
    "date shown as a number",
    "This is how a spreadsheet counts days, and it was read as that day in {cells}. Write the date out.",
)
_DAY_ZERO = datetime.date(1899, 12, 30)
_DAY = re.compile(r"\d{4}-\d\d-\d\d|\d\d?[./]\d\d?[./]\d{4}", re.ASCII)
_DAY_FORMATS = ("%Y-%m-%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y")
_DAY_NUMBER = re.compile(r"[1-4]\d{4}", re.ASCII)
_WHOLE = re.compile(r"(-?\d+)[.,]00?", re.ASCII)
_GROUPED_YEAR = re.compile(r"(-?\d{1,3})[ ,.'’](\d{3})(?:[.,]00?)?", re.ASCII)
_DECIMAL_COMMA = re.compile(r"(\d{1,3}([. ]\d{3})*|\d+),(\d{1,2}|\d{4,})( ?[a-z]+)?|0,\d+", re.ASCII)
_THOUSANDS = {True: re.compile(r"(?<=\d)[ .'’](?=\d{3}\b)"), False: re.compile(r"(?<=\d)[ ,'’](?=\d{3}\b)")}
_NUMBER = re.compile(r"\d[\d ,.'’]*")
_EXPONENT = re.compile(r"\d(\.\d+)?[eE][+-]?\d\d?", re.ASCII)

NumberRestorer = Callable[[str, int], str]


def speller(column: Column, sample: Sequence[str], tally: ColumnFaults) -> NumberRestorer | None:
    """What to do to each of a column's values, given with its row; None if they stand as typed."""
    element = column.element
    if holds_years(element) or (element.field is Field.DATE and not element.qualifies):
        return _dates(column, sample, tally)
    if element.name == "Acquired":
        return partial(_counted_day, column, tally)
    if element.field is Field.DIMENSION and not element.qualifies:
        commas = any(
            _DECIMAL_COMMA.fullmatch(text[:40]) for cell in sample for text in split(cell, column.marks)
        )
        return lambda text, _: _number(text, commas)
    if element.attribute == "id":
        return lambda text, _: text.removesuffix(".0")
    return None


def _in_ascii(text: str) -> str:
    """A number typed with wide digits or a typographic minus; any other text as it stands."""
    if text.isascii():
        return text
    plain = unicodedata.normalize("NFKC", text).replace("−", "-")
    if _NUMBER.fullmatch(plain.removeprefix("-")):
        return plain
    return text


def _number(text: str, decimal_commas: bool) -> str:
    text = _in_ascii(text)
    if _NUMBER.fullmatch(text):
        text = _THOUSANDS[decimal_commas].sub("", text)
        if decimal_commas:
            return text.replace(",", ".")
    elif _EXPONENT.fullmatch(text):
        return f"{float(text):.12g}"
    return text


def _whole(text: str) -> str:
    """A year that was formatted as an amount: 1514.0, 1,514."""
    text = _in_ascii(text)
    match = _GROUPED_YEAR.fullmatch(text) or _WHOLE.fullmatch(text)
    if match:
        return "".join(match.groups())
    return text.removesuffix(" 00:00:00")


def _year_behind(text: str, form: str) -> int | None:
    """The year that a day stands for, if it is one of the days that years turn into."""
    if "190" not in text:
        return None
    try:
        days = (datetime.datetime.strptime(text, form).date() - _DAY_ZERO).days
    except ValueError:
        return None
    if not 1000 <= days <= 2100:
        return None
    return days


def _counted_day(column: Column, tally: ColumnFaults, text: str, row: int) -> str:
    """The day that a spreadsheet's count of days stands for; any other text as it stands."""
    if not _DAY_NUMBER.fullmatch(text):
        return text
    tally.add(_DAY_RESTORED, column.heading, row, text)
    return (_DAY_ZERO + datetime.timedelta(int(text))).isoformat()


def _dates(column: Column, sample: Sequence[str], tally: ColumnFaults) -> NumberRestorer:
    element = column.element
    # An indexed date is exact, so its 1 January is that day and not a database's padding.
    padded = holds_years(element) and element.form is not Form.INDEXED
    days = {day for day in map(_whole, sample) if _DAY.fullmatch(day) and bare_year(day) == day}
    # Real days in those three years are rare, and seldom the only days in a column.
    forms = [form for form in _DAY_FORMATS if days and all(_year_behind(day, form) for day in days)]
    sure = len(forms) == 1 and (len(days) >= 3 or (padded and not element.qualifies))

    def spell(typed: str, row: int) -> str:
        text = _whole(typed)
        year = forms and _year_behind(text, forms[0])
        if year and sure:
            tally.add(_YEAR_RESTORED, column.heading, row, typed)
            return str(year)
        if year:
            tally.add(_YEAR_IN_DOUBT, column.heading, row, typed)
            return text
        if element.field is Field.DATE and _DAY_NUMBER.fullmatch(typed):
            return _counted_day(column, tally, typed, row)
        if padded:
            return bare_year(text)
        return text

    return spell
