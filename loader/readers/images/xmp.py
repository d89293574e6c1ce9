"""Parse an XMP packet into properties. XMP is a small part of RDF/XML, in which order and structure matter."""

from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

from ....ontology.standards.iptc import NAMESPACES
from ..vra4.codes import language_tag
from ..xml import XmlNode, composed, nodes

_RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
_PREFIXES = {uri: prefix for prefix, uri in NAMESPACES.items()} | {
    "http://www.vraweb.org/vracore/4.0/": "vrae"
}
# What editing programs note about their own work, by the thousand.
_HISTORY = ("http://ns.adobe.com/xap/1.0/mm/", "http://ns.adobe.com/camera-raw-settings/")


class XmpText(NamedTuple):
    """A simple XMP value. In a language alternative (rdf:Alt) it has its xml:lang."""

    text: str
    lang: str = ""


Properties: TypeAlias = dict[str, list["XmpText | Properties"]]


def properties(packet: bytes, file: str) -> Properties:
    """A packet's properties by `prefix:name`, with the usual prefix whichever it uses. Raises `InputError`."""
    found: Properties = {}
    if b"\0" not in packet[:4]:
        packet = packet.rstrip(b"\0")
    for root, _ in nodes([packet], file, lambda node, _: (node.namespace, node.name) == (_RDF, "RDF")):
        for description in root.children:
            found |= _structure(description)
    return found


def texts(found: Properties, name: str) -> list[XmpText]:
    return [item for item in found.get(name, ()) if isinstance(item, XmpText)]


def structures(found: Properties, name: str) -> list[Properties]:
    return [item for item in found.get(name, ()) if isinstance(item, dict)]


def leaves(found: Properties, path: str = "") -> Iterator[tuple[str, XmpText]]:
    """Every text, with the names that lead to it."""
    for name, items in found.items():
        for item in items:
            if isinstance(item, XmpText):
                yield path + name, item
            else:
                yield from leaves(item, f"{path}{name}/")


def _prefixed_name(node: XmlNode, namespace: str, name: str) -> str:
    own = (prefix for prefix, uri in node.prefixes.items() if uri == namespace and prefix not in NAMESPACES)
    return f"{_PREFIXES.get(namespace) or next(own, 'other')}:{name}"


def _structure(node: XmlNode) -> Properties:
    """The fields of a structure, which XMP may write as attributes or as elements."""
    found: Properties = {}
    for key, text in node.attributes.items():
        prefix, _, name = key.rpartition(":")
        if not prefix:
            continue
        namespace = node.prefixes.get(prefix, "")
        if text.strip() and namespace not in ("", _RDF) and not namespace.startswith(_HISTORY):
            found[_prefixed_name(node, namespace, name)] = [XmpText(text.strip())]
    for child in node.children:
        if child.namespace.startswith(_HISTORY):
            continue
        items = _items(child)
        if items:
            found.setdefault(_prefixed_name(child, child.namespace, child.name), []).extend(items)
    return found


def _items(node: XmlNode) -> list[XmpText | Properties]:
    """A property's value: the members of its rdf:Bag, rdf:Seq or rdf:Alt, or one structure, or one text."""
    for child in node.children:
        if child.namespace != _RDF:
            continue
        if child.name in ("Description", "value"):
            return _items(child)
        members = [item for member in child.children for item in _items(member)]
        # The default repeats one of the languages.
        tagged = {item.text for item in members if isinstance(item, XmpText) and item.lang}
        return [item for item in members if isinstance(item, dict) or item.lang or item.text not in tagged]
    structure = _structure(node)
    if structure:
        return [structure]
    address = next((text for key, text in node.attributes.items() if key.endswith(":resource")), "")
    text = "".join(part for part in node.content if isinstance(part, str)).strip() or address
    if not text:
        return []
    return [XmpText(composed(text), language_tag(node.lang))]
