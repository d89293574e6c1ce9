"""A record's `_links`, and the pages of records that they lead to."""

from itertools import chain

from flask import abort

from ...ontology.rdf.reading import by_subject
from ...ontology.rdf.terms import LA
from ...store.snapshot import Entity, Snapshot
from ..http.addresses import query_string
from .backlinks import RELATIONS, Subject
from .references import Json, term_of, type_of

SEARCH_CONTEXT = "https://linked.art/ns/v1/search.json"
PAGE_SIZE = 100
# The links that Linked Art has no name for.
OWN_LINKS = {
    "objectAttributedToAgent": "The objects that an agent is now thought, but not known, to have made.",
    "objectFiledUnderPlace": "The objects that are filed under a country or region, wherever they were made.",
    "manifest": "The IIIF Presentation 3 manifest of an object's or an image's pictures.",
}
_CURIE = {"name": "la", "href": "https://linked.art/api/rels/1/{rel}", "templated": True}
_VERSIONS = {
    "la:modelVersion": {"href": "https://linked.art/model/1.0/", "name": "v1.0.0"},
    "la:apiVersion": {"href": "https://linked.art/api/1.0/", "name": "v1.0.0"},
}


def links(subject: Subject, record: Json, pinned: str) -> Json:
    """Only those that lead somewhere. `pinned` is the query parameter that keeps them to a version, if any."""
    base, path = subject.snapshot.base, subject.entity.path
    only, also = (f"?{pinned}", f"&{pinned}") if pinned else ("", "")
    found = {
        "self": {"href": f"{base}{path}{only}"},
        "curies": [_CURIE, {"name": "artlod", "href": f"{base}links/{{rel}}", "templated": True}],
        **_VERSIONS,
        "alternate": {"href": f"{base}{path}?format=html{also}", "type": "text/html"},
        "collection": {"href": f"{base}changes{only}"},
    }
    for name, relation in RELATIONS[record["type"]].items():
        if relation.exists(subject):
            found[name] = {"href": f"{base}links/{name.partition(':')[2]}/{path}?page=1{also}"}
    if files := _pictures(subject, record):
        found["artlod:manifest"] = {"href": f"{base}iiif/{path}{only}"}
        if subject.entity.kind == "image":  # its own record has no place for its files
            found["enclosure"] = [{"href": file} for file in files]
    return found


def _pictures(subject: Subject, record: Json) -> list[str]:
    """The addresses of an object's or an image's pictures."""
    if subject.entity.kind == "image":
        said = (subject.statements[file] for link, file in subject.said if link == LA.digitally_shown_by)
        return [term[1:-1] for link, term in chain.from_iterable(said) if link == LA.access_point]
    images = record.get("representation", ()) if subject.entity.kind == "object" else ()
    files = (file for image in images for file in image.get("digitally_shown_by", ()))
    return [point["id"] for file in files for point in file.get("access_point", ())]


def referring(snapshot: Snapshot, entity: Entity, name: str, page: int | None) -> Json:
    """One page of the records that point to an entity in one way, or without `page` the list as a whole."""
    relations = RELATIONS.get(type_of(snapshot, entity), {})
    relation = relations.get(f"la:{name}") or relations.get(f"artlod:{name}")
    if relation is None:
        known = ", ".join(key.partition(":")[2] for key in relations) or "none"
        abort(404, f"There is no such list for this record. Its lists are: {known}.")
    subject = Subject(snapshot, entity, by_subject(snapshot.triples(entity.path)))
    offset = ((page or 1) - 1) * PAGE_SIZE
    total, paths = relation.find(subject, offset, PAGE_SIZE if page else 0)
    last = max(-(-total // PAGE_SIZE), 1)
    address = f"{snapshot.base}links/{name}/{entity.path}"

    def numbered(number: int) -> Json:
        return {"id": address + query_string(page=number), "type": "OrderedCollectionPage"}

    whole = {"id": address + query_string(), "type": "OrderedCollection", "totalItems": total}
    whole |= {"first": numbered(1), "last": numbered(last)}
    if page is None:
        return {"@context": SEARCH_CONTEXT, **whole}
    if page > last:
        abort(404, f"There is no page {page:,}. This list ends on page {last:,}.")
    return {
        "@context": SEARCH_CONTEXT,
        **numbered(page),
        "partOf": whole,
        **{
            key: numbered(near) for key, near in (("prev", page - 1), ("next", page + 1)) if 1 <= near <= last
        },
        "startIndex": offset,
        "orderedItems": [
            {"id": term_of(snapshot, item)[1:-1], "type": type_of(snapshot, item)}
            for item in filter(None, map(snapshot.entity, paths))
        ],
    }
