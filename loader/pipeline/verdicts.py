"""Store the records that pass their checks, and hold back the others."""

import msgspec
from msgspec.structs import replace

from ...ontology.findings import Finding
from ...ontology.record import Origin
from ...store import media
from ...store.database import RECORD, StoredItem
from ...store.packing import unpack_record
from .options import LoadOptions
from .report import Report
from .revision import Revision
from .validate import (
    AwaitedTarget,
    CheckedBatch,
    RecordFindings,
    Takedown,
    Verdict,
)

_NOTES = msgspec.msgpack.Decoder(RecordFindings)


class Verdicts:
    """The sets and lists hold keys."""

    def __init__(self, revision: Revision, options: LoadOptions, report: Report) -> None:
        self._revision, self._options, self._report = revision, options, report
        # What is known of a record before it is checked:
        self.rechecked: set[str] = set()  # unchanged, but checked again
        self.replacing: set[str] = set()
        self.moves: dict[str, str] = {}  # the former key of each record whose id has changed
        # What came of it:
        self.added: list[str] = []
        self.replaced: list[str] = []
        self.held_back: set[str] = set()
        self.targets: list[AwaitedTarget] = []

    def store(self, checked: CheckedBatch) -> None:
        revision, report = self._revision, self._report
        report.shacl += checked.results
        report.coverage.update(checked.coverage)
        items, staged = [], []
        for verdict in checked.verdicts:
            self.tell(verdict.notes)
            if verdict.item is None:
                self._hold_back(verdict)
            elif verdict.key in self.rechecked:
                report.unchanged += 1
            else:
                self._accept(verdict.item)
                items.append(verdict.item)
                if verdict.prepared:
                    staged.append(verdict.prepared)
        revision.put_records(items)
        revision.start_build().staging.put(staged)
        revision.progress.advance(len(checked.verdicts))

    def _hold_back(self, verdict: Verdict) -> None:
        self._report.held_back += 1
        self.held_back.add(verdict.key)
        self._revision.database.add_held_back_names(verdict.photo_names)
        if verdict.takedown:
            self.take_down(self.moves.get(verdict.key, verdict.key), verdict.takedown)

    def take_down(self, key: str, takedown: Takedown) -> None:
        database = self._revision.database
        if database.current(RECORD, key):
            database.set_standing(key, takedown.lifecycle)
            self._report.findings.append(takedown.finding)

    def _accept(self, item: StoredItem) -> None:
        """Keep what lies outside the versions: a record's newest lifecycle, and its picture."""
        revision = self._revision
        changed = self.replaced if item.key in self.replacing else self.added
        changed.append(item.key)
        if item.lifecycle or revision.current:
            revision.database.set_standing(item.key, item.lifecycle)
        if item.stand_in and revision.mode.served and not self._options.dry_run:
            media.keep(revision.folder.root, unpack_record(item.body))

    def tell(self, data: bytes | None, origin: Origin | None = None) -> None:
        """Report what checking a record found. With `origin`, it was found when the record stood elsewhere."""
        if data is None:
            return
        notes = _NOTES.decode(data)

        def placed(finding: Finding) -> Finding:
            if origin is None:
                return finding
            moved = (origin.row or 0) - (notes.row or 0)
            return replace(
                finding, file=origin.file, sheet=origin.sheet, row=finding.row and finding.row + moved
            )

        self._report.findings += map(placed, notes.findings)
        self.targets += (AwaitedTarget(target, placed(finding)) for target, finding in notes.targets)
