"""Follow property paths in one document's triples, while a page is rendered."""

from collections import defaultdict
from collections.abc import Iterator

from ...ontology.rdf.reading import by_subject, text_of
from ...ontology.rdf.terms import CRM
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

    def names(self) -> Iterator[str]:
        """The resource's appellations, without its identifiers."""
        for node in self.follow(CRM.P1_is_identified_by):
            if "#name" in node:
                yield from self.read(CRM.P190_has_symbolic_content, start=node)
