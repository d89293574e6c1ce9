"""Detect the cells of a public column that tell where a work is stored, who sold it, or what it cost."""

import re
from enum import StrEnum

from ....ontology.languages.patterns import pattern
from ....ontology.standards import Element

_PRICE = r"[$£€¥]\s?\d|\d\s?[$£€¥]|\d\s?<values.currencies>\b|\b<values.currencies>\.?\s?\d"


class Guard(StrEnum):
    """What a column's cells are watched for. The text completes "This may tell"."""

    STORAGE = "where the work is kept"
    DEALINGS = "who sold, gave or lent the work"
    PRICE = "a price"

    def catches(self, cell: str) -> bool:
        return _PATTERNS[self].search(cell) is not None


_PATTERNS = {
    Guard.STORAGE: pattern(r"\b<values.storage>\b|\b[A-Z]{1,3}[-/. ]?\d{1,3}\b(?! \d)", re.IGNORECASE),
    Guard.DEALINGS: pattern(rf"\b<values.dealings>\b|{_PRICE}", re.IGNORECASE),
    Guard.PRICE: pattern(_PRICE, re.IGNORECASE),
}
_ALWAYS = {"Location": Guard.STORAGE, "Source": Guard.DEALINGS, "Acquired": Guard.PRICE}
_IN_A_REGISTER = dict.fromkeys(("Provenance", "Credit Line", "Description"), Guard.PRICE)


def guard_of(element: Element, in_register: bool) -> Guard | None:
    """A published catalogue may quote auction prices in its prose. A register's prices are its own."""
    if in_register and element.name in _IN_A_REGISTER:
        return _IN_A_REGISTER[element.name]
    return _ALWAYS.get(element.name)
