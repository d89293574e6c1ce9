"""Spreadsheet rows and cells: write CSV, and escape what would be run as a formula (CSV injection)."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from typing import IO, NamedTuple

_FORMULA = re.compile(r"'*[\s]*[=+\-@]|'*[\t\r]")
_NUMBER = re.compile(r"-\d+(\.\d+)?")
_CHUNK = 1 << 16  # characters

CsvRows = Iterable[Iterable[str | int | None]]  # the headings first; None is an empty cell


class SheetRow(NamedTuple):
    number: int  # as a spreadsheet program shows it
    cells: list[str]

    def cell(self, index: int) -> str:
        """The cell in a column, or an empty one if the row stops short of it."""
        if index < len(self.cells):
            return self.cells[index]
        return ""


def _needs_escape(text: str) -> bool:
    return _FORMULA.match(text) is not None and _NUMBER.fullmatch(text) is None


def escape(text: str) -> str:
    """Put an apostrophe before text that starts like a formula. `-345` is left a number."""
    if _needs_escape(text):
        return f"'{text}"
    return text


def unescape(cell: str) -> str:
    """The inverse of `escape`. Other leading apostrophes, as in 's-Hertogenbosch, stay."""
    if cell.startswith("'") and _needs_escape(cell[1:]):
        return cell[1:]
    return cell


def csv_chunks(
    rows: CsvRows, *, separator: str = ",", line_ending: str = "\r\n", bom: bool = False
) -> Iterator[str]:
    """Stream rows as CSV, with formulas escaped. Excel takes a file for UTF-8 only by its byte-order mark."""
    buffer = io.StringIO()
    if bom:
        buffer.write("\ufeff")
    writer = csv.writer(buffer, delimiter=separator, lineterminator=line_ending)
    for row in rows:
        writer.writerow(escape(cell) if isinstance(cell, str) else cell for cell in row)
        if buffer.tell() > _CHUNK:
            yield buffer.getvalue()
            buffer.seek(0)
            buffer.truncate()
    yield buffer.getvalue()


def write_csv(rows: CsvRows, out: IO[bytes], *, separator: str = ",", bom: bool = False) -> None:
    """Write rows to a file as CSV in UTF-8."""
    for chunk in csv_chunks(rows, separator=separator, bom=bom):
        out.write(chunk.encode(errors="replace"))


def csv_text(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    """A small table as CSV for standard output."""
    return "".join(csv_chunks([headings, *rows], line_ending="\n"))
