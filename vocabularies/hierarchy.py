"""Walk a scheme's skos:broader hierarchy. No walk recurses or loops, whatever the links are."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property

from .model import Concept, Scheme


def reach(start: str, step: Callable[[str], Iterable[str]]) -> list[str]:
    """Everything that one or more steps lead to, nearest first, without `start`."""
    found, seen = [start], {start}
    for node in found:
        for following in step(node):
            if following not in seen:
                seen.add(following)
                found.append(following)
    return found[1:]


class Hierarchy:
    """A scheme's concepts by id, with their ancestors, children and successors."""

    def __init__(self, scheme: Scheme) -> None:
        self.scheme = scheme
        self.concepts = {concept.id: concept for concept in scheme.concepts}

    @cached_property
    def narrower(self) -> dict[str, list[str]]:
        children = defaultdict(list)
        for concept in self.scheme.concepts:
            for parent in concept.broader:
                children[parent].append(concept.id)
        return dict(children)

    def ancestors(self, concept_id: str) -> list[str]:
        return reach(concept_id, lambda node: self.concepts[node].broader)

    def tops(self) -> list[Concept]:
        return [concept for concept in self.scheme.concepts if is_top(concept)]

    def successors(self, concept: Concept) -> list[Concept]:
        """The concepts in use that have taken a deprecated one's place."""

        def step(node: str) -> tuple[str, ...]:
            if not self.concepts[node].deprecated:
                return ()
            return self.concepts[node].replaced_by

        found = (self.concepts[node] for node in reach(concept.id, step))
        return [successor for successor in found if not successor.deprecated]


def is_top(concept: Concept) -> bool:
    return not concept.broader and not concept.deprecated
