"""Find a concept, agent or place by its id, and describe it as an entity of the Reconciliation API."""

from ...ontology.rdf.terms import CRM, segment
from ...store.lookup.reader import ConceptNode
from ...store.snapshot import Entity
from ..context import snapshot
from ..http.responses import Json
from ..pages.lives import Life, life
from ..pages.triples import DocumentTriples
from ..resources.entities import split_path
from ..vocab.access import lookup
from ..vocab.labels import concept_label, context_of, title_of
from .name_index import GEOGRAPHY, EntityKey

ReconcileEntity = ConceptNode | Entity

TYPES = {
    "concept": "Concept",
    "agent": "Person or group",
    "place": "Place",
    "person": "Person",
    "group": "Group",
}


def all_types() -> dict[str, str]:
    return TYPES | {summary.scheme.path: title_of(summary).text for summary in lookup().schemes.values()}


def find_entity(key: EntityKey) -> ReconcileEntity | None:
    """By a concept's number, or by a path or URI."""
    if isinstance(key, int):
        return lookup().numbered(key)
    path = key.removeprefix(snapshot().base)
    # A client that puts an id into a URL as it stands has had it decoded once too often.
    encoded = "/".join(map(segment, split_path(path)))
    return _at_path(path) or _at_path(encoded)


def _at_path(path: str) -> ReconcileEntity | None:
    entity = snapshot().entity(path)
    if entity and entity.moved_to:
        path = entity.moved_to
        entity = snapshot().entity(path)
    concept = lookup().at(path)
    if concept:
        return concept
    if entity and entity.kind in TYPES and not entity.gone:
        return entity
    return None


def name_of(entity: ReconcileEntity) -> str:
    if isinstance(entity, ConceptNode):
        return concept_label(entity).text
    return entity.label


def life_of(entity: Entity) -> Life:
    return life(DocumentTriples(snapshot(), entity), entity.kind == "group")


def broader_of(entity: ReconcileEntity) -> list[ReconcileEntity]:
    """A concept's broader concepts, or the places that a place falls within."""
    if isinstance(entity, ConceptNode):
        return [*lookup().nodes(entity.summary, entity.concept.broader)]
    terms = DocumentTriples(snapshot(), entity).follow(CRM.P89_falls_within)
    places = (find_entity(term[1:-1]) for term in terms)
    return [place for place in places if place]


def reference(entity: ReconcileEntity) -> Json:
    return {"id": entity.path, "name": name_of(entity)}


def described(entity: ReconcileEntity) -> Json:
    """A reference, with a description that tells the entity from its namesakes."""
    if isinstance(entity, ConceptNode):
        parts = [context_of(entity), title_of(entity.summary).text]
    elif entity.kind == "place":
        parts = [name_of(place) for place in broader_of(entity)]
    else:
        parts = [str(life_of(entity))]
    return reference(entity) | {"description": " · ".join(filter(None, parts))}


def types_of(entity: ReconcileEntity) -> list[Json]:
    if isinstance(entity, Entity):
        if entity.kind == "place":
            return _types("place")
        return _types(entity.kind, "agent")
    scheme = {"id": entity.summary.scheme.path, "name": title_of(entity.summary).text}
    if scheme["id"] == GEOGRAPHY:
        return [scheme, *_types("place", "concept")]
    return [scheme, *_types("concept")]


def _types(*kinds: str) -> list[Json]:
    return [{"id": kind, "name": TYPES[kind]} for kind in kinds]
