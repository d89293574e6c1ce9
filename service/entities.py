"""From the address that was asked for to the entity that has it."""

from collections.abc import Callable
from urllib.parse import urlencode

from flask import abort, redirect, request
from werkzeug.exceptions import HTTPException

from ..ontology.rdf import segment
from ..store.snapshot import Entity, Snapshot
from .pages.addresses import root

_LONGEST_CHAIN = 20


def served(snapshot: Snapshot, path: str, route: str = "") -> Entity:
    """The entity at a decoded path. Otherwise the request ends: in a redirect under `route`, a 410 or a 404."""
    entity = next(filter(None, map(snapshot.entity, _encodings(path))), None)
    if entity is None:
        abort(404, "Nothing has this address.")
    if not entity.gone:
        return entity
    successor = _successor(entity, snapshot.entity)
    if successor is None:
        abort(410, "What had this address has been withdrawn.")
    query = urlencode(list(request.args.items(multi=True)))
    raise HTTPException(response=redirect(f"{root()}{route}{successor.path}{query and '?'}{query}", 301))


def _encodings(path: str) -> list[str]:
    """An id may hold slashes, and the ids `.` and `..` are written with a `!`."""
    *folders, name = path.split("/", 2 if path.startswith("vocab/") else 1)
    start = "".join([f"{segment(folder)}/" for folder in folders])
    return [start + name, start + segment(name)] if name in (".!", "..!") else [start + segment(name)]


def _successor(entity: Entity, find: Callable[[str], Entity | None]) -> Entity | None:
    for _ in range(_LONGEST_CHAIN):
        successor = find(entity.moved_to) if entity.moved_to else None
        if successor is None or not successor.gone:
            return successor
        entity = successor
    return None
