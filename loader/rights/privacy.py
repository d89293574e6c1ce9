"""Mark as private the values that the `private_fields` setting names."""

from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from ...ontology.record import Value
from ...ontology.standards import Element, Standard, generic, standards
from ...ontology.standards.rights import RIGHTS
from ..readers.columns.heading_words import squash


class _Named(NamedTuple):
    names: frozenset[str]  # of columns, elements and fields, squashed
    attributes: frozenset[tuple[str, str]]  # an element's key, and the attribute that a qualifier gives it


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
