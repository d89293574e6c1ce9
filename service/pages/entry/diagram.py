"""Lay out the diagram of the CIDOC-CRM graph on an entry's page: a tree that grows from left to right."""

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


class _TreeBuilder:
    def __init__(self, snapshot: Snapshot, document: DocumentTriples, shown: set[str]) -> None:
        self.snapshot, self.document, self.shown = snapshot, document, shown
        self.leaves = 0

    def branches(self, term: str, depth: int) -> list[DiagramNode]:
        """For each property of a resource, the first of its values that has something to show."""
        if depth > _DEEPEST:
            return []
        links = self.document.links[term]
        predicates = [predicate for predicate in links if _is_drawn(predicate, depth)]
        found = []
        for predicate in sorted(predicates, key=_rank):
            if self.leaves >= _MOST_LEAVES:
                break
            for value in links[predicate][:_MOST_TRIED]:
                node = self._node(predicate, value, depth)
                if node:
                    found.append(node)
                    break
        return found

    def _node(self, predicate: str, term: str, depth: int) -> DiagramNode | None:
        address, children = "", []
        if term.startswith(self.document.root[:-1] + "#"):
            cls = _local_name(next(iter(self.document.follow(RDF.type, start=term)), ""))
            label = self._label(term)
            if not label:
                children = self.branches(term, depth + 1)
        else:
            uri = term[1:-1]
            entity = self.snapshot.lookup([uri]).get(uri)
            if not entity or not self._may_show(entity):
                return None
            cls, label, address = _CLASSES.get(entity.kind, ""), entity.label, href(entity.path)
        if children:
            y = children[0].y
        elif label:
            y = self.leaves * _ROW
            self.leaves += 1
        else:
            return None
        return DiagramNode(
            _short(_local_name(predicate), _LONGEST_NAME),
            _short(cls, _LONGEST_NAME),
            _short(label),
            address,
            children,
            depth * (_BOX + _GAP),
            y,
        )

    def _label(self, term: str) -> str:
        """The first text of a node that the page shows too."""
        texts = [
            *self.document.read(RDFS.label, start=term),
            *self.document.read(CRM.P190_has_symbolic_content, start=term),
            years_of(self.document, term),
        ]
        return next((text for text in texts if text and text in self.shown), "")

    def _may_show(self, entity: Entity) -> bool:
        return entity.kind not in ("concept", "place") or not self.shown.isdisjoint(
            (entity.path, entity.label)
        )


def diagram(snapshot: Snapshot, entity: Entity, document: DocumentTriples, shown: set[str]) -> Diagram | None:
    """`shown` holds the page's texts and paths, so that the picture gives away none that it withholds."""
    builder = _TreeBuilder(snapshot, document, shown)
    branches = builder.branches(document.root, 1)
    if not branches:
        return None
    root = DiagramNode("", _CLASSES.get(entity.kind, ""), _short(entity.label), "", branches)
    width = max(node.x for node in root.walk()) + _BOX
    return Diagram(root, width, builder.leaves * _ROW)


def _is_drawn(predicate: str, depth: int) -> bool:
    if depth == 1 and predicate == CRM.P140i_was_attributed_by:
        return False  # an assignment on the resource itself only qualifies a link that is drawn already
    return predicate.startswith(_MODELS) and predicate not in _UNDRAWN


def _rank(predicate: str) -> tuple[int, str]:
    if predicate in _FIRST:
        return _FIRST.index(predicate), predicate
    if predicate in _LAST:
        return len(_FIRST) + 1 + _LAST.index(predicate), predicate
    return len(_FIRST), predicate


def _local_name(term: str) -> str:
    name = re.split("[/#]", term[:-1])[-1].replace("_", " ")
    if name.startswith("E33 E41"):
        return "E41 Appellation"
    return name


def _short(label: str, most: int = _LONGEST_LABEL) -> str:
    if len(label) <= most:
        return label
    return label[: most - 1].rstrip() + "…"
