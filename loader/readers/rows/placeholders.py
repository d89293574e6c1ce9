"""The placeholder cells that count as empty in each kind of column: NULL, N/A, a size of 0, the year 9999."""

import re

from ....ontology.fields import Field
from ....ontology.languages import written
from ....ontology.languages.conventions import conventions
from ....ontology.standards import Element

# No title or id is ever one of these,
_CERTAIN = frozenset(written("placeholders.errors"))
# but one may be any of these.
_LIKELY = _CERTAIN.union(written("placeholders.cells"), conventions().placeholder_cells)
_NO_SIZE = _LIKELY.union(written("placeholders.zeros"))
_NO_YEAR = _NO_SIZE.union(written("placeholders.years"), conventions().placeholder_years)
_FILLER = "".join(conventions().filler_characters)
_YEAR_ATTRIBUTES = ("born", "died", "active_from", "active_to", "earliest", "latest")
_ISO_YEAR = re.compile(r"(-?)0*(\d{1,6})(?:\.0+|-(?:01-01|12-31|00-00)(?:[T ]00:00:00Z?)?)?", re.ASCII)
_BCE_DAY = re.compile(r"(-)0*(\d{1,6})-\d\d-\d\d", re.ASCII)


def is_placeholder(cell: str) -> bool:
    return cell in _LIKELY


def is_filler(year: str) -> bool:
    """Whether a year is empty, or like 0000 and -9999."""
    return not year.strip(_FILLER)


def holds_years(element: Element) -> bool:
    return element.field in (Field.EARLIEST, Field.LATEST) or element.attribute in _YEAR_ATTRIBUTES


def placeholders(element: Element) -> frozenset[str]:
    if holds_years(element) or (element.field is Field.DATE and not element.qualifies):
        return _NO_YEAR
    if element.qualifies and element.attribute in ("id", "primary"):
        return _LIKELY
    if element.qualifies or element.field is Field.DIMENSION:
        return _NO_SIZE
    if element.field is Field.UNMAPPED:
        return frozenset()
    if element.field in (None, Field.TITLE, Field.NAME, Field.INSCRIPTION):
        return _CERTAIN
    return _LIKELY


def bare_year(text: str) -> str:
    """A year without the padding that a database or a spreadsheet gave it: 1757.0, 1757-01-01."""
    match = _ISO_YEAR.fullmatch(text) or _BCE_DAY.fullmatch(text)
    if not match:
        return text
    return match[1] + match[2]
