"""Read from an ODS archive what calamine does not tell: each sheet's layout."""

import re
from zipfile import ZipFile

from .runs import Runs
from .sheet_layout import SheetLayout
from .workbook_xml import attributes, pieces

CONTENT = "content.xml"

# The start of a row, column or cell, and the start or end of a table or group; with its kind.
_TAG = re.compile(
    rb"<(?:table:(?:covered-)?table-(cell|row|column)|/?table:(table|table-row-group|table-column-group))"
    rb"(?:\s[^<>]*)?/?>"
)
_REPEATED = re.compile(rb"""-repeated=["'](\d{1,12})["']""")
_HIDDEN = re.compile(rb"""table:visibility=["'](?:collapse|filter)["']""")
_COLLAPSED = re.compile(rb"""table:display=["']false["']""")
_FILLED = re.compile(rb"value-type|office:(?:\w+-)?value=")


def _repeats(tag: bytes) -> int:
    repeated = _REPEATED.search(tag)
    if repeated:
        return int(repeated[1])
    return 1


class _Axis:
    """The rows or the columns of a sheet, as they are declared one after another."""

    def __init__(self, first: int) -> None:
        self.latest = range(first, first)
        self.hidden: list[range] = []
        self._groups: list[bool] = []  # for each open one, whether it or one around it is collapsed

    def declare(self, tag: bytes) -> None:
        self.latest = range(self.latest.stop, self.latest.stop + _repeats(tag))
        if self._is_collapsed() or _HIDDEN.search(tag):
            self.hidden.append(self.latest)

    def group(self, tag: bytes) -> None:
        if tag.startswith(b"</"):
            del self._groups[-1:]
        elif not tag.endswith(b"/>"):
            self._groups.append(self._is_collapsed() or bool(_COLLAPSED.search(tag)))

    def _is_collapsed(self) -> bool:
        return any(self._groups[-1:])


class _Sheet:
    """Gathers one sheet's layout from its tags."""

    def __init__(self, tag: bytes) -> None:
        self.name = attributes(tag).get("name", "")
        self._rows, self._columns = _Axis(1), _Axis(0)
        self._filled_rows: set[range] = set()
        self._filled_columns: set[range] = set()
        self._column = 0  # of the next cell

    def take(self, kind: bytes, tag: bytes) -> None:
        match kind:
            case b"cell":
                self._take_cell(tag)
            case b"row":
                self._rows.declare(tag)
                self._column = 0
            case b"column":
                self._columns.declare(tag)
            case b"table-row-group":
                self._rows.group(tag)
            case b"table-column-group":
                self._columns.group(tag)

    def _take_cell(self, tag: bytes) -> None:
        first = self._column
        self._column += _repeats(tag)
        if _FILLED.search(tag):
            self._filled_rows.add(self._rows.latest)
            self._filled_columns.add(range(first, self._column))

    def layout(self) -> SheetLayout:
        return SheetLayout(
            filled_rows=Runs(self._filled_rows),
            filled_columns=Runs(self._filled_columns),
            hidden_rows=Runs(self._rows.hidden),
            hidden_columns=Runs(self._columns.hidden),
        )


def layouts(archive: ZipFile) -> dict[str, SheetLayout]:
    """The layout of each sheet, by its name."""
    sheets: list[_Sheet] = []
    depth = 0  # a drawing may hold a table of its own
    for piece in pieces(archive, CONTENT):
        for match in _TAG.finditer(piece):
            tag, kind = match[0], match[1] or match[2]
            if kind != b"table":
                if depth == 1:
                    sheets[-1].take(kind, tag)
            elif tag.startswith(b"</"):
                depth = max(0, depth - 1)
            elif not tag.endswith(b"/>"):
                depth += 1
                if depth == 1:
                    sheets.append(_Sheet(tag))
    return {sheet.name: sheet.layout() for sheet in sheets}
