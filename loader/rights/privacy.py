"""Mark as private the values that the `private_fields` setting names, or whose columns have been made private."""

from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from ...ontology.record import Record, Value
from ...ontology.standards import Element, Standard, generic, standards
from ...ontology.standards.rights import RIGHTS
from ..readers.columns.heading_words import squash
from ..readers.columns.reading import heading_key


class _Named(NamedTuple):
    names: frozenset[str]  # of columns, elements and fields, squashed
    attributes: frozenset[tuple[str, str]]  # an element's key, and the attribute that a qualifier gives it


def without_columns(record: Record, columns: frozenset[tuple[str, str]]) -> Record:
    """With nothing public from these columns, each given by its heading key and the element that it was."""
    headings = {heading for heading, _ in columns}
    qualifiers = tuple(sorted(name for _, name in columns if _named(record.profile, (name,)).attributes))

    def marked(value: Value) -> Value:
        if heading_key(value.column) in headings:
            return replace(value, private=True)
        if qualifiers:
            return concealed(value, record.profile, qualifiers)
        return value

    images = tuple(without_columns(image, columns) for image in record.images)
    return replace(record, values=tuple(map(marked, record.values)), images=images)


def concealed(value: Value, profile: str, names: tuple[str, ...]) -> Value:
    """The value marked private if it is named, or else without those of its qualifiers that are."""
    named = _named(profile, names)
    if not named.names.isdisjoint(_names_of(value.field, value.element, value.column, value.type)):
        return value if value.private else replace(value, private=True)
    hidden = {attribute for key, attribute in named.attributes if key == value.element}
    hidden |= {key for key, _ in value.attributes if {squash(key), squash(value.field + key)} & named.names}
    if not hidden:
        return value
    return replace(
        value,
        type="" if "type" in hidden else value.type,
        lang="" if "lang" in hidden else value.lang,
        links=tuple(uri for uri in value.links if "link" not in hidden and not any(a in uri for a in hidden)),
        attributes=tuple(pair for pair in value.attributes if pair[0] not in hidden),
    )


@lru_cache(maxsize=4096)
def _names_of(field: str, element: str, column: str, type: str) -> frozenset[str]:
    return frozenset(map(squash, (field, element, column, f"{field} {type}"))) - {""}


@lru_cache(maxsize=64)
def _named(profile: str, names: tuple[str, ...]) -> _Named:
    """A name may be any that an element goes by, in the record's standard or in the columns beside it."""
    wanted = {squash(name) for name in names}
    tables = [
        table for table in (standards().get(profile), RIGHTS, generic.STANDARD, generic.ARTISTS) if table
    ]
    found = [
        (table, e) for table in tables for e in table.elements if not wanted.isdisjoint(_headings(table, e))
    ]
    return _Named(
        frozenset(wanted | {squash(table.key(element)) for table, element in found}),
        frozenset(
            (table.key(qualified), element.attribute)
            for table, element in found
            for qualified in table.qualified_by(element)
        ),
    )


def _headings(table: Standard, element: Element) -> set[str]:
    name, number = element.name, element.number
    headings = (name, table.key(element), number, f"{number} {name}", element.group, *element.aliases)
    return set(map(squash, headings)) - {""}
