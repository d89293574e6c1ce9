"""Formats that are tables: CSV, or a workbook where the output's name ends in .xlsx."""

import csv
import io
from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import BinaryIO

from ..ontology.cells import escape
from ..ontology.findings import ArtlodError
from ..ontology.record import Record
from .format import Format
from .outcome import Outcome
from .record_view import Context, RecordView, Selector
from .rows import CrosswalkRow, Need, Rendering, row

_MOST_ROWS, _LONGEST_CELL = 1_048_576, 32_767  # in a workbook


@dataclass(frozen=True, kw_only=True)
class SheetFormat(Format):
    media_type: str = "text/csv"
    suffix: str = ".csv"

    @abstractmethod
    def table(self, records: Iterable[Record], context: Context, outcome: Outcome) -> Iterator[list[str]]:
        """The headings, and then the rows."""

    def write(
        self, records: Iterable[Record], out: BinaryIO, context: Context, outcome: Outcome, suffix: str
    ) -> None:
        table = self.table(records, context, outcome)
        if suffix == ".xlsx":
            _workbook(table, out)
        else:
            _delimited(table, out, "\t" if suffix == ".tsv" else ",")


def _delimited(table: Iterable[Sequence[str]], out: BinaryIO, separator: str) -> None:
    line = io.StringIO()
    writer = csv.writer(line, delimiter=separator)
    for cells in table:
        writer.writerow(map(escape, cells))
        out.write(line.getvalue().encode(errors="replace"))
        line.seek(0)
        line.truncate()


def _workbook(table: Iterable[Sequence[str]], out: BinaryIO) -> None:
    """Every cell is stored as text, so none is taken for a formula, a date or a number."""
    import xlsxwriter

    with xlsxwriter.Workbook(out, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.freeze_panes(1, 0)
        styles = book.add_format({"bold": True}), book.add_format({"num_format": "@"})
        for number, cells in enumerate(table):
            if number >= _MOST_ROWS or max(map(len, cells)) > _LONGEST_CELL:
                raise ArtlodError(
                    f"Row {number + 1:,} does not fit in a workbook, which holds {_MOST_ROWS:,} rows and "
                    f"{_LONGEST_CELL:,} characters in a cell. Write a .csv file instead."
                )
            for column, text in enumerate(cells):
                if text.startswith("<r>"):  # which XlsxWriter would take for its own markup
                    sheet.write_rich_string(number, column, text[0], text[1], text[2:], styles[number > 0])
                elif text:
                    sheet.write_string(number, column, text, styles[number > 0])


def _listed(texts: Sequence[str]) -> str:
    """Several values in one cell. Empty ones keep their place, so that parallel columns stay in step."""
    return " | ".join(texts).strip() if any(texts) else ""


def column(heading: str, fact: Selector, detail: str = "text") -> CrosswalkRow:
    return row(heading, fact, f"{{{detail}}}")


@dataclass(frozen=True, kw_only=True)
class SelectorSheet(SheetFormat):
    """One row for each record, and one column for each row of the crosswalk."""

    def table(self, records: Iterable[Record], context: Context, outcome: Outcome) -> Iterator[list[str]]:
        yield [each.path for each in self.rows]
        yield from (self._cells(record, context, outcome) for record in records)

    def _cells(self, record: Record, context: Context, outcome: Outcome) -> list[str]:
        source, rendering, cells = RecordView(record, context), Rendering(), []
        for each in self.rows:
            found = list(each.fact.pick(source)) if each.fact else []
            cells.append(_listed([datum.detail(each.detail) for datum in found]))
            for datum in found:
                rendering.carry(each, datum)
            if not found and each.need is not Need.OPTIONAL:
                rendering.lacking.append(each.path)
        outcome.add(record, rendering.carried, rendering.lacking)
        return cells
