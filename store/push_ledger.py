"""The SQLite ledger of `artlod push`: a digest and the subjects of each document sent, and none of its values."""

import sqlite3
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from ..ontology.findings import ArtlodError

_SCHEMA = """
    PRAGMA locking_mode = EXCLUSIVE;
    PRAGMA secure_delete = ON;
    BEGIN EXCLUSIVE;
    CREATE TABLE IF NOT EXISTS sent (uri TEXT PRIMARY KEY, digest BLOB, endings TEXT) WITHOUT ROWID;
    CREATE TEMP TABLE seen (uri TEXT PRIMARY KEY) WITHOUT ROWID;
    COMMIT;
"""
UNSURE = b""  # the digest while a request is under way, and so after one that was interrupted


class SentDocument(NamedTuple):
    uri: str
    digest: bytes
    subjects: frozenset[str]  # the URI itself, and its fragments


class PushLedger:
    def __init__(self, file: Path) -> None:
        file.parent.mkdir(exist_ok=True)
        self._db = sqlite3.connect(file, timeout=0)
        try:
            self._db.executescript(_SCHEMA)
        except sqlite3.DatabaseError as error:
            self._db.close()
            if error.sqlite_errorcode == sqlite3.SQLITE_BUSY:
                raise ArtlodError("Another push to this store is under way.") from None
            raise ArtlodError(
                f"{file} cannot be used ({error}). Delete it, empty the store and push again."
            ) from None

    def close(self) -> None:
        self._db.close()

    def visit(self, uri: str) -> SentDocument | None:
        """Mark a document as still in the graph, and give what was last sent of it."""
        self._db.execute("INSERT INTO seen VALUES (?)", (uri,))
        row = self._db.execute("SELECT * FROM sent WHERE uri = ?", (uri,)).fetchone()
        if row is None:
            return None
        return _sent_document(*row)

    def unvisited(self) -> Iterator[SentDocument]:
        """The documents that were sent, but are no longer in the graph."""
        rows = self._db.execute("SELECT * FROM sent WHERE uri NOT IN seen").fetchall()
        return (_sent_document(*row) for row in rows)

    def note(self, documents: Iterable[SentDocument]) -> None:
        """Record what was sent. A document with no subjects is deleted from the ledger."""
        with self._db:
            for uri, digest, subjects in documents:
                endings = " ".join(subject[len(uri) :] for subject in sorted(subjects))
                if subjects:
                    self._db.execute("REPLACE INTO sent VALUES (?, ?, ?)", (uri, digest, endings))
                else:
                    self._db.execute("DELETE FROM sent WHERE uri = ?", (uri,))


def _sent_document(uri: str, digest: bytes, endings: str) -> SentDocument:
    return SentDocument(uri, digest, frozenset(uri + ending for ending in endings.split(" ")))
