"""Read from an XLSX or ODS archive what calamine does not tell: sheet sizes, and zero-padded number formats."""

import posixpath
import re
from collections.abc import Iterator, Mapping
from html import unescape
from zipfile import ZipFile

_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^<>]*?r="([A-Z]{1,3})(\d{1,7})"[^<>]*(?<!/)>')
_PADDING = re.compile(r"0{2,30}|0{1,30}\.0{1,15}")
_REPEATS = re.compile(
    rb"<table:table[ >]|<table:table-row(?: [^<>]*)?>|<table:(?:covered-)?table-cell(?: [^<>]*)?>"
)
_REPEATED = re.compile(rb'-repeated="(\d{1,12})"')

Padded = Mapping[tuple[int, int], str]  # the number format of a cell, by its row and column from 0


def _pieces(archive: ZipFile, name: str) -> Iterator[bytes]:
    """A member's content, never cut inside a tag."""
    rest = b""
    with archive.open(name) as member:
        while chunk := member.read(1 << 22):
            piece, end, rest = (rest[-100_000:] + chunk).rpartition(b">")
            yield piece + end


def _tags(archive: ZipFile, member: str, tag: str, within: str = "") -> list[dict[str, str]]:
    """The attributes of each such tag."""
    if member not in archive.namelist():
        return []
    text = archive.read(member).decode("utf-8", "replace")
    if within:
        text = "".join(re.split(rf"</?(?:\w+:)?{within}\b", text)[1:2])
    return [_attributes(written) for written in re.findall(rf"<(?:\w+:)?{tag}(\s[^<>]*)?/?>", text)]


def _attributes(written: str) -> dict[str, str]:
    return {key: unescape(value) for key, value in re.findall(r'[\s:](\w+)="([^"]*)"', written)}


def _column(name: bytes) -> int:
    """A column's number from its letters: A is 1."""
    return sum((letter - 64) * 26**place for place, letter in enumerate(reversed(name)))


def spans(archive: ZipFile) -> Iterator[tuple[int, int]]:
    """The last filled row and column of each sheet."""
    for name in archive.namelist():
        if name == "content.xml":
            yield from _ods_spans(archive)
        elif name.startswith("xl/worksheets/") and name.endswith(".xml"):
            yield _xlsx_span(archive, name)


def _xlsx_span(archive: ZipFile, member: str) -> tuple[int, int]:
    height = width = 0
    for piece in _pieces(archive, member):
        cells = _FILLED_CELL.findall(piece)
        if cells:
            columns, rows = map(set, zip(*cells, strict=True))
            height = max(height, *map(int, rows))
            width = max(width, *map(_column, columns))
    return height, width


def _ods_spans(archive: ZipFile) -> Iterator[tuple[int, int]]:
    row = column = height = width = 0
    for piece in _pieces(archive, "content.xml"):
        for tag in _REPEATS.findall(piece):
            repeated = _REPEATED.search(tag)
            times = int(repeated[1]) if repeated else 1
            if tag.startswith(b"<table:table-row"):
                row, column = row + times, 0
            elif tag.startswith((b"<table:table ", b"<table:table>")):
                yield height, width
                row = height = width = 0
            else:
                column += times
                if b"value-type" in tag:
                    height, width = row, max(width, column)
    yield height, width


def padded_cells(archive: ZipFile) -> dict[str, Padded]:
    """For each sheet of an XLSX workbook, the cells whose format adds zeros: 0012, 1986.10."""
    styles = _padding_styles(archive)
    if not styles:
        return {}
    links = _tags(archive, "xl/_rels/workbook.xml.rels", "Relationship")
    members = {tag.get("Id"): posixpath.join("/xl", tag.get("Target", ""))[1:] for tag in links}
    padded = {}
    for sheet in _tags(archive, "xl/workbook.xml", "sheet"):
        member = members.get(sheet.get("id"), "")
        if member in archive.namelist():
            padded[sheet.get("name", "")] = _styled(archive, member, styles)
    return padded


def _padding_styles(archive: ZipFile) -> dict[bytes, str]:
    """The number format of each cell style that adds zeros, by the style's number."""
    codes = {"2": "0.00"}  # which is built in
    for tag in _tags(archive, "xl/styles.xml", "numFmt"):
        codes[tag.get("numFmtId", "")] = tag.get("formatCode", "")
    styles = {}
    for number, tag in enumerate(_tags(archive, "xl/styles.xml", "xf", "cellXfs")):
        code = codes.get(tag.get("numFmtId", ""), "")
        if _PADDING.fullmatch(code):
            styles[str(number).encode()] = code
    return styles


def _styled(archive: ZipFile, member: str, styles: Mapping[bytes, str]) -> Padded:
    cell = re.compile(rb'<(?:\w+:)?c r="([A-Z]{1,3})(\d{1,7})"[^<>]*? s="(\d+)"')
    return {
        (int(row) - 1, _column(column) - 1): styles[style]
        for piece in _pieces(archive, member)
        for column, row, style in cell.findall(piece)
        if style in styles
    }
