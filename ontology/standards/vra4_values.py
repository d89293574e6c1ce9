"""Map the types and attributes of VRA Core 4 values to fields and links, for XML, XMP and tables alike."""

import re
from collections.abc import Callable, Iterator

from msgspec.structs import replace

from ..authorities import uri_of
from ..fields import Field
from ..record import Form, Value
from .vra4_lists import spelt

KEEPERS = frozenset({"", "repository", "formerRepository", "owner", "formerOwner"})
_PLACES = {
    "": Field.LOCATION,
    "repository": Field.LOCATION,
    "site": Field.LOCATION,
    "creation": Field.MADE_AT,
    "discovery": Field.FOUND_AT,
}
_AGENT_TYPES = {"personal": "person", "corporate": "group", "family": "group"}


def settled(value: Value) -> Value:
    """The value with its types spelt as listed, its links made, and its field fitted to its type."""
    if value.form is Form.DISPLAY or value.field in (Field.NOTE, Field.UNMAPPED, Field.ADMINISTRATION):
        return value
    if value.type or value.attributes:
        uri = uri_of(value.attribute("vocab") or value.attribute("source"), value.attribute("refid"))
        attributes = tuple(_linked(value.attributes))
        value = replace(value, type=spelt(value.type), attributes=attributes)
        if uri:
            value = replace(value, links=(uri,))
    if value.element in _FITTED:
        return _FITTED[value.element](value)
    return value


def _linked(attributes: tuple[tuple[str, str], ...]) -> Iterator[tuple[str, str]]:
    """The attributes, with a link after each sub-element's `refid` and `vocab`."""
    pairs: dict[str, dict[str, str]] = {}
    for key, text in attributes:
        owner, _, name = key.rpartition(".")
        if name in ("type", "location"):
            text = spelt(text)
        yield key, text
        pairs.pop(key, None)
        if owner and name in ("vocab", "refid"):
            pair = pairs[owner] = pairs.get(owner, {}) | {name: text}
            uri = uri_of(pair.get("vocab", ""), pair.get("refid", ""))
            if uri:
                yield f"{owner}.link", uri
                del pairs[owner]


def _with(value: Value, key: str, text: str) -> Value:
    if not text:
        return value
    return replace(value, attributes=(*value.attributes, (key, text)))


def _agent(value: Value) -> Value:
    return _with(value, "agent_type", _AGENT_TYPES.get(value.attribute("name.type"), ""))


def is_keeper(location_type: str, name_type: str) -> bool:
    """Whether a location's name is that of an agent who holds or held the thing, and not of a place."""
    return location_type in KEEPERS and (name_type in _AGENT_TYPES or bool(location_type and not name_type))


def _location(value: Value) -> Value:
    if is_keeper(value.type, value.attribute("name.type")):
        return _agent(replace(value, field=Field.REPOSITORY))
    return replace(value, field=_PLACES.get(value.type, Field.PLACE))


def _number(value: Value) -> Value:
    """Only the present keeper's number is the accession number."""
    if value.type == "accession" and value.attribute("location") in ("", "repository", "owner", "site"):
        return replace(value, field=Field.ACCESSION_NUMBER)
    return replace(value, field=Field.IDENTIFIER)


def _measurements(value: Value) -> Value:
    if value.type in ("resolution", "scale") and re.search(r"\d\s*[x×:=]", value.text):
        return replace(value, field=Field.NOTE)  # "300x300" and "1:50" are no sizes
    if (value.type or value.attribute("unit")) and not re.search(r"\d\s*[x×]\s*\d", value.text):
        return replace(value, field=Field.DIMENSION)
    return replace(value, field=Field.MEASUREMENTS)


def _relation(value: Value) -> Value:
    if value.type == "imageIs" and value.attribute("target"):
        return _with(value, "target_kind", "image")
    return value


_FITTED: dict[str, Callable[[Value], Value]] = {
    "Agent": _agent,
    "Location": _location,
    "Location Refid": _number,
    "Measurements": _measurements,
    "Relation": _relation,
}
