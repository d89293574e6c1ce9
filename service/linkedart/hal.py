"""Build a Linked Art record's HAL `_links`: its other forms, its backlink lists and its IIIF manifest."""

from itertools import chain

from ...ontology.rdf.terms import LA
from ..http.responses import Json
from .backlinks import BACKLINKS, BacklinkTarget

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


def links(target: BacklinkTarget, record: Json, pinned: str) -> Json:
    """Only those that lead somewhere. `pinned` is the query parameter that keeps them to a version, if any."""
    base, path = target.snapshot.base, target.entity.path
    only = also = ""  # the version, as the only parameter and as a further one
    if pinned:
        only, also = f"?{pinned}", f"&{pinned}"
    found = {
        "self": {"href": f"{base}{path}{only}"},
        "curies": [_CURIE, {"name": "artlod", "href": f"{base}links/{{rel}}", "templated": True}],
        **_VERSIONS,
        "alternate": {"href": f"{base}{path}?format=html{also}", "type": "text/html"},
        "collection": {"href": f"{base}changes{only}"},
    }
    for name, backlink in BACKLINKS[record["type"]].items():
        if backlink.exists(target):
            found[name] = {"href": f"{base}links/{name.partition(':')[2]}/{path}?page=1{also}"}
    files = _pictures(target, record)
    if files:
        found["artlod:manifest"] = {"href": f"{base}iiif/{path}{only}"}
        if target.entity.kind == "image":  # its own record has no place for its files
            found["enclosure"] = [{"href": file} for file in files]
    return found


def _pictures(target: BacklinkTarget, record: Json) -> list[str]:
    """The addresses of an object's or an image's pictures."""
    if target.entity.kind == "image":
        pairs = (target.statements[file] for link, file in target.pairs if link == LA.digitally_shown_by)
        return [term[1:-1] for link, term in chain.from_iterable(pairs) if link == LA.access_point]
    if target.entity.kind != "object":
        return []
    images = record.get("representation", ())
    files = (file for image in images for file in image.get("digitally_shown_by", ()))
    return [point["id"] for file in files for point in file.get("access_point", ())]
