"""Leave out the public values that a standard keeps out of the search index or off the page."""

from collections.abc import Callable, Sequence
from functools import cache

from msgspec.structs import replace

from .record import Record, Value
from .standards import Element, standards

# The names of elements that are left out, and the pairs of element and attribute that are.
_LeftOut = tuple[frozenset[str], frozenset[tuple[str, str]]]


def indexed(record: Record) -> Sequence[Value]:
    return _without(record.values, _left_out(record.profile, _is_indexed))


def displayed(record: Record) -> Sequence[Value]:
    return _without(record.values, _left_out(record.profile, _is_displayed))


@cache
def ids_are_indexed(profile: str) -> bool:
    standard = standards().get(profile)
    return standard is None or all(element.indexed for element in standard.elements if element.is_id)


def _is_indexed(element: Element) -> bool:
    return element.indexed


def _is_displayed(element: Element) -> bool:
    return element.displayed


@cache
def _left_out(profile: str, wanted: Callable[[Element], bool]) -> _LeftOut:
    standard = standards().get(profile)
    if standard is None:
        return frozenset(), frozenset()
    unwanted = [element for element in standard.elements if not wanted(element)]
    return (
        frozenset(standard.key(element) for element in unwanted if not element.qualifies),
        frozenset(
            (standard.key(qualified), element.attribute)
            for element in unwanted
            for qualified in standard.qualified_by(element)
        ),
    )


def _without(values: Sequence[Value], left_out: _LeftOut) -> Sequence[Value]:
    elements, attributes = left_out
    if not elements and not attributes:
        return values
    return [
        replace(
            value,
            type="" if (value.element, "type") in attributes else value.type,
            places=() if (value.element, "place") in attributes else value.places,
            attributes=tuple(pair for pair in value.attributes if (value.element, pair[0]) not in attributes),
        )
        for value in values
        if value.element not in elements
    ]
