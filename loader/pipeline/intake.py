"""Read files into a revision, and account for every record in them."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from pathlib import Path

import msgspec
from msgspec.structs import replace

from ...ontology.findings import Finding, InputError, Severity, placed_at
from ...ontology.mentions import Target
from ...ontology.record import Kind, Origin, Record
from ...store.database import Database
from ..photos.names import file_names_in, full_path
from ..readers import Account, ReadItem, ReadOptions, Unreadable, read
from ..readers.file_names import legible
from ..readers.images.sidecars import is_image_file
from .admission import Admission
from .build import PossibleNamesake
from .options import LoadOptions
from .photo_intake import PhotoIntake
from .renumbering import pass_on_standings
from .report import Report
from .revision import Revision
from .staging import BATCH
from .validate import (
    Batch,
    Checker,
    CheckRules,
    Takedown,
)
from .verdicts import Verdicts
from .workers import spread


class Intake:
    def __init__(self, revision: Revision, options: LoadOptions, earlier: Database | None = None) -> None:
        """`earlier` holds the records that were loaded before, if not the revision's own catalogue."""
        self._revision, self._options = revision, options
        self.report = Report()
        self.verdicts = Verdicts(revision, options, self.report)
        self._admission = Admission(
            revision, options, earlier or revision.database, self.report, self.verdicts
        )
        self.memory = self._admission.memory
        self._photo_counts: Counter[str] = Counter()  # what photos add to the revision's, and are no records
        self._namesakes: list[PossibleNamesake] = []  # the build fills it in when it links the agents

    def take(self, files: Sequence[Path]) -> None:
        """Records first, so that each photo can be told whose it is."""
        revision, options, report = self._revision, self._options, self.report
        revision.progress.stage("Reading and checking records")
        self._namesakes = revision.start_build().namesakes
        revision.database.forget_held_back_names(map(full_path, files))
        self._check([file for file in files if not is_image_file(file)], {})
        report.findings += self._admission.twins()
        self._take_photos(PhotoIntake(revision, options, list(filter(is_image_file, files))))
        report.loaded = report.read - report.held_back
        report.findings += self._admission.findings()

    def _take_photos(self, photos: PhotoIntake) -> None:
        """Photos that belong to records are left out of the counts of records."""
        revision, report = self._revision, self.report
        records = {key: seen.origin for key, seen in self._admission.seen.items()}
        beside_works = report.read > 0 and not all(key.startswith(Kind.AGENT) for key in records or [""])
        counts, tally = revision.counts.copy(), (report.read, report.held_back, report.unchanged)
        ids = photos.admit(beside_works, self.memory.photo_prefix, report)
        self._check(list(ids), ids)
        of_photos = revision.counts - counts
        if ids:
            photos.origins = {
                key: seen.origin for key, seen in self._admission.seen.items() if key not in records
            }
        if self._options.prune:
            report.findings += self._admission.pruning.prune(self._admission.seen)
        pass_on_standings(revision)
        if not photos.settle(records, set(self.verdicts.added), beside_works, report) and photos.origins:
            report.read, report.held_back, report.unchanged = tally
            self._photo_counts = of_photos

    def _check(self, files: Sequence[Path], image_ids: Mapping[Path, str]) -> None:
        if not files:
            return
        options = self._options
        context = self._revision.start_build().context()
        rules = CheckRules(context, options.engine, options.profile, options.recheck)
        for checked in spread(Checker, rules, self._batches(files, image_ids)):
            self.verdicts.store(checked)
        self._admission.settle()

    def conclude(self, exists: Callable[[Target], bool]) -> None:
        """Finish the report, once it is known which records the catalogue holds."""
        report, counts = self.report, self._revision.counts - self._photo_counts
        report.findings += (
            awaited.if_missing for awaited in self.verdicts.targets if not exists(awaited.target)
        )
        report.added, report.replaced, report.removed = counts["added"], counts["replaced"], counts["removed"]
        report.findings += map(self._about_namesake, self._namesakes)
        order = {file: number for number, file in enumerate(dict.fromkeys(a.file for a in report.accounts))}
        report.findings.sort(key=lambda found: (order.get(found.file, -1), found.sheet, found.row or 0))

    def _about_namesake(self, namesake: PossibleNamesake) -> Finding:
        seen = self._admission.seen.get(namesake.record_key)
        origin = seen.origin if seen else Origin()
        return placed_at(
            origin,
            Severity.WARNING,
            "agents may be the same",
            f"This may also be {namesake.other}: {namesake.reason}. "
            "They are kept apart until you decide, with `artlod agents`.",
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
            submitted = self._admission.admit(item, batch.headings)
            if submitted:
                batch.records.append(submitted)
            if len(batch.records) >= BATCH:
                yield from _flush(batch)
        yield from _flush(batch)
        for batch in self._admission.deferred():
            yield from _flush(batch)

    def _items(self, files: Iterable[Path], image_ids: Mapping[Path, str]) -> Iterator[Record | Account]:
        options, report = self._options, self.report
        for file in files:
            self.memory.begin(file, image_ids.get(file, ""))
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
            label = self._admission.pruning.of(self.memory.delivery)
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
        if item.refuses and finding.record:
            id = self.memory.delivery.prefix + finding.record
            origin = Origin(finding.file, finding.sheet, finding.row)
            self.verdicts.take_down(f"{item.kind}/{id}", Takedown.of(id, origin))
        return False


def _legibly_placed(item: ReadItem) -> ReadItem:
    if not isinstance(item, Record):
        return item
    images = tuple(replace(image, origin=Origin(row=image.origin.row)) for image in item.images)
    return replace(item, origin=replace(item.origin, file=legible(item.origin.file)), images=images)


def _flush(batch: Batch) -> Iterator[bytes]:
    if batch.records:
        data = msgspec.msgpack.encode(batch)
        batch.records.clear()
        yield data
