"""Bulk-load or update a version's Oxigraph store, so that it holds exactly the triples of its documents."""

import shutil
from collections import deque
from collections.abc import Callable, Collection, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from pathlib import Path
from typing import NamedTuple

import pyoxigraph as ox

from .files import link_or_copy
from .snapshot import Snapshot

ONTOLOGY = "ns"  # the path of the document that describes our terms and the outside ones that we use
# The bulk loader's memory grows with what it is given at once.
_CHUNK_BYTES = 40 << 20
_MOST_THREADS = 4
_DOCUMENTS_PER_UPDATE = 2000


class _Chunk(NamedTuple):
    triples: bytes
    documents: int  # how many start in it


def fill(store: ox.Store, snapshot: Snapshot, threads: int) -> Iterator[int]:
    """Bulk-load all documents, and give the number loaded in each step."""

    def load(chunk: _Chunk) -> int:
        # Lenient, because every IRI was checked when its triple was made.
        store.bulk_load(chunk.triples, ox.RdfFormat.N_TRIPLES, lenient=True)
        return chunk.documents

    threads = min(threads, _MOST_THREADS)
    with ThreadPoolExecutor(threads) as pool:
        loading: deque[Future[int]] = deque()
        for chunk in _chunks(snapshot.all_parts()):
            loading.append(pool.submit(load, chunk))
            if len(loading) > threads:
                yield loading.popleft().result()
        for loaded in loading:
            yield loaded.result()


def _chunks(parts: Iterable[tuple[bytes, bool]]) -> Iterator[_Chunk]:
    pending: list[bytes] = []
    size = documents = 0
    for triples, starts_document in parts:
        pending.append(triples)
        size += len(triples)
        documents += starts_document
        if size >= _CHUNK_BYTES:
            chunk = _Chunk(b"".join(pending), documents)
            pending.clear()
            size = documents = 0
            yield chunk
    if pending:
        yield _Chunk(b"".join(pending), documents)


def update(
    snapshot: Snapshot, previous: Snapshot, paths: Collection[str], advance: Callable[[int], None]
) -> tuple[ox.Store, int]:
    """Clone the previous graph and replace the documents at these paths. Also gives how many triples changed."""
    _clone(previous.graph_path, snapshot.graph_path)
    store = ox.Store(snapshot.graph_path)
    changed = 0
    removed_outside: set[str] = set()
    ordered = sorted(paths)
    for start in range(0, len(ordered), _DOCUMENTS_PER_UPDATE):
        batch = ordered[start : start + _DOCUMENTS_PER_UPDATE]
        old, new = _lines(previous, batch), _lines(snapshot, batch)
        removed, added = old - new, new - old
        outside = {line for line in removed if not line.startswith(f"<{snapshot.base}")}
        removed_outside |= outside
        _delete(store, removed - outside)
        store.load("\n".join(added), ox.RdfFormat.N_TRIPLES, lenient=True)
        changed += len(removed) + len(added)
        advance(len(batch))
    _delete(store, {line for line in removed_outside if not _is_still_stated(store, snapshot, line)})
    store.flush()
    return store, changed


def _clone(source: Path, target: Path) -> None:
    """Copy a RocksDB folder. Its .sst files never change, so two versions can share them."""
    target.mkdir()
    for file in source.iterdir():
        if file.name.startswith("LOG"):
            continue
        if file.suffix == ".sst":
            link_or_copy(file, target / file.name)
        else:
            shutil.copyfile(file, target / file.name)


def _lines(snapshot: Snapshot, paths: list[str]) -> set[str]:
    return {line for path in paths for line in snapshot.triples(path).split("\n") if line}


def _delete(store: ox.Store, lines: Iterable[str]) -> None:
    for quad in ox.parse("\n".join(lines), ox.RdfFormat.N_TRIPLES, lenient=True):
        store.remove(quad)


def _is_still_stated(store: ox.Store, snapshot: Snapshot, line: str) -> bool:
    """Whether some document holds a statement about an outside URI. Any that links to the URI may."""
    uri = line[1 : line.index(">")]
    links = store.quads_for_pattern(None, None, ox.NamedNode(uri))
    referrers = (quad.subject.value for quad in links if isinstance(quad.subject, ox.NamedNode))
    seen = set()
    for path in _candidate_paths(snapshot, uri, referrers):
        if path not in seen and f"\n{line}\n" in f"\n{snapshot.triples(path)}":
            return True
        seen.add(path)
    return False


def _candidate_paths(snapshot: Snapshot, uri: str, referrers: Iterable[str]) -> Iterator[str]:
    yield from snapshot.paths_of(uri)
    for referrer in referrers:
        yield from snapshot.paths_of(referrer)
    yield ONTOLOGY
