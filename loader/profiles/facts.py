"""Give the SHACL shapes of MILE, WAAND and rights what they need to see of a record, beside its graph."""

from collections.abc import Iterator

from ...ontology.record import Kind, Record
from .element_facts import ShapeFact
from .mile_facts import mile_facts
from .rights_facts import rights_facts
from .waand_facts import waand_facts

__all__ = ["ShapeFact", "facts"]


def facts(record: Record) -> Iterator[ShapeFact]:
    """Of an interpreted record, with its private values."""
    yield from rights_facts(record)
    if record.profile == "mile" and record.kind is Kind.WORK:
        yield from mile_facts(record)
    elif record.profile == "waand":
        yield from waand_facts(record)
