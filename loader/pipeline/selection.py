"""Select the records that a version publishes, and say what becomes of the addresses of the others."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import msgspec

from ...ontology.record import Kind, Record
from ...store.database import RECORD, Database
from ...store.packing import digest
from ..rights.lifecycle import Lifecycle, unpack_lifecycle
from .prepare import StoredRecord


class WantedRecord(NamedTuple):
    key: str
    digest: bytes  # of all that it is made from: itself, its image files, and which of its images are hidden


def record_key(record: Record) -> str:
    return f"{record.kind}/{record.id}"


def _paths(key: str) -> list[str]:
    """A record's own path, and those of an image and a visual content with the same id."""
    kind, _, record_id = key.partition("/")
    own = Record(Kind(kind), record_id, "").path
    tail = own.partition("/")[2]
    return [own, f"image/{tail}", f"visual/{tail}"] if kind == Kind.WORK else [own]


def _leads_to(moves: dict[str, str], start: str, goal: str) -> bool:
    seen = set()
    while start in moves and start not in seen and start != goal:
        seen.add(start)
        start = moves[start]
    return start == goal


class Selection:
    def __init__(self, database: Database, version: int, today: date | None) -> None:
        """Without `today`, no record is left out for its lifecycle."""
        self._database, self._version = database, version
        self.unpublished: set[str] = set()
        self.withdrawn: dict[str, str] = {}  # the kind of each path that answers 410
        self.successors: dict[str, str] = {}
        self._hidden_images: dict[str, set[str]] = {}
        if today:
            self._apply_lifecycles(today)
        self._files: defaultdict[str, dict[str, bytes]] = defaultdict(dict)
        self.namers: defaultdict[str, set[str]] = defaultdict(set)  # of each image file that has any
        self._join_files()

    def wanted(self) -> Iterator[WantedRecord]:
        """Each published record, in order of key."""
        for key, own in self._database.digests(self._version):
            if key in self.unpublished or key in self.namers:
                continue
            files, hidden = self._files.get(key, {}), self._hidden_images.get(key, ())
            if files or hidden:
                more = msgspec.msgpack.encode((sorted(files.items()), sorted(hidden)))
                yield WantedRecord(key, digest(own + more))
            else:
                yield WantedRecord(key, own)

    def signature(self) -> str:
        """Changes with what is left out, and with where its addresses lead."""
        parts = (self.unpublished, self.withdrawn, self.successors, self._hidden_images)
        return digest(msgspec.msgpack.encode(parts, order="deterministic")).hex()

    def stored(self, wanted: WantedRecord) -> StoredRecord:
        key, made_from = wanted
        own, *files = (self._body(name) for name in (key, *sorted(self._files.get(key, ()))))
        return StoredRecord(key, made_from, own, tuple(files), frozenset(self._hidden_images.get(key, ())))

    def _body(self, key: str) -> bytes:
        body = self._database.body(RECORD, key, self._version)
        assert body is not None
        return body

    def _apply_lifecycles(self, today: date) -> None:
        rows = self._database.lifecycles(self._version)
        lives = [(key, unpack_lifecycle(data)) for key, data in rows]
        self.unpublished = {key for key, life in lives if not life.public(today)}
        moves: dict[str, str] = {}
        for key, life in lives:
            kind = key.partition("/")[0]
            hidden = life.hidden_images(today)
            if hidden:
                self._hidden_images.setdefault(key, set()).update(hidden)
            if life.withdrawn(today):
                self._withdraw(key)
            elif life.superseded_by:
                moves[key] = f"{kind}/{life.superseded_by}"
            self._supersede(key, life, today, moves)
        self.unpublished |= moves.keys()
        for old, new in moves.items():
            self._withdraw(old)
            self.successors.update(zip(_paths(old), _paths(new), strict=True))

    def _supersede(self, key: str, life: Lifecycle, today: date, moves: dict[str, str]) -> None:
        """Add to `moves` the keys of the records whose place this one takes."""
        # A record in preparation does not yet take the place of another.
        issued = life.public(today) or life.superseded_by or life.withdrawn(today)
        if not (issued and life.supersedes and self._database.body(RECORD, key, self._version)):
            return
        kind = key.partition("/")[0]
        for old in (f"{kind}/{record_id}" for record_id in life.supersedes):
            if not life.superseded_by and _leads_to(moves, key, old):  # an old id is back in use
                del moves[key]
            moves[old] = key

    def _withdraw(self, key: str) -> None:
        path, *beside = _paths(key)
        self.successors |= dict.fromkeys(beside, "")
        if not path.startswith("agent/"):
            self.withdrawn[path] = path.partition("/")[0]

    def _join_files(self) -> None:
        """An image file's own record gives way to the records that name the file, published or not.

        It stays out of sight when they are removed, or taking down a record would publish its picture.
        """
        files: defaultdict[str, dict[str, bytes]] = defaultdict(dict)
        for key, made_from, names in self._database.stand_ins(self._version):
            for name in names.split("\n"):
                files[name][key] = made_from
        if not files:
            return
        for key, holds, names in self._database.image_names(self._version):
            for name in files.keys() & names.split("\n"):
                for file in files[name]:
                    self.namers[file].add(key)
                if holds:
                    self._files[key] |= files[name]
