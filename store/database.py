"""The catalogue's database, its source of truth: every item of every version, in SQLite."""

import sqlite3
from collections.abc import Callable, Iterable, Iterator, Sequence
from importlib import resources
from pathlib import Path
from typing import NamedTuple

import msgspec

from ..ontology.findings import ArtlodError
from ..ontology.settings import Settings

FORMAT = 2
RECORD = "record"
_APPLICATION = int.from_bytes(b"alod")
_HOLDS = "since <= :version AND (until IS NULL OR until > :version)"


class VersionRow(NamedTuple):
    number: int
    created: str
    note: str
    added: int
    replaced: int
    removed: int
    records: int
    undo: int | None
    settings: str  # as JSON
    folder: str

    @property
    def built_under(self) -> Settings:
        return msgspec.json.decode(self.settings, type=Settings)


class Release(NamedTuple):
    name: str
    version: int
    created: str
    amended: bool = False


class StoredItem(NamedTuple):
    kind: str
    key: str
    digest: bytes
    body: bytes
    source: str = ""
    lifecycle: bytes | None = None
    notes: bytes | None = None
    images: str = ""
    stand_in: bool = False
    system_id: str = ""


class CurrentItem(NamedTuple):
    """What is known of a stored item without reading it."""

    digest: bytes
    source: str
    notes: bytes | None
    lifecycle: bytes | None


_ITEM = ", ".join(StoredItem._fields)
_PUT = f"INSERT INTO items ({_ITEM}, since) VALUES ({'?, ' * len(StoredItem._fields)}?)"
_END = "UPDATE items SET until = ? WHERE kind = ? AND key = ? AND until IS NULL"


class Database:
    def __init__(self, file: Path, create: bool = False) -> None:
        self.db = sqlite3.connect(file, isolation_level=None, timeout=60)
        try:
            self._open(file, create)
        except BaseException:
            self.db.close()
            raise

    def _open(self, file: Path, create: bool) -> None:
        application, found, tables = self.db.execute(
            "SELECT *, (SELECT count(*) FROM sqlite_master) FROM pragma_application_id, pragma_user_version"
        ).fetchone()
        if tables and application != _APPLICATION:
            raise ArtlodError(f"{file} is not an artlod catalogue. Name another folder with --catalogue.")
        check_format(file.parent, found)
        self.db.execute("PRAGMA secure_delete = ON")
        self.format: int = found if tables else FORMAT
        self._blank = not (tables or create)
        if create and not tables:
            file.chmod(file.stat().st_mode & 0o770)  # it holds the private fields
            schema = _script("database.sql") + _script("format-2.sql")
            self.db.executescript(
                f"PRAGMA page_size = 8192; PRAGMA journal_mode = WAL; BEGIN; {schema}"
                f"INSERT INTO settings VALUES ('{{}}'); PRAGMA application_id = {_APPLICATION};"
                f"PRAGMA user_version = {FORMAT}; COMMIT;"
            )

    def add_format_2(self) -> None:
        """Within the open transaction, which `executescript` would commit."""
        statement = ""
        for line in _script("format-2.sql").splitlines(keepends=True):
            statement += line
            if sqlite3.complete_statement(statement):
                self.db.execute(statement)
                statement = ""
        self.db.execute("PRAGMA user_version = 2")
        self.format = 2

    def close(self) -> None:
        """Close, dropping whatever was not committed."""
        self.db.close()

    def settings(self) -> Settings:
        (text,) = self.db.execute("SELECT json FROM settings").fetchone()
        return msgspec.json.decode(text, type=Settings)

    def set_settings(self, settings: Settings) -> None:
        self.db.execute("UPDATE settings SET json = ?", (msgspec.json.encode(settings).decode(),))

    def versions(self) -> list[VersionRow]:
        return list(map(VersionRow._make, self.db.execute("SELECT * FROM versions ORDER BY number")))

    def version(self, number: int | None = None) -> VersionRow | None:
        """The version of that number, or the current one."""
        if self._blank:
            return None
        row = self.db.execute(
            "SELECT * FROM versions WHERE number = coalesce(?, (SELECT max(number) FROM versions))", (number,)
        ).fetchone()
        return VersionRow(*row) if row else None

    def served_versions(self) -> list[VersionRow]:
        """The current version and those that releases pin, oldest first."""
        rows = self.db.execute(
            "SELECT * FROM versions WHERE number = (SELECT max(number) FROM versions)"
            " OR number IN (SELECT version FROM releases) ORDER BY number"
        )
        return list(map(VersionRow._make, rows))

    def save_version(self, version: VersionRow) -> None:
        self.db.execute("REPLACE INTO versions VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", version)

    def releases(self) -> list[Release]:
        rows = self.db.execute("SELECT * FROM releases ORDER BY version, name")
        return [Release(name, version, created, bool(amended)) for name, version, created, amended in rows]

    def save_release(self, release: Release) -> None:
        self.db.execute("REPLACE INTO releases VALUES (?, ?, ?, ?)", release)

    def is_released(self, version: int) -> bool:
        return any(release.version == version for release in self.releases())

    def mark_amended(self, version: int) -> None:
        self.db.execute("UPDATE releases SET amended = 1 WHERE version = ?", (version,))

    def drop_release(self, name: str) -> bool:
        return self.db.execute("DELETE FROM releases WHERE name = ?", (name,)).rowcount > 0

    def items(self, kind: str, version: int) -> Iterator[tuple[str, bytes]]:
        """The key and body of each item of a kind, in order of key."""
        query = f"SELECT key, body FROM items WHERE kind = :kind AND {_HOLDS} ORDER BY key"
        return self.db.execute(query, {"kind": kind, "version": version})

    def ever(self, kind: str) -> list[tuple[str, bytes]]:
        """The key and body of each item of a kind, in any version."""
        return self.db.execute("SELECT key, body FROM items WHERE kind = ?", (kind,)).fetchall()

    def kinds(self) -> list[str]:
        """Every kind of item but records."""
        rows = self.db.execute("SELECT DISTINCT kind FROM items WHERE kind < ?1 OR kind > ?1", (RECORD,))
        return sorted(kind for (kind,) in rows)

    def body(self, kind: str, key: str, version: int) -> bytes | None:
        query = f"SELECT body FROM items WHERE kind = :kind AND key = :key AND {_HOLDS}"
        row = self.db.execute(query, {"kind": kind, "key": key, "version": version}).fetchone()
        return row[0] if row else None

    def labelled_body(self, key: str, version: int) -> tuple[str, bytes] | None:
        """The source label and the body of a record."""
        query = f"SELECT source, body FROM items WHERE kind = :kind AND key = :key AND {_HOLDS}"
        row = self.db.execute(query, {"kind": RECORD, "key": key, "version": version}).fetchone()
        return (row[0], row[1]) if row else None

    def labelled_bodies(self) -> Iterator[tuple[str, bytes]]:
        """Those of every current record."""
        return self.db.execute("SELECT source, body FROM items WHERE kind = ? AND until IS NULL", (RECORD,))

    def body_with(self, key: str, lifecycle: bytes) -> bytes | None:
        """The newest body of a record that had this lifecycle, in any version."""
        query = "SELECT body FROM items WHERE kind = ? AND key = ? AND lifecycle = ? ORDER BY since DESC"
        row = self.db.execute(query, (RECORD, key, lifecycle)).fetchone()
        return row[0] if row else None

    def with_system_id(self, system_id: str) -> list[str]:
        """The keys of the current records that have it."""
        if self.format < 2:
            return []
        query = "SELECT key FROM items WHERE system_id = ? AND system_id != '' AND until IS NULL"
        return [key for (key,) in self.db.execute(query, (system_id,))]

    def set_names(self, rows: Iterable[tuple[str, str, str]]) -> None:
        """Give current records their image names and system ids. Each row ends with the key."""
        query = f"UPDATE items SET images = ?, system_id = ? WHERE kind = '{RECORD}' AND key = ? AND until IS NULL"
        self.db.executemany(query, rows)

    def current(self, kind: str, key: str) -> CurrentItem | None:
        query = (
            "SELECT digest, source, notes, lifecycle FROM items WHERE kind = ? AND key = ? AND until IS NULL"
        )
        row = self.db.execute(query, (kind, key)).fetchone()
        return CurrentItem(*row) if row else None

    def digests(self, version: int) -> Iterator[tuple[str, bytes, str]]:
        """The key, digest and source label of every record, in order of key."""
        query = f"SELECT key, digest, source FROM items WHERE kind = :kind AND {_HOLDS} ORDER BY key"
        return self.db.execute(query, {"kind": RECORD, "version": version})

    def lifecycles(self, version: int) -> Iterator[tuple[str, bytes]]:
        """The lifecycle that each record was last loaded with, then those of this version, oldest first.

        Plain ones are left out.
        """
        yield from self.db.execute("SELECT key, lifecycle FROM standing")
        yield from self.db.execute(
            f"SELECT key, lifecycle FROM items INDEXED BY items_with_lifecycle WHERE {_HOLDS}"
            " AND lifecycle IS NOT NULL ORDER BY since, key",
            {"version": version},
        )

    def stand_ins(self, version: int) -> Iterator[tuple[str, bytes, str]]:
        """The key, digest and image names of each."""
        query = f"SELECT key, digest, images FROM items WHERE stand_in AND {_HOLDS}"
        return self.db.execute(query, {"version": version})

    def image_names(self, version: int) -> Iterator[tuple[str, bool, str]]:
        """For the other records of this and earlier versions: the key, whether it still holds, and the names."""
        query = f"SELECT key, {_HOLDS}, images FROM items WHERE NOT stand_in AND images != '' AND since <= :version"
        return self.db.execute(query, {"version": version})

    def every_stand_in(self) -> Iterator[bytes]:
        """Those of all versions."""
        return (body for (body,) in self.db.execute("SELECT body FROM items WHERE stand_in"))

    def keys_from(self, source: str) -> list[str]:
        query = "SELECT key FROM items WHERE kind = ? AND source = ? AND until IS NULL"
        return [key for (key,) in self.db.execute(query, (RECORD, source))]

    def label_counts(self) -> dict[str, int]:
        """How many current records there are under each source label. Photos count only where they are alone."""
        count = "coalesce(nullif(sum(NOT stand_in), 0), count(*))"
        query = f"SELECT source, {count} FROM items WHERE kind = ? AND until IS NULL GROUP BY source"
        return dict(self.db.execute(query, (RECORD,)))

    def sources(self, version: int | None = None) -> list[tuple[str, bytes]]:
        """The name and body of each source, now or in a version."""
        if self.format < 2:
            return []
        query = "SELECT name, body, max(since) FROM sources WHERE since <= coalesce(?, since) GROUP BY name"
        return [(name, body) for name, body, _ in self.db.execute(query, (version,))]

    def save_source(self, name: str, version: int, body: bytes) -> None:
        self.db.execute("REPLACE INTO sources VALUES (?, ?, ?)", (name, version, body))

    def photo_standings(self, version: int) -> dict[str, str]:
        if self.format < 2:
            return {}
        return dict(
            self.db.execute("SELECT key, standing FROM photos WHERE freed IS NULL OR freed > ?", (version,))
        )

    def set_photo_standing(self, key: str, standing: str) -> None:
        self.db.execute("REPLACE INTO photos VALUES (?, ?, NULL)", (key, standing))

    def free_photo(self, key: str, version: int) -> None:
        self.db.execute("UPDATE photos SET freed = ? WHERE key = ?", (version, key))

    def undo_freeing(self, version: int) -> bool:
        """Of the photos that were freed after a version. True if there were any."""
        return self.db.execute("UPDATE photos SET freed = NULL WHERE freed > ?", (version,)).rowcount > 0

    def held_back_names(self) -> list[tuple[str, str]]:
        """Each name, with the file of its row where that matters."""
        return self.db.execute("SELECT name, file FROM held_back_names").fetchall()

    def add_held_back_names(self, names: Iterable[str], file: str = "") -> None:
        self.db.executemany("INSERT OR IGNORE INTO held_back_names VALUES (?, ?)", ((n, file) for n in names))

    def forget_held_back_names(self, files: Iterable[str]) -> None:
        held = {file for (file,) in self.db.execute("SELECT DISTINCT file FROM held_back_names")}
        self.db.executemany("DELETE FROM held_back_names WHERE file = ?", zip(held.intersection(files)))

    def count(self) -> int:
        query = "SELECT count(*) FROM items WHERE kind = ? AND until IS NULL"
        return int(self.db.execute(query, (RECORD,)).fetchone()[0])

    def put(self, item: StoredItem, version: int) -> bool:
        """Store an item from this version on. True if it takes the place of another."""
        replaced = self.end(item.kind, item.key, version)
        self.db.execute(_PUT, (*item, version))
        return replaced

    def put_all(self, items: Sequence[StoredItem], version: int) -> int:
        """Store items of different keys from this version on. Gives how many take the place of another."""
        replaced = 0
        if items and version > 1:
            replaced = self.db.executemany(_END, [(version, item.kind, item.key) for item in items]).rowcount
        self.db.executemany(_PUT, [(*item, version) for item in items])
        return replaced

    def end(self, kind: str, key: str, version: int) -> bool:
        """Leave an item out from this version on."""
        return self.db.execute(_END, (version, kind, key)).rowcount > 0

    def set_source(self, key: str, source: str) -> None:
        query = "UPDATE items SET source = ? WHERE kind = ? AND key = ? AND until IS NULL"
        self.db.execute(query, (source, RECORD, key))

    def standing(self, key: str) -> bytes | None:
        row = self.db.execute("SELECT lifecycle FROM standing WHERE key = ?", (key,)).fetchone()
        return row[0] if row else None

    def set_standing(self, key: str, lifecycle: bytes | None) -> None:
        if lifecycle is None:
            self.db.execute("DELETE FROM standing WHERE key = ?", (key,))
        else:
            self.db.execute("REPLACE INTO standing VALUES (?, ?)", (key, lifecycle))

    def ever_held(self, key: str) -> bool:
        return (
            self.db.execute("SELECT 1 FROM items WHERE kind = ? AND key = ?", (RECORD, key)).fetchone()
            is not None
        )

    def purge(self, key: str, kind: str = RECORD) -> bool:
        """Erase an item from every version."""
        self.set_standing(key, None)
        self.db.execute("DELETE FROM photos WHERE key = ?", (key,))
        return self.db.execute("DELETE FROM items WHERE kind = ? AND key = ?", (kind, key)).rowcount > 0

    def compact(self) -> None:
        """Rewrite the file, so that nothing erased stays in a free page or in the log."""
        self.db.executescript("VACUUM; PRAGMA wal_checkpoint(TRUNCATE);")

    def differences(self, version: int) -> tuple[list[tuple[str, str]], Iterator[StoredItem]]:
        """What to end, and what to put, for the items to be as they were in a version."""
        same = "SELECT 1 FROM items WHERE kind = a.kind AND key = a.key AND"
        extra = f"SELECT kind, key FROM items a WHERE until IS NULL AND NOT EXISTS ({same} {_HOLDS})"
        other = (
            f"SELECT rowid FROM items a WHERE {_HOLDS}"
            f" AND NOT EXISTS ({same} digest = a.digest AND until IS NULL)"
        )
        ended, rows = (self.db.execute(query, {"version": version}).fetchall() for query in (extra, other))
        one = f"SELECT {_ITEM} FROM items WHERE rowid = ?"
        return ended, (StoredItem(*self.db.execute(one, row).fetchone()) for row in rows)

    def register(self, version: int) -> list[tuple[bytes, int, str]]:
        """Each description of an agent, with a path that it was given and since when, oldest first."""
        query = "SELECT agent, since, path FROM register WHERE since <= ? ORDER BY since, agent"
        return self.db.execute(query, (version,)).fetchall()

    def enter(self, paths: Iterable[tuple[bytes, str]], version: int) -> None:
        self.db.executemany("REPLACE INTO register VALUES (?, ?, ?)", ((a, version, p) for a, p in paths))

    def blind_register(self, blinded: Callable[[bytes], bytes]) -> None:
        """Replace the descriptions of the agents that are no longer served."""
        self.db.create_function("blinded", 1, blinded)
        self.db.execute(
            "UPDATE OR REPLACE register SET agent = blinded(agent)"
            " WHERE path IN (SELECT path FROM published WHERE gone)"
        )

    def published(self) -> Iterator[tuple[object, ...]]:
        return self.db.execute("SELECT * FROM published")

    def publish(self, rows: Iterable[tuple[object, ...]]) -> None:
        self.db.executemany("REPLACE INTO published VALUES (?, ?, ?, ?, ?, ?, ?)", rows)


def _script(name: str) -> str:
    return (resources.files(__package__) / name).read_text("utf-8")


def check_format(folder: Path, found: int) -> None:
    if found > FORMAT:
        raise ArtlodError(
            f"The catalogue in {folder} has format {found}, and this artlod reads formats up to {FORMAT}. "
            "Upgrade artlod. The catalogue has not been changed."
        )
