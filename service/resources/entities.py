"""From the address that was asked for to the entity that has it, and to what is said of it."""

from collections.abc import Callable
from urllib.parse import urlencode

from flask import abort, redirect, request
from werkzeug.exceptions import HTTPException

from ...ontology.rdf.formats import SYNTAXES
from ...ontology.rdf.terms import segment
from ...store.snapshot import Entity, Snapshot
from .. import linkedart
from ..http.addresses import root
from ..http.responses import Content, json_ld, rdf

FOLDERS = ("object", "image", "visual", "set", "person", "group", "place", "vocab")
_LONGEST_CHAIN = 20
_LINKED_ART = f"application/ld+json;profile='{linkedart.CONTEXT}'"
_FORMS = {name: syntax.media_type for name, syntax in SYNTAXES.items()} | {"html": "text/html"}


def served(snapshot: Snapshot, path: str, route: str = "") -> Entity:
    """The entity at a decoded path. Otherwise the request ends: in a redirect under `route`, a 410 or a 404."""
    entity = at(snapshot, path)
    if entity is None:
        abort(404, "Nothing has this address.")
    if not entity.gone:
        return entity
    successor = _successor(entity, snapshot.entity)
    if successor is None:
        abort(410, "What had this address has been withdrawn.")
    query = urlencode(list(request.args.items(multi=True)))
    raise HTTPException(response=redirect(f"{root()}{route}{successor.path}{query and '?'}{query}", 301))


def at(snapshot: Snapshot, path: str) -> Entity | None:
    """An id may hold slashes, and the ids `.` and `..` are written with a `!`."""
    *folders, name = path.split("/", 2 if path.startswith("vocab/") else 1)
    start = "".join([f"{segment(folder)}/" for folder in folders])
    dotted = snapshot.entity(start + name) if name in (".!", "..!") else None
    return dotted or snapshot.entity(start + segment(name))


def _successor(entity: Entity, find: Callable[[str], Entity | None]) -> Entity | None:
    for _ in range(_LONGEST_CHAIN):
        successor = find(entity.moved_to) if entity.moved_to else None
        if successor is None or not successor.gone:
            return successor
        entity = successor
    return None


def data(snapshot: Snapshot, entity: Entity, form: str, pinned: str = "") -> Content:
    """In one of the RDF forms. `pinned` is the query parameter that keeps links to a version, if any."""
    if form == "jsonld" and (record := linkedart.record(snapshot, entity, pinned)):
        return json_ld(record, linkedart.CONTEXT)
    return rdf(snapshot.triples(entity.path), form)


def alternates(entity: Entity, form: str, start: str, pinned: str = "") -> tuple[str, str]:
    """The Link header that names the other forms."""
    address = f"<{start}{entity.path}?{pinned}{pinned and '&'}format="
    links = [
        f'{address}{name}>; rel="alternate"; type="{kind}"' for name, kind in _FORMS.items() if name != form
    ]
    if form == "html" and entity.kind != "scheme":
        links.append(f'{address}jsonld>; rel="describedby"; type="{_LINKED_ART}"')
    return "Link", ", ".join(links)
