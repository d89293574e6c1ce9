"""From properties to values, by the field table."""

import re
from collections.abc import Iterable, Iterator
from functools import cache

from msgspec.structs import replace

from ....ontology.fields import Field
from ....ontology.record import Value
from ....ontology.standards import Element
from ....ontology.standards.iptc import ARTWORK, STANDARD
from ..rows.links import link
from .xmp import Properties, XmpText, leaves, structures, texts

_PLACE_NAMES = tuple(
    f"Iptc4xmpExt:{name}" for name in ("LocationName", "Sublocation", "City", "ProvinceState", "CountryName")
)
_MOST_LANGUAGES = 30
_MOMENT = re.compile(r"(\d{4}-\d\d-\d\d)T(.+)")


@cache
def _table() -> dict[str, list[tuple[Element, tuple[Element, ...]]]]:
    """By property: its elements, each with those that qualify it."""
    table: dict[str, list[tuple[Element, tuple[Element, ...]]]] = {}
    for element in STANDARD.elements:
        if element.number and not element.qualifies:
            details = tuple(other for other in STANDARD.elements if other.qualifies == element.name)
            table.setdefault(element.number.partition("/")[0], []).append((element, details))
    return table


def image_values(found: Properties) -> list[Value]:
    """All but the artworks. What the table does not name is kept, and is private."""
    values: list[Value] = []
    for name, rows in _table().items():
        if name != ARTWORK:
            element = rows[0][0]
            values += (_value(element, text) for text in texts(found, name))
            values += (value for each in structures(found, name) for value in structure_values(name, each))
    # PLUS names the creator again, to add an id.
    again = {value.text for value in values if value.element == "Image Creator"}
    values = [value for value in values if not (value.element == "Creator" and value.text in again)]
    return values + list(unmapped(leaves({name: found[name] for name in found if name not in _table()})))


def structure_values(name: str, structure: Properties) -> Iterator[Value]:
    rest = dict(structure)
    for element, details in _table()[name]:
        if element.private:
            yield from (
                replace(_value(element, text), column=path) for path, text in leaves(rest, f"{name}/")
            )
            return
        parts = [part] if (part := element.number.partition("/")[2]) else _PLACE_NAMES
        named = [texts(structure, part) for part in parts]
        if len(parts) > 1:
            place = ", ".join(dict.fromkeys(each[0].text for each in named if each))
            named = [[XmpText(place)] if place else []]
        values = [_value(element, text) for text in named[0]]
        for detail in details:
            part = detail.number.partition("/")[2]
            if (paired := _paired(values, texts(structure, part), detail.attribute)) is not None:
                values = paired
                rest.pop(part, None)
        yield from values
        rest = {part: items for part, items in rest.items() if part not in parts}
    yield from unmapped(leaves(rest, f"{name}/"))


def _paired(values: list[Value], said: list[XmpText], attribute: str) -> list[Value] | None:
    """The values with a detail each. One thing, though named in several languages, takes them all."""
    if 0 < len({value.lang for value in values}) == len(values) <= _MOST_LANGUAGES:
        return [_qualified(value, attribute, said) for value in values]
    if len(values) == len(said):
        return [_qualified(value, attribute, [text]) for value, text in zip(values, said, strict=True)]
    return None


def _qualified(value: Value, attribute: str, said: list[XmpText]) -> Value:
    """An id that is no web address is kept as a `refid`."""
    uris = {text: link(text) if attribute == "link" else "" for text, _ in said}
    pairs = ((attribute.replace("link", "refid"), text) for text, uri in uris.items() if not uri)
    return replace(
        value, links=(*value.links, *filter(None, uris.values())), attributes=(*value.attributes, *pairs)
    )


def _value(element: Element, said: XmpText) -> Value:
    assert element.field
    value = Value(
        element.field,
        said.text,
        element.type,
        element.form,
        said.lang,
        private=element.private,
        element=element.name,
        column=element.number,
    )
    if element.field is Field.DATE and (moment := _MOMENT.fullmatch(said.text)):
        return replace(value, text=moment[1], attributes=(("time", moment[2]),))
    return replace(value, links=(uri,)) if element.attribute == "link" and (uri := link(said.text)) else value


def unmapped(found: Iterable[tuple[str, XmpText]]) -> Iterator[Value]:
    for path, (text, lang) in found:
        yield Value(Field.UNMAPPED, text, path, lang=lang, private=True, column=path)
