"""Judging records as they are loaded, and preparing those that pass. This runs in the workers."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import msgspec
from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.findings import Finding, Severity, about
from ...ontology.mentions import Target, target_of
from ...ontology.record import Kind, Record
from ...ontology.standards import iptc, iptc_files
from ...shapes.engines import shapes_for
from ...shapes.results import ShaclResult
from ...store.database import RECORD, StoredItem
from ...store.packing import pack
from ..interpret.records import interpret
from ..rights.publication import Lifecycle, lifecycle, rights_findings
from .prepare import NEVER_MAPPED, BuildContext, PreparedOwner, Preparer
from .report import Coverage
from .shacl import Candidate, Validator
from .workers import batches

_PARSED = frozenset({Field.DATE, Field.CREATOR, Field.MEASUREMENTS, Field.MEDIUM})
_AT_ONCE = 50  # records: all that is made of so many stays in the processor's cache


class CheckRules(NamedTuple):
    setting: BuildContext
    engine: str | None
    profile: str | None  # as the user named it
    thorough: bool  # also count how complete each element is


class SubmittedRecord(msgspec.Struct, array_like=True, gc=False):
    key: str
    digest: bytes
    source: str
    record: Record


class Batch(msgspec.Struct):
    """Records of one file or sheet."""

    records: list[SubmittedRecord]
    headings: dict[str, str]


class RecordFindings(msgspec.Struct, array_like=True, gc=False):
    """What checking a record found."""

    row: int | None
    findings: list[Finding]
    targets: list[tuple[Target, Finding]]  # each with what to say if it is not in the catalogue


class Verdict(msgspec.Struct, gc=False):
    key: str
    notes: bytes | None
    item: StoredItem | None  # None if the record is held back
    prepared: PreparedOwner | None  # None too if it is not published
    takedown: Finding | None = None  # to say if it is held back but withdrawn, and an earlier self is stored


class CheckedBatch(NamedTuple):
    verdicts: list[Verdict]
    results: list[ShaclResult]
    coverage: Coverage


_BATCHES = msgspec.msgpack.Decoder(Batch)


class Checker:
    def __init__(self, rules: CheckRules) -> None:
        self._rules = rules
        self._preparer = Preparer(rules.setting)
        self._policy, self._concepts = rules.setting.policy, self._preparer.naming.concepts

    def __call__(self, data: bytes) -> CheckedBatch:
        batch = _BATCHES.decode(data)
        checked = CheckedBatch([], [], Coverage())
        for records in batches(batch.records, _AT_ONCE):
            self._check(Batch(records, batch.headings), checked)
        return checked

    def _check(self, batch: Batch, checked: CheckedBatch) -> None:
        by_profile = defaultdict(list)
        drafted = []
        interpreted = [interpret(submitted.record, self._policy.settings) for submitted in batch.records]
        names = [(submitted.key, submitted.digest) for submitted in batch.records]
        made = self._preparer.prepare(names, [record for record, _ in interpreted])
        for number, ((record, findings), (prepared, public, drafts)) in enumerate(
            zip(interpreted, made, strict=True)
        ):
            if public != _mapped_part(record):
                drafts = self._preparer.drafts(record)
            by_profile[record.profile].append((number, Candidate(record, drafts, batch.headings)))
            drafted.append((record, findings, prepared))
            if self._rules.thorough:
                _count(checked.coverage, record)
        for profile, numbered in by_profile.items():
            for position, result, finding in self._validator(profile).validate([c for _, c in numbered]):
                drafted[numbered[position][0]][1].append(finding)
                checked.results.append(result)
        for submitted, (record, findings, prepared) in zip(batch.records, drafted, strict=True):
            checked.verdicts.append(self._verdict(submitted, record, findings, prepared))

    def _validator(self, profile: str) -> Validator:
        named = self._rules.profile or ""
        shapes = shapes_for(named if named.startswith(f"{profile}-") else profile, self._rules.engine)
        return Validator(shapes, self._preparer.ref, self._concepts.thesaurus)

    def _verdict(
        self, submitted: SubmittedRecord, record: Record, findings: list[Finding], prepared: PreparedOwner
    ) -> Verdict:
        findings += self._about_terms(record)
        findings += rights_findings(record, self._policy)
        passed = all(finding.severity is not Severity.VIOLATION for finding in findings)
        targets = list(_targets(record)) if passed else []
        notes = (
            msgspec.msgpack.encode(RecordFindings(record.origin.row, findings, targets))
            if findings or targets
            else None
        )
        life = lifecycle(record)
        if not passed:
            message = (
                "The record is held back, but its withdrawal has been applied to what was loaded before."
            )
            takedown = about(record, None, Severity.WARNING, "withdrawn all the same", message)
            return Verdict(
                submitted.key, notes, None, None, takedown if life.withdrawn(self._policy.today) else None
            )
        images = record.images or ((record,) if record.kind is Kind.IMAGE else ())
        item = StoredItem(
            RECORD,
            submitted.key,
            submitted.digest,
            pack(submitted.record, not self._rules.setting.indexed),
            submitted.source,
            None if life == Lifecycle() else msgspec.msgpack.encode(life),
            notes,
            "\n".join(sorted({name for image in images for name in iptc_files.names(image)})),
            record.profile == iptc.STANDARD.profile,
        )
        return Verdict(submitted.key, notes, item, prepared if life.public(self._policy.today) else None)

    def _about_terms(self, record: Record) -> Iterator[Finding]:
        for described in (record, *record.images):
            for value in described.values:
                for term in value.terms:
                    for cause, message in self._concepts.findings(term):
                        yield about(record, value, Severity.WARNING, cause, message)


def _mapped_part(record: Record) -> Record:
    values = tuple([value for value in record.values if value.field not in NEVER_MAPPED])
    return replace(record, values=values, images=tuple(map(_mapped_part, record.images)))


def _targets(record: Record) -> Iterator[tuple[Target, Finding]]:
    for described in (record, *record.images):
        for value in described.all(Field.RELATION):
            if target := target_of(value):
                message = (
                    "No record has this id. Correct it, or load that record, and the two will be linked."
                )
                finding = about(record, value, Severity.WARNING, "related record not found", message)
                yield target, replace(finding, value=target.id)


def _count(coverage: Coverage, record: Record) -> None:
    values = [value for described in (record, *record.images) for value in described.values if value.element]
    coverage.filled.update({value.element for value in values})
    parsed = [value for value in values if value.field in _PARSED]
    coverage.parsed.update({value.element for value in parsed})
    coverage.understood.update({v.element for v in parsed if v.years or v.makers or v.sizes or v.terms})
