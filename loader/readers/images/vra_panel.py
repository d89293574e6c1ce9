"""The VRA Core panel. Its structures are VRA Core 4's elements made flat, so they are read as those."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from ....ontology.record import Kind, Value
from ....ontology.standards.vra4 import SETS
from ..vra4.elements import TAGS
from ..vra4.records import record_values
from ..xml import XmlNode
from .values import unmapped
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


def vra_values(panel: Properties, file: str) -> tuple[list[Value], list[Value]]:
    """Those of the work, and those of the image."""
    records = {"work": XmlNode("work", {}), "image": XmlNode("image", {})}
    sets: dict[tuple[str, str], XmlNode] = {}
    rest: Properties = {}
    for name, items in panel.items():
        match = _PROPERTY.fullmatch(name)
        kind, element, ending = (part.lower() for part in match.groups("")) if match else ("", "", "")
        if element in ("refid", "href") and isinstance(items[0], XmpText):
            records[kind].attributes[element] = items[0].text
        elif tag := TAGS.get(element):
            if (kind, tag) not in sets:
                records[kind].content.append(sets.setdefault((kind, tag), XmlNode(f"{tag}Set", {})))
            for item in items:
                if isinstance(item, XmpText):
                    sets[kind, tag].content.append(
                        XmlNode("notes" if ending == "notes" else "display", {}, item.text)
                    )
                else:
                    sets[kind, tag].content += _elements(tag, item)
        else:
            rest[name] = items
    work, image = (
        [
            replace(value, column=f"vrae:{name}.{value.column}")
            for value in record_values(node, Kind(name), file)
        ]
        for name, node in records.items()
    )
    return work, image + list(unmapped(leaves(rest)))


def _elements(tag: str, structure: Properties) -> Iterator[XmlNode]:
    shared = {name: items for name, items in structure.items() if name != "vrae:measurements"}
    for each in structure.get("vrae:measurements", [{}]):
        own: Properties = each if isinstance(each, dict) else {"vrae:value": [each]}
        yield _element(tag, shared | own)
        shared = {name: [*texts(shared, name)[:1]] for name in _SHARED_BY_MEASUREMENTS}


def _element(tag: str, structure: Properties) -> XmlNode:
    head = SETS[tag].head if tag in SETS else ""
    attributes: dict[str, str] = {}
    subs: dict[str, XmlNode] = {}
    content: list[str | XmlNode] = []
    for full, items in structure.items():
        name = full.partition(":")[2]
        name = head if name == "value" and head else name
        sub = next((sub for sub in _SUB_ELEMENTS.get(tag, ()) if name.startswith(sub)), "")
        for item in items:
            if isinstance(item, dict):
                content.append(_element(name, item))
            elif sub:
                _fill(subs.setdefault(sub, _sub_element(sub)), name.removeprefix(sub), item.text)
            elif name in _LIFE or name == "dateType":
                dates = subs.setdefault("dates", XmlNode("dates", {}))
                if name in _LIFE:
                    dates.content.append(XmlNode(_LIFE[name], {}, item.text))
                else:
                    dates.attributes["type"] = item.text
            elif name == "value":
                content.append(item.text)
            else:
                attributes[_RENAMED.get(name, name)] = item.text
    node = XmlNode(tag, attributes, *content, *subs.values())
    for each in subs.values():
        each.lang = node.lang
    return node


def _sub_element(name: str) -> XmlNode:
    return XmlNode(_RENAMED.get(name, name), {"type": "geographic"} if name == "geo" else {})


def _fill(node: XmlNode, attribute: str, text: str) -> None:
    if attribute:
        node.attributes[attribute] = text
    else:
        node.content.append(f"; {text}" if node.content else text)
