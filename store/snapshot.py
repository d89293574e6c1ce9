"""Read one version of a catalogue. A snapshot holds nothing private and never changes."""

import re
import sqlite3
import threading
from collections.abc import Iterable, Iterator
from itertools import groupby
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple

from ..ontology.document import Ref
from ..ontology.mentions import Mention, Target, decode, encode
from ..ontology.record import Kind, Record
from ..ontology.settings import Settings
from .aliases import Aliases
from .packing import digest, unpack_bytes, unpack_record, unpack_text

GRAPH = "graph"
DOCUMENTS = "documents.sqlite"
ReadError = sqlite3.Error  # what reading a damaged or deleted version raises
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
        self,
        folder: Path,
        version: int,
        settings: Settings,
        release: str = "",
        amended: bool = False,
        created: str = "",
    ) -> None:
        self.folder = folder  # its name is unique to this content, and so serves as a cache key
        self.version = version
        self.settings = settings
        self.release = release
        self.amended = amended  # a release from which something was since withdrawn or made private
        self.created = created  # UTC, as 2026-01-31T09:30:00Z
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

    @property
    def aliases(self) -> Aliases:
        return Aliases(self.db)

    def close(self) -> None:
        """Close this thread's connection."""
        self.db.close()

    def entity(self, path: str) -> Entity | None:
        row = self.db.execute(f"{_ENTITY} WHERE path = ?", (path,)).fetchone()
        return Entity(*row) if row else None

    def entities(self, *kinds: str) -> Iterator[Entity]:
        """Those that are served, of the given kinds or of all, in order of path."""
        wanted = f" AND kind IN ({','.join('?' * len(kinds))})" if kinds else ""
        return map(Entity._make, self.db.execute(f"{_ENTITY} WHERE NOT gone{wanted} ORDER BY path", kinds))

    def entity_count(self) -> int:
        return int(self.db.execute("SELECT count(*) FROM entities WHERE NOT gone").fetchone()[0])

    def first_path_in(self, folder: str) -> str:
        """Such as the first that begins with "object/". Empty if none is served."""
        query = "SELECT path FROM entities WHERE path > ?1 || '/' AND path < ?1 || '0' AND NOT gone LIMIT 1"
        row = self.db.execute(query, (folder,)).fetchone()
        return row[0] if row else ""

    def lookup(self, uris: Iterable[str]) -> dict[str, Entity]:
        """The served entities among these URIs."""
        found = {}
        for uri in set(uris):
            entity = self._minted(uri) or self._keeping(uri)
            if entity and not entity.gone:
                found[uri] = entity
        return found

    def _minted(self, uri: str) -> Entity | None:
        if not uri.startswith(self.base):
            return None
        return self.entity(uri.removeprefix(self.base))

    def _keeping(self, uri: str) -> Entity | None:
        """The concept or scheme that is served here under an outside URI."""
        row = self.db.execute(f"{_ENTITY} WHERE uri = ? AND uri != '' AND NOT gone", (uri,)).fetchone()
        return Entity(*row) if row else None

    def paths_of(self, uri: str) -> list[str]:
        """Where a URI is described: at its own path, or at that of a concept which keeps it."""
        if uri.startswith(self.base):
            return [uri[len(self.base) :].partition("#")[0]]
        rows = self.db.execute("SELECT path FROM entities WHERE uri = ? AND uri != ''", (uri,))
        return [path for (path,) in rows]

    def ref(self, mention: Mention) -> Ref | None:
        """What an agent, term, place, collection or target in a published record was taken to be."""
        query = "SELECT term, path, label FROM mentions WHERE mention = ? AND path != ''"
        row = self.db.execute(query, (encode(mention),)).fetchone()
        return Ref(*row) if row else None

    def mention_paths(self) -> dict[bytes, str]:
        """The path that each mention, in its encoded form, was taken to name."""
        return dict(self.db.execute("SELECT mention, path FROM mentions"))

    def record_part_count(self) -> int:
        """How many parts of documents come from records. It falls when a record or an image is taken out."""
        query = "SELECT count(*) FROM parts JOIN owners ON id = owner WHERE record IS NOT NULL"
        return int(self.db.execute(query).fetchone()[0])

    def hides(self, target: Target) -> bool:
        """Whether a relation's target is a record that is not published."""
        query = "SELECT 1 FROM mentions WHERE mention = ? AND path = ''"
        return self.db.execute(query, (encode(target),)).fetchone() is not None

    def fact(self, name: str) -> str:
        row = self.db.execute("SELECT value FROM facts WHERE name = ?", (name,)).fetchone()
        return row[0] if row else ""

    def triples(self, path: str) -> str:
        """A document as N-Triples; empty if nothing is served there."""
        rows = self.db.execute("SELECT triples FROM parts WHERE path = ?", (path,))
        return union([unpack_text(blob) for (blob,) in rows])

    def all_triples(self) -> Iterator[str]:
        """The whole public graph as N-Triples, a document at a time and no triple twice."""
        return map(bytes.decode, self.all_encoded())

    def all_encoded(self) -> Iterator[bytes]:
        """The same as UTF-8."""
        foreign, seen = re.compile(f"\n(?!<{re.escape(self.base)})[^\n]+".encode()), set[bytes]()

        def if_new(line: re.Match[bytes]) -> bytes:
            """Many documents may make the same statement about an outside URI."""
            key = digest(line[0])
            if key in seen:
                return b""
            seen.add(key)
            return line[0]

        rows = self.db.execute("SELECT path, triples FROM parts ORDER BY path")
        for _, parts in groupby(rows, key=itemgetter(0)):
            data, *more = [unpack_bytes(blob) for _, blob in parts]
            if more:
                data = union([part.decode() for part in (data, *more)]).encode()
            yield foreign.sub(if_new, b"\n" + data)[1:]

    def all_parts(self) -> Iterator[tuple[bytes, bool]]:
        """The same more quickly, but with some triples twice. Each part says whether it opens a document."""
        rows = self.db.execute("SELECT triples, kind != '' FROM parts")
        return ((unpack_bytes(blob), opens) for blob, opens in rows)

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

    def find(self, record_id: str) -> Record | None:
        """The public record of that id: a work if there is one, else an image, collection or agent."""
        for kind in Kind:
            row = self.db.execute(
                "SELECT record FROM owners WHERE key = ?", (f"{kind}/{record_id}",)
            ).fetchone()
            if row:
                return unpack_record(row[0])
        return self.record(Record(Kind.IMAGE, record_id, "").path)

    def own_paths(self, record: Record) -> list[str]:
        """The documents that a record describes: its own, and those of its images and its visual content."""
        rows = self.db.execute(
            "SELECT parts.path FROM owners JOIN parts ON owner = id"
            " WHERE key = ? AND (kind != '' OR parts.path = owners.path)",
            (f"{record.kind}/{record.id}",),
        )
        return [path for (path,) in rows] or [record.path]

    def uses(self) -> Iterator[tuple[Mention, Ref, int]]:
        """Each mention in the published records, with what it names and how many records hold it."""
        rows = self.db.execute("SELECT mention, uses, term, path, label FROM mentions WHERE path != ''")
        return ((decode(mention), Ref(*ref), uses) for mention, uses, *ref in rows)

    def records(self) -> Iterator[Record]:
        """Every public record, in order of kind and id."""
        rows = self.db.execute("SELECT record FROM owners WHERE record IS NOT NULL ORDER BY key")
        return (unpack_record(blob) for (blob,) in rows)


def union(parts: list[str]) -> str:
    """Several N-Triples texts as one, in which no line occurs twice."""
    if len(parts) == 1:
        return parts[0]
    return "".join(dict.fromkeys(f"{line}\n" for part in sorted(parts) for line in part.split("\n") if line))
