"""A small picture of the CRM graph behind an entry: a tree that grows from left to right."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ...ontology.rdf import CRM, LA, PREFIXES, RDF, RDFS
from ...store.snapshot import Entity, Snapshot
from .addresses import href
from .outline import Outline

_BOX, _GAP, _ROW = 164, 168, 52  # pixels
_MOST_LEAVES = 9
_DEEPEST = 3
_LONGEST_LABEL = 22
# What tells most about an entry comes first. Names and notes, which every entry has, come last.
_FIRST = (
    CRM.P108i_was_produced_by,
    CRM.P94i_was_created_by,
    CRM.P9_consists_of,
    CRM.P14_carried_out_by,
    CRM["P4_has_time-span"],
    CRM.P2_has_type,
    CRM.P45_consists_of,
)
_LAST = (CRM.P140i_was_attributed_by, CRM.P1_is_identified_by, CRM.P67i_is_referred_to_by)
_MODELS = tuple(f"<{PREFIXES[prefix]}" for prefix in ("crm", "la", "sci", "dig"))
_CLASSES = {
    "object": "E22 Human-Made Object",
    "image": "E36 Visual Item",
    "visual": "E36 Visual Item",
    "set": "Set",
    "person": "E21 Person",
    "group": "E74 Group",
    "place": "E53 Place",
    "concept": "Concept",
}


@dataclass
class Node:
    property: str  # by which its parent points to it
    cls: str
    label: str
    address: str = ""
    children: list["Node"] = field(default_factory=list)
    x: int = 0
    y: int = 0

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()


class Diagram(NamedTuple):
    root: Node
    width: int
    height: int
    box: int = _BOX


class _Grower:
    def __init__(self, snapshot: Snapshot, outline: Outline, shown: set[str]) -> None:
        self.snapshot, self.outline, self.shown = snapshot, outline, shown
        self.leaves = 0

    def grow(self, node: Node, term: str, depth: int) -> None:
        """Hang one node of each property from `node`, and give them all their places."""
        links = self.outline.links[term] if depth < _DEEPEST else {}
        for predicate in sorted(filter(_is_drawn, links), key=_rank):
            children = ((self._child(predicate, value), value) for value in links[predicate])
            child, value = next((pair for pair in children if pair[0]), (None, ""))
            if child and self.leaves < _MOST_LEAVES:
                node.children.append(child)
                self.grow(child, "" if child.address else value, depth + 1)
        node.x = depth * (_BOX + _GAP)
        node.y = node.children[0].y if node.children else self.leaves * _ROW
        self.leaves += not node.children

    def _child(self, predicate: str, term: str) -> Node | None:
        if term.startswith(self.outline.root[:-1] + "#"):
            cls = next(iter(self.outline.follow(RDF.type, start=term)), "")
            texts = (
                self.outline.read(said, start=term) for said in (RDFS.label, CRM.P190_has_symbolic_content)
            )
            label = next((text for found in texts for text in found if text in self.shown), "")
            return Node(_name(predicate), _name(cls), _short(label))
        entity = self.snapshot.lookup([term[1:-1]]).get(term[1:-1])
        if entity is None or (
            entity.kind in ("concept", "place") and not {entity.path, entity.label} & self.shown
        ):
            return None
        return Node(_name(predicate), _CLASSES.get(entity.kind, ""), _short(entity.label), href(entity.path))


def diagram(snapshot: Snapshot, entity: Entity, outline: Outline, shown: set[str]) -> Diagram | None:
    """`shown` holds the page's texts and paths, so that the picture gives away none that it withholds."""
    root = Node("", _CLASSES.get(entity.kind, ""), _short(entity.label))
    grower = _Grower(snapshot, outline, shown)
    grower.grow(root, outline.root, 0)
    width = max(node.x for node in root.walk()) + _BOX
    return Diagram(root, width, grower.leaves * _ROW) if root.children else None


def _is_drawn(predicate: str) -> bool:
    return predicate.startswith(_MODELS) and predicate != LA.equivalent


def _rank(predicate: str) -> tuple[int, str]:
    if predicate in _FIRST:
        return _FIRST.index(predicate), ""
    return len(_FIRST) + (1 + _LAST.index(predicate) if predicate in _LAST else 0), predicate


def _name(term: str) -> str:
    name = re.split("[/#]", term[:-1])[-1].replace("_", " ")
    return "E41 Appellation" if name.startswith("E33 E41") else name


def _short(label: str) -> str:
    return label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1].rstrip() + "…"
