"""Write the search index of a new version, starting from a clone of the previous one.

Every entry has an owner, and an update replaces all the entries of an owner.
"""

import os
import shutil
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple

import msgspec
import tantivy

from .entry import IndexEntry
from .schema import FOLDER, PART, open_index

_MEMORY = 64_000_000
# Several owners may describe one of these, and a search must still find it once.
_SHARED_KINDS = frozenset({"person", "group", "place", "set"})
_SINGLE_VALUED = frozenset({"path", "kind", "order", "earliest", "latest"})


class _Part(NamedTuple):
    """What one owner says of a shared resource."""

    owner: str
    fields: bytes


class IndexWriter:
    """`folder` and `previous` are the folders of versions. The previous one is left as it is."""

    def __init__(self, folder: Path, previous: Path | None) -> None:
        (folder / FOLDER).mkdir(parents=True, exist_ok=True)
        if previous:
            _clone(previous / FOLDER, folder / FOLDER)
        with _as_os_errors():
            self._index = open_index(folder / FOLDER)
            self._previous = self._index.searcher()
            self._writer = self._index.writer(_MEMORY, 1)
        self._replaced_owners: set[str] = set()
        self._parts: defaultdict[str, list[IndexEntry]] = defaultdict(list)

    def add_all(self, owners: Iterable[tuple[str, Iterable[IndexEntry]]]) -> None:
        with _as_os_errors():
            for owner, entries in owners:
                self.add(owner, entries)

    def add(self, owner: str, entries: Iterable[IndexEntry]) -> None:
        """Add entries, in place of any that the owner had in the previous version."""
        if self._previous.num_docs and owner not in self._replaced_owners:
            self.remove(owner)
        start = b'{"owner":' + msgspec.json.encode(owner) + b","
        for entry in entries:
            if entry.kind in _SHARED_KINDS:
                self._parts[owner].append(entry)
            else:
                self._writer.add_json((start + entry.fields[1:]).decode())

    def remove(self, owner: str) -> None:
        self._writer.delete_documents_by_term("owner", owner)
        self._replaced_owners.add(owner)
        self._parts.pop(owner, None)

    def close(self) -> None:
        with _as_os_errors():
            self._merge_parts()
            self._writer.commit()
            self._writer.wait_merging_threads()

    def abandon(self) -> None:
        """Stop writing, and leave the folder to be deleted."""
        with suppress(ValueError):
            self._writer.wait_merging_threads()

    def _merge_parts(self) -> None:
        """Write afresh the one entry of each shared resource that gained or lost a part."""
        touched: dict[str, list[_Part]] = {}  # by path
        for stored in self._previous_parts("owner", self._replaced_owners):
            touched[stored["path"][0]] = []
        for owner, entries in self._parts.items():
            for path, _, fields in entries:
                touched.setdefault(path, []).append(_Part(owner, fields))
                self._writer.add_document(tantivy.Document(owner=owner, path=path, kind=PART, fields=fields))
        for stored in self._previous_parts("path", touched):
            owner = stored["owner"][0]
            if owner not in self._replaced_owners:
                touched[stored["path"][0]].append(_Part(owner, stored["fields"][0]))
        for path, parts in sorted(touched.items()):
            owner = f"\0{path}"  # a merged entry owns itself
            if self._previous.num_docs:
                self._writer.delete_documents_by_term("owner", owner)
            if parts:
                merged = _merged(part.fields for part in sorted(parts))
                self._writer.add_json(msgspec.json.encode(merged | {"owner": [owner]}).decode())

    def _previous_parts(self, field: str, values: Iterable[str]) -> Iterator[tantivy.Document]:
        total = self._previous.doc_freq("kind", PART)
        if not total:
            return
        schema = self._index.schema
        query = tantivy.Query.term_set_query(schema, field, list(values))
        query = query.and_must_match(tantivy.Query.term_query(schema, "kind", PART, "basic"))
        for _, address in self._previous.search(query, total, count=False).hits:
            yield self._previous.doc(address)


@contextmanager
def _as_os_errors() -> Iterator[None]:
    """Raise OSError for a full disk and for the thread that it ended, which tantivy reports as ValueError."""
    try:
        yield
    except ValueError as error:
        if any(sign in str(error) for sign in ("os error", "Os {", "in a thread")):
            raise OSError(str(error)) from error
        raise


def _merged(parts: Iterable[bytes]) -> dict[str, list[Any]]:
    merged: dict[str, list[Any]] = {}
    for part in parts:
        for name, values in msgspec.json.decode(part).items():
            if name in _SINGLE_VALUED:
                merged.setdefault(name, values)
            else:
                merged[name] = list(dict.fromkeys(merged.get(name, []) + values))
    return merged


def _clone(source: Path, target: Path) -> None:
    """Tantivy never changes a file, it only replaces one, so two versions can share them."""
    for file in source.iterdir():
        if file.suffix != ".lock":
            try:
                os.link(file, target / file.name)
            except OSError:
                shutil.copyfile(file, target / file.name)
