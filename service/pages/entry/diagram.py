"""A small picture of the CRM graph behind an entry: a tree that grows from left to right."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ....ontology.rdf.terms import CRM, LA, PREFIXES, RDF, RDFS
from ....store.snapshot import Entity, Snapshot
from ...http.addresses import href
from ..lives import years_of
from ..triples import DocumentTriples

_BOX, _GAP, _ROW = 164, 168, 52  # pixels
_MOST_LEAVES = 7
_MOST_TRIED = 8
_DEEPEST = 3
_LONGEST_LABEL, _LONGEST_NAME = 22, 26
# What tells most about an entry comes first. Names and notes, which every entry has, come last.
_FIRST = (
    CRM.P108i_was_produced_by,
    CRM.P94i_was_created_by,
    CRM.P98i_was_born,
    CRM.P95i_was_formed_by,
    CRM.P9_consists_of,
    CRM.P14_carried_out_by,
    CRM["P4_has_time-span"],
    CRM.P2_has_type,
    CRM.P45_consists_of,
    CRM.P65_shows_visual_item,
)
_LAST = (CRM.P1_is_identified_by, CRM.P67i_is_referred_to_by)
_UNDRAWN = (LA.equivalent, CRM.P43_has_dimension, CRM.P129i_is_subject_of)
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


class DiagramNode(NamedTuple):
    property: str  # by which its parent points to it
    cls: str
    label: str
    address: str
    children: list["DiagramNode"]
    x: int = 0
    y: int = 0

    def walk(self) -> Iterator["DiagramNode"]:
        yield self
        for child in self.children:
            yield from child.walk()


class Diagram(NamedTuple):
    root: DiagramNode
    width: int
    height: int
    box: int = _BOX


class _Grower:
    def __init__(self, snapshot: Snapshot, outline: DocumentTriples, shown: set[str]) -> None:
        self.snapshot, self.outline, self.shown = snapshot, outline, shown
        self.leaves = 0

    def branches(self, term: str, depth: int) -> list[DiagramNode]:
        """For each property of a resource, the first of its values that has something to show."""
        found = []
        links = self.outline.links[term] if depth <= _DEEPEST else {}
        # An assignment on the resource itself only qualifies a link that is drawn already.
        drawn = (
            link for link in filter(_is_drawn, links) if depth > 1 or link != CRM.P140i_was_attributed_by
        )
        for predicate in sorted(drawn, key=_rank):
            nodes = (self._node(predicate, value, depth) for value in links[predicate][:_MOST_TRIED])
            if self.leaves < _MOST_LEAVES and (node := next(filter(None, nodes), None)):
                found.append(node)
        return found

    def _node(self, predicate: str, term: str, depth: int) -> DiagramNode | None:
        address, children = "", []
        if term.startswith(self.outline.root[:-1] + "#"):
            cls, label = _name(next(iter(self.outline.follow(RDF.type, start=term)), "")), self._label(term)
            children = [] if label else self.branches(term, depth + 1)
        elif (entity := self.snapshot.lookup([term[1:-1]]).get(term[1:-1])) and self._may_show(entity):
            cls, label, address = _CLASSES.get(entity.kind, ""), entity.label, href(entity.path)
        else:
            return None
        if not label and not children:
            return None
        y = children[0].y if children else self.leaves * _ROW
        self.leaves += not children
        return DiagramNode(
            _short(_name(predicate), _LONGEST_NAME),
            _short(cls, _LONGEST_NAME),
            _short(label),
            address,
            children,
            depth * (_BOX + _GAP),
            y,
        )

    def _label(self, term: str) -> str:
        said = (RDFS.label, CRM.P190_has_symbolic_content)
        texts = [text for predicate in said for text in self.outline.read(predicate, start=term)]
        return next(
            (text for text in (*texts, years_of(self.outline, term)) if text and text in self.shown), ""
        )

    def _may_show(self, entity: Entity) -> bool:
        return entity.kind not in ("concept", "place") or not self.shown.isdisjoint(
            (entity.path, entity.label)
        )


def diagram(snapshot: Snapshot, entity: Entity, outline: DocumentTriples, shown: set[str]) -> Diagram | None:
    """`shown` holds the page's texts and paths, so that the picture gives away none that it withholds."""
    grower = _Grower(snapshot, outline, shown)
    root = DiagramNode(
        "", _CLASSES.get(entity.kind, ""), _short(entity.label), "", grower.branches(outline.root, 1)
    )
    width = max(node.x for node in root.walk()) + _BOX
    return Diagram(root, width, grower.leaves * _ROW) if root.children else None


def _is_drawn(predicate: str) -> bool:
    return predicate.startswith(_MODELS) and predicate not in _UNDRAWN


def _rank(predicate: str) -> tuple[int, str]:
    if predicate in _FIRST:
        return _FIRST.index(predicate), ""
    return len(_FIRST) + (1 + _LAST.index(predicate) if predicate in _LAST else 0), predicate


def _name(term: str) -> str:
    name = re.split("[/#]", term[:-1])[-1].replace("_", " ")
    return "E41 Appellation" if name.startswith("E33 E41") else name


def _short(label: str, most: int = _LONGEST_LABEL) -> str:
    return label if len(label) <= most else label[: most - 1].rstrip() + "…"
