"""The type and label of what a document points to."""

from typing import Any
from weakref import WeakKeyDictionary

from ...ontology.rdf.reading import Statements, by_subject, text_of
from ...ontology.rdf.terms import LA, RDF, RDFS, literal
from ...store.graph import ONTOLOGY
from ...store.snapshot import Entity, Snapshot
from .profile import CLASS_OF_KIND, CLASSES

Json = dict[str, Any]
# The references that can be made to one resource, by their type.
References = dict[str, Json]

_MOST_KEPT = 50_000
_SHARED = frozenset({"person", "group", "place", "set", "concept"})  # many records point to each of these


class Directory:
    """Looks references up in one version. Its methods are given the snapshot, so that it keeps none open."""

    def __init__(self, snapshot: Snapshot) -> None:
        ontology = by_subject(snapshot.triples(ONTOLOGY))
        self._fixed = {term: found for term in ontology if (found := stated(ontology, term))}
        self._kept = dict(self._fixed)

    def find(self, snapshot: Snapshot, term: str) -> References:
        return self._kept.get(term) or self._look_up(snapshot, term)

    def _look_up(self, snapshot: Snapshot, term: str) -> References:
        entity = snapshot.lookup([term[1:-1]]).get(term[1:-1])
        if entity is None:
            return {}
        found = _to_entity(snapshot, entity, term)
        if entity.kind in _SHARED:
            if len(self._kept) > _MOST_KEPT:
                self._kept = dict(self._fixed)
            self._kept[term] = found
        return found


_directories: WeakKeyDictionary[Snapshot, Directory] = WeakKeyDictionary()


def directory(snapshot: Snapshot) -> Directory:
    return _directories.get(snapshot) or _directories.setdefault(snapshot, Directory(snapshot))


def term_of(snapshot: Snapshot, entity: Entity) -> str:
    return f"<{entity.uri or snapshot.base + entity.path}>"


def type_of(snapshot: Snapshot, entity: Entity) -> str:
    """Empty for what Linked Art has no class for: a scheme, a group of concepts or the ontology."""
    if entity.kind != "concept":
        return CLASS_OF_KIND.get(entity.kind, "")
    said = by_subject(snapshot.triples(entity.path))
    return next(iter(stated(said, term_of(snapshot, entity))), "")


def stated(statements: Statements, term: str) -> References:
    """The references that a document's own statements bear out."""
    said = statements.get(term, ())
    labels = [text for predicate, text in said if predicate == RDFS.label and text[-1] == '"']
    label = {"_label": text_of(labels[0])} if labels else {}
    types = [name for cls, name in CLASSES.items() if (RDF.type, cls) in said] if said else []
    return {name: {"id": term[1:-1], "type": name, **label} for name in types}


def _to_entity(snapshot: Snapshot, entity: Entity, term: str) -> References:
    if name := CLASS_OF_KIND.get(entity.kind):
        return {name: {"id": term[1:-1], "type": name, "_label": text_of(literal(entity.label))}}
    # A client knows a term by its outside id, so that comes with the reference.
    statements = by_subject(snapshot.triples(entity.path))
    found = stated(statements, term)
    same = [stated(statements, other) for link, other in statements.get(term, ()) if link == LA.equivalent]
    for name, reference in found.items():
        if equivalents := [other[name] for other in same if name in other]:
            reference["equivalent"] = equivalents
    return found
