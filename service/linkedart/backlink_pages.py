"""List the records that point to a record, as the paged OrderedCollections of the Linked Art search API."""

import math

from flask import abort

from ...ontology.rdf.reading import by_subject
from ...store.snapshot import Entity, Snapshot
from ..http.addresses import query_string
from ..http.responses import Json
from .backlinks import BACKLINKS, Backlink, BacklinkTarget
from .references import term_of, type_of

SEARCH_CONTEXT = "https://linked.art/ns/v1/search.json"
PAGE_SIZE = 100


def backlink_page(snapshot: Snapshot, entity: Entity, name: str, page: int | None) -> Json:
    """One page of the records that point to an entity in one way, or without `page` the list as a whole."""
    backlink = _backlink_named(snapshot, entity, name)
    target = BacklinkTarget(snapshot, entity, by_subject(snapshot.triples(entity.path)))
    offset = limit = 0
    if page:
        offset, limit = (page - 1) * PAGE_SIZE, PAGE_SIZE
    total, paths = backlink.find(target, offset, limit)
    last = max(math.ceil(total / PAGE_SIZE), 1)
    address = f"{snapshot.base}links/{name}/{entity.path}"

    def page_reference(number: int) -> Json:
        return {"id": address + query_string(page=number), "type": "OrderedCollectionPage"}

    collection = {
        "id": address + query_string(),
        "type": "OrderedCollection",
        "totalItems": total,
        "first": page_reference(1),
        "last": page_reference(last),
    }
    if page is None:
        return {"@context": SEARCH_CONTEXT, **collection}
    if page > last:
        abort(404, f"There is no page {page:,}. This list ends on page {last:,}.")
    found = {"@context": SEARCH_CONTEXT, **page_reference(page), "partOf": collection}
    if page > 1:
        found["prev"] = page_reference(page - 1)
    if page < last:
        found["next"] = page_reference(page + 1)
    found["startIndex"] = offset
    found["orderedItems"] = [
        {"id": term_of(snapshot, item)[1:-1], "type": type_of(snapshot, item)}
        for item in map(snapshot.entity, paths)
        if item
    ]
    return found


def _backlink_named(snapshot: Snapshot, entity: Entity, name: str) -> Backlink:
    backlinks = BACKLINKS.get(type_of(snapshot, entity), {})
    backlink = backlinks.get(f"la:{name}") or backlinks.get(f"artlod:{name}")
    if backlink is None:
        known = ", ".join(key.partition(":")[2] for key in backlinks) or "none"
        abort(404, f"There is no such list for this record. Its lists are: {known}.")
    return backlink
