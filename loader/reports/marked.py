"""The report as a workbook: a copy of each table with its faulty cells marked, and a list of all findings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from ...ontology.findings import Finding, InputError, Severity
from ..pipeline.report import Report
from ..readers import Account
from ..readers.columns.mapping import load_mapping
from ..readers.files.detect import grids
from ..readers.files.grid import MEMBER, Grid, letters
from .causes import GRAVITY, shortened
from .listing import HEADINGS, finding_rows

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
            _Copy(book.add_worksheet(name), styles, account.header_row or 0).write(grid, here)
        _list(book.add_worksheet("Findings"), styles, report)


def _tables(report: Report) -> Iterator[tuple[Account, Grid]]:
    tables = {(a.file, a.sheet): a for a in report.accounts if a.header_row is not None}
    for file, mapping in dict.fromkeys((account.file, account.mapping) for account in tables.values()):
        try:
            for grid in grids(Path(file), load_mapping(mapping)):
                if account := tables.get((file, grid.sheet)):
                    yield account, grid
        except InputError:
            continue  # the load met the same fault, and it is among the findings


def _sheet_name(wanted: str, taken: set[str]) -> str:
    stem = re.sub(r"[\[\]:*?/\\\x00-\x1f]", " ", wanted)[:26].strip("' ") or "Table"
    names = (stem if number == 1 else f"{stem} {number}" for number in range(1, len(taken) + 2))
    name = next(name for name in names if name.lower() not in taken)
    taken.add(name.lower())
    return name


def _rows(grid: Grid) -> Iterator[tuple[int, list[str]]]:
    try:
        for row in grid.rows():
            if not isinstance(row, Finding):
                yield row[0], [cell.replace(MEMBER, "|") for cell in row[1]]
    except InputError:
        return


class _Copy:
    """One table, with every row under the number that the findings give it."""

    def __init__(self, sheet: Any, styles: dict[str, Any], header_row: int) -> None:
        self._sheet, self._styles, self._header_row = sheet, styles, header_row
        self._places: dict[str, list[int]] = {}
        self._comments: Counter[str] = Counter()

    def write(self, grid: Grid, findings: Sequence[Finding]) -> None:
        by_row: dict[int, list[Finding]] = {}
        for finding in sorted(findings, key=lambda finding: GRAVITY[finding.severity]):
            if finding.row is not None or finding.column:
                by_row.setdefault(finding.row or self._header_row, []).append(finding)
        for number, cells in _rows(grid):
            # JSON has no row of headings, so its first record moves down one.
            if (line := number if grid.keyed else number - 1) > _LAST_ROW:
                break
            if number == self._header_row:
                self._head(line, cells)
            style = self._styles["heading" if number == self._header_row else "cell"]
            for index, cell in enumerate(cells):
                if cell:
                    self._sheet.write_string(line, index, cell[:_LONGEST_CELL], style)
            self._mark(line, cells, by_row.get(number, ()))

    def _head(self, line: int, headings: Sequence[str]) -> None:
        for index, heading in enumerate(headings):
            self._places.setdefault(" ".join(heading.split()) or letters(index), []).append(index)
        self._sheet.set_column(0, len(headings), 22, self._styles["cell"])
        self._sheet.freeze_panes(line + 1, 0)

    def _place(self, finding: Finding, cells: Sequence[str]) -> int:
        """The cell that a finding is about; the row's first, if the table has no such column."""
        beyond = (index for index in range(len(cells)) if finding.column == letters(index))
        places = self._places.get(finding.column) or [next(beyond, 0)]
        holding = (at for at in places if at < len(cells) and finding.value in cells[at])
        return next(holding, places[0])

    def _mark(self, line: int, cells: Sequence[str], findings: Sequence[Finding]) -> None:
        by_cell: dict[int, list[Finding]] = {}
        for finding in findings:
            by_cell.setdefault(self._place(finding, cells), []).append(finding)
        for index, cell in enumerate(cells):
            if len(cell) > _LONGEST_CELL:
                message = f"This copy holds only the first {_LONGEST_CELL:,} characters, a workbook's limit."
                by_cell.setdefault(index, []).append(Finding(Severity.WARNING, "cell cut short", message))
        for index, found in by_cell.items():
            gravest = found[0]
            text = cells[index][:_LONGEST_CELL] if index < len(cells) else ""
            write = self._sheet.write_string if text else self._sheet.write_blank
            write(line, index, text, self._styles[gravest.severity])
            self._comments[gravest.cause] += 1
            if self._comments[gravest.cause] <= _COMMENTS_OF_A_CAUSE:
                notes = dict.fromkeys(f"{f.severity.title()}: {f.cause}. {f.message}" for f in found)
                size = {"width": 340, "height": 120, "author": "artlod"}
                self._sheet.write_comment(line, index, shortened("\n".join(notes), 2_000), size)


def _list(sheet: Any, styles: dict[str, Any], report: Report) -> None:
    for index, width in enumerate((10, 30, 24, 12, 8, 22, 16, 36, 100)):
        sheet.set_column(index, index, width)
    sheet.write_row(0, 0, HEADINGS, styles["heading"])
    sheet.freeze_panes(1, 0)
    sheet.autofilter(0, 0, min(len(report.findings), _LAST_ROW), len(HEADINGS) - 1)
    for line, row in enumerate(finding_rows(report), 1):
        for index, (heading, cell) in enumerate(zip(HEADINGS, row, strict=True)):
            if cell and heading == "row":
                sheet.write_number(line, index, int(cell))
            elif cell:
                sheet.write_string(line, index, cell[:_LONGEST_CELL], styles[cell] if index == 0 else None)
