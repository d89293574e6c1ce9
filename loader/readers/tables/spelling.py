"""Undoing what spreadsheets and databases do to numbers and years."""

import datetime
import re
from collections.abc import Callable, Sequence
from functools import partial

from ....ontology.fields import Field
from ....ontology.findings import Severity
from ....ontology.record import Form
from ....ontology.standards.rights import Status, flag_of
from .cleaning import Matter, Tally
from .columns import Column
from .placeholders import bare_year, holds_years

_SERIAL_YEAR = Matter(
    Severity.WARNING,
    "year shown as a date",
    "A spreadsheet shows a year as a day in 1902 to 1905 when its cell is formatted as a date. "
    "The year was restored in {cells}. Format the column as text to be sure.",
)
_NOT_PUBLIC = Matter(
    Severity.WARNING,
    "marked as not public",
    "The record is kept but not published, as the table says in {cells}. "
    "If the column means something else, make it “unmapped” in a mapping (see artlod map).",
)
_DAY_ZERO = datetime.date(1899, 12, 30)
_DAY = re.compile(r"\d{4}-\d\d-\d\d", re.ASCII)
_WHOLE = re.compile(r"(-?\d+)[.,]0+", re.ASCII)
_DECIMAL_COMMA = re.compile(r"(\d{1,3}(\.\d{3})*|\d+),(\d{1,2}|\d{4,})|0,\d+", re.ASCII)
_GROUPED = re.compile(r"\d{1,3}([ ,'’\xa0\u202f]\d{3})+([.,]\d+)?")

Speller = Callable[[str, int], str]


def speller(column: Column, sample: Sequence[str], tally: Tally) -> Speller | None:
    """What to do to each of a column's values, given with its row; None if they stand as typed."""
    element = column.element
    if holds_years(element) or (element.field is Field.DATE and not element.qualifies):
        return _dates(column, sample, tally)
    if element.field is Field.DIMENSION and not element.qualifies:
        commas = any(map(_DECIMAL_COMMA.fullmatch, sample))
        return lambda text, _: text if text.isdigit() else _number(text, commas)
    if element.name == "Public":
        return partial(_status, column, tally)
    if element.attribute == "id":
        return lambda text, _: text.removesuffix(".0")
    return None


def _status(column: Column, tally: Tally, flag: str, row: int) -> str:
    if flag_of(flag.removeprefix("-")):  # Access writes true as -1
        return Status.ACCEPTED.value
    tally.add(_NOT_PUBLIC, column.heading, row, flag)
    return Status.EDITED.value


def _number(text: str, decimal_commas: bool) -> str:
    if _GROUPED.fullmatch(text):
        text = re.sub("[ '’\xa0\u202f]" if decimal_commas else "[ ,'’\xa0\u202f](?=\\d{3})", "", text)
    if decimal_commas and re.fullmatch(r"[\d.]+,\d+|\d{1,3}(\.\d{3})+", text):
        return text.replace(".", "").replace(",", ".")
    return text


def _serial(text: str) -> int | None:
    """The year that a day stands for, if it is one of those that years turn into."""
    try:
        days = (datetime.date.fromisoformat(text) - _DAY_ZERO).days if _DAY.fullmatch(text) else 0
    except ValueError:
        return None
    return days if 1000 <= days <= 2100 else None


def _dates(column: Column, sample: Sequence[str], tally: Tally) -> Speller:
    # An indexed date is exact, so its 1 January is that day and not a database's padding.
    years = holds_years(column.element) and column.element.form is not Form.INDEXED
    days = {cell for cell in sample if _DAY.fullmatch(cell) and bare_year(cell) == cell}
    least = 1 if column.element.field in (Field.EARLIEST, Field.LATEST) else 3
    # Real days in those three years are rare, and seldom the only days in a column.
    serial = len(days) >= least and all(map(_serial, days))

    def spell(text: str, row: int) -> str:
        if serial and (year := _serial(text)):
            tally.add(_SERIAL_YEAR, column.heading, row, text)
            return str(year)
        if years:
            return bare_year(text)
        return whole[1] if (whole := _WHOLE.fullmatch(text)) else text.removesuffix(" 00:00:00")

    return spell
