"""Find the values that state a right or a lifecycle detail, such as a holder or a status."""

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.labels import fold
from ...ontology.record import Record, Value
from ...ontology.standards.rights import RIGHTS, Detail, Right, status_of

_TYPES = frozenset({*Right, *Detail})
_ELEMENTS = {
    fold(name): element
    for element in RIGHTS.elements
    if not element.on_image
    for name in (element.name, *element.aliases)
}
_RIGHTS = Field.RIGHTS
_STATING = frozenset({_RIGHTS, Field.ADMINISTRATION})


def statements(record: Record) -> list[Value]:
    """The values whose type is a `Right` or a `Detail`."""
    stating = [spelt_out(value) for value in record.values if value.field in _STATING]
    return [value for value in stating if value.type in _TYPES and value.text]


def is_status(value: Value) -> bool:
    return value.field is Field.ADMINISTRATION and value.type == Detail.STATUS


def spelt_out(value: Value) -> Value:
    """A rights text such as "Status: withdrawn" as that element: XML has no other place for it."""
    if value.field is not _RIGHTS or value.type in _TYPES:
        return value
    name, _, text = value.text.partition(":")
    element = _ELEMENTS.get(fold(name)) if text.strip() else None
    # In a rights text, "Status:" as often brings in a copyright status.
    if not element or not element.field or (fold(name) == "status" and not status_of(text)):
        return value
    private = value.private or element.private
    return replace(value, field=element.field, type=element.type, text=text.strip(), private=private)
