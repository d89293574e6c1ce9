"""Write the report as XLSX: a copy of each table with its faulty cells marked, and a list of all findings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ...ontology.findings import HEADINGS, Finding, InputError, Severity
from ..pipeline.report import Report
from ..readers import Account
from ..readers.columns.mapping import load_mapping
from ..readers.files.detect import grids
from ..readers.files.grid import MEMBER, Grid, letters
from .causes import GRAVITY, shortened
from .listing import finding_rows

_COLOURS = {Severity.VIOLATION: "#F8B4B0", Severity.WARNING: "#FDE49B", Severity.INFO: "#D5E5F5"}
_LONGEST_CELL = 32_767
_LAST_ROW = 1_048_575
# Spreadsheet programs slow down on many comments. Past this, a cause's cells are only coloured.
_COMMENTS_OF_A_CAUSE = 2_000


def write_xlsx(report: Report, path: Path) -> None:
    from xlsxwriter import Workbook

    with path.open("wb") as file, Workbook(file, {"constant_memory": True, "use_zip64": True}) as book:
        styles: dict[str, Any] = {
            severity: book.add_format({"num_format": "@", "bg_color": colour})
            for severity, colour in _COLOURS.items()
        }
        styles.update(cell=book.add_format({"num_format": "@"}), heading=book.add_format({"bold": True}))
        names = {"findings", "history"}  # Excel keeps History for itself
        for account, grid in _tables(report):
            here = [f for f in report.findings if (f.file, f.sheet) == (account.file, account.sheet)]
            name = _sheet_name(account.sheet or Path(account.file).name.partition(".")[0], names)
            _MarkedCopy(book.add_worksheet(name), styles, account.header_row or 0).write(grid, here)
        _write_findings(book.add_worksheet("Findings"), styles, report)


def _tables(report: Report) -> Iterator[tuple[Account, Grid]]:
    """Read again each table that the report is about."""
    tables = {
        (account.file, account.sheet): account
        for account in report.accounts
        if account.header_row is not None
    }
    for file, mapping in dict.fromkeys((account.file, account.mapping) for account in tables.values()):
        try:
            for grid in grids(Path(file), load_mapping(mapping)):
                if account := tables.get((file, grid.sheet)):
                    yield account, grid
        except InputError:
            continue  # the load met the same fault, and it is among the findings


def _sheet_name(wanted: str, taken: set[str]) -> str:
    """A name that Excel allows and that is not `taken`, to which it is added."""
    stem = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", wanted)[:26].strip("' ") or "Table"
    name, number = stem, 1
    while name.lower() in taken:
        number += 1
        name = f"{stem} {number}"
    taken.add(name.lower())
    return name


def _rows(grid: Grid) -> Iterator[tuple[int, list[str]]]:
    try:
        for row in grid.rows():
            if not isinstance(row, Finding):
                number, cells = row
                yield number, [cell.replace(MEMBER, "|") for cell in cells]
    except InputError:
        return


class _MarkedCopy:
    """One table, with every row under the number that the findings give it."""

    def __init__(self, sheet: Any, styles: dict[str, Any], header_row: int) -> None:
        self._sheet, self._styles, self._header_row = sheet, styles, header_row
        self._columns: dict[str, list[int]] = {}
        self._comments: Counter[str] = Counter()

    def write(self, grid: Grid, findings: Sequence[Finding]) -> None:
        by_row: dict[int, list[Finding]] = {}
        for finding in sorted(findings, key=lambda finding: GRAVITY[finding.severity]):
            if finding.row is not None or finding.column:
                by_row.setdefault(finding.row or self._header_row, []).append(finding)
        for number, cells in _rows(grid):
            # JSON has no row of headings, so its first record moves down one.
            line = number if grid.keyed else number - 1
            if line > _LAST_ROW:
                break
            if number in grid.hidden_rows:  # the copy may be loaded in the original's place
                self._sheet.set_row(line, options={"hidden": True})
            style = self._styles["cell"]
            if number == self._header_row:
                self._note_headings(line, cells)
                for index in sorted(grid.hidden_columns):
                    self._sheet.set_column(index, index, 22, style, {"hidden": True})
                style = self._styles["heading"]
            for index, cell in enumerate(cells):
                if cell:
                    self._sheet.write_string(line, index, cell[:_LONGEST_CELL], style)
            self._mark(line, cells, by_row.get(number, ()))

    def _note_headings(self, line: int, headings: Sequence[str]) -> None:
        for index, heading in enumerate(headings):
            self._columns.setdefault(" ".join(heading.split()) or letters(index), []).append(index)
        self._sheet.set_column(0, len(headings), 22, self._styles["cell"])
        self._sheet.freeze_panes(line + 1, 0)

    def _column_of(self, finding: Finding, cells: Sequence[str]) -> int:
        """The cell that a finding is about; the row's first, if the table has no such column."""
        indexes = self._columns.get(finding.column)
        if not indexes:  # a column beyond the headings goes by its letters
            return next((index for index in range(len(cells)) if finding.column == letters(index)), 0)
        for index in indexes:
            if index < len(cells) and finding.value in cells[index]:
                return index
        return indexes[0]

    def _mark(self, line: int, cells: Sequence[str], findings: Sequence[Finding]) -> None:
        by_cell: dict[int, list[Finding]] = {}
        for finding in findings:
            by_cell.setdefault(self._column_of(finding, cells), []).append(finding)
        for index, cell in enumerate(cells):
            if len(cell) > _LONGEST_CELL:
                message = f"This copy holds only the first {_LONGEST_CELL:,} characters, a workbook's limit."
                by_cell.setdefault(index, []).append(Finding(Severity.WARNING, "cell cut short", message))
        for index, found in by_cell.items():
            gravest = found[0]
            style = self._styles[gravest.severity]
            if index < len(cells) and cells[index]:
                self._sheet.write_string(line, index, cells[index][:_LONGEST_CELL], style)
            else:
                self._sheet.write_blank(line, index, "", style)
            self._comments[gravest.cause] += 1
            if self._comments[gravest.cause] <= _COMMENTS_OF_A_CAUSE:
                notes = dict.fromkeys(f"{f.severity.title()}: {f.cause}. {f.message}" for f in found)
                size = {"width": 340, "height": 120, "author": "artlod"}
                self._sheet.write_comment(line, index, shortened("\n".join(notes), 2_000), size)


def _write_findings(sheet: Any, styles: dict[str, Any], report: Report) -> None:
    for index, width in enumerate((10, 30, 24, 12, 8, 22, 16, 36, 100)):
        sheet.set_column(index, index, width)
    sheet.write_row(0, 0, HEADINGS, styles["heading"])
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, min(len(report.findings), _LAST_ROW), len(HEADINGS) - 1)
    for line, row in enumerate(finding_rows(report), 1):
        for index, (heading, cell) in enumerate(zip(HEADINGS, row, strict=True)):
            if cell and heading == "row":
                sheet.write_number(line, index, int(cell))
            elif heading == "severity":
                sheet.write_string(line, index, cell, styles[cell])
            elif cell:
                sheet.write_string(line, index, cell[:_LONGEST_CELL])
