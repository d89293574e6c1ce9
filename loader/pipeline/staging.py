"""Write the documents and search index of a version that is being built, starting from those of another."""

from collections.abc import Iterable

import msgspec

from ...ontology.document import Document
from ...store.documents import SHARED, Documents, Owner, part
from ...store.index import IndexWriter
from ...store.packing import digest
from ...store.snapshot import Snapshot
from ..indexing import document_entries
from .mode import BuildMode
from .prepare import PreparedOwner
from .workers import batches

BATCH = 250  # owners that pass between processes, and into SQLite, at once


class Staging:
    """Makes the version's folder. Close it when done."""

    def __init__(self, snapshot: Snapshot, previous: Snapshot | None, mode: BuildMode) -> None:
        self._folder, self._previous, self._mode = snapshot.folder, previous, mode
        self._previous_folder = previous.folder if previous else None
        self._folder.mkdir(parents=True)
        self.documents = Documents(self._folder, self._previous_folder, mode.served)
        self._index: IndexWriter | None = None  # opened when first needed, since many changes turn out empty

    def put(self, batch: list[PreparedOwner]) -> None:
        """Take these owners, in place of any that have their keys."""
        owners = [prepared.owner for prepared in batch]
        for key in self.documents.among([owner.key for owner in owners]):
            self.remove(key)
        self.documents.add(owners)
        if self._mode.served:
            self._open_index().add_all((prepared.owner.key, prepared.entries) for prepared in batch)

    def remove(self, key: str) -> None:
        if self.documents.remove(key) and self._mode.served:
            self._open_index().remove(key)

    def replace_shared(self, documents: Iterable[Document], held: dict[str, bytes]) -> None:
        """Put these shared documents in the place of those whose keys and digests are `held`."""
        stale = dict(held)
        changed = (self._if_changed(document, stale) for document in documents)
        for batch in batches(filter(None, changed), BATCH):
            self.put(batch)
        for key in stale:
            self.remove(key)

    def _if_changed(self, document: Document, stale: dict[str, bytes]) -> PreparedOwner | None:
        """Also strikes the document from the stale ones."""
        key, made_from = SHARED + document.path, digest(document.triples.encode())
        if stale.pop(key, None) == made_from:
            return None
        entries = document_entries(document) if self._mode.served else []
        return PreparedOwner(Owner(key, made_from, [part(document)], document.path), entries)

    def note_condition(self, name: str, condition: object) -> bool:
        """Store something that the documents depend on. True if the previous version was made under the same."""
        value = digest(msgspec.msgpack.encode(condition, order="deterministic")).hex()
        self.documents.set_fact(name, value)
        return self._previous is None or self._previous.fact(name) == value

    def finish_index(self) -> None:
        index = self._open_index()
        self._index = None
        index.close()

    def close(self) -> None:
        """An index that was not finished is abandoned."""
        self.documents.close()
        if self._index:
            self._index.abandon()

    def _open_index(self) -> IndexWriter:
        if self._index is None:
            self._index = IndexWriter(self._folder, self._previous_folder)
        return self._index
