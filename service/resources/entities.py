"""Resolve a request's path to an entity, or to 301, 404 or 410."""

from collections.abc import Callable
from urllib.parse import urlencode

from flask import abort, redirect, request
from werkzeug.exceptions import HTTPException

from ...ontology.rdf.terms import segment
from ...store.snapshot import Entity, Snapshot
from ..http.addresses import root

FOLDERS = ("object", "image", "visual", "set", "person", "group", "place", "vocab")
_LONGEST_CHAIN = 20


def entity_or_abort(snapshot: Snapshot, path: str, route: str = "") -> Entity:
    """The entity at a decoded path. Otherwise the request ends: in a redirect under `route`, a 410 or a 404."""
    entity = entity_at(snapshot, path)
    if entity is None:
        abort(404, "Nothing has this address.")
    if not entity.gone:
        return entity
    successor = _successor(entity, snapshot.entity)
    if successor is None:
        abort(410, "What had this address has been withdrawn.")
    query = urlencode(list(request.args.items(multi=True)))
    address = f"{root()}{route}{successor.path}"
    if query:
        address += f"?{query}"
    raise HTTPException(response=redirect(address, 301))


def entity_at(snapshot: Snapshot, path: str) -> Entity | None:
    """The entity at a decoded path, even if it is gone. The ids `.` and `..` are written with a `!`."""
    *folders, name = split_path(path)
    start = "".join([f"{segment(folder)}/" for folder in folders])
    if name in (".!", "..!"):
        dotted = snapshot.entity(start + name)
        if dotted:
            return dotted
    return snapshot.entity(start + segment(name))


def split_path(path: str) -> list[str]:
    """The folder, then the scheme if it is a concept's path, and then the id with any slashes of its own."""
    if path.startswith("vocab/"):
        return path.split("/", 2)
    return path.split("/", 1)


def _successor(entity: Entity, find: Callable[[str], Entity | None]) -> Entity | None:
    for _ in range(_LONGEST_CHAIN):
        if not entity.moved_to:
            return None
        successor = find(entity.moved_to)
        if successor is None or not successor.gone:
            return successor
        entity = successor
    return None
