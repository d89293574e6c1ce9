"""Write the report as one HTML page, with no script and nothing from elsewhere."""

from importlib import resources
from pathlib import Path
from typing import NamedTuple

from ...ontology.standards import standards
from ..pipeline.report import Report
from .causes import by_cause, outcome, shortened, standing

_ROWS_OF_A_CAUSE = 500


class CoverageBar(NamedTuple):
    """One element in the chart. Counts are of records."""

    name: str
    filled: int
    parsed: int
    understood: int


def write_html(report: Report, path: Path) -> None:
    from jinja2 import Environment

    environment = Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    environment.filters.update(number="{:,}".format, shortened=shortened, percent=_percent)
    template = environment.from_string((resources.files(__package__) / "report.html").read_text("utf-8"))
    bars = _bars(report)
    places = {(finding.file, finding.sheet) for finding in report.findings}
    page = template.render(
        report=report,
        outcome=f"{outcome(report)} {standing(report)}".strip(),
        causes=by_cause(report.findings),
        several=len(places) > 1 or len(report.accounts) > 1,
        bars=bars,
        total=max(report.read, *(bar.filled for bar in bars), 1),
        most=_ROWS_OF_A_CAUSE,
    )
    path.write_text(page, "utf-8", "replace")


def _bars(report: Report) -> list[CoverageBar]:
    coverage = report.coverage
    names = set(coverage.filled)
    for account in report.accounts:
        standard = standards().get(account.profile)
        if standard:
            # A qualifier is part of the values that it qualifies, so it has no count of its own.
            names -= {standard.key(element) for element in standard.elements if element.qualifies}
            if not standard.finish and account.header_row is not None:
                names |= {standard.key(e) for e in standard.elements if e.field and not e.qualifies}
    ordered = sorted(names, key=lambda name: (-coverage.filled[name], name))
    return [
        CoverageBar(name, coverage.filled[name], coverage.parsed[name], coverage.understood[name])
        for name in ordered
    ]


def _percent(part: int, whole: int) -> str:
    """Neither 0% nor 100% unless it is exactly so."""
    percent = round(100 * part / whole)
    if part not in (0, whole):
        percent = min(99, max(1, percent))
    return f"{percent}%"
