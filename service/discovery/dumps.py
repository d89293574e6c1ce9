"""Stream the whole catalogue as gzipped dumps, and cache each in a temporary folder once it has been sent."""

import tempfile
import threading
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from typing import IO, NamedTuple

import msgspec

from ...ontology.rdf.formats import media_type_of
from ...ontology.rdf.reading import by_subject
from ...ontology.rdf.writing import stream
from ...store.packing import digest
from ...store.snapshot import Snapshot
from ..linkedart.framing import framed

MOST_KEPT = 6
MOST_AT_ONCE = 2  # of those still to be made: each takes a thread for as long as that lasts
_PATIENCE = 2.0  # seconds
_GZIP = 31  # zlib's header for it holds no time, so that equal content gives equal bytes


class Dump(NamedTuple):
    title: str
    media_type: str  # of the unpacked file, if it is in an RDF syntax
    about: str
    content: Callable[[Snapshot], Iterator[bytes]]


def _linked_art_lines(snapshot: Snapshot) -> Iterator[bytes]:
    for entity in snapshot.entities():
        record = framed(snapshot, entity, by_subject(snapshot.triples(entity.path)))
        if record:
            yield msgspec.json.encode(record) + b"\n"


DUMPS = {
    "graph.nt.gz": Dump(
        "N-Triples",
        media_type_of("nt"),
        "Every triple, one to a line. Any RDF store loads it.",
        lambda snapshot: stream(snapshot.all_triples(), "nt"),
    ),
    "graph.ttl.gz": Dump(
        "Turtle",
        media_type_of("ttl"),
        "The same triples, easier to read.",
        lambda snapshot: stream(snapshot.all_triples(), "ttl"),
    ),
    "linked-art.jsonl.gz": Dump(
        "Linked Art",
        "",
        "The JSON-LD of every record, one to a line. It needs no RDF tools.",
        _linked_art_lines,
    ),
}


class DumpsBusyError(Exception):
    """As many dumps are being made as may be."""


def dump_key(snapshot: Snapshot, name: str) -> str:
    """A dump's cache key and ETag, which stays the same for as long as its content does."""
    return digest(f"{snapshot.folder.name} {name}".encode()).hex()


class DumpCache:
    """The dumps that one server has made."""

    def __init__(self) -> None:
        self._making = threading.BoundedSemaphore(MOST_AT_ONCE)
        self._lock = threading.Lock()
        self._folder: tempfile.TemporaryDirectory[str] | None = None
        self._kept: dict[str, Path] = {}  # the latest last

    def close(self) -> None:
        if self._folder:
            self._folder.cleanup()

    def open(self, key: str) -> IO[bytes] | None:
        """Open a cached dump, if there is one, and mark it as the latest used."""
        with self._lock, suppress(KeyError, OSError):
            path = self._kept[key] = self._kept.pop(key)
            return path.open("rb")
        return None

    def make(self, snapshot: Snapshot, name: str) -> Iterator[bytes]:
        """The file as it is made. Raises DumpsBusyError before it gives anything."""
        chunks = self._generate(snapshot, name)
        next(chunks)  # runs up to the empty chunk, so that a refusal comes before the response starts
        return chunks

    def _generate(self, snapshot: Snapshot, name: str) -> Iterator[bytes]:
        if not self._making.acquire(timeout=_PATIENCE):
            raise DumpsBusyError
        try:
            yield b""
            yield from self._caching(dump_key(snapshot, name), _gzipped(DUMPS[name].content(snapshot)))
        finally:
            self._making.release()

    def _caching(self, key: str, chunks: Iterator[bytes]) -> Iterator[bytes]:
        """Without room to keep the file, it is still sent."""
        draft = None
        try:
            with (
                suppress(OSError),
                tempfile.NamedTemporaryFile(dir=self._cache_folder(), delete=False) as file,
            ):
                draft = Path(file.name)
                for chunk in chunks:
                    yield chunk
                    file.write(chunk)
                file.close()
                self._keep(key, draft)
                draft = None
            yield from chunks
        finally:
            if draft:
                draft.unlink(missing_ok=True)

    def _cache_folder(self) -> str:
        with self._lock:
            if self._folder is None or not Path(self._folder.name).is_dir():
                self._folder = tempfile.TemporaryDirectory(prefix="artlod-dumps-", ignore_cleanup_errors=True)
            return self._folder.name

    def _keep(self, key: str, draft: Path) -> None:
        with self._lock:
            self._kept[key] = draft.replace(draft.with_name(key))
            while len(self._kept) > MOST_KEPT:
                with suppress(OSError):
                    self._kept.pop(next(iter(self._kept))).unlink()


def _gzipped(pieces: Iterator[bytes]) -> Iterator[bytes]:
    packer = zlib.compressobj(4, wbits=_GZIP)
    yield from filter(None, map(packer.compress, pieces))
    yield packer.flush()
