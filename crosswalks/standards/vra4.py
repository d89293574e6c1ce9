"""The VRA Core 4 XML format. Its elements are written by `crosswalks.vra`."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from ...ontology.record import Record
from ..format import XmlFormat
from ..outcome import Outcome
from ..record_view import Context
from ..spool import spool
from ..vra.records import VraDocument
from ..vra.table import SETS


def ids_of(record: Record) -> set[str]:
    return {each.id for each in (record, *record.images) if each.id}


def elements(records: Iterable[Record], context: Context, outcome: Outcome) -> Iterator[tuple[Record, str]]:
    """Each record with its element. All are seen first, since one may point to a later one."""
    ids: set[str] = set()
    with spool(Record) as waiting:
        for record in records:
            ids |= ids_of(record)
            waiting.add(record)
        document = VraDocument(ids, context, outcome)
        yield from ((record, document.element(record)) for record in waiting)


@dataclass(frozen=True, kw_only=True)
class _Vra(XmlFormat):
    def contents(self, records: Iterable[Record], context: Context, outcome: Outcome) -> Iterator[str]:
        return (element for _, element in elements(records, context, outcome))


VRA4 = _Vra(
    name="vra4",
    title="VRA Core 4",
    namespaces={"": "http://www.vraweb.org/vracore4.htm"},
    schema="http://www.loc.gov/standards/vracore/vra-strict.xsd",
    root="vra",
    wrapper="vra",
    rows=SETS,
)
FORMATS = (VRA4,)
