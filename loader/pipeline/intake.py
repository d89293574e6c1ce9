"""Read files into a revision, and account for every record in them."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from ...ontology.findings import Finding, InputError, Severity, about, place_of
from ...ontology.mentions import Target
from ...ontology.record import Kind, Origin, Record
from ...ontology.standards import standards
from ...ontology.standards.rights import Status
from ...store import media
from ...store.database import RECORD, CurrentItem, Database, StoredItem
from ...store.packing import record_digest, unpack_record
from ..photos.names import claimed_names, file_names_in, full_path
from ..readers import Account, ReadItem, ReadOptions, Unreadable, read
from ..readers.file_names import legible
from ..readers.images.sidecars import is_image_file
from ..rights.lifecycle import Lifecycle, pack_lifecycle
from ..sources.memory import Delivery, SourceMemory
from .build import PossibleNamesake
from .id_prefix import prefixed
from .options import LoadOptions
from .photo_intake import PhotoIntake
from .pruning import Pruning
from .renumbering import Renumbering, move, pass_on_standings, renumbered
from .replacement import Replacements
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
    Takedown,
    Verdict,
    taken_down,
)
from .workers import batches, spread

_NOT_PUBLIC = pack_lifecycle(Lifecycle(Status.EDITED))
_NOTES = msgspec.msgpack.Decoder(RecordFindings)


class _SeenRecord(NamedTuple):
    digest: bytes
    origin: Origin


class _Deferred(NamedTuple):
    """A record that may have had another id, which is known only once the load has shown all its ids."""

    record: Record
    former_key: str
    delivery: Delivery
    headings: dict[str, str]


class Intake:
    def __init__(self, revision: Revision, options: LoadOptions, earlier: Database | None = None) -> None:
        """`earlier` holds the records that were loaded before, if not the revision's own catalogue."""
        self._revision, self._options = revision, options
        earlier = earlier or revision.database
        self.report = Report()
        self.memory = SourceMemory(earlier, options.named_source, options.prefix, options.profile)
        self.added: list[str] = []  # keys
        self.replaced: list[str] = []
        self._replacements = Replacements(earlier, self.memory, options)
        self._renumbering = Renumbering(earlier, self.memory, self._replacements)
        self._pruning = Pruning(revision, self.memory, options)
        self._seen: dict[str, _SeenRecord] = {}
        self._copies: list[str] = []
        self._held_back: set[str] = set()
        self._same: set[str] = set()  # unchanged, but checked again
        self._replacing: set[str] = set()
        self._deferred: list[_Deferred] = []
        self._moves: dict[str, str] = {}  # the former key of each record whose id has changed
        self._photo_counts: Counter[str] = Counter()  # what photos add to the revision's, and are no records
        self._targets: list[AwaitedTarget] = []
        self._namesakes: list[PossibleNamesake] = []  # the build fills it in when it links the agents

    def take(self, files: Sequence[Path]) -> None:
        """Records first, so that each photo can be told whose it is."""
        revision, options, report = self._revision, self._options, self.report
        revision.progress.stage("Reading and checking records")
        self._namesakes = revision.start_build().namesakes
        revision.database.forget_held_back_names(map(full_path, files))
        self._check([file for file in files if not is_image_file(file)], {})
        for key, former in self._moves.items():
            if key not in self._held_back:
                move(revision, former, key)
        report.findings += self._renumbering.twins(revision, self._seen)
        self._take_photos(PhotoIntake(revision, options, list(filter(is_image_file, files))))
        report.loaded = report.read - report.held_back
        report.findings += self._replacements.findings()

    def _take_photos(self, photos: PhotoIntake) -> None:
        """Photos that belong to records are left out of the counts of records."""
        revision, report = self._revision, self.report
        records = {key: seen.origin for key, seen in self._seen.items()}
        beside_works = report.read > 0 and not all(key.startswith(Kind.AGENT) for key in records or [""])
        counts, tally = revision.counts.copy(), (report.read, report.held_back, report.unchanged)
        ids = photos.admit(beside_works, report)
        self._check(list(ids), ids)
        of_photos = revision.counts - counts
        if ids:
            photos.origins = {key: seen.origin for key, seen in self._seen.items() if key not in records}
            photos.new = photos.origins.keys() & set(self.added)
        if self._options.prune:
            report.findings += self._pruning.prune(self._seen)
        pass_on_standings(revision)
        if not photos.settle(records, beside_works, report) and photos.origins:
            report.read, report.held_back, report.unchanged = tally
            self._photo_counts = of_photos

    def _check(self, files: Sequence[Path], image_ids: Mapping[Path, str]) -> None:
        if not files:
            return
        options, report = self._options, self.report
        context = self._revision.start_build().context()
        rules = CheckRules(context, options.engine, options.profile, options.recheck)
        for checked in spread(Checker, rules, self._batches(files, image_ids)):
            self._store(checked)
        for key in self._copies:
            report.held_back += key in self._held_back
            report.unchanged += key not in self._held_back
        self._copies.clear()

    def conclude(self, exists: Callable[[Target], bool]) -> None:
        """Finish the report, once it is known which records the catalogue holds."""
        report, counts = self.report, self._revision.counts - self._photo_counts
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

    def _batches(self, files: Iterable[Path], image_ids: Mapping[Path, str]) -> Iterator[bytes]:
        batch = Batch([], {})
        for item in self._items(files, image_ids):
            if isinstance(item, Account):
                headings = dict(item.columns)
                if headings != batch.headings:
                    yield from _flush(batch)
                    batch.headings = headings
                continue
            submitted = self._admit(item, batch.headings)
            if submitted:
                batch.records.append(submitted)
            if len(batch.records) >= BATCH:
                yield from _flush(batch)
        yield from _flush(batch)
        for headings, deferred in groupby(self._deferred, key=attrgetter("headings")):
            for records in batches(filter(None, map(self._submit_deferred, deferred)), BATCH):
                yield from _flush(Batch(records, headings))
        self._deferred.clear()

    def _items(self, files: Iterable[Path], image_ids: Mapping[Path, str]) -> Iterator[Record | Account]:
        options, report = self._options, self.report
        for file in files:
            self.memory.begin(file)
            reading = ReadOptions(options.profile, options.mapping, self.memory, image_ids.get(file, ""))
            before, complete = report.read, True
            illegible = legible(str(file)) != str(file)
            try:
                for item in read(file, reading):
                    if illegible:
                        item = _legibly_placed(item)
                    if isinstance(item, Record | Account):
                        self._account_for(item)
                        yield item
                    else:
                        complete &= self._note(item)
            except InputError as error:
                report.findings.append(error.finding)
                report.files_refused += 1
                report.files_read += report.read > before
                complete = False
            else:
                report.files_read += 1
            label = self._pruning.of(self.memory.delivery)
            label.complete &= complete
            label.photos |= is_image_file(file)

    def _account_for(self, item: Record | Account) -> None:
        if isinstance(item, Record):
            self.report.read += 1
        else:
            self.report.accounts.append(item)

    def _note(self, item: Finding | Unreadable) -> bool:
        """False if something of the file is lost."""
        report = self.report
        if isinstance(item, Finding):
            report.findings.append(item)
            return item.severity is not Severity.VIOLATION
        finding = item.finding
        report.findings.append(finding)
        report.read += 1
        report.held_back += 1
        self._revision.database.add_held_back_names(
            filter(None, (finding.record, *file_names_in(item.cells)))
        )
        if item.refused_under and finding.record:
            id = self._options.prefix + finding.record
            notice = taken_down(id, Origin(finding.file, finding.sheet, finding.row))
            self._take_down(f"{item.kind}/{id}", Takedown(_NOT_PUBLIC, notice))
        return False

    def _admit(self, record: Record, headings: dict[str, str]) -> SubmittedRecord | None:
        """None if the record need not be checked, or not yet."""
        delivery = self.memory.delivery
        if self._options.prefix:
            record = prefixed(record, self._options.prefix)
        key, digest = record_key(record), record_digest(record)
        if not record.id:
            self._pruning.of(delivery).complete = False
            return SubmittedRecord(key, digest, delivery.label, record)
        if key in self._seen:
            self._repeated(record, key, digest)
            return None
        self._seen[key] = _SeenRecord(digest, record.origin)
        held = self._replacements.held(key)
        if held is None:
            former_key = self._renumbering.former_key(record, delivery)
            if former_key:
                self._deferred.append(_Deferred(record, former_key, delivery, headings))
                return None
            self._renumbering.note_new(record, key, delivery)
        return self._submit(record, digest, delivery, held, key)

    def _submit_deferred(self, deferred: _Deferred) -> SubmittedRecord | None:
        record, former_key, delivery, _ = deferred
        key = record_key(record)
        if former_key in self._seen:  # so they are two records with one system id
            return self._submit(record, record_digest(record), delivery, None, key)
        self._seen[former_key] = self._seen[key]
        self._moves[key] = former_key
        self.report.findings.append(renumbered(record, former_key))
        self._pruning.of(delivery).known = True
        return self._submit(record, record_digest(record), delivery, None, former_key)

    def _submit(
        self, record: Record, digest: bytes, delivery: Delivery, held: CurrentItem | None, earlier_key: str
    ) -> SubmittedRecord | None:
        key, label = record_key(record), delivery.label
        if not self._replacements.is_unchanged(key, digest, held):
            settled = self._replacements.settle(record, earlier_key, delivery)
            if isinstance(settled, Finding):
                self._refuse(record, settled)
                self._held_back.add(key)
                return None
            if settled is not record:
                record, digest = settled, record_digest(settled)
        if held is None or self._revision.current is None:
            return SubmittedRecord(key, digest, label, record)
        self._pruning.of(delivery).known = True
        if not (delivery.whole or self._options.named_source):
            label = held.source  # a correction leaves the record with the export that it came in
        if held.digest != digest:
            self._replacing.add(key)
        elif not self._keep(key, held, label, record.origin):
            return None
        return SubmittedRecord(key, digest, label, record)

    def _keep(self, key: str, held: CurrentItem, label: str, origin: Origin) -> bool:
        """A record is unchanged. True if it is to be checked all the same."""
        database = self._revision.database
        database.set_standing(key, held.lifecycle)
        if held.source != label:
            database.set_source(key, label)
        if self._options.recheck:
            self._same.add(key)
            return True
        self._tell(held.notes, origin)
        self.report.unchanged += 1
        self._revision.progress.advance(1)
        return False

    def _refuse(self, record: Record, finding: Finding) -> None:
        """Hold back a record whose id belongs to another."""
        self.report.held_back += 1
        self.report.findings.append(self._at_the_id(finding))
        self._revision.database.add_held_back_names(claimed_names(record), full_path(record.origin.file))

    def _repeated(self, record: Record, key: str, digest: bytes) -> None:
        first_digest, origin = self._seen[key]
        first = place_of(origin)
        if digest == first_digest:
            self._copies.append(key)
            message = f"This repeats {first}, and counts once."
            self.report.findings.append(
                self._at_the_id(about(record, None, Severity.INFO, "record repeated", message))
            )
            return
        message = (
            f"A different record has this id, at {first}. Give this one an id of its own, or join the two."
        )
        self._refuse(record, about(record, None, Severity.VIOLATION, "id used twice", message))

    def _at_the_id(self, finding: Finding) -> Finding:
        account = self.report.accounts[-1] if self.report.accounts else None
        return replace(finding, value=finding.record, column=id_heading(account))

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
        self._revision.database.add_held_back_names(verdict.photo_names)
        if verdict.takedown:
            self._take_down(self._moves.get(verdict.key, verdict.key), verdict.takedown)

    def _take_down(self, key: str, takedown: Takedown) -> None:
        database = self._revision.database
        if database.current(RECORD, key):
            database.set_standing(key, takedown.lifecycle)
            self.report.findings.append(takedown.finding)

    def _accept(self, item: StoredItem) -> None:
        """Keep what lies outside the versions: a record's newest lifecycle, and its picture."""
        revision = self._revision
        changed = self.replaced if item.key in self._replacing else self.added
        changed.append(item.key)
        if item.lifecycle or revision.current:
            revision.database.set_standing(item.key, item.lifecycle)
        if item.stand_in and revision.mode.served and not self._options.dry_run:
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
