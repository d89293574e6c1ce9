"""Map XMP properties to values, by the field table of IPTC Photo Metadata."""

import re
from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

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


class PanelValues(NamedTuple):
    """What a VRA Core or ARTstor panel says about the work shown, and about the image itself."""

    work: list[Value]
    image: list[Value]


class _Mapped(NamedTuple):
    element: Element
    qualifiers: tuple[Element, ...]


@cache
def _table() -> dict[str, list[_Mapped]]:
    """The elements of each XMP property. An element's `number` is `property` or `property/field`."""
    table: dict[str, list[_Mapped]] = {}
    for element in STANDARD.elements:
        if element.number and not element.qualifies:
            qualifiers = tuple(other for other in STANDARD.elements if other.qualifies == element.name)
            table.setdefault(element.number.partition("/")[0], []).append(_Mapped(element, qualifiers))
    return table


def _structure_field(element: Element) -> str:
    return element.number.partition("/")[2]


def image_values(found: Properties) -> list[Value]:
    """The values of every property but the artworks. What the table does not name is kept, and is private."""
    values: list[Value] = []
    for name, rows in _table().items():
        if name != ARTWORK:
            values += (_value(rows[0].element, text) for text in texts(found, name))
            for structure in structures(found, name):
                values += structure_values(name, structure)
    # PLUS names the creator again, to add an id.
    again = {value.text for value in values if value.element == "Image Creator"}
    values = [value for value in values if not (value.element == "Creator" and value.text in again)]
    unknown = {name: items for name, items in found.items() if name not in _table()}
    return values + list(unmapped(leaves(unknown)))


def structure_values(name: str, structure: Properties) -> Iterator[Value]:
    """The values of one XMP structure of the property `name`, such as an artwork or a location."""
    rest = dict(structure)
    for element, qualifiers in _table()[name]:
        if element.private:
            for path, text in leaves(rest, f"{name}/"):
                yield replace(_value(element, text), column=path)
            return
        field = _structure_field(element)
        if field:
            used, found = [field], texts(structure, field)
        else:
            used, found = list(_PLACE_NAMES), _place_name(structure)
        values = [_value(element, text) for text in found]
        for qualifier in qualifiers:
            paired = _paired(values, texts(structure, _structure_field(qualifier)), qualifier.attribute)
            if paired is not None:
                values = paired
                used.append(_structure_field(qualifier))
        yield from values
        rest = {field: items for field, items in rest.items() if field not in used}
    yield from unmapped(leaves(rest, f"{name}/"))


def _place_name(location: Properties) -> list[XmpText]:
    """A location's names as one text, from the sublocation out to the country. Empty if it has none."""
    names = [name.text for field in _PLACE_NAMES for name in texts(location, field)[:1]]
    place = ", ".join(dict.fromkeys(names))
    if not place:
        return []
    return [XmpText(place)]


def _paired(values: list[Value], details: list[XmpText], attribute: str) -> list[Value] | None:
    """The values with a detail each. One thing, though named in several languages, takes them all."""
    if 0 < len({value.lang for value in values}) == len(values) <= _MOST_LANGUAGES:
        return [_qualified(value, attribute, details) for value in values]
    if len(values) == len(details):
        return [_qualified(value, attribute, [text]) for value, text in zip(values, details, strict=True)]
    return None


def _qualified(value: Value, attribute: str, details: list[XmpText]) -> Value:
    """The value with these details as links or attributes. An id that is no web address is kept as a `refid`."""
    links, attributes = list(value.links), list(value.attributes)
    for text in dict.fromkeys(detail.text for detail in details):
        uri = link(text) if attribute == "link" else ""
        if uri:
            links.append(uri)
        else:
            attributes.append((attribute.replace("link", "refid"), text))
    return replace(value, links=tuple(links), attributes=tuple(attributes))


def _value(element: Element, leaf: XmpText) -> Value:
    assert element.field
    value = Value(
        element.field,
        leaf.text,
        element.type,
        element.form,
        leaf.lang,
        private=element.private,
        element=element.name,
        column=element.number,
    )
    if element.field is Field.DATE:
        moment = _MOMENT.fullmatch(leaf.text)
        if moment:
            return replace(value, text=moment[1], attributes=(("time", moment[2]),))
    if element.attribute == "link":
        uri = link(leaf.text)
        if uri:
            return replace(value, links=(uri,))
    return value


def unmapped(found: Iterable[tuple[str, XmpText]]) -> Iterator[Value]:
    """Private values for texts that no element takes, each given with its path."""
    for path, (text, lang) in found:
        yield Value(Field.UNMAPPED, text, path, lang=lang, private=True, column=path)
