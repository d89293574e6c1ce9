"""Select rights, those who hold or handle them, and credit lines."""

from collections.abc import Iterator

from ...ontology.fields import Field
from ...ontology.standards.rights import Right
from ..record_view import Datum, RecordView, Selector, selector
from .plain_text import setting, texts, web_address

_RIGHTS = texts("", Field.RIGHTS)
_PARTICULAR = frozenset(Right) - {Right.STATUS}


def _typed(type: Right) -> Selector:
    return _RIGHTS.where(type.value, lambda each: each.detail("type") == type)


@selector("copyright holder", "rightsHolder")
def HOLDER(source: RecordView) -> Iterator[Datum]:
    yield from _typed(Right.HOLDER).pick(source)
    for value in source.values(Field.RIGHTS):
        holder = value.attribute("rightsHolder")
        if holder:
            yield Datum(holder, (value,), {"type": Right.HOLDER})


STATUS = _typed(Right.STATUS)
SUPPLIER = _typed(Right.SUPPLIER)
HANDLER = _typed(Right.HANDLER)
PERMISSIONS = _typed(Right.PERMISSION)
COLLECTING_AGENCY = _typed(Right.COLLECTOR)
WITHDRAWAL = _typed(Right.WITHDRAWAL)
RIGHTS = _RIGHTS.where("rights or copyright status", lambda each: each.detail("type") not in _PARTICULAR)
CREDIT_LINE = texts("credit line", Field.CREDIT_LINE)
LICENCE_OF_RECORDS = setting("licence")

_STATEMENTS = ("creativecommons.org/", "rightsstatements.org/", "europeana.eu/rights/")


@selector("address of a Creative Commons or RightsStatements.org statement")
def RIGHTS_URI(source: RecordView) -> Iterator[Datum]:
    """The images' own statement comes before the work's."""
    for record in (*source.record.images, source.record):
        for value in record.all(Field.RIGHTS):
            for text in (*value.links, *value.text.split()):
                uri = web_address(text.strip("<>(),.;"))
                if any(address in uri for address in _STATEMENTS):
                    yield Datum(uri, (value,))
