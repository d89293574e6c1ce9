"""Write the report as CSV, with a row for each finding."""

from collections.abc import Iterator
from itertools import chain
from pathlib import Path

from ...ontology.cells import write_csv
from ...ontology.findings import HEADINGS
from ..pipeline.report import Report
from .causes import by_cause


def finding_rows(report: Report) -> Iterator[list[str]]:
    """The cells under `HEADINGS` for each finding, grouped by cause."""
    for cause in by_cause(report.findings):
        for finding in cause.findings:
            cells = (getattr(finding, heading) for heading in HEADINGS)
            yield ["" if cell is None else str(cell) for cell in cells]


def write_listing(report: Report, path: Path) -> None:
    with path.open("wb") as file:
        write_csv(chain([HEADINGS], finding_rows(report)), file, bom=True)
