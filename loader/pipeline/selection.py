"""Select the records that a version publishes, and say what becomes of the addresses of the others."""

from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

import msgspec

from ...ontology.record import Kind, Record
from ...store.database import RECORD, Database
from ...store.packing import digest
from ..photos.names import ANY_IMAGE
from ..photos.standing import PRIVATE, is_shown
from ..photos.stored import StoredPhotos
from ..rights.lifecycle import Lifecycle, unpack_lifecycle
from ..sources.source import stored_sources
from .prepare import StoredRecord

MOVE = "move"  # the kind of item that has, under a record's former key, its new one


class WantedRecord(NamedTuple):
    key: str
    digest: bytes  # of all that it is made from: itself, its image files, and which of its images are hidden


class _JoinedFile(NamedTuple):
    key: str
    image: str  # as in a `Claim`
    digest: bytes


def record_key(record: Record) -> str:
    return f"{record.kind}/{record.id}"


def _paths(key: str) -> list[str]:
    """A record's own path, and those of an image and a visual content with the same id."""
    kind, _, record_id = key.partition("/")
    own = Record(Kind(kind), record_id, "").path
    tail = own.partition("/")[2]
    return [own, f"image/{tail}", f"visual/{tail}"] if kind == Kind.WORK else [own]


def _trail(moves: dict[str, str], key: str) -> list[str]:
    """The key, and each that it has moved on to. A circle is followed once round."""
    trail, seen = [key], set()
    while key in moves and key not in seen:
        seen.add(key)
        key = moves[key]
        trail.append(key)
    return trail


def latest_keys(database: Database, version: int) -> dict[str, str]:
    """The key that each renumbered record has in a version, under each of its former ones."""
    moves = {old: new.decode() for old, new in database.items(MOVE, version)}
    return {old: _trail(moves, old)[-1] for old in moves}


class Selection:
    def __init__(self, database: Database, version: int, today: date | None) -> None:
        """Without `today`, no record is left out for its lifecycle."""
        self._database, self._version = database, version
        self.unpublished: set[str] = set()
        self.withdrawn: dict[str, str] = {}  # the kind of each path that answers 410
        self.successors: dict[str, str] = {}
        self._hidden_images: dict[str, set[str]] = {}
        self._once_public: dict[str, frozenset[tuple[str, str]]] = {}  # by source label
        self._photo_standings: dict[str, str] = {}
        if today:
            self._apply_lifecycles(today)
            self._apply_moves()
            self._photo_standings = database.photo_standings(version)
            for source in stored_sources(database).values():
                if source.once_public:
                    self._once_public |= dict.fromkeys(source.labels, source.once_public)
        self._files: defaultdict[str, list[_JoinedFile]] = defaultdict(list)
        self._withheld_photos: set[str] = set()  # those that their standing keeps out
        self.namers: dict[str, set[str]] = {}  # of each image file that has any
        self.covered: set[str] = set()  # the image files that are no records of their own
        self.redirects: dict[str, str] = {}  # from the address that a photo had while it stood on its own
        self._join_files()

    @property
    def shown_photos(self) -> set[str]:
        """The keys of the image files that published records show."""
        return {file.key for files in self._files.values() for file in files}

    def wanted(self) -> Iterator[WantedRecord]:
        """Each published record, in order of key."""
        for key, own, label in self._database.digests(self._version):
            if key in self.unpublished or key in self.covered:
                continue
            files, hidden = self._files.get(key, ()), self._hidden_images.get(key, ())
            columns = self._once_public.get(label, ())
            if files or hidden or columns:
                more = msgspec.msgpack.encode((sorted(files), sorted(hidden), sorted(columns)))
                yield WantedRecord(key, digest(own + more))
            else:
                yield WantedRecord(key, own)

    def signature(self) -> str:
        """Changes with what is left out, and with where its addresses lead."""
        parts: list[object] = [self.unpublished, self.withdrawn, self.successors, self._hidden_images]
        if self._withheld_photos or self._once_public:
            parts += [self._withheld_photos, self._once_public]
        return digest(msgspec.msgpack.encode(parts, order="deterministic")).hex()

    def stored(self, wanted: WantedRecord) -> StoredRecord:
        key, made_from = wanted
        found = self._database.labelled_body(key, self._version)
        assert found
        label, body = found
        files = tuple((file.image, self._body(file.key)) for file in sorted(self._files.get(key, ())))
        hidden = frozenset(self._hidden_images.get(key, ()))
        return StoredRecord(key, made_from, body, files, hidden, self._once_public.get(label, frozenset()))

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
            if not life.superseded_by and old in _trail(moves, key):  # an old id is back in use
                del moves[key]
            moves[old] = key

    def _apply_moves(self) -> None:
        """The address of a record whose id has changed leads to the new one, unless that is not public."""
        for old, new in latest_keys(self._database, self._version).items():
            held = self._database.body(RECORD, new, self._version)
            if held and new not in self.unpublished and not self._database.body(RECORD, old, self._version):
                self.successors.update(zip(_paths(old), _paths(new), strict=True))

    def _withdraw(self, key: str) -> None:
        path, *beside = _paths(key)
        self.successors |= dict.fromkeys(beside, "")
        if not path.startswith("agent/"):
            self.withdrawn[path] = path.partition("/")[0]

    def _join_files(self) -> None:
        """An image file's own record gives way to the records that name the file, published or not.

        It stays out of sight when they are removed, or taking down a record would publish its picture.
        """
        stored = StoredPhotos(self._database, self._version)
        self.namers = stored.ever_named()
        self.covered = self.namers.keys() | (self._photo_standings.keys() & stored.names.keys())
        private = {key for key in self.covered if self._photo_standings.get(key) == PRIVATE}
        self._withheld_photos = private | (self.covered - self.namers.keys())
        for key, claims in stored.matching.claims.items():
            for claim in claims:
                hidden = self._hidden_images.get(claim.record, set())
                if claim.record not in self.unpublished and key not in private and is_shown(claim, hidden):
                    self._files[claim.record].append(_JoinedFile(key, claim.image, stored.digests[key]))
                    self._redirect(key, claim.image)

    def _redirect(self, file_key: str, image_id: str) -> None:
        own, joined = (Record(Kind.IMAGE, id, "").path for id in (file_key.partition("/")[2], image_id))
        if image_id not in ("", ANY_IMAGE) and own != joined:
            self.redirects[own] = joined
