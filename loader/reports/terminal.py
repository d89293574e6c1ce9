"""Summarize a report for a terminal, briefly however many findings there are."""

import re
from collections.abc import Iterator

from ...ontology.findings import Severity, abridged
from ..pipeline.report import Report
from .causes import Cause, by_cause, counted, outcome, shortened, standing

_ACCOUNTS = 3
_CAUSES = 8
_IDS = 12
# Of these, the file or the column of every finding is named.
_LISTED = ("photo missing", "photo matches no record", "photo held back", "field dropped", "column in doubt")
_VIOLATIONS = 10  # shown in all, but at least one for each cause
# These would move the cursor, or turn the text round.
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]+")


def summary(report: Report) -> str:
    lines = [*_accounts(report), *_findings(report), *_changes(report), outcome(report)]
    lines += filter(None, [standing(report)])
    return "\n".join(shortened(_CONTROL.sub(" ", line), 500) for line in lines)


def _accounts(report: Report) -> Iterator[str]:
    for account in report.accounts[:_ACCOUNTS]:
        if account.sheet:
            yield f"{account.file}, sheet {account.sheet}"
        else:
            yield account.file
        yield from (f"  {line}" for line in account.lines)
    more = len(report.accounts) - _ACCOUNTS
    if more > 0:
        yield f"… and {more:,} more like these."


def _changes(report: Report) -> Iterator[str]:
    changes = report.changes
    if changes is None:
        return
    lists = {
        "Would be added": changes.added,
        "Would be replaced": changes.replaced,
        "Would be removed": changes.removed,
        "Would be newly public": changes.newly_public,
        "Photos that would be newly public": changes.newly_public_photos,
        "Would no longer be public": changes.no_longer_public,
    }
    for name, ids in lists.items():
        if len(ids) > _IDS:
            yield f"{name}: {abridged(ids, _IDS)} (--json lists them all)."
        elif ids:
            yield f"{name}: {', '.join(ids)}."


def _findings(report: Report) -> Iterator[str]:
    causes = by_cause(report.findings)
    serious = [cause for cause in causes if cause.severity is not Severity.INFO][:_CAUSES]
    grave = sum(cause.severity is Severity.VIOLATION for cause in serious)
    shown = 0
    for cause in serious:
        most = _VIOLATIONS // grave if cause.severity is Severity.VIOLATION else 1
        if cause.name in _LISTED:
            most = _IDS
        shown += min(most, len(cause.findings))
        yield from _cause(cause, most)
    rest = causes[len(serious) :]
    if rest:
        names = ", ".join(f"{cause.name} ({len(cause.findings):,})" for cause in rest[:_CAUSES])
        if len(rest) > _CAUSES:
            names += f" and {counted(len(rest) - _CAUSES, 'more cause')}"
        yield f"Also: {names}."
    if shown < len(report.findings):
        yield "With --report FILE (.html, .xlsx or .csv), every finding is written out."


def _cause(cause: Cause, most: int) -> Iterator[str]:
    yield f"{counted(len(cause.findings), cause.severity)}: {cause.name}"
    if cause.name in _LISTED and len(cause.findings) > 1:
        names = ", ".join(shortened(finding.value or finding.column, 36) for finding in cause.findings[:most])
        yield f"  {names}{', …' * (len(cause.findings) > most)}"
        most = 1
    for finding in cause.findings[:most]:
        place = finding.place or finding.record
        if finding.value:
            place += f" “{shortened(finding.value, 60)}”"
        if place:
            yield f"  {place}: {finding.message}"
        else:
            yield f"  {finding.message}"
