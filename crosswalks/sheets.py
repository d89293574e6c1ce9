"""Export formats that are tables: CSV, or TSV or an XLSX workbook where the output's name says so."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import BinaryIO

from ..ontology.cells import write_csv
from ..ontology.findings import ArtlodError
from ..ontology.record import Record
from .format import Format
from .outcome import Outcome
from .record_view import Context, RecordView, Selector
from .rows import CrosswalkRow, Need, Rendering, row

_MOST_ROWS, _LONGEST_CELL = 1_048_576, 32_767  # in a workbook


@dataclass(frozen=True, kw_only=True)
class SheetFormat(Format):
    """An export format that gives a table. A subclass supplies the rows."""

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
            _write_workbook(table, out)
        elif suffix == ".tsv":
            write_csv(table, out, separator="\t")
        else:
            write_csv(table, out)


def _write_workbook(table: Iterable[Sequence[str]], out: BinaryIO) -> None:
    """Every cell is stored as text, so none is taken for a formula, a date or a number."""
    import xlsxwriter

    with xlsxwriter.Workbook(out, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.freeze_panes(1, 0)
        heading_style, text_style = book.add_format({"bold": True}), book.add_format({"num_format": "@"})
        for number, cells in enumerate(table):
            if number >= _MOST_ROWS or max(map(len, cells)) > _LONGEST_CELL:
                raise ArtlodError(
                    f"Row {number + 1:,} does not fit in a workbook, which holds {_MOST_ROWS:,} rows and "
                    f"{_LONGEST_CELL:,} characters in a cell. Write a .csv file instead."
                )
            style = text_style if number else heading_style
            for column, text in enumerate(cells):
                if text.startswith("<r>"):  # which XlsxWriter would take for its own markup
                    sheet.write_rich_string(number, column, text[0], text[1], text[2:], style)
                elif text:
                    sheet.write_string(number, column, text, style)


def _joined(texts: Sequence[str]) -> str:
    """Several values in one cell. Empty ones keep their place, so that parallel columns stay in step."""
    if not any(texts):
        return ""
    return " | ".join(texts).strip()


def column(heading: str, fact: Selector, detail: str = "text") -> CrosswalkRow:
    """The crosswalk row that fills a column with one detail of what a selector picks."""
    return row(heading, fact, f"{{{detail}}}")


@dataclass(frozen=True, kw_only=True)
class SelectorSheet(SheetFormat):
    """One row for each record, and one column for each row of the crosswalk."""

    def table(self, records: Iterable[Record], context: Context, outcome: Outcome) -> Iterator[list[str]]:
        yield [crosswalk_row.path for crosswalk_row in self.rows]
        for record in records:
            yield self._cells(record, context, outcome)

    def _cells(self, record: Record, context: Context, outcome: Outcome) -> list[str]:
        view, rendering, cells = RecordView(record, context), Rendering(), []
        for crosswalk_row in self.rows:
            picked = list(crosswalk_row.fact.pick(view)) if crosswalk_row.fact else []
            cells.append(_joined([datum.detail(crosswalk_row.detail) for datum in picked]))
            for datum in picked:
                rendering.carry(crosswalk_row, datum)
            if not picked and crosswalk_row.need is not Need.OPTIONAL:
                rendering.lacking.append(crosswalk_row.path)
        outcome.add(record, rendering.carried, rendering.lacking)
        return cells
