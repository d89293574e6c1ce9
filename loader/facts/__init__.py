"""What the shapes of MILE, WAAND and rights need to see of a record, beside its graph."""

from collections.abc import Iterator

from ...ontology.record import Kind, Record
from .elements import Fact
from .mile import mile_facts
from .rights import rights_facts
from .waand import waand_facts

__all__ = ["Fact", "facts"]


def facts(record: Record) -> Iterator[Fact]:
    """Of an interpreted record, with its private values."""
    yield from rights_facts(record)
    if record.profile == "mile" and record.kind is Kind.WORK:
        yield from mile_facts(record)
    elif record.profile == "waand":
        yield from waand_facts(record)
