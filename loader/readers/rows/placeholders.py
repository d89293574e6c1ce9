"""What systems and people write in a cell to say that it is empty."""

import re

from ....ontology.fields import Field
from ....ontology.standards import Element

# No title or id is ever one of these,
_CERTAIN = frozenset(
    {"NULL", "\\N", "#N/A", "(null)", "<null>", "#VALUE!", "#REF!", "#NAME?", "#DIV/0!", "#NUM!"}
)
# but one may be any of these.
_LIKELY = _CERTAIN | {
    "null",
    "Null",
    "N/A",
    "n/a",
    "N/a",
    "NA",
    "NaN",
    "nan",
    "None",
    "not found",
    "(not assigned)",
    "-",
    "--",
    "—",
    "–",
}
_NO_SIZE = _LIKELY | {"0", "0.0", "0.00", "0.000", "0.0000", "0,0", "0,00"}
_NO_YEAR = _NO_SIZE | {"0000", "9999", "-9999", "9999.0", "0000-00-00", "00/00/0000", "9999-12-31"}
_YEAR_ATTRIBUTES = ("born", "died", "active_from", "active_to", "earliest", "latest")
_ISO_YEAR = re.compile(r"(-?)0*(\d{1,6})(?:\.0+|-(?:01-01|12-31|00-00)(?:[T ]00:00:00Z?)?)?", re.ASCII)
_BCE_DAY = re.compile(r"(-)0*(\d{1,6})-\d\d-\d\d", re.ASCII)


def is_placeholder(cell: str) -> bool:
    return cell in _LIKELY


def holds_years(element: Element) -> bool:
    return element.field in (Field.EARLIEST, Field.LATEST) or element.attribute in _YEAR_ATTRIBUTES


def placeholders(element: Element) -> frozenset[str]:
    if holds_years(element) or (element.field is Field.DATE and not element.qualifies):
        return _NO_YEAR
    if element.qualifies:
        return _LIKELY if element.attribute in ("id", "primary") else _NO_SIZE
    if element.field is Field.UNMAPPED:
        return frozenset()
    if element.field is Field.DIMENSION:
        return _NO_SIZE
    return _CERTAIN if element.field in (None, Field.TITLE, Field.NAME, Field.INSCRIPTION) else _LIKELY


def bare_year(text: str) -> str:
    """A year without the padding that a database or a spreadsheet gave it: 1757.0, 1757-01-01."""
    match = _ISO_YEAR.fullmatch(text) or _BCE_DAY.fullmatch(text)
    return match[1] + match[2] if match else text
