"""Every finding as a row of a table."""

import csv
from collections.abc import Iterator
from pathlib import Path

from ...ontology.cells import escape
from ..pipeline.report import Report
from .causes import by_cause

HEADINGS = ("severity", "cause", "file", "sheet", "row", "column", "record", "value", "message")


def finding_rows(report: Report) -> Iterator[list[str]]:
    for cause in by_cause(report.findings):
        for finding in cause.findings:
            cells = (getattr(finding, heading) for heading in HEADINGS)
            yield ["" if cell is None else str(cell) for cell in cells]


def write_csv(report: Report, path: Path) -> None:
    # Excel takes a file for UTF-8 only by its byte-order mark.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(HEADINGS)
        writer.writerows(map(escape, row) for row in finding_rows(report))
