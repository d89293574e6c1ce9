"""Look up a version's records by the ids, titles and names under which other records may refer to them."""

import sqlite3
from typing import NamedTuple

from ..ontology.record import Record
from .packing import unpack_record


class RecordAddress(NamedTuple):
    path: str
    label: str


class Aliases:
    def __init__(self, documents: sqlite3.Connection) -> None:
        self._db = documents

    def best_path(self, name: str, kind: str, worst_rank: int) -> str | None:
        """Where several records have the name, the one of the lowest rank."""
        query = (
            "SELECT path FROM aliases WHERE name = ? AND kind = ? AND rank <= ? ORDER BY rank, path LIMIT 1"
        )
        row = self._db.execute(query, (name, str(kind), worst_rank)).fetchone()
        return row[0] if row else None

    def only_path(self, name: str, kind: str) -> str | None:
        """None unless exactly one record has the name."""
        query = "SELECT DISTINCT path FROM aliases WHERE name = ? AND kind = ? LIMIT 2"
        paths = [path for (path,) in self._db.execute(query, (name, kind))]
        return paths[0] if len(paths) == 1 else None

    def record(self, name: str, path: str) -> Record | None:
        """The record that has this alias for this path."""
        query = "SELECT record FROM aliases JOIN owners ON id = owner WHERE name = ? AND aliases.path = ?"
        row = self._db.execute(query, (name, path)).fetchone()
        return unpack_record(row[0]) if row else None

    def described(self, path: str) -> RecordAddress | None:
        """None unless a record describes that path, as against merely pointing to it."""
        (label,) = self._db.execute(
            "SELECT min(label) FROM parts JOIN owners ON id = owner"
            " WHERE parts.path = ? AND kind != '' AND record IS NOT NULL",
            (path,),
        ).fetchone()
        return None if label is None else RecordAddress(path, label)
