"""Facts for shapes/rights.ttl."""

from collections.abc import Iterator

from ...ontology.fields import Field
from ...ontology.rdf.terms import XSD, literal
from ...ontology.record import Record, Value
from ...ontology.standards.generic import PUBLIC
from ...ontology.standards.rights import Detail, Right, copyright_of, flag_of, status_of
from ..rights.credit import placeholders
from ..rights.lifecycle import withdrawal_day
from ..rights.statements import statements
from .element_facts import ShapeFact, term, text_fact


def rights_facts(record: Record) -> Iterator[ShapeFact]:
    said = [value for value in statements(record) if value.element != PUBLIC.name]  # a flag has no rules
    yield from map(_fact, said)
    if said:
        for value in record.all(Field.CREDIT_LINE):
            yield from (text_fact("rights-placeholder", name, value) for name in placeholders(value.text))


def _fact(value: Value) -> ShapeFact:
    """A value in its standard spelling, if it is understood."""
    name, text = f"rights-{value.type.replace(' ', '-')}", value.text
    day = withdrawal_day(text) if value.type == Right.WITHDRAWAL else None
    if day:
        return ShapeFact(term(name), f"{literal(day.isoformat())}^^{XSD.date}", value)
    if value.type == Detail.COMP_COPIES and flag_of(text) is not None:
        text = str(flag_of(text)).lower()
    elif value.type == Detail.STATUS:
        text = status_of(text) or text
    elif value.type == Right.STATUS:
        text = copyright_of(text) or text
    return text_fact(name, text, value)
