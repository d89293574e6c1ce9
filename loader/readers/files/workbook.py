"""Read XLSX, XLS and ODS workbooks with calamine, as a grid for each sheet."""

import datetime
import io
import re
import zipfile
import zlib
from collections.abc import Iterator, Mapping
from functools import partial
from itertools import chain, count, islice, takewhile
from pathlib import Path
from typing import NamedTuple

import python_calamine as calamine

from ....ontology.findings import Finding, Severity
from ..interface import refusal
from . import ods, xls, xlsx
from .decoding import chunks
from .grid import MAX_SHEET_CELLS, Grid, GridRow, unpacked_limit
from .sheet_layout import SheetLayout
from .xlsx import Padded

_ESCAPED = re.compile(r"_x(00[01][0-9A-F])_")
_DAMAGE = (calamine.CalamineError, zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError)
_HIDING_UNKNOWN = (
    "The sheet's formatting cannot be read, so any hidden rows and columns are read like the others. "
    "Save the workbook again as XLSX."
)


class _Workbook(NamedTuple):
    """A workbook's bytes for calamine, and by sheet what calamine does not tell."""

    kind: str
    content: bytes
    layouts: Mapping[str, SheetLayout]
    padded: Mapping[str, Padded]


def workbook_grids(path: Path) -> Iterator[Grid]:
    try:
        workbook = _inspect(path)
        book = calamine.CalamineWorkbook.from_filelike(io.BytesIO(workbook.content))
        for metadata in book.sheets_metadata:
            # Only programs can see a very hidden sheet, and they keep their lists there.
            if (
                metadata.typ == calamine.SheetTypeEnum.WorkSheet
                and metadata.visible != calamine.SheetVisibleEnum.VeryHidden
            ):
                hidden = metadata.visible == calamine.SheetVisibleEnum.Hidden
                yield _grid(str(path), workbook, book.get_sheet_by_name(metadata.name), hidden)
    except calamine.PasswordError as error:
        message = "The workbook is locked with a password. Save a copy without one."
        raise refusal(str(path), "workbook locked", message) from error
    except _DAMAGE as error:
        message = f"This is not a workbook, or it is damaged ({error}). Save the table again as XLSX or CSV."
        raise refusal(str(path), "file damaged", message) from error


def _inspect(path: Path) -> _Workbook:
    content = b"".join(chunks(path))
    if not content.startswith(b"PK"):
        return _Workbook("XLS", content, xls.layouts(content), {})
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        _check_archive(path, archive)
        if ods.CONTENT in archive.namelist():
            workbook = _Workbook("ODS", content, ods.layouts(archive), {})
        else:
            workbook = _Workbook("XLSX", content, xlsx.layouts(archive), xlsx.padded_cells(archive))
        for layout in workbook.layouts.values():
            _check_size(path, layout)
        return _without_gaps(workbook, archive)


def _without_gaps(workbook: _Workbook, archive: zipfile.ZipFile) -> _Workbook:
    sparse = {name: layout for name, layout in workbook.layouts.items() if layout.is_sparse}
    if not sparse:
        return workbook
    if workbook.kind == "ODS":
        return workbook._replace(content=ods.without_gaps(archive, sparse))
    return workbook._replace(content=xlsx.without_gaps(archive, sparse))


def _check_archive(path: Path, archive: zipfile.ZipFile) -> None:
    limit, names = unpacked_limit(path.stat().st_size), archive.namelist()
    if sum(member.file_size for member in archive.infolist()) > limit:
        message = f"It unpacks to more than {limit >> 20:,} MB, the limit for its size. Save it as CSV."
        raise refusal(str(path), "file too large", message)
    if ods.CONTENT not in names and not any(name.startswith("xl/") for name in names):
        message = "This is an archive or a document, not a workbook. Unpack it, and load the tables in it."
        raise refusal(str(path), "not a table", message)


def _check_size(path: Path, layout: SheetLayout) -> None:
    if layout.size > MAX_SHEET_CELLS:
        message = (
            f"A sheet spans {layout.height:,} rows and {layout.width:,} columns, more than {MAX_SHEET_CELLS:,} "
            "cells. Delete stray cells far from the table, or save it as CSV."
        )
        raise refusal(str(path), "file too large", message)


def _grid(file: str, workbook: _Workbook, sheet: calamine.CalamineSheet, hidden: bool) -> Grid:
    layout = workbook.layouts.get(sheet.name, SheetLayout())
    findings = []
    if sheet.end and sheet.name not in workbook.layouts:
        findings.append(
            Finding(Severity.WARNING, "formatting not readable", _HIDING_UNKNOWN, file, sheet.name)
        )
    _, columns = _places(sheet, layout)
    width = max(columns, default=-1) + 1
    return Grid(
        file,
        f"{workbook.kind} workbook",
        partial(_rows, sheet, layout, workbook.padded.get(sheet.name, {})),
        sheet.name,
        tuple(findings),
        hidden=hidden,
        hidden_rows=layout.hidden_rows,
        hidden_columns=frozenset(takewhile(lambda column: column < width, layout.hidden_columns)),
    )


def _places(sheet: calamine.CalamineSheet, layout: SheetLayout) -> tuple[Iterator[int], list[int]]:
    """The true number of each row that calamine gives, and the true index of each of its columns."""
    if sheet.start is None or sheet.end is None:
        return iter(()), []
    rows: Iterator[int] = count(1)
    columns: Iterator[int] = count(0)
    if layout.is_sparse:
        rows = chain(layout.used_rows, count(layout.used_rows.stop))
        columns = chain(layout.used_columns, count(layout.used_columns.stop))
    return rows, list(islice(columns, sheet.start[1], sheet.end[1] + 1))


def _rows(sheet: calamine.CalamineSheet, layout: SheetLayout, padded: Padded) -> Iterator[GridRow]:
    """The rows that are not empty."""
    numbers, columns = _places(sheet, layout)
    if not columns:
        return
    # A cell merged down over several rows holds for each of them.
    merges: dict[int, list[tuple[int, int]]] = {}  # by top row, the column and bottom row of each
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or ():
        merges.setdefault(top, []).append((left, bottom))
    held: dict[int, tuple[int, str]] = {}  # by column, the bottom row and the text of its latest merge
    for number, row in zip(numbers, sheet.iter_rows(), strict=False):
        if row.count("") == len(row):
            continue
        index = number - 1
        cells = [""] * (columns[-1] + 1)
        for column, cell in zip(columns, row, strict=True):
            cells[column] = _text(cell)
            if padded and isinstance(cell, float) and (index, column) in padded:
                cells[column] = _with_zeros(cells[column], padded[index, column])
        for column, (bottom, text) in held.items():
            if index <= bottom and any(cells):
                cells[column] = text
        for left, bottom in merges.get(index, ()):
            if left < len(cells):
                held[left] = bottom, cells[left]
        yield number, cells


def _text(cell: object) -> str:
    if isinstance(cell, str):
        if "_x00" in cell:
            cell = _ESCAPED.sub(lambda match: chr(int(match[1], 16)), cell)
        return cell.replace("\r\n", "\n").replace("\r", "\n")
    if isinstance(cell, float):
        if cell.is_integer():
            return str(int(cell))
        return f"{cell:.15g}"
    if isinstance(cell, datetime.datetime) and cell.time() == datetime.time():
        return cell.date().isoformat()
    return str(cell)


def _with_zeros(number: str, number_format: str) -> str:
    """The number with the zeros that its format shows. Nothing is rounded away."""
    if "e" in number:
        return number
    whole, _, fraction = number.partition(".")
    before, _, after = number_format.partition(".")
    return f"{whole.zfill(len(before))}.{fraction.ljust(len(after), '0')}".removesuffix(".")
