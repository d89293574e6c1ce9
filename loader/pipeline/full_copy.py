"""The owner's full copy of a catalogue: with its private values and its unpublished records."""

import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date
from pathlib import Path

from ...ontology.record import Kind, Record
from ...store.database import RECORD, Database
from ...store.packing import unpack_record
from ...store.snapshot import Snapshot
from ..interpret.records import interpret
from .build import VersionBuild
from .progress import Progress


class FullCopy:
    def __init__(self, source: Database, version: int) -> None:
        self._source, self._version = source, version
        self.settings = source.settings()

    def records(self) -> Iterator[Record]:
        return (self._read(body) for _, body in self._source.items(RECORD, self._version))

    def find(self, record_id: str) -> Record | None:
        bodies = (self._source.body(RECORD, f"{kind}/{record_id}", self._version) for kind in Kind)
        return next(map(self._read, filter(None, bodies)), None)

    def _read(self, body: bytes) -> Record:
        return interpret(unpack_record(body), self.settings)[0]

    @contextmanager
    def documents(self, progress: Progress) -> Iterator[Snapshot]:
        """Its triples, in a temporary folder that only this user can read."""
        with tempfile.TemporaryDirectory(prefix="artlod-") as scratch:
            snapshot = Snapshot(Path(scratch) / "copy", self._version, self.settings)
            with closing(
                VersionBuild(self._source, snapshot, None, date.today(), progress, False)
            ) as derivation:
                derivation.private = True
                derivation.settle_documents()
            with closing(snapshot.db):
                yield snapshot
