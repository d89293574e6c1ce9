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
from .mode import FULL_COPY
from .progress import Progress


class FullCopy:
    def __init__(self, database: Database, version: int) -> None:
        self._database, self._version = database, version
        self.settings = database.settings()

    def records(self) -> Iterator[Record]:
        return (self._read(body) for _, body in self._database.items(RECORD, self._version))

    def find(self, record_id: str) -> Record | None:
        bodies = (self._database.body(RECORD, f"{kind}/{record_id}", self._version) for kind in Kind)
        return next(map(self._read, filter(None, bodies)), None)

    def _read(self, body: bytes) -> Record:
        return interpret(unpack_record(body), self.settings)[0]

    @contextmanager
    def documents(self, progress: Progress) -> Iterator[Snapshot]:
        """Its triples, in a temporary folder that only this user can read."""
        with tempfile.TemporaryDirectory(prefix="artlod-") as scratch:
            snapshot = Snapshot(Path(scratch) / "copy", self._version, self.settings)
            build = VersionBuild(self._database, snapshot, None, progress, FULL_COPY, today=date.today())
            with closing(build):
                build.settle_documents()
            with closing(snapshot):
                yield snapshot
