"""The change feed: each document's latest change, oldest first, as IIIF Change Discovery 1.0.

A page is named by its first activity and not by a number. So when a load moves documents to the end of the
feed, nothing slips past a client that is in the middle of reading it.
"""

from ...ontology.rdf.terms import PREFIXES
from ...store import changes
from ...store.changes import FeedPosition
from ...store.packing import digest
from ...store.snapshot import Entity, Snapshot
from ..http.addresses import query_string, web
from ..linkedart.profile import CLASS_OF_KIND
from ..linkedart.references import Json, type_of

CONTEXT = "http://iiif.io/api/discovery/1/context.json"
PAGE_SIZE = 500
START: FeedPosition = ("", "")

_CONTEXTS = ["https://linked.art/ns/v1/record-types.json", CONTEXT]
_OTHER_TYPES = {
    "concept": f"{PREFIXES['skos']}Collection",
    "scheme": f"{PREFIXES['skos']}ConceptScheme",
    "ontology": f"{PREFIXES['owl']}Ontology",
}


def collection(snapshot: Snapshot) -> Json:
    total = changes.count(snapshot)
    last = START
    if total > PAGE_SIZE:
        last = changes.position_from_end(snapshot, (total - 1) % PAGE_SIZE)
    description = {
        "id": f"{snapshot.base}.well-known/void{query_string()}",
        "type": "Dataset",
        "format": "text/turtle",
        "profile": "http://rdfs.org/ns/void#",
    }
    return {
        "@context": _CONTEXTS,
        **_whole(snapshot),
        "totalItems": total,
        **({"rights": licence} if (licence := web(snapshot.settings.licence)) else {}),
        "seeAlso": [description],
        "first": _page_at(snapshot, START),
        "last": _page_at(snapshot, last),
    }


def page(snapshot: Snapshot, start: FeedPosition) -> Json:
    changed = changes.starting_at(snapshot, start, PAGE_SIZE + 1)
    found = {"@context": _CONTEXTS, **_page_at(snapshot, start), "partOf": _whole(snapshot)}
    if start != START and (earlier := _before(snapshot, start)):
        found["prev"] = _page_at(snapshot, earlier)
    for entity, _ in changed[PAGE_SIZE:]:
        found["next"] = _page_at(snapshot, (entity.modified, entity.path))
    return found | {"orderedItems": [_activity(snapshot, *each) for each in changed[:PAGE_SIZE]]}


def _before(snapshot: Snapshot, start: FeedPosition) -> FeedPosition | None:
    places = changes.positions_before(snapshot, start, PAGE_SIZE + 1)
    if len(places) > PAGE_SIZE:
        return places[PAGE_SIZE - 1]
    return START if places else None


def _whole(snapshot: Snapshot) -> Json:
    return {"id": f"{snapshot.base}changes{query_string()}", "type": "OrderedCollection"}


def _page_at(snapshot: Snapshot, place: FeedPosition) -> Json:
    query = query_string(**{"from": ",".join(place) if place != START else None})
    return {"id": f"{snapshot.base}changes/page{query}", "type": "OrderedCollectionPage"}


def _activity(snapshot: Snapshot, entity: Entity, content: int) -> Json:
    """Its id tells apart two changes to a document within one second."""
    address = snapshot.base + entity.path
    if entity.gone:
        verb, cls = "Delete", _former_type(entity)
    else:
        verb = "Create" if entity.created == entity.modified else "Update"
        cls = type_of(snapshot, entity) or _OTHER_TYPES[entity.kind]
    mark = digest(f"{entity.modified} {entity.path} {content}".encode()).hex()
    return {
        "id": f"{snapshot.base}changes#{mark}",
        "type": verb,
        "object": {"id": address, "type": cls, **({"canonical": entity.uri} if entity.uri else {})},
        "endTime": entity.modified,
    }


def _former_type(entity: Entity) -> str:
    return "Type" if entity.kind == "concept" else CLASS_OF_KIND.get(entity.kind) or _OTHER_TYPES[entity.kind]
