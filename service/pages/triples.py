"""One document's triples, for looking things up while a page is drawn."""

from collections import defaultdict
from collections.abc import Iterator

from ...ontology.rdf.reading import by_subject, text_of
from ...store.snapshot import Entity, Snapshot


class DocumentTriples:
    """Resources are terms in angle brackets, and literals their bare text."""

    def __init__(self, snapshot: Snapshot, entity: Entity) -> None:
        self.root = f"<{entity.uri or snapshot.base + entity.path}>"
        self.links: defaultdict[str, dict[str, list[str]]] = defaultdict(dict)
        self.texts: defaultdict[str, dict[str, list[str]]] = defaultdict(dict)
        for subject, pairs in by_subject(snapshot.triples(entity.path)).items():
            for predicate, value in pairs:
                if value.startswith('"'):
                    self.texts[subject].setdefault(predicate, []).append(text_of(value))
                else:
                    self.links[subject].setdefault(predicate, []).append(value)

    def follow(self, *predicates: str, start: str = "") -> list[str]:
        """The resources at the end of a path."""
        nodes = [start or self.root]
        for predicate in predicates:
            nodes = [found for node in nodes for found in self.links[node].get(predicate, ())]
        return nodes

    def read(self, *predicates: str, start: str = "") -> Iterator[str]:
        """The texts at the end of a path."""
        for node in self.follow(*predicates[:-1], start=start):
            yield from self.texts[node].get(predicates[-1], ())
