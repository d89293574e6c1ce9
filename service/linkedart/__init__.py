"""The Linked Art API: the part of each document that its JSON can say, and the links that lead back."""

from ...ontology.rdf.reading import by_subject
from ...store.snapshot import Entity, Snapshot
from .backlinks import Subject
from .framing import framed
from .hal import links
from .profile import CONTEXT
from .references import Json

__all__ = ["CONTEXT", "record"]


def record(snapshot: Snapshot, entity: Entity, pinned: str = "") -> Json | None:
    """An entity's JSON-LD with its `_links`. None if Linked Art has no class for it."""
    statements = by_subject(snapshot.triples(entity.path))
    found = framed(snapshot, entity, statements)
    if found is not None:
        found["_links"] = links(Subject(snapshot, entity, statements), found, pinned)
    return found
