"""Read an XLSX archive's layouts and zero-padded formats, which calamine does not tell, and close its gaps."""

import posixpath
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from zipfile import ZipFile

from .grid import letters
from .runs import Runs
from .sheet_layout import SheetLayout
from .workbook_xml import attributes, pieces, rewritten, tags

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^<>]*?r="([A-Z]{1,3})(\d{1,7})"[^<>]*(?<!/)>')
_UNPLACED_CELL = re.compile(rb'<(?:\w+:)?c(?![^<>]*? r="[A-Z]{1,3}\d{1,7}")(?:\s[^<>]*)?(?<!/)>')
_ROW = re.compile(rb"<(?:\w+:)?row(\s[^<>]*)?/?>")
_COLUMNS = re.compile(rb"<(?:\w+:)?col(\s[^<>]*)>")
_ROW_NUMBER = re.compile(rb"""\sr=["'](\d{1,7})["']""")
_HIDDEN = re.compile(rb"""\s(?:hidden=["'](?:1|true)|(?:ht|width)=["']0(?:\.0*)?)["']""")
_PADDING = re.compile(r"0{2,30}|0{1,30}\.0{1,15}")

Padded = Mapping[tuple[int, int], str]  # the number format of a cell, by its row and column from 0


def _sheet_members(archive: ZipFile) -> dict[str, str]:
    """The member that holds each sheet, by the sheet's name."""
    links = tags(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    targets = {tag.get("Id"): posixpath.join("/xl", tag.get("Target", ""))[1:] for tag in links}
    present = {name.lower(): name for name in archive.namelist()}
    members = {}
    for sheet in tags(archive, "xl/workbook.xml", "sheet"):
        target = targets.get(sheet.get("id"), "").lower()
        if target in present:
            members[sheet.get("name", "")] = present[target]
    return members


def _column(name: bytes) -> int:
    """A column's index from its letters: A is 0."""
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(name))) - 1


def layouts(archive: ZipFile) -> dict[str, SheetLayout]:
    """The layout of each sheet, by its name. A member that no name leads to goes by its own."""
    members = _sheet_members(archive)
    found = {name: _layout(archive, member) for name, member in members.items()}
    named = set(members.values())
    for member in archive.namelist():
        if member.startswith("xl/worksheets/") and member.endswith(".xml") and member not in named:
            found[member] = replace(_layout(archive, member), movable=False)
    return found


def _layout(archive: ZipFile, member: str) -> SheetLayout:
    """Filters and collapsed groups need no reading, since each row or column that they hide says so itself."""
    rows: set[bytes] = set()
    columns: set[bytes] = set()
    hidden_rows: list[int] = []
    hidden_columns: list[range] = []
    row = 0
    for piece in pieces(archive, member):
        cells = _FILLED_CELL.findall(piece)
        columns.update(cell[0] for cell in cells)
        rows.update(cell[1] for cell in cells)
        hidden_columns += (_column_range(tag) for tag in _COLUMNS.findall(piece) if _HIDDEN.search(tag))
        for tag in _ROW.findall(piece):
            row = _row_number(tag, row)
            if _HIDDEN.search(tag):
                hidden_rows.append(row)
    layout = SheetLayout(
        used_rows=Runs.of(map(int, rows)),
        used_columns=Runs.of(map(_column, columns)),
        hidden_rows=Runs.of(hidden_rows),
        hidden_columns=Runs(hidden_columns),
        movable=True,
    )
    # A cell that does not state its place follows the one before it, wherever that is moved to.
    if layout.is_sparse and any(map(_UNPLACED_CELL.search, pieces(archive, member))):
        return replace(layout, movable=False)
    return layout


def _row_number(tag: bytes, previous: int) -> int:
    stated = _ROW_NUMBER.search(tag)
    if stated:
        return int(stated[1])
    return previous + 1


def _column_range(tag: bytes) -> range:
    found = attributes(tag)
    first = found.get("min", "")
    last = found.get("max", first)
    if not (first.isdecimal() and last.isdecimal()):
        return range(0)
    return range(int(first) - 1, int(last))


def without_gaps(archive: ZipFile, sparse: Mapping[str, SheetLayout]) -> bytes:
    """The workbook with the gaps of these sheets closed. Merged ranges keep their true places."""
    members = _sheet_members(archive)
    contents = {members[name]: _moved(archive, members[name], layout) for name, layout in sparse.items()}
    return rewritten(archive, contents)


def _moved(archive: ZipFile, member: str, layout: SheetLayout) -> Iterator[bytes]:
    rows = {row: place for place, row in enumerate(layout.used_rows, 1)}
    columns = {
        letters(column).encode(): letters(place).encode() for place, column in enumerate(layout.used_columns)
    }

    def move(cell: re.Match[bytes]) -> bytes:
        before = cell.string[cell.start() : cell.start(1)]
        after = cell.string[cell.end(2) : cell.end()]
        return b"%b%b%d%b" % (before, columns[cell[1]], rows[int(cell[2])], after)

    for piece in pieces(archive, member):
        yield _FILLED_CELL.sub(move, piece)


def padded_cells(archive: ZipFile) -> dict[str, Padded]:
    """For each sheet, the cells whose format adds zeros: 0012, 1986.10."""
    styles = _padding_styles(archive)
    if not styles:
        return {}
    return {name: _styled(archive, member, styles) for name, member in _sheet_members(archive).items()}


def _padding_styles(archive: ZipFile) -> dict[bytes, str]:
    """The number format of each cell style that adds zeros, by the style's number."""
    codes = {"2": "0.00"}  # which is built in
    for tag in tags(archive, "xl/styles.xml", "numFmt"):
        codes[tag.get("numFmtId", "")] = tag.get("formatCode", "")
    styles = {}
    for number, tag in enumerate(tags(archive, "xl/styles.xml", "xf", "cellXfs")):
        code = codes.get(tag.get("numFmtId", ""), "")
        if _PADDING.fullmatch(code):
            styles[str(number).encode()] = code
    return styles


def _styled(archive: ZipFile, member: str, styles: Mapping[bytes, str]) -> Padded:
    cell = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d{1,7})"[^<>]*? s="(\d+)"')
    return {
        (int(row) - 1, _column(column)): styles[style]
        for piece in pieces(archive, member)
        for column, row, style in cell.findall(piece)
        if style in styles
    }
