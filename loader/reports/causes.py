"""Group findings by cause, and word the counts that every form of report shares."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ...ontology.findings import Finding, Severity
from ..pipeline.report import PhotoCounts, Report

GRAVITY = {severity: rank for rank, severity in enumerate(Severity)}


class Cause(NamedTuple):
    """All the findings of one severity that have the same cause."""

    severity: Severity
    name: str
    findings: list[Finding]

    @property
    def columns(self) -> list[tuple[str, int]]:
        """The columns concerned, the most frequent first."""
        return Counter(finding.column for finding in self.findings if finding.column).most_common()


def by_cause(findings: Iterable[Finding]) -> list[Cause]:
    """The causes, the gravest first, and among equals the most frequent."""
    groups: dict[tuple[Severity, str], list[Finding]] = {}
    for finding in findings:
        groups.setdefault((finding.severity, finding.cause), []).append(finding)
    causes = (Cause(severity, name, found) for (severity, name), found in groups.items())
    return sorted(causes, key=lambda cause: (GRAVITY[cause.severity], -len(cause.findings), cause.name))


def counted(count: int, noun: str) -> str:
    if count == 1:
        return f"1 {noun}"
    return f"{count:,} {noun}s"


def shortened(text: str, most: int) -> str:
    if len(text) <= most:
        return text
    return f"{text[: most - 1]}…"


def outcome(report: Report) -> str:
    """The counts, as a sentence or three."""
    noun = "concept" if {account.profile for account in report.accounts} == {"skos"} else "record"
    parts = [f"{counted(report.read, noun)} read: {report.loaded:,} taken, {report.held_back:,} held back."]
    if report.files_refused:
        parts.append(f"{counted(report.files_refused, 'file')} could not be read.")
    if report.added or report.replaced or report.unchanged or report.removed:
        changes = f"{report.added:,} added, {report.replaced:,} replaced, {report.unchanged:,} unchanged"
        if report.removed:
            changes += f", {report.removed:,} removed"
        parts.append(f"{changes}.")
        if report.version is None and report.changes is None:
            parts.append("No new version.")
    if report.photos.read:
        parts.append(_photos(report.photos))
    if report.version is not None and (report.loaded or report.removed or report.photos.read):
        parts.append(f"Now at version {report.version}.")
    return " ".join(parts)


def _photos(photos: PhotoCounts) -> str:
    alone = photos.read - photos.shown - photos.withheld
    text = f"{counted(photos.read, 'photo')} read: "
    text += f"{photos.shown:,} on public records, {photos.withheld:,} not published"
    if alone:
        text += f", {alone:,} published on their own"
    return f"{text}."


def standing(report: Report) -> str:
    """How many of the catalogue's records are public. Empty after a check."""
    if report.public is None:
        return ""
    counts = f"{counted(report.public, 'record')} public and {report.not_public:,} not public"
    if report.changes:
        return f"Nothing was stored. The catalogue would have {counts}."
    return f"The catalogue has {counts}."
