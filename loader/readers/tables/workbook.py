"""XLSX, XLS and ODS workbooks, each sheet a grid."""

import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from functools import partial
from pathlib import Path

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from ..reading import refusal
from .decoding import chunks
from .grid import MAX_SHEET_CELLS, Grid, Row, unpacked_limit

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?r="([A-Z]+)(\d+)"[^>]*(?<!/)>')
_ESCAPED = re.compile(r"_x(00[01][0-9A-F])_")


def workbook_grids(path: Path) -> Iterator[Grid]:
    content = b"".join(chunks(path))
    try:
        kind = _checked_archive(path, content) if content.startswith(b"PK") else "XLS"
        book = CalamineWorkbook.from_filelike(io.BytesIO(content))
        for about in book.sheets_metadata:
            if about.visible == SheetVisibleEnum.VeryHidden or about.typ != SheetTypeEnum.WorkSheet:
                continue  # a chart, or a program's own lists
            rows = partial(_rows, book.get_sheet_by_name(about.name))
            hidden = about.visible != SheetVisibleEnum.Visible
            yield Grid(str(path), f"{kind} workbook", rows, about.name, hidden=hidden)
    except PasswordError as error:
        message = "The workbook is locked with a password. Save a copy without one."
        raise refusal(str(path), "workbook locked", message) from error
    except (
        CalamineError,
        zipfile.BadZipFile,
        zlib.error,
        EOFError,
        RuntimeError,
        NotImplementedError,
    ) as error:
        message = f"This is not a workbook, or it is damaged ({error}). Save the table again as XLSX or CSV."
        raise refusal(str(path), "file damaged", message) from error


def _checked_archive(path: Path, content: bytes) -> str:
    """The kind of a zipped workbook, once it is known to fit in memory."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        limit, names = unpacked_limit(path.stat().st_size), archive.namelist()
        if sum(member.file_size for member in archive.infolist()) > limit:
            message = f"It unpacks to more than {limit >> 20:,} MB, the limit for its size. Save it as CSV."
            raise refusal(str(path), "file too large", message)
        if "content.xml" not in names and not any(name.startswith("xl/") for name in names):
            raise refusal(
                str(path), "not a table", "This is an archive or a document, not a workbook. Unpack it."
            )
        for name in names:
            if name.startswith("xl/worksheets/") and name.endswith(".xml"):
                _check_span(path, archive, name)
    return "ODS" if "content.xml" in names else "XLSX"


def _check_span(path: Path, archive: zipfile.ZipFile, name: str) -> None:
    """A sheet is held as a full rectangle, so one far-off cell could take all memory."""
    width, height, last = 0, 0, b""
    with archive.open(name) as sheet:
        while chunk := sheet.read(1 << 22):
            if cells := _FILLED_CELL.findall(last + chunk):
                columns, rows = zip(*cells, strict=True)
                width = max(width, *map(_column_number, set(columns)))
                height = max(height, *map(int, set(rows)))
            last = chunk[-200:]
    if width * height > MAX_SHEET_CELLS:
        message = (
            f"A sheet spans {height:,} rows and {width:,} columns, more than {MAX_SHEET_CELLS:,} cells. "
            "Delete stray cells far from the table, or save it as CSV."
        )
        raise refusal(str(path), "file too large", message)


def _column_number(name: bytes) -> int:
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(name)))


def _rows(sheet: CalamineSheet) -> Iterator[Row]:
    if sheet.start is None:
        return
    # A cell merged down over several rows holds for each of them.
    merges: dict[int, list[tuple[int, int]]] = {}
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        merges.setdefault(top, []).append((left, bottom))
    held: dict[int, tuple[int, str]] = {}
    margin = [""] * sheet.start[1]
    for index, row in enumerate(sheet.iter_rows()):
        cells = margin + [_text(cell) for cell in row]
        for column, (bottom, text) in held.items():
            if index <= bottom and any(cells):
                cells[column] = text
        held.update(
            (left, (bottom, cells[left])) for left, bottom in merges.get(index, ()) if left < len(cells)
        )
        yield index + 1, cells


def _text(cell: object) -> str:
    if isinstance(cell, str):
        text = _ESCAPED.sub(lambda match: chr(int(match[1], 16)), cell) if "_x00" in cell else cell
        return text.replace("\r\n", "\n").replace("\r", "\n")
    if isinstance(cell, float):
        return str(int(cell)) if cell.is_integer() else f"{cell:.15g}"
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    return str(cell)
