"""The Linked Art API 1.0: each document as JSON-LD, with HAL links to the records that point to it."""

from ...ontology.rdf.reading import by_subject
from ...store.snapshot import Entity, Snapshot
from ..http.responses import Json
from .backlinks import BacklinkTarget
from .framing import framed
from .hal import links
from .profile import CONTEXT

__all__ = ["CONTEXT", "record"]


def record(snapshot: Snapshot, entity: Entity, pinned: str = "") -> Json | None:
    """An entity's JSON-LD with its `_links`. None if Linked Art has no class for it."""
    statements = by_subject(snapshot.triples(entity.path))
    found = framed(snapshot, entity, statements)
    if found is not None:
        found["_links"] = links(BacklinkTarget(snapshot, entity, statements), found, pinned)
    return found
