"""The report of a load or a check: counts, findings and how each file was read."""

from collections import Counter
from dataclasses import asdict, dataclass, field
from typing import NamedTuple

from ...ontology.findings import Finding, Severity
from ...shapes.results import ShaclResult
from ..readers.interface import Account


@dataclass
class Coverage:
    """How complete each element is. Keys are element names, and counts are of records."""

    filled: Counter[str] = field(default_factory=Counter)
    parsed: Counter[str] = field(default_factory=Counter)  # hold free text that artlod tries to understand
    understood: Counter[str] = field(default_factory=Counter)

    def update(self, other: "Coverage") -> None:
        self.filled.update(other.filled)
        self.parsed.update(other.parsed)
        self.understood.update(other.understood)


class PhotoCounts(NamedTuple):
    """The image files that came with or for a catalogue's records. Any others are published on their own."""

    read: int = 0
    shown: int = 0  # on a public record
    withheld: int = 0


@dataclass
class Changes:
    """The ids of the records that a load changes."""

    added: list[str] = field(default_factory=list)
    replaced: list[str] = field(default_factory=list)
    removed: list[str] = field(default_factory=list)
    newly_public: list[str] = field(default_factory=list)  # added, or not public before
    newly_public_photos: list[str] = field(default_factory=list)
    no_longer_public: list[str] = field(default_factory=list)


@dataclass
class Report:
    """Counts are of source records, not of the images and agents derived from them, nor of their photos."""

    read: int = 0
    held_back: int = 0
    added: int = 0
    replaced: int = 0
    unchanged: int = 0
    removed: int = 0
    loaded: int = 0  # taken; for a check, those that would be
    version: int | None = None  # the version made, if any
    files_read: int = 0
    files_refused: int = 0
    findings: list[Finding] = field(default_factory=list)
    accounts: list[Account] = field(default_factory=list)
    coverage: Coverage = field(default_factory=Coverage)
    shacl: list[ShaclResult] = field(default_factory=list)
    public: int | None = None  # records in the whole catalogue after a load; None after a check
    not_public: int | None = None
    photos: PhotoCounts = field(default_factory=PhotoCounts)
    changes: Changes | None = None  # of a dry run

    @property
    def ok(self) -> bool:
        """Whether everything was taken. Warnings are allowed."""
        broken = any(finding.severity is Severity.VIOLATION for finding in self.findings)
        return not (broken or self.held_back or self.files_refused)

    @property
    def exit_status(self) -> int:
        if not self.files_read:
            return 2
        return 0 if self.ok else 1

    def to_json(self) -> dict[str, object]:
        names = ("read", "loaded", "held_back", "added", "replaced", "unchanged", "removed", "version")
        findings = [
            {name: getattr(finding, name) for name in Finding.__struct_fields__} for finding in self.findings
        ]
        found = {name: getattr(self, name) for name in (*names, "public", "not_public")}
        found["photos"] = self.photos._asdict()
        if self.changes:
            found["changes"] = asdict(self.changes)
        return found | {"findings": findings}
