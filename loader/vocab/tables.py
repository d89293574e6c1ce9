"""Read the tables of a vocabulary file. Each holds a scheme's concepts, or a manager's decisions."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from ...ontology.cells import SheetRow, unescape
from ...ontology.findings import Severity
from ...vocabularies.formats.scheme_file import SchemeFile
from ...vocabularies.formats.sheet import HEADINGS_WITHIN, SheetReader, header_of, names_concepts
from ...vocabularies.model import Scheme, label_id, slug
from ..readers.files.small_sheets import SmallSheet, small_sheets
from ..readers.interface import refusal

_DECISION_HEADINGS = ({"field", "term", "decision"}, {"source", "relation", "target", "decision"})

DecisionRow = dict[str, str]  # cells by their heading, in lower case


@dataclass(frozen=True)
class DecisionSheet:
    """A sheet of candidate terms or of proposed matches, as the manager filled it in."""

    file: str
    sheet: str
    rows: dict[int, DecisionRow]  # by number


class _Table(NamedTuple):
    sheet: SmallSheet
    headings: SheetRow
    rows: list[SheetRow]

    @property
    def keys(self) -> list[str]:
        return [heading.strip().lower() for heading in self.headings.cells]

    @property
    def holds_decisions(self) -> bool:
        return any(needed <= set(self.keys) for needed in _DECISION_HEADINGS)

    @property
    def is_known(self) -> bool:
        return names_concepts(self.headings.cells) or self.holds_decisions


def is_vocabulary_table(path: Path) -> bool:
    """Whether the first table has the headings of a vocabulary or of a sheet of decisions."""
    tables = _tables(path, HEADINGS_WITHIN)
    return bool(tables) and tables[0].is_known


def read_tables(path: Path, name: str, base: str, rename: bool) -> Iterator[SchemeFile | DecisionSheet]:
    """Each sheet of concepts is a scheme. Where there are several, each is named after its sheet."""
    tables = _tables(path)
    if not tables:
        raise refusal(str(path), "empty", "The file is empty.")
    chosen = [table for table in tables if table.is_known] or tables[:1]
    for table in tables:
        if table not in chosen:
            message = "Its headings are not those of a vocabulary."
            chosen[0].sheet.findings.append(
                table.sheet.grid.finding(Severity.WARNING, "sheet not read", message)
            )
    for table in chosen:
        grid = table.sheet.grid
        if table.holds_decisions:
            yield _decision_sheet(table)
            continue
        if not table.rows:
            raise grid.refusal("no concepts", "There are no rows below the headings.")
        scheme = Scheme(name)
        if len(chosen) > 1:
            scheme = Scheme(f"{name}-{slug(grid.sheet) or label_id(grid.sheet)}")
        scheme_file = SchemeFile(scheme, grid.file, grid.sheet, findings=table.sheet.findings)
        yield SheetReader(scheme_file, [table.headings, *table.rows]).read(base, rename)


def _tables(path: Path, most_rows: int | None = None) -> list[_Table]:
    """The sheets that are neither hidden nor empty, each from its headings down."""
    tables = []
    for sheet in small_sheets(path, _cleaned):
        if sheet.grid.hidden:
            continue
        rows = list(islice(sheet.rows, most_rows))
        if rows:
            position = header_of(rows)
            tables.append(_Table(sheet, rows[position], rows[position + 1 :]))
    return tables


def _cleaned(cells: list[str]) -> list[str]:
    """Spaces stay, because a label with a stray one is warned of."""
    if cells and cells[0].startswith("```"):  # the fence around a table that was copied from a page
        return []
    return [unescape(cell.lstrip("\ufeff")) for cell in cells]


def _decision_sheet(table: _Table) -> DecisionSheet:
    keys, grid = table.keys, table.sheet.grid
    rows = {row.number: dict(zip(keys, map(str.strip, row.cells), strict=False)) for row in table.rows}
    return DecisionSheet(grid.file, grid.sheet, rows)
