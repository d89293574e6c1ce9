"""Build the tree of broader and narrower concepts that the vocabulary pages show."""

from dataclasses import dataclass, field

from ...ontology.rdf.terms import segment
from ...store.lookup.layout import GROUPS, TOPS, Summary
from ...store.lookup.reader import ConceptNode
from ...vocabularies.hierarchy import reach
from ..http.addresses import href
from .access import asked_language, lookup, reader_language
from .labels import ConceptLabel, concept_label

LEVEL = 100  # concepts of one level that are sent at a time
MAX_PATHS = 100
_MAX_OPEN = 30
_BESIDE = 25  # of each level that is open only because the current concept lies in it


@dataclass(frozen=True)
class TreeLevel:
    branches: list["TreeBranch"]
    more: str  # the address of the rest
    left: int


@dataclass
class TreeBranch:
    label: ConceptLabel
    address: str  # of the level below, if there is one
    node: ConceptNode = field(repr=False)
    current: bool = False
    below: TreeLevel | None = None


def ancestors(node: ConceptNode) -> dict[str, ConceptNode]:
    """The concept and all above it, by id, nearest first."""
    nodes = {node.concept.id: node}

    def parents(key: str) -> tuple[str, ...]:
        broader = nodes[key].concept.broader
        nodes.update(
            {n.concept.id: n for n in lookup().nodes(node.summary, tuple(set(broader) - set(nodes)))}
        )
        return broader

    return {key: nodes[key] for key in (node.concept.id, *reach(node.concept.id, parents))}


def paths_to_top(node: ConceptNode, above: dict[str, ConceptNode]) -> list[list[ConceptNode]]:
    """Each from the top down to a parent of the concept; at most one more than `MAX_PATHS`."""
    paths: list[list[ConceptNode]] = []
    waiting = [[key] for key in reversed(node.concept.broader)]
    while waiting and len(paths) <= MAX_PATHS:
        path = waiting.pop()
        parents = [key for key in above[path[0]].concept.broader if key not in path]
        waiting += ([key, *path] for key in reversed(parents))
        if not parents:
            paths.append([above[key] for key in path])
    return paths


def level(summary: Summary, parent: ConceptNode | int, offset: int = 0, limit: int = LEVEL) -> TreeLevel:
    """What lies directly under a concept, or under `TOPS` or `GROUPS`."""
    if isinstance(parent, ConceptNode):
        number, total = parent.number, parent.children
    elif parent == TOPS:
        number, total = parent, summary.tops
    else:
        number, total = parent, summary.collections
    nodes = lookup().children(summary, number, reader_language(summary), offset, limit)
    left = max(total - offset - limit, 0)
    more = ""
    if left:
        more = _address(summary, parent, offset + limit)
    return TreeLevel(list(map(_branch, nodes)), more, left)


def opened_at(node: ConceptNode, above: dict[str, ConceptNode]) -> TreeLevel:
    """The top level, opened along every way down to a concept."""
    room = _MAX_OPEN

    def opened(parent: ConceptNode | int, wanted: list[ConceptNode]) -> TreeLevel:
        nonlocal room
        room -= 1
        listed = level(node.summary, parent, limit=_BESIDE)
        present = {branch.node.number for branch in listed.branches}
        listed.branches.extend(_branch(other) for other in wanted if other.number not in present)
        for branch in listed.branches:
            key = branch.node.concept.id
            branch.current = branch.node.number == node.number
            if key in above and branch.address and room > 0:
                branch.below = opened(branch.node, [n for n in above.values() if key in n.concept.broader])
        return listed

    tops = [other for other in above.values() if not other.concept.broader and not other.concept.deprecated]
    return opened(GROUPS if node.is_group else TOPS, tops)


def _branch(node: ConceptNode) -> TreeBranch:
    address = ""
    if node.children:
        address = _address(node.summary, node)
    return TreeBranch(concept_label(node), address, node)


def _address(summary: Summary, parent: ConceptNode | int, offset: int = 0) -> str:
    under = {}
    if isinstance(parent, ConceptNode):
        under["under"] = parent.concept.id
    elif parent == GROUPS:
        under["groups"] = "1"
    return browse(summary, "hierarchy", offset=offset or None, **under)


def browse(summary: Summary, view: str, **query: object) -> str:
    query.setdefault("lang", asked_language())
    return href(f"browse/{segment(summary.scheme.name)}/{view}", **query)
