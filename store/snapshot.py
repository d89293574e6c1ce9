"""Reading one version of a catalogue. A snapshot holds nothing private and never changes."""

import sqlite3
import threading
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from ..ontology.record import Record
from ..ontology.settings import Settings
from .packing import unpack_record, unpack_text

GRAPH = "graph"
DOCUMENTS = "documents.sqlite"
_ENTITY = "SELECT path, kind, label, uri, created, modified, gone, moved_to FROM entities"


class Entity(NamedTuple):
    """A path that is served, or once was."""

    path: str
    kind: str
    label: str
    uri: str  # empty unless it keeps an outside URI
    created: str  # UTC, as 2026-01-31T09:30:00Z
    modified: str
    gone: bool
    moved_to: str  # the path that took its place, if any


class Snapshot:
    def __init__(
        self, folder: Path, version: int, settings: Settings, release: str = "", amended: bool = False
    ) -> None:
        self.folder = folder  # its name is unique to this content, and so serves as a cache key
        self.version = version
        self.settings = settings
        self.release = release
        self.amended = amended  # a release from which something was since withdrawn or made private
        self.base = settings.base_uri
        self.graph_path = folder / GRAPH  # for `pyoxigraph.Store.read_only`
        self._local = threading.local()

    @property
    def db(self) -> sqlite3.Connection:
        """This thread's connection to the documents."""
        connection: sqlite3.Connection | None = getattr(self._local, "connection", None)
        if connection is None:
            address = f"{(self.folder / DOCUMENTS).absolute().as_uri()}?immutable=1"
            connection = self._local.connection = sqlite3.connect(address, uri=True, check_same_thread=False)
        return connection

    def entity(self, path: str) -> Entity | None:
        row = self.db.execute(f"{_ENTITY} WHERE path = ?", (path,)).fetchone()
        return Entity(*row) if row else None

    def entities(self, *kinds: str) -> Iterator[Entity]:
        """Those that are served, of the given kinds or of all, in order of path."""
        wanted = f" AND kind IN ({','.join('?' * len(kinds))})" if kinds else ""
        return map(Entity._make, self.db.execute(f"{_ENTITY} WHERE NOT gone{wanted} ORDER BY path", kinds))

    def lookup(self, uris: Iterable[str]) -> dict[str, Entity]:
        """The served entities among these URIs."""
        found = {}
        for uri in set(uris):
            entity = self.entity(uri[len(self.base) :]) if uri.startswith(self.base) else None
            if entity is None:
                row = self.db.execute(
                    f"{_ENTITY} WHERE uri = ? AND uri != '' AND NOT gone", (uri,)
                ).fetchone()
                entity = Entity(*row) if row else None
            if entity and not entity.gone:
                found[uri] = entity
        return found

    def triples(self, path: str) -> str:
        """A document as N-Triples; empty if nothing is served there."""
        rows = self.db.execute("SELECT triples FROM parts WHERE path = ?", (path,))
        return union([unpack_text(blob) for (blob,) in rows])

    def all_triples(self) -> Iterator[str]:
        """The whole public graph as N-Triples, a document at a time."""
        return (self.triples(entity.path) for entity in self.entities())

    def record(self, path: str) -> Record | None:
        """The public record behind a path. For an image described with a work, that is the nested record."""
        rows = self.db.execute(
            "SELECT owners.path, record FROM parts JOIN owners ON owners.id = parts.owner"
            " WHERE parts.path = ? AND record IS NOT NULL ORDER BY owners.path != parts.path, key",
            (path,),
        )
        for own_path, blob in rows:
            record = unpack_record(blob)
            if own_path == path:
                return record
            for image in record.images:
                if image.path == path:
                    return image
        return None

    def records(self) -> Iterator[Record]:
        """Every public record, in order of kind and id."""
        rows = self.db.execute("SELECT record FROM owners WHERE record IS NOT NULL ORDER BY key")
        return (unpack_record(blob) for (blob,) in rows)


def union(parts: list[str]) -> str:
    """Several N-Triples texts as one, in which no line occurs twice."""
    if len(parts) == 1:
        return parts[0]
    return "".join(dict.fromkeys(line for part in sorted(parts) for line in part.splitlines(keepends=True)))
