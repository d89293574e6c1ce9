"""Read files into a revision, and account for every record in them."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from ...ontology.findings import Finding, InputError, Severity, about
from ...ontology.mentions import Target
from ...ontology.record import Kind, Origin, Record
from ...ontology.standards import standards
from ...ontology.standards.rights import Status
from ...store import media
from ...store.database import RECORD, Database, StoredItem
from ...store.packing import record_digest, unpack_record
from ..readers import Account, ReadItem, ReadOptions, read
from ..rights.lifecycle import Lifecycle, pack_lifecycle
from .build import PossibleNamesake
from .id_prefix import prefixed
from .report import Report
from .revision import Revision
from .selection import record_key
from .staging import BATCH
from .validate import (
    AwaitedTarget,
    Batch,
    CheckedBatch,
    Checker,
    CheckRules,
    RecordFindings,
    SubmittedRecord,
    Verdict,
)
from .workers import spread

_NOTES = msgspec.msgpack.Decoder(RecordFindings)
_WITHDRAWN = pack_lifecycle(Lifecycle(Status.WITHDRAWN))


@dataclass(frozen=True)
class LoadOptions:
    profile: str | None = None
    mapping: Path | None = None
    engine: str | None = None
    strict: bool = False
    prefix: str = ""  # goes before every id
    source: str = ""  # names where the records come from; by default the prefix, or else the file's name
    prune: bool = False  # remove the records that their source no longer holds
    recheck: bool = False  # also check the records that have not changed, and count how complete all are


class _SeenRecord(NamedTuple):
    digest: bytes
    origin: Origin


class Intake:
    def __init__(self, revision: Revision, options: LoadOptions, earlier: Database | None = None) -> None:
        """`earlier` holds the records that were loaded before, if not the revision's own catalogue."""
        self._revision, self._options = revision, options
        self._earlier = earlier or revision.database
        self._before = self._earlier.version()
        self.report = Report()
        self._seen: dict[str, _SeenRecord] = {}
        self._known_sources: set[str] = set()  # those that hold a record which was loaded before
        self._copies: list[str] = []
        self._held_back: set[str] = set()
        self._same: set[str] = set()  # unchanged, but checked again
        self._targets: list[AwaitedTarget] = []
        self._namesakes: list[PossibleNamesake] = []  # the build fills it in when it links the agents
        self._sources: defaultdict[str, bool] = defaultdict(lambda: True)  # whether each was read in full

    def take(self, files: Iterable[Path]) -> None:
        revision, options, report = self._revision, self._options, self.report
        revision.progress.stage("Reading and checking records")
        build = revision.start_build()
        self._namesakes = build.namesakes
        rules = CheckRules(build.context(), options.engine, options.profile, options.recheck)
        for checked in spread(Checker, rules, self._batches(files)):
            self._store(checked)
        for key in self._copies:
            report.held_back += key in self._held_back
            report.unchanged += key not in self._held_back
        report.loaded = report.read - report.held_back
        if options.prune:
            self._prune()

    def conclude(self, exists: Callable[[Target], bool]) -> None:
        """Finish the report, once it is known which records the catalogue holds."""
        report, counts = self.report, self._revision.counts
        report.findings += (awaited.if_missing for awaited in self._targets if not exists(awaited.target))
        report.added, report.replaced, report.removed = counts["added"], counts["replaced"], counts["removed"]
        report.findings += map(self._about_namesake, self._namesakes)
        order = {file: number for number, file in enumerate(dict.fromkeys(a.file for a in report.accounts))}
        report.findings.sort(key=lambda found: (order.get(found.file, -1), found.sheet, found.row or 0))

    def _about_namesake(self, namesake: PossibleNamesake) -> Finding:
        seen = self._seen.get(namesake.record_key)
        origin = seen.origin if seen else Origin()
        return Finding(
            Severity.WARNING,
            "agents may be the same",
            f"This may also be {namesake.other}: {namesake.reason}. "
            "They are kept apart until you decide, with `artlod agents`.",
            file=origin.file,
            sheet=origin.sheet,
            row=origin.row,
            record=namesake.record_key.partition("/")[2],
            value=namesake.agent,
        )

    def _batches(self, files: Iterable[Path]) -> Iterator[bytes]:
        batch = Batch([], {})
        for item, source in self._items(files):
            if isinstance(item, Account):
                headings = dict(item.columns)
                if headings != batch.headings:
                    yield from _flush(batch)
                    batch.headings = headings
                continue
            submitted = self._submit(item, source)
            if submitted:
                batch.records.append(submitted)
            if len(batch.records) >= BATCH:
                yield from _flush(batch)
        yield from _flush(batch)

    def _items(self, files: Iterable[Path]) -> Iterator[tuple[Record | Account, str]]:
        options, report = self._options, self.report
        reading = ReadOptions(options.profile, options.mapping, self._recall if self._before else None)
        for file in files:
            source, before = options.source or options.prefix or legible(file.name), report.read
            illegible = legible(str(file)) != str(file)
            self._sources[source] &= True
            try:
                for item in read(file, reading):
                    if illegible:
                        item = _legibly_placed(item)
                    if self._account_for(item, source):
                        assert isinstance(item, Record | Account)
                        yield item, source
            except InputError as error:
                report.findings.append(error.finding)
                report.files_refused += 1
                report.files_read += report.read > before
                self._sources[source] = False
            else:
                report.files_read += 1

    def _recall(self, kind: Kind, id: str) -> Record | None:
        assert self._before is not None
        key = record_key(Record(kind, self._options.prefix + id, ""))
        body = self._earlier.body(RECORD, key, self._before.number)
        return unpack_record(body) if body else None

    def _account_for(self, item: ReadItem, source: str) -> bool:
        report = self.report
        if isinstance(item, Record):
            report.read += 1
        elif isinstance(item, Account):
            report.accounts.append(item)
        elif isinstance(item, Finding):
            report.findings.append(item)
            self._sources[source] &= item.severity is not Severity.VIOLATION
        else:
            report.findings.append(item.finding)
            report.read += 1
            report.held_back += 1
            self._sources[source] = False
        return isinstance(item, Record | Account)

    def _submit(self, record: Record, source: str) -> SubmittedRecord | None:
        """None if the record need not be checked."""
        if self._options.prefix:
            record = prefixed(record, self._options.prefix)
        key, digest = record_key(record), record_digest(record)
        if not record.id:
            self._sources[source] = False
        elif key in self._seen:
            self._repeated(record, key, digest)
            return None
        else:
            self._seen[key] = _SeenRecord(digest, record.origin)
        held = self._revision.database.current(RECORD, key) if self._revision.current else None
        if held:
            self._known_sources.add(source)
        if held and held.digest == digest:
            self._revision.database.set_standing(key, held.lifecycle)
            if held.source != source:
                self._revision.database.set_source(key, source)
            if not self._options.recheck:
                self._tell(held.notes, record.origin)
                self.report.unchanged += 1
                self._revision.progress.advance(1)
                return None
            self._same.add(key)
        return SubmittedRecord(key, digest, source, record)

    def _repeated(self, record: Record, key: str, digest: bytes) -> None:
        first_digest, origin = self._seen[key]
        first = Finding(Severity.INFO, "", "", origin.file, origin.sheet, origin.row).place
        if digest == first_digest:
            self._copies.append(key)
            finding = about(
                record, None, Severity.INFO, "record repeated", f"This repeats {first}, and counts once."
            )
        else:
            self.report.held_back += 1
            message = f"A different record has this id, at {first}. Give this one an id of its own, or join the two."
            finding = about(record, None, Severity.VIOLATION, "id used twice", message)
        account = self.report.accounts[-1] if self.report.accounts else None
        self.report.findings.append(replace(finding, value=record.id, column=id_heading(account)))

    def _store(self, checked: CheckedBatch) -> None:
        revision, report = self._revision, self.report
        report.shacl += checked.results
        report.coverage.update(checked.coverage)
        items, staged = [], []
        for verdict in checked.verdicts:
            self._tell(verdict.notes)
            if verdict.item is None:
                self._hold_back(verdict)
            elif verdict.key in self._same:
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
        self.report.held_back += 1
        self._held_back.add(verdict.key)
        database = self._revision.database
        if verdict.takedown and database.current(RECORD, verdict.key):
            database.set_standing(verdict.key, _WITHDRAWN)
            self.report.findings.append(verdict.takedown)

    def _accept(self, item: StoredItem) -> None:
        """Keep what lies outside the versions: a record's newest lifecycle, and its picture."""
        revision = self._revision
        if item.lifecycle or revision.current:
            revision.database.set_standing(item.key, item.lifecycle)
        if item.stand_in and revision.mode.served:
            media.keep(revision.folder.root, unpack_record(item.body))

    def _tell(self, data: bytes | None, origin: Origin | None = None) -> None:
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

        self.report.findings += map(placed, notes.findings)
        self._targets += (AwaitedTarget(target, placed(finding)) for target, finding in notes.targets)

    def _prune(self) -> None:
        for source, whole in self._sources.items():
            held = self._revision.database.keys_from(source)
            missing = [key for key in held if key not in self._seen]
            reason = self._against_pruning(source, whole, len(held) - len(missing))
            if missing and reason:
                message = f"{reason} Its {len(missing)} missing records were kept."
                self.report.findings.append(Finding(Severity.WARNING, "nothing removed", message, source))
            else:
                for key in missing:
                    self._revision.remove_record(key)

    def _against_pruning(self, source: str, whole: bool, staying: int) -> str | None:
        if not whole:
            return "Part of this source could not be read."
        if not staying:
            return "This source now holds no records, as a failed export would."
        if not (self._options.source or self._options.prefix or source in self._known_sources):
            return "This file shares no record with the earlier one of its name. If it replaces it, add --source."
        return None


def legible(name: str) -> str:
    """A file's name as text that can be stored, also where its bytes are not UTF-8."""
    return name.encode(errors="surrogateescape").decode(errors="replace")


def _legibly_placed(item: ReadItem) -> ReadItem:
    if not isinstance(item, Record):
        return item
    images = tuple(replace(image, origin=Origin(row=image.origin.row)) for image in item.images)
    return replace(item, origin=replace(item.origin, file=legible(item.origin.file)), images=images)


def id_heading(account: Account | None) -> str:
    """The heading of a table's id column."""
    standard = standards().get(account.profile) if account else None
    if account is None or standard is None:
        return ""
    headings = dict(account.columns)
    for element in standard.elements:
        if element.is_id and not element.on_image and standard.key(element) in headings:
            return headings[standard.key(element)]
    return ""


def _flush(batch: Batch) -> Iterator[bytes]:
    if batch.records:
        data = msgspec.msgpack.encode(batch)
        batch.records.clear()
        yield data
