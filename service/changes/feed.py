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
from ..http.responses import Json
from ..linkedart.references import type_of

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
    feed: Json = {"@context": _CONTEXTS, **_collection_reference(snapshot), "totalItems": total}
    if web(snapshot.settings.licence):
        feed["rights"] = snapshot.settings.licence
    return feed | {
        "seeAlso": [description],
        "first": _page_reference(snapshot, START),
        "last": _page_reference(snapshot, last),
    }


def page(snapshot: Snapshot, start: FeedPosition) -> Json:
    changed = changes.starting_at(snapshot, start, PAGE_SIZE + 1)
    found = {
        "@context": _CONTEXTS,
        **_page_reference(snapshot, start),
        "partOf": _collection_reference(snapshot),
    }
    earlier = _previous_start(snapshot, start)
    if earlier:
        found["prev"] = _page_reference(snapshot, earlier)
    for entity, _ in changed[PAGE_SIZE:]:
        found["next"] = _page_reference(snapshot, (entity.modified, entity.path))
    return found | {"orderedItems": [_activity(snapshot, *each) for each in changed[:PAGE_SIZE]]}


def _previous_start(snapshot: Snapshot, start: FeedPosition) -> FeedPosition | None:
    if start == START:
        return None
    positions = changes.positions_before(snapshot, start, PAGE_SIZE + 1)
    if not positions:
        return None
    if len(positions) > PAGE_SIZE:
        return positions[PAGE_SIZE - 1]
    return START


def _collection_reference(snapshot: Snapshot) -> Json:
    return {"id": f"{snapshot.base}changes{query_string()}", "type": "OrderedCollection"}


def _page_reference(snapshot: Snapshot, position: FeedPosition) -> Json:
    parameters = {}
    if position != START:
        parameters["from"] = ",".join(position)
    query = query_string(**parameters)
    return {"id": f"{snapshot.base}changes/page{query}", "type": "OrderedCollectionPage"}


def _activity(snapshot: Snapshot, entity: Entity, content: int) -> Json:
    """Its id tells apart two changes to a document within one second."""
    changed = {"id": snapshot.base + entity.path, "type": _type(snapshot, entity)}
    if entity.uri:
        changed["canonical"] = entity.uri
    fragment = digest(f"{entity.modified} {entity.path} {content}".encode()).hex()
    return {
        "id": f"{snapshot.base}changes#{fragment}",
        "type": _verb(entity),
        "object": changed,
        "endTime": entity.modified,
    }


def _verb(entity: Entity) -> str:
    if entity.gone:
        return "Delete"
    if entity.created == entity.modified:
        return "Create"
    return "Update"


def _type(snapshot: Snapshot, entity: Entity) -> str:
    if entity.gone and entity.kind == "concept":
        return "Type"  # its document is no longer there to say more
    return type_of(snapshot, entity) or _OTHER_TYPES[entity.kind]
