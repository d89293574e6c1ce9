"""Decide which of a load's records go on to be checked: not the repeats, the unchanged, or another object's."""

from collections.abc import Iterator
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from msgspec.structs import replace

from ...ontology.findings import Finding, Severity, about, place_of
from ...ontology.record import Origin, Record
from ...ontology.standards import standards
from ...ontology.standards.rights import Status
from ...store.database import RECORD, CurrentItem, Database
from ...store.packing import record_digest, unpack_record
from ..photos.names import claimed_names, full_path
from ..readers import Account
from ..rights.lifecycle import lifecycle
from ..sources.likeness import Likeness, likeness, traits_of
from ..sources.memory import Delivery, SourceMemory
from .id_prefix import prefixed
from .options import LoadOptions
from .pruning import Pruning
from .renumbering import Renumbering, move, renumbered
from .replacement import Replacements
from .report import Report
from .revision import Revision
from .selection import record_key
from .staging import BATCH
from .validate import (
    Batch,
    SubmittedRecord,
    Takedown,
)
from .verdicts import Verdicts
from .workers import batches


class SeenRecord(NamedTuple):
    digest: bytes
    origin: Origin


class _Deferred(NamedTuple):
    """A record that may have had another id, which is known only once the load has shown all its ids."""

    record: Record
    former_key: str
    delivery: Delivery
    headings: dict[str, str]


class Admission:
    def __init__(
        self, revision: Revision, options: LoadOptions, earlier: Database, report: Report, verdicts: Verdicts
    ) -> None:
        """`earlier` holds the records that were loaded before."""
        self._revision, self._options, self._report, self._verdicts = revision, options, report, verdicts
        self.memory = SourceMemory(
            earlier, options.named_source, options.prefix, options.profile, options.update
        )
        self.pruning = Pruning(revision, self.memory, options)
        self.seen: dict[str, SeenRecord] = {}
        self._replacements = Replacements(earlier, self.memory, options)
        self._renumbering = Renumbering(earlier, self.memory, self._replacements)
        self._copies: list[str] = []
        self._refusals: list[Record] = []  # held back for a repeated id, and not public
        self._deferred: list[_Deferred] = []

    def admit(self, record: Record, headings: dict[str, str]) -> SubmittedRecord | None:
        """None if the record need not be checked, or not yet."""
        delivery = self.memory.delivery
        if delivery.prefix:
            record = prefixed(record, delivery.prefix)
        key, digest = record_key(record), record_digest(record)
        if not record.id:
            self.pruning.of(delivery).complete = False
            return SubmittedRecord(key, digest, delivery.label, record)
        if key in self.seen:
            self._repeated(record, key, digest)
            return None
        self.seen[key] = SeenRecord(digest, record.origin)
        held = self._replacements.held(key)
        if held is None:
            former_key = self._renumbering.former_key(record, delivery)
            if former_key:
                self._deferred.append(_Deferred(record, former_key, delivery, headings))
                return None
            self._renumbering.note_new(record, key, delivery)
        return self._submit(record, digest, delivery, held, key)

    def deferred(self) -> Iterator[Batch]:
        """The records that `admit` put off. Call this once it has seen all."""
        for headings, deferred in groupby(self._deferred, key=attrgetter("headings")):
            for records in batches(filter(None, map(self._submit_deferred, deferred)), BATCH):
                yield Batch(records, headings)
        self._deferred.clear()

    def settle(self) -> None:
        """Once the admitted records have been checked: count their copies, and move those with new ids."""
        verdicts, report = self._verdicts, self._report
        for key in self._copies:
            report.held_back += key in verdicts.held_back
            report.unchanged += key not in verdicts.held_back
        self._copies.clear()
        for key, former in verdicts.moves.items():
            if key not in verdicts.held_back:
                move(self._revision, former, key)
        verdicts.moves.clear()
        for record in self._refusals:
            self._take_down_its_twin(record)
        self._refusals.clear()

    def _take_down_its_twin(self, record: Record) -> None:
        """Where two rows are of one object, and either says no, it is not published."""
        key, revision = record_key(record), self._revision
        body = revision.database.body(RECORD, key, revision.number)
        if body and likeness(traits_of(record), traits_of(unpack_record(body))) is Likeness.SAME:
            self._verdicts.take_down(key, Takedown.of(record.id, record.origin))

    def findings(self) -> Iterator[Finding]:
        return self._replacements.findings()

    def twins(self) -> Iterator[Finding]:
        return self._renumbering.twins(self._revision, self.seen)

    def _submit_deferred(self, deferred: _Deferred) -> SubmittedRecord | None:
        record, former_key, delivery, _ = deferred
        key = record_key(record)
        if former_key in self.seen:  # so they are two records with one system id
            return self._submit(record, record_digest(record), delivery, None, key)
        self.seen[former_key] = self.seen[key]
        self._verdicts.moves[key] = former_key
        self._report.findings.append(renumbered(record, former_key))
        self.pruning.of(delivery).known = True
        return self._submit(record, record_digest(record), delivery, None, former_key)

    def _submit(
        self, record: Record, digest: bytes, delivery: Delivery, held: CurrentItem | None, earlier_key: str
    ) -> SubmittedRecord | None:
        key, label = record_key(record), delivery.label
        if not self._replacements.is_unchanged(key, digest, held):
            settled = self._replacements.settle(record, earlier_key, delivery)
            if isinstance(settled, Finding):
                self._refuse(record, settled)
                self._verdicts.held_back.add(key)
                return None
            if settled is not record:
                record, digest = settled, record_digest(settled)
        if held is None or self._revision.current is None:
            return SubmittedRecord(key, digest, label, record)
        self.pruning.of(delivery).known = True
        if not (delivery.whole or self._options.named_source):
            label = held.source  # a correction leaves the record with the export that it came in
        if held.digest != digest:
            self._verdicts.replacing.add(key)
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
            self._verdicts.rechecked.add(key)
            return True
        self._verdicts.tell(held.notes, origin)
        self._report.unchanged += 1
        self._revision.progress.advance(1)
        return False

    def _refuse(self, record: Record, finding: Finding) -> None:
        """Hold back a record whose id belongs to another."""
        self._report.held_back += 1
        self._report.findings.append(self._at_the_id(finding))
        self._revision.database.add_held_back_names(claimed_names(record), full_path(record.origin.file))

    def _repeated(self, record: Record, key: str, digest: bytes) -> None:
        first_digest, origin = self.seen[key]
        first = place_of(origin)
        if digest == first_digest:
            self._copies.append(key)
            message = f"This repeats {first}, and counts once."
            self._report.findings.append(
                self._at_the_id(about(record, None, Severity.INFO, "record repeated", message))
            )
            return
        message = (
            f"A different record has this id, at {first}. Give this one an id of its own, or join the two."
        )
        self._refuse(record, about(record, None, Severity.VIOLATION, "id used twice", message))
        if lifecycle(record).status is not Status.ACCEPTED:
            self._refusals.append(record)

    def _at_the_id(self, finding: Finding) -> Finding:
        account = self._report.accounts[-1] if self._report.accounts else None
        return replace(finding, value=finding.record, column=id_heading(account))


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
