"""Read the VRA Core panel of XMP (`vrae:`). Its structures are VRA Core 4's elements made flat, and are read so."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from ....ontology.record import Kind, Value
from ....ontology.standards.vra4 import SETS
from ..vra4.elements import TAGS
from ..vra4.records import record_values
from ..xml import XmlNode
from .values import PanelValues, unmapped
from .xmp import Properties, XmpText, leaves, texts

_PROPERTY = re.compile(r"vrae:(work|image)\.(\w+?)(Indexed|Notes)?", re.IGNORECASE)
# The fields that are sub-elements. One whose name only starts so, such as nameVocab, is an attribute of it.
_SUB_ELEMENTS = {
    "agent": ("name", "attribution", "culture", "role"),
    "date": ("earliestDate", "latestDate"),
    "inscription": ("author", "position", "text"),
    "location": ("name", "geo", "refid"),
    "rights": ("holder", "text", "notes"),
    "source": ("name", "refid"),
    "stateEdition": ("name", "description"),
    "subject": ("term",),
    "textref": ("name", "refid"),
}
_RENAMED = {"geo": "name", "holder": "rightsHolder", "number": "num"}
_SHARED_BY_MEASUREMENTS = ("vrae:unit", "vrae:extent", "vrae:rules", "vrae:source")
_LIFE = {"dateEarliest": "earliestDate", "dateLatest": "latestDate"}


def vra_values(panel: Properties, file: str) -> PanelValues:
    """Rebuild a <work> and an <image> from properties such as `vrae:work.agentIndexed`, and read those."""
    records = {"work": XmlNode("work", {}), "image": XmlNode("image", {})}
    sets: dict[tuple[str, str], XmlNode] = {}
    rest: Properties = {}
    for name, items in panel.items():
        match = _PROPERTY.fullmatch(name)
        if not match:
            rest[name] = items
            continue
        kind, element, ending = (part.lower() for part in match.groups(""))
        if element in ("refid", "href") and isinstance(items[0], XmpText):
            records[kind].attributes[element] = items[0].text
        elif element in TAGS:
            tag = TAGS[element]
            if (kind, tag) not in sets:
                sets[kind, tag] = XmlNode(f"{tag}Set", {})
                records[kind].content.append(sets[kind, tag])
            sets[kind, tag].content += _set_content(tag, ending, items)
        else:
            rest[name] = items
    work = _values(records["work"], file)
    image = _values(records["image"], file)
    return PanelValues(work, image + list(unmapped(leaves(rest))))


def _values(record: XmlNode, file: str) -> list[Value]:
    values = record_values(record, Kind(record.name), file)
    return [replace(value, column=f"vrae:{record.name}.{value.column}") for value in values]


def _set_content(tag: str, ending: str, items: list[XmpText | Properties]) -> Iterator[XmlNode]:
    """A text is a Set's <display> or <notes>, and a structure is an indexed element."""
    for item in items:
        if not isinstance(item, XmpText):
            yield from _elements(tag, item)
        elif ending == "notes":
            yield XmlNode("notes", {}, item.text)
        else:
            yield XmlNode("display", {}, item.text)


def _elements(tag: str, structure: Properties) -> Iterator[XmlNode]:
    """One element for a structure, or one for each measurement that it lists."""
    shared = {name: items for name, items in structure.items() if name != "vrae:measurements"}
    for measurement in structure.get("vrae:measurements", [{}]):
        if isinstance(measurement, XmpText):
            measurement = {"vrae:value": [measurement]}
        yield _element(tag, shared | measurement)
        shared = {name: [*texts(shared, name)[:1]] for name in _SHARED_BY_MEASUREMENTS}


def _element(tag: str, structure: Properties) -> XmlNode:
    attributes: dict[str, str] = {}
    sub_elements: dict[str, XmlNode] = {}
    content: list[str | XmlNode] = []
    for prefixed, items in structure.items():
        name = prefixed.partition(":")[2]
        if name == "value" and tag in SETS:
            name = SETS[tag].head or name
        sub_name = next(
            (sub_name for sub_name in _SUB_ELEMENTS.get(tag, ()) if name.startswith(sub_name)), ""
        )
        for item in items:
            if isinstance(item, dict):
                content.append(_element(name, item))
            elif sub_name:
                _fill(
                    sub_elements.setdefault(sub_name, _sub_element(sub_name)),
                    name.removeprefix(sub_name),
                    item.text,
                )
            elif name in _LIFE or name == "dateType":
                dates = sub_elements.setdefault("dates", XmlNode("dates", {}))
                if name in _LIFE:
                    dates.content.append(XmlNode(_LIFE[name], {}, item.text))
                else:
                    dates.attributes["type"] = item.text
            elif name == "value":
                content.append(item.text)
            else:
                attributes[_RENAMED.get(name, name)] = item.text
    node = XmlNode(tag, attributes, *content, *sub_elements.values())
    for sub_element in sub_elements.values():
        sub_element.lang = node.lang
    return node


def _sub_element(name: str) -> XmlNode:
    node = XmlNode(_RENAMED.get(name, name), {})
    if name == "geo":
        node.attributes["type"] = "geographic"
    return node


def _fill(node: XmlNode, attribute: str, text: str) -> None:
    if attribute:
        node.attributes[attribute] = text
    elif node.content:
        node.content.append(f"; {text}")
    else:
        node.content.append(text)
