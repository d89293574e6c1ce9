"""Look up and cache Linked Art references: the id, type and label of what a document points to."""

from weakref import WeakKeyDictionary

from ...ontology.rdf.reading import Statements, by_subject, text_of
from ...ontology.rdf.terms import LA, RDF, RDFS, literal
from ...store.graph import ONTOLOGY
from ...store.snapshot import Entity, Snapshot
from ..http.responses import Json
from .profile import CLASS_OF_KIND, CLASSES

# The references that can be made to one resource, by their type.
References = dict[str, Json]

_MOST_KEPT = 50_000
_SHARED = frozenset({"person", "group", "place", "set", "concept"})  # many records point to each of these


class ReferenceCache:
    """Looks references up in one version. Its methods are given the snapshot, so that it keeps none open."""

    def __init__(self, snapshot: Snapshot) -> None:
        ontology = by_subject(snapshot.triples(ONTOLOGY))
        references = {term: stated_references(ontology, term) for term in ontology}
        self._fixed = {term: found for term, found in references.items() if found}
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


_caches: WeakKeyDictionary[Snapshot, ReferenceCache] = WeakKeyDictionary()


def reference_cache(snapshot: Snapshot) -> ReferenceCache:
    return _caches.get(snapshot) or _caches.setdefault(snapshot, ReferenceCache(snapshot))


def term_of(snapshot: Snapshot, entity: Entity) -> str:
    return f"<{entity.uri or snapshot.base + entity.path}>"


def type_of(snapshot: Snapshot, entity: Entity) -> str:
    """Empty for what Linked Art has no class for: a scheme, a group of concepts or the ontology."""
    if entity.kind != "concept":
        return CLASS_OF_KIND.get(entity.kind, "")
    pairs = by_subject(snapshot.triples(entity.path))
    return next(iter(stated_references(pairs, term_of(snapshot, entity))), "")


def stated_references(statements: Statements, term: str) -> References:
    """The references that a document's own statements bear out."""
    pairs = statements.get(term)
    if not pairs:
        return {}
    labels = [text for predicate, text in pairs if predicate == RDFS.label and text[-1] == '"']
    label = {"_label": text_of(labels[0])} if labels else {}
    types = [name for cls, name in CLASSES.items() if (RDF.type, cls) in pairs]
    return {name: {"id": term[1:-1], "type": name, **label} for name in types}


def _to_entity(snapshot: Snapshot, entity: Entity, term: str) -> References:
    name = CLASS_OF_KIND.get(entity.kind)
    if name:
        return {name: {"id": term[1:-1], "type": name, "_label": text_of(literal(entity.label))}}
    # A client knows a term by its outside id, so that comes with the reference.
    statements = by_subject(snapshot.triples(entity.path))
    found = stated_references(statements, term)
    same = [
        stated_references(statements, other)
        for link, other in statements.get(term, ())
        if link == LA.equivalent
    ]
    for name, reference in found.items():
        equivalents = [other[name] for other in same if name in other]
        if equivalents:
            reference["equivalent"] = equivalents
    return found
