"""Export values that were loaded from VRA Core 4 XML as the elements that they were read from."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from urllib.parse import quote

from ...ontology.language_tags import WELL_FORMED_TAG
from ...ontology.record import Value
from ...ontology.standards.vra4 import SETS
from ...ontology.standards.vra4_lists import TYPES
from ..markup import attributes, escaped

DATE = re.compile(r"present|-*[0-9]{1,12}(-[0-9]{2})*")
_GLOBAL_ATTRIBUTES = frozenset(
    {"dataDate", "extent", "href", "lang", "pref", "refid", "rules", "source", "vocab"}
)
_ELEMENT_ATTRIBUTES = {"measurements": {"unit"}, "relation": {"relids"}, "stateEdition": {"count", "num"}}
_PATTERNS = {"dataDate": DATE, "lang": WELL_FORMED_TAG, "pref": re.compile("true|false|[01]")}
# The attributes of a value that stand for sub-elements, and the tags of those.
_PARTS = {
    "agent": {"attribution": "attribution", "nationality": "culture", "culture": "culture", "role": "role"},
    "inscription": {"author": "author", "position": "position"},
    "location": {"within": "name", "reference": "refid"},
    "rights": {"rightsHolder": "rightsHolder"},
    "source": {"reference": "refid"},
    "stateEdition": {"description": "description"},
    "textref": {"reference": "refid"},
}
_SPANS = {
    "date": {"": ("earliest", "latest")},
    "agent": {
        "life": ("born", "died"),
        "activity": ("active_from", "active_to"),
        "other": ("dates.earliest", "dates.latest"),
    },
}
_DERIVED_ATTRIBUTES = frozenset(
    {"agent_type", "link", "target", "target_kind", "target_source", "circa", "dates"}
)


@dataclass
class VraNode:
    tag: str
    text: str = ""
    named: dict[str, str] = field(default_factory=dict)
    children: list["VraNode"] = field(default_factory=list)


class RestrictedWriter:
    """Writes what the restricted schema allows, and notes the rest in `refused`."""

    def __init__(self) -> None:
        self.refused: set[str] = set()

    def markup(self, node: VraNode, above: str = "") -> str:
        path = f"{above}/{node.tag}" if above else node.tag
        content = escaped(node.text) + "".join(self.markup(child, path) for child in node.children)
        return f"<{node.tag}{self.attributes(path, node.named)}>{content}</{node.tag}>"

    def attributes(self, path: str, named: dict[str, str]) -> str:
        kept = []
        for key, text in named.items():
            if text:
                name = "xml:lang" if key == "lang" else key
                kept.append((name, self._allowed(path, key, text)))
        return attributes(kept)

    def _allowed(self, path: str, key: str, text: str) -> str:
        """An attribute's value as the schema allows it, or empty."""
        if key == "type" and path in TYPES:
            if text not in TYPES[path]:
                self.refused.add(f"{path} type “{text}”")
                return "relatedTo" if path == "relation" else "other"
            return text
        if path.endswith("Date") or path == "agent/dates":
            known = key == "circa"
        else:
            known = key in _GLOBAL_ATTRIBUTES or key in _ELEMENT_ATTRIBUTES.get(path, ())
        if known and key == "href":
            return as_uri(text)
        if known and (key not in _PATTERNS or _PATTERNS[key].fullmatch(text)):
            return text
        self.refused.add(f"{path}/@{key}")
        return ""

    def element(self, tag: str, value: Value, pointer: Iterable[tuple[str, str]] = ()) -> str:
        """One indexed element."""
        outer = VraNode(tag)
        is_number = value.element == "Location Refid"
        # The head is the node that holds the value's text.
        if not SETS[tag].head or is_unnamed(value):
            head = outer
        elif is_number:
            head = VraNode("refid")
        else:
            head = VraNode(SETS[tag].head)
        head.named = own_attributes(value)
        if tag in TYPES and not is_number:
            outer.named["type"] = value.type
        else:
            head.named["type"] = value.type
        outer.named.update(pointer)
        parts = self._parts(tag, value, outer, head)
        head.text = _head_text(tag, value, parts)
        if tag == "inscription":
            parts = _around_text(parts, head)
        elif head is not outer:
            parts.insert(0, head)
        outer.children = parts + self._spans(tag, value)
        return self.markup(outer)

    def _parts(self, tag: str, value: Value, outer: VraNode, head: VraNode) -> list[VraNode]:
        """Hand each of a value's attributes to the node that it belongs to."""
        parts: list[VraNode] = []
        latest: dict[str, VraNode] = {}
        ends = {key for span in _SPANS.get(tag, {}).values() for key in span}
        for key, text in value.attributes:
            owner, _, name = key.rpartition(".")
            part = _PARTS.get(tag, {}).get(owner or key)
            if name in _DERIVED_ATTRIBUTES or key in ends:
                continue
            if part and not owner:
                latest[key] = VraNode(part, text)
                parts.append(latest[key])
            elif part:
                if owner not in latest or name in latest[owner].named:
                    latest[owner] = VraNode(part)
                    parts.append(latest[owner])
                latest[owner].named[name] = text
            elif key == "location":
                outer.named["type"] = text
            elif owner in (tag, "textref"):
                outer.named[name] = text
            elif owner == "name" or not owner:
                node = outer if name in _ELEMENT_ATTRIBUTES.get(tag, ()) else head
                node.named[name] = text
            elif owner in ends:
                self.refused.add(f"{tag}/{owner}/@{name}")
            else:
                self.refused.add(f"{tag}/{key.partition('.')[0]}")
        return parts

    def _spans(self, tag: str, value: Value) -> list[VraNode]:
        nodes = []
        doubted = {key.removesuffix(".circa") for key, _ in value.attributes if key.endswith(".circa")}
        if value.attribute("circa") and not doubted:
            doubted = {"earliest", "latest"}
        for type, keys in _SPANS.get(tag, {}).items():
            ends = []
            for key, end in zip(keys, ("earliestDate", "latestDate"), strict=True):
                text = value.attribute(key)
                if DATE.fullmatch(text):
                    ends.append(VraNode(end, text, {"circa": "true" if key in doubted else ""}))
                elif text:
                    self.refused.add(f"{tag}/{end} that is no ISO date")
            if type and ends:
                nodes.append(VraNode("dates", "", {"type": type}, ends))
            else:
                nodes += ends
        return nodes


def is_unnamed(value: Value) -> bool:
    """Whether a location is only a pointer."""
    return value.element == "Location" and not value.text


def own_attributes(value: Value) -> dict[str, str]:
    named = {"lang": value.lang, "pref": ""}
    if value.preferred is not None:
        named["pref"] = str(value.preferred).lower()
    return named


def as_uri(text: str) -> str:
    """The text with those characters escaped that no URI may hold where they stand."""
    unfit = r"%(?![0-9a-fA-F]{2})|[][]|#(?=.*#)|^(?![a-zA-Z][a-zA-Z0-9+.-]*:)[^/?#]*:"
    return re.sub(unfit, lambda match: quote(match.group(), safe=""), text)


def _head_text(tag: str, value: Value, parts: list[VraNode]) -> str:
    """A date's words, and the places around a location, were put in the text on reading."""
    around = ", ".join(part.text for part in parts if part.tag == "name" and part.text)
    if tag == "date" or value.text == around:
        return ""
    if around:
        return value.text.removesuffix(f", {around}")
    return value.text


def _around_text(parts: list[VraNode], text: VraNode) -> list[VraNode]:
    """The schema wants a <text> after each author and position."""
    first_by_tag = {part.tag: part for part in reversed(parts)}
    first = [first_by_tag[tag] for tag in sorted(first_by_tag)]
    nodes = [*first, text]
    for part in parts:
        if part not in first:
            nodes += (part, VraNode("text"))
    return nodes
