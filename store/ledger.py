"""When each published record last changed, and which have gone. Harvesters are answered from this.

An entity's own date also moves when another record links to it or a vocabulary is loaded, and entities
include images and collections that are not records. The database keeps the ledger, and each version a copy.
"""

from collections.abc import Iterator
from typing import NamedTuple

from ..ontology.rdf.terms import LA
from .database import Database
from .documents import Documents
from .packing import digest
from .snapshot import Snapshot

_TABLE = """
    CREATE TABLE IF NOT EXISTS ledger (
        path TEXT PRIMARY KEY,
        made_from TEXT NOT NULL,  -- changes with the record as loaded, private values included
        said INTEGER NOT NULL,  -- changes with its public form, and with much else
        modified TEXT NOT NULL,
        gone INTEGER NOT NULL,
        sets TEXT NOT NULL  -- those that it was in, once it has gone
    ) WITHOUT ROWID
"""
_OWN = "parts JOIN owners ON owners.id = parts.owner AND owners.path = parts.path AND record IS NOT NULL"
_PRESENT = f"""
    INSERT INTO ledger
    SELECT touched.path, hex(owners.digest) || hex(conditions) || :shape, entities.digest, :now, 0, ''
    FROM touched CROSS JOIN entities USING (path) CROSS JOIN {_OWN}
    WHERE parts.path = touched.path AND entities.kind IN ('object', 'image', 'set')
    ON CONFLICT (path) DO UPDATE SET
        made_from = excluded.made_from, said = excluded.said, gone = 0, sets = '',
        modified = iif(gone OR (made_from != excluded.made_from AND said != excluded.said), :now, modified)
"""
_ABSENT = f"""
    SELECT path FROM touched CROSS JOIN ledger USING (path)
    WHERE NOT gone AND NOT EXISTS (SELECT 1 FROM {_OWN} WHERE parts.path = ledger.path)
"""
_LINE = "SELECT path, modified, gone, sets FROM ledger"
_INSERT = "REPLACE INTO ledger VALUES (?, ?, ?, ?, ?, ?)"


class LedgerLine(NamedTuple):
    path: str
    modified: str  # UTC, as 2026-01-31T09:30:00Z
    gone: bool
    former_sets: str


def keep(built: Documents, database: Database, snapshot: Snapshot, previous: Snapshot | None) -> None:
    """Enter the changes among a new version's settled documents, at the time of its creation."""
    documents, kept, now = built.db, database.db, snapshot.created
    kept.execute(_TABLE)
    documents.execute(_TABLE)
    if previous is None:
        documents.executemany(_INSERT, kept.execute("SELECT * FROM ledger"))
    shape = digest(repr(snapshot.settings.shape).encode())
    documents.execute(_PRESENT, {"now": now, "shape": shape[:4].hex()})
    for (path,) in documents.execute(_ABSENT).fetchall():
        sets = " ".join(_stated_sets(previous, path)) if previous else ""
        documents.execute(
            "UPDATE ledger SET gone = 1, modified = ?, sets = ? WHERE path = ?", (now, sets, path)
        )
    documents.commit()
    kept.executemany(
        _INSERT, documents.execute("SELECT ledger.* FROM touched CROSS JOIN ledger USING (path)")
    )


def line(snapshot: Snapshot, path: str) -> LedgerLine | None:
    row = snapshot.db.execute(f"{_LINE} WHERE path = ?", (path,)).fetchone()
    return LedgerLine(*row) if row else None


def lines(snapshot: Snapshot, first: str, last: str, after: str = "") -> Iterator[LedgerLine]:
    """Those modified between two moments, in order of path."""
    query = f"{_LINE} WHERE path > ? AND modified BETWEEN ? AND ? ORDER BY path"
    return map(LedgerLine._make, snapshot.db.execute(query, (after, first, last)))


def earliest(snapshot: Snapshot) -> str:
    return snapshot.db.execute("SELECT min(modified) FROM ledger").fetchone()[0] or snapshot.created


def collection_records(snapshot: Snapshot) -> tuple[str, ...]:
    """The paths of the collections that are records, and not mere names."""
    rows = snapshot.db.execute("SELECT path FROM ledger WHERE path > 'set/' AND NOT gone")
    return tuple(path for (path,) in rows)


def sets(snapshot: Snapshot, after: str = "") -> Iterator[tuple[str, str]]:
    """The path and name of every collection."""
    query = "SELECT path, label FROM entities WHERE path > max(?, 'set/') AND path < 'set0' AND NOT gone ORDER BY path"
    return snapshot.db.execute(query, (after,))


def sets_of(snapshot: Snapshot, line: LedgerLine) -> list[str]:
    """The paths of the collections that a record is in, or was in when it went."""
    return line.former_sets.split() if line.gone else _stated_sets(snapshot, line.path)


def _stated_sets(snapshot: Snapshot, path: str) -> list[str]:
    start = f"<{snapshot.base}{path}> {LA.member_of} <{snapshot.base}"
    return sorted(rest.partition(">")[0] for rest in snapshot.triples(path).split(start)[1:])
