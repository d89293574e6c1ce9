"""Pass or hold back each record of a load, and prepare those that pass. This runs in the workers."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from ...ontology.fields import NEVER_PUBLIC, Field
from ...ontology.findings import Finding, Severity, about, placed_at
from ...ontology.meaning import relation_target
from ...ontology.mentions import Target
from ...ontology.record import Origin, Record
from ...ontology.standards import iptc
from ...ontology.standards.rights import Status
from ...shapes.engines import shapes_for
from ...shapes.results import ShaclResult
from ...store.database import RECORD, StoredItem
from ...store.packing import pack
from ..interpret.records import interpret
from ..photos.names import claimed_names, pack_names, photo_names
from ..rights.lifecycle import Lifecycle, lifecycle, pack_lifecycle
from ..rights.publication import rights_findings
from ..sources.likeness import system_id
from .prepare import BuildContext, InterpretedRecord, MappedRecord, PreparedOwner, Preparer
from .report import Coverage
from .shacl import Candidate, Validator
from .workers import batches

_PARSED = frozenset({Field.DATE, Field.CREATOR, Field.MEASUREMENTS, Field.MEDIUM})
_AT_ONCE = 50  # records: all that is made of so many stays in the processor's cache
_TAKEN_DOWN = "The record is held back, but what was loaded before is no longer published, as it asks."
_NO_TARGET = "No record has this id. Correct it, or load that record, and the two will be linked."


class CheckRules(NamedTuple):
    context: BuildContext
    engine: str | None
    profile: str | None  # as the user named it
    count_coverage: bool  # also count how complete each element is


class SubmittedRecord(msgspec.Struct, array_like=True, gc=False):
    key: str
    digest: bytes
    source: str
    record: Record


class Batch(msgspec.Struct):
    """Records of one file or sheet."""

    records: list[SubmittedRecord]
    headings: dict[str, str]


class AwaitedTarget(NamedTuple):
    """A related record, which may still come in the same load."""

    target: Target
    if_missing: Finding


class RecordFindings(msgspec.Struct, array_like=True, gc=False):
    """What checking a record found. It is stored with the record, and repeated while that is unchanged."""

    row: int | None
    findings: list[Finding]
    targets: list[AwaitedTarget]


class Takedown(NamedTuple):
    """What becomes of the earlier self of a record that is held back."""

    lifecycle: bytes | None
    finding: Finding

    @classmethod
    def of(cls, id: str, origin: Origin, status: Status = Status.EDITED) -> "Takedown":
        finding = placed_at(origin, Severity.WARNING, "withdrawn all the same", _TAKEN_DOWN, record=id)
        return cls(pack_lifecycle(Lifecycle(status)), finding)


class Verdict(msgspec.Struct, gc=False):
    key: str
    notes: bytes | None  # its `RecordFindings`, packed
    item: StoredItem | None = None  # None if the record is held back
    prepared: PreparedOwner | None = None  # None too if it is not published
    takedown: Takedown | None = None  # if it is held back, and not public
    photo_names: tuple[str, ...] = ()  # by which it would have claimed photos, if it is held back


class CheckedBatch(NamedTuple):
    verdicts: list[Verdict]
    results: list[ShaclResult]
    coverage: Coverage


_BATCHES = msgspec.msgpack.Decoder(Batch)


class Checker:
    def __init__(self, rules: CheckRules) -> None:
        self._rules = rules
        self._preparer = Preparer(rules.context)
        self._policy, self._concepts = rules.context.policy, self._preparer.minter.concepts

    def __call__(self, data: bytes) -> CheckedBatch:
        batch = _BATCHES.decode(data)
        checked = CheckedBatch([], [], Coverage())
        for records in batches(batch.records, _AT_ONCE):
            self._check(Batch(records, batch.headings), checked)
        return checked

    def _check(self, batch: Batch, checked: CheckedBatch) -> None:
        interpreted, findings = [], []
        for submitted in batch.records:
            record, of_record = interpret(submitted.record, self._policy.settings)
            interpreted.append(InterpretedRecord(submitted.key, submitted.digest, record))
            findings.append(of_record)
        mapped = self._preparer.prepare(interpreted)
        candidates = [
            self._candidate(each, of_record, batch.headings)
            for each, of_record in zip(mapped, findings, strict=True)
        ]
        checked.results.extend(self._validate(candidates))
        for submitted, candidate, each in zip(batch.records, candidates, mapped, strict=True):
            checked.verdicts.append(self._verdict(submitted, candidate, each.prepared))
            if self._rules.count_coverage:
                _count(checked.coverage, candidate.record)

    def _candidate(
        self, mapped: MappedRecord, findings: list[Finding], headings: dict[str, str]
    ) -> Candidate:
        """SHACL sees private values too, so a record that has any is mapped a second time."""
        drafts = mapped.drafts
        if mapped.public != _mapped_part(mapped.record):
            drafts = self._preparer.drafts(mapped.record)
        return Candidate(mapped.record, drafts, headings, findings)

    def _validate(self, candidates: list[Candidate]) -> Iterator[ShaclResult]:
        """Add to each candidate's findings what the shapes of its profile report."""
        by_profile = defaultdict(list)
        for candidate in candidates:
            by_profile[candidate.record.profile].append(candidate)
        for profile, of_profile in by_profile.items():
            for candidate, result, finding in self._validator(profile).validate(of_profile):
                candidate.findings.append(finding)
                yield result

    def _validator(self, profile: str) -> Validator:
        named = self._rules.profile or ""
        if named.startswith(f"{profile}-"):  # a stricter form, such as vra4-restricted
            profile = named
        shapes = shapes_for(profile, self._rules.engine)
        return Validator(shapes, self._preparer.ref, self._concepts.thesaurus)

    def _verdict(self, submitted: SubmittedRecord, candidate: Candidate, prepared: PreparedOwner) -> Verdict:
        record, today = candidate.record, self._policy.today
        findings = [*candidate.findings, *self._about_terms(record), *rights_findings(record, self._policy)]
        life = lifecycle(record)
        if any(finding.severity is Severity.VIOLATION for finding in findings):
            verdict = Verdict(submitted.key, _packed_notes(record, findings, []))
            verdict.photo_names = claimed_names(submitted.record)
            if not (life.public(today) or life.superseded_by):
                status = Status.WITHDRAWN if life.withdrawn(today) else life.status
                verdict.takedown = Takedown.of(record.id, record.origin, status)
            return verdict
        notes = _packed_notes(record, findings, list(_targets(record)))
        verdict = Verdict(submitted.key, notes, self._item(submitted, record, life, notes))
        if life.public(today):
            verdict.prepared = prepared
        return verdict

    def _item(
        self, submitted: SubmittedRecord, record: Record, life: Lifecycle, notes: bytes | None
    ) -> StoredItem:
        return StoredItem(
            kind=RECORD,
            key=submitted.key,
            digest=submitted.digest,
            body=pack(submitted.record, not self._rules.context.mode.served),
            source=submitted.source,
            lifecycle=pack_lifecycle(life),
            notes=notes,
            images=pack_names(photo_names(submitted.record)),
            stand_in=record.profile == iptc.STANDARD.profile,
            system_id=system_id(record),
        )

    def _about_terms(self, record: Record) -> Iterator[Finding]:
        for described in (record, *record.images):
            for value in described.values:
                for term in value.terms:
                    for cause, message in self._concepts.findings(term):
                        yield about(record, value, Severity.WARNING, cause, message)


def _packed_notes(record: Record, findings: list[Finding], targets: list[AwaitedTarget]) -> bytes | None:
    if not (findings or targets):
        return None
    return msgspec.msgpack.encode(RecordFindings(record.origin.row, findings, targets))


def _mapped_part(record: Record) -> Record:
    values = tuple([value for value in record.values if value.field not in NEVER_PUBLIC])
    return replace(record, values=values, images=tuple(map(_mapped_part, record.images)))


def _targets(record: Record) -> Iterator[AwaitedTarget]:
    """A work that is named by its title need not be in the catalogue, so it is not awaited."""
    for described in (record, *record.images):
        for value in described.all(Field.RELATION):
            target = relation_target(value)
            if target and not target.by_title:
                finding = about(record, value, Severity.WARNING, "related record not found", _NO_TARGET)
                yield AwaitedTarget(target, replace(finding, value=target.id))


def _count(coverage: Coverage, record: Record) -> None:
    values = [value for described in (record, *record.images) for value in described.values if value.element]
    coverage.filled.update({value.element for value in values})
    parsed = [value for value in values if value.field in _PARSED]
    coverage.parsed.update({value.element for value in parsed})
    understood = [value for value in parsed if value.years or value.makers or value.sizes or value.terms]
    coverage.understood.update({value.element for value in understood})
