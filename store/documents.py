"""Write a version's documents to SQLite, from nothing or from those of another version."""

import shutil
import sqlite3
from array import array
from collections.abc import Iterable, Iterator, Mapping, Sequence
from importlib import resources
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import astuple

from ..ontology.document import Document, Ref
from .aliases import Aliases
from .packing import digest, pack_triples
from .snapshot import DOCUMENTS, Snapshot

SHARED = "~"  # starts the key of an owner that is not a record, so that those sort last


# These are structs, not named tuples, since they pass between processes several times faster.
class Part(Struct, gc=False):
    path: str
    kind: str
    label: str
    uri: str
    digest: int
    triples: bytes


class Alias(Struct, gc=False):
    name: str
    kind: str
    rank: int  # where several records have the name, the lowest wins
    path: str


class Owner(Struct, gc=False):
    key: str
    digest: bytes
    parts: list[Part]
    path: str = ""
    record: bytes | None = None
    conditions: bytes = b""
    mentions: dict[bytes, Ref | None] = {}  # each with what it was taken to mean
    aliases: tuple[Alias, ...] = ()


def part(document: Document, salt: bytes = b"", dated: bool = True) -> Part:
    """A document as it is stored. If `dated`, its entity counts as modified when its triples or the salt change."""
    data = document.triples.encode()
    # Five bytes, so that the sum over a document's parts cannot overflow.
    number = int.from_bytes(digest(data + salt)[:5]) if dated else 0
    return Part(document.path, document.kind, document.label, document.uri, number, pack_triples(data))


class HeldRecord(NamedTuple):
    key: str
    digest: bytes  # of what it was made from
    conditional: bool  # it also depends on agencies, copyright terms or the date


class Usage:
    """A mention, how many records use it, and what their triples take it to mean."""

    __slots__ = ("id", "ref", "uses")

    def __init__(self, number: int, uses: int, ref: Ref | None) -> None:
        self.id, self.uses, self.ref = number, uses, ref

    def row(self, mention: bytes) -> tuple[object, ...]:
        """As the table `mentions` holds it."""
        if self.ref is None:
            return self.id, mention, self.uses, None, None, None
        return self.id, mention, self.uses, self.ref.term, self.ref.path, self.ref.label


class Documents:
    def __init__(self, folder: Path, previous: Path | None, served: bool = True) -> None:
        """Documents that are not `served` are read through once, which is quicker with large pages."""
        if previous:
            shutil.copyfile(previous / DOCUMENTS, folder / DOCUMENTS)
        self.db = sqlite3.connect(folder / DOCUMENTS)
        page_size = 8192 if served else 65536
        # The file counts for nothing until its version is sealed, so it needs no journal.
        self.db.executescript(
            f"PRAGMA page_size = {page_size}; PRAGMA journal_mode = OFF;"
            "PRAGMA synchronous = OFF; PRAGMA secure_delete = ON; PRAGMA cache_size = -65536;"
        )
        if not previous:
            self.db.executescript((resources.files(__package__) / "documents.sql").read_text("utf-8"))
        self.aliases = Aliases(self.db)
        self.touched: set[str] = set()  # the paths whose parts have changed
        self.mentions: dict[bytes, Usage] = {}
        for number, mention, uses, term, path, label in self.db.execute("SELECT * FROM mentions"):
            ref = Ref(term, path, label) if term else None
            self.mentions[mention] = Usage(number, uses, ref)
        self._by_id = {usage.id: usage for usage in self.mentions.values()}
        self._next_id = max(self._by_id, default=0) + 1

    def close(self) -> None:
        self.db.close()

    def add(self, owners: Sequence[Owner]) -> None:
        """Add owners that are not there."""
        (last,) = self.db.execute("SELECT coalesce(max(id), 0) FROM owners").fetchone()
        numbered = list(enumerate(owners, last + 1))
        self.db.executemany(
            "INSERT INTO owners VALUES (?, ?, ?, ?, ?, ?, ?)",
            [(n, o.key, o.digest, o.conditions, self._used(o), o.path, o.record) for n, o in numbered],
        )
        parts = [(*astuple(part), number) for number, owner in numbered for part in owner.parts]
        self.db.executemany("INSERT INTO parts VALUES (?1, ?7, ?2, ?3, ?4, ?5, ?6)", parts)
        aliases = [(*astuple(alias), number) for number, owner in numbered for alias in owner.aliases]
        self.db.executemany("INSERT INTO aliases VALUES (?, ?, ?, ?, ?)", aliases)
        self.touched.update([part.path for owner in owners for part in owner.parts])

    def _used(self, owner: Owner) -> bytes:
        """Count an owner's mentions, and give their ids."""
        ids = array("I")
        for mention, ref in owner.mentions.items():
            usage = self.mentions.get(mention)
            if usage is None:
                usage = self.mentions[mention] = self._by_id[self._next_id] = Usage(self._next_id, 0, ref)
                self._next_id += 1
            usage.uses += 1
            ids.append(usage.id)
        return ids.tobytes()

    def among(self, keys: Sequence[str]) -> list[str]:
        """Those of some hundred keys that an owner has."""
        rows = self.db.execute(f"SELECT key FROM owners WHERE key IN ({','.join('?' * len(keys))})", keys)
        return [key for (key,) in rows]

    def remove(self, key: str) -> bool:
        row = self.db.execute("SELECT id, mentions FROM owners WHERE key = ?", (key,)).fetchone()
        if row is None:
            return False
        owner = row[:1]
        for number in array("I", row[1]):
            self._by_id[number].uses -= 1
        self.touched.update(
            path for (path,) in self.db.execute("SELECT path FROM parts WHERE owner = ?", owner)
        )
        self.db.execute("DELETE FROM parts WHERE owner = ?", owner)
        self.db.execute("DELETE FROM aliases WHERE owner = ?", owner)
        self.db.execute("DELETE FROM owners WHERE id = ?", owner)
        return True

    def held_records(self) -> Iterator[HeldRecord]:
        """In order of key."""
        query = "SELECT key, digest, conditions != x'' FROM owners WHERE key < ? ORDER BY key"
        return map(HeldRecord._make, self.db.execute(query, (SHARED,)))

    def record_count(self) -> int:
        return int(self.db.execute("SELECT count(*) FROM owners WHERE key < ?", (SHARED,)).fetchone()[0])

    def shared(self) -> dict[str, bytes]:
        """The digest of each owner that is not a record."""
        return dict(self.db.execute("SELECT key, digest FROM owners WHERE key >= ?", (SHARED,)))

    def in_use(self) -> list[bytes]:
        """The mentions that some record holds."""
        return [mention for mention, usage in self.mentions.items() if usage.uses]

    def correct_mentions(self, meanings: Mapping[bytes, Ref | None]) -> list[bytes]:
        """Note what these mentions name. Gives those that were taken to name something else."""
        mistaken = [mention for mention, ref in meanings.items() if self.mentions[mention].ref != ref]
        for mention in mistaken:
            self.mentions[mention].ref = meanings[mention]
        return mistaken

    def users(self, mentions: Iterable[bytes]) -> list[str]:
        """The keys of the records that use any of these mentions."""
        wanted = {self.mentions[mention].id for mention in mentions}
        if not wanted:
            return []
        rows = self.db.execute("SELECT key, mentions FROM owners")
        return [key for key, used in rows if not wanted.isdisjoint(array("I", used))]

    def first_users(self, mentions: Iterable[bytes]) -> dict[bytes, str]:
        """For each of these mentions, the key of the record that came in first with it."""
        wanted = {self.mentions[mention].id: mention for mention in mentions}
        found = {}
        for key, used in self.db.execute("SELECT key, mentions FROM owners ORDER BY id"):
            if not wanted:
                break
            for number in wanted.keys() & array("I", used):
                found[wanted.pop(number)] = key
        return found

    def digest_of(self, key: str) -> bytes:
        made_from: bytes = self.db.execute("SELECT digest FROM owners WHERE key = ?", (key,)).fetchone()[0]
        return made_from

    def save_mentions(self) -> None:
        """Write down the mentions in use, where workers and readers can look them up."""
        rows = (usage.row(mention) for mention, usage in self.mentions.items() if usage.uses)
        self.db.execute("DELETE FROM mentions")
        self.db.executemany("INSERT INTO mentions VALUES (?, ?, ?, ?, ?, ?)", rows)
        self.db.commit()

    def set_fact(self, name: str, value: str) -> None:
        self.db.execute("REPLACE INTO facts VALUES (?, ?)", (name, value))

    def inherit(self, published: Iterable[tuple[object, ...]]) -> None:
        """Take over the dates and tombstones of all that was published before."""
        self.db.executemany("INSERT INTO entities VALUES (?, ?, '', '', ?, ?, ?, ?, ?)", published)
        self.touched.update(path for (path,) in self.db.execute("SELECT path FROM entities WHERE NOT gone"))

    def settle(self, now: str, successors: Mapping[str, str], withdrawn: Mapping[str, str]) -> None:
        """Bring the entities into step with the parts.

        `successors` says where a path leads if it is no longer served. `withdrawn` gives the kind of each
        path that is to be known as gone even if it was never served.
        """
        self.db.execute("CREATE TEMP TABLE touched (path TEXT PRIMARY KEY) WITHOUT ROWID")
        paths = sorted(self.touched | successors.keys() | withdrawn.keys())
        self.db.executemany("INSERT INTO touched VALUES (?)", zip(paths))
        self.db.execute(_SERVED, {"now": now})
        self.db.execute(_GONE, {"now": now})
        self.db.executemany(
            "INSERT OR IGNORE INTO entities VALUES (?, ?, '', '', 0, ?, ?, 1, '')",
            ((path, kind, "", now) for path, kind in withdrawn.items()),
        )
        moves = dict.fromkeys(withdrawn, "") | dict(successors)
        self.db.executemany("UPDATE entities SET moved_to = ?2 WHERE path = ?1 AND gone", moves.items())
        self.db.commit()

    def differ_from(self, previous: Snapshot) -> bool:
        """Whether any settled entity has other content, or another fate, than in that version."""
        query = "SELECT digest, gone, moved_to FROM entities WHERE path = ?"
        settled = "SELECT path, digest, gone, moved_to FROM touched JOIN entities USING (path)"
        for path, *state in self.db.execute(settled):
            if previous.db.execute(query, (path,)).fetchone() != tuple(state):
                return True
        return False

    def entity_count(self) -> int:
        return int(self.db.execute("SELECT count(*) FROM entities WHERE NOT gone").fetchone()[0])

    def restamp(self, start: str, end: str) -> None:
        """Date the changes by the end of the load, so that a client who called meanwhile does not miss them."""
        self.db.execute(
            "UPDATE entities SET modified = :end, created = iif(created = :start, :end, created)"
            " WHERE modified = :start AND path IN touched",
            {"start": start, "end": end},
        )
        self.db.commit()

    def settled(self) -> Iterator[tuple[object, ...]]:
        """The entities that `settle` looked at, as the database keeps them."""
        return self.db.execute(
            "SELECT path, kind, digest, created, modified, gone, moved_to FROM touched JOIN entities USING (path)"
        )


_SERVED = """
    INSERT INTO entities
    SELECT path, max(kind), min(label) FILTER (WHERE kind != ''), max(uri), sum(digest), :now, :now, 0, ''
    FROM touched CROSS JOIN parts USING (path) GROUP BY path HAVING max(kind) != ''
    ON CONFLICT (path) DO UPDATE SET
        kind = excluded.kind, label = excluded.label, uri = excluded.uri, gone = 0, moved_to = '',
        created = iif(created = '', :now, created),
        digest = excluded.digest, modified = iif(gone OR digest != excluded.digest, :now, modified)
"""
_GONE = """
    UPDATE entities SET gone = 1, label = '', uri = '', digest = 0, modified = :now
    WHERE path IN touched AND NOT gone
    AND NOT EXISTS (SELECT 1 FROM parts WHERE parts.path = entities.path AND parts.kind != '')
"""
