"""Read from an ODS archive each sheet's layout, which calamine does not tell, and close its gaps."""

import re
from collections.abc import Mapping
from zipfile import ZipFile

from .runs import Runs
from .sheet_layout import SheetLayout
from .workbook_xml import attributes, pieces, rewritten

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
        self.rows, self._columns = _Axis(1), _Axis(0)
        self.latest_cells = range(0)  # the columns that the latest cell is repeated over
        self._filled_rows: set[range] = set()
        self._filled_columns: set[range] = set()
        self._row_starts: set[int] = set()
        self._cell_starts: set[int] = set()

    def take(self, kind: bytes, tag: bytes) -> None:
        match kind:
            case b"cell":
                self._take_cell(tag)
            case b"row":
                self.rows.declare(tag)
                self._row_starts.add(self.rows.latest.start)
                self.latest_cells = range(0)
            case b"column":
                self._columns.declare(tag)
            case b"table-row-group":
                self.rows.group(tag)
            case b"table-column-group":
                self._columns.group(tag)

    def _take_cell(self, tag: bytes) -> None:
        first = self.latest_cells.stop
        self.latest_cells = range(first, first + _repeats(tag))
        self._cell_starts.add(first)
        if _FILLED.search(tag):
            self._filled_rows.add(self.rows.latest)
            self._filled_columns.add(self.latest_cells)

    def layout(self) -> SheetLayout:
        return SheetLayout(
            used_rows=_used(self._filled_rows, self._row_starts),
            used_columns=_used(self._filled_columns, self._cell_starts),
            hidden_rows=Runs(self.rows.hidden),
            hidden_columns=Runs(self._columns.hidden),
            movable=True,
        )


def _used(filled: set[range], starts: set[int]) -> Runs:
    """The first of a run of empty rows or cells counts as used, so that closing a gap removes no element."""
    stop = max((run.stop for run in filled), default=0)
    return Runs([*filled, *(range(start, start + 1) for start in starts if start < stop)])


class _Content:
    """Follows the tags of a workbook's content from sheet to sheet."""

    def __init__(self) -> None:
        self.sheets: list[_Sheet] = []
        self._depth = 0  # a drawing may hold a table of its own

    def take(self, match: re.Match[bytes]) -> _Sheet | None:
        """The sheet whose row, column, cell or group the tag is, if any."""
        tag, kind = match[0], match[1] or match[2]
        if kind != b"table":
            if self._depth == 1:
                self.sheets[-1].take(kind, tag)
                return self.sheets[-1]
        elif tag.startswith(b"</"):
            self._depth = max(0, self._depth - 1)
        elif not tag.endswith(b"/>"):
            self._depth += 1
            if self._depth == 1:
                self.sheets.append(_Sheet(tag))
        return None


def layouts(archive: ZipFile) -> dict[str, SheetLayout]:
    """The layout of each sheet, by its name."""
    content = _Content()
    for piece in pieces(archive, CONTENT):
        for match in _TAG.finditer(piece):
            content.take(match)
    return {sheet.name: sheet.layout() for sheet in content.sheets}


def without_gaps(archive: ZipFile, sparse: Mapping[str, SheetLayout]) -> bytes:
    """The workbook with the gaps of these sheets closed, by repeating empty rows and cells less often."""
    content = _Content()

    def shorten(match: re.Match[bytes]) -> bytes:
        tag, sheet = match[0], content.take(match)
        if sheet is None or sheet.name not in sparse or b"-repeated" not in tag:
            return tag
        if match[1] == b"row":
            return _repeated_over(tag, sheet.rows.latest, sparse[sheet.name].used_rows)
        if match[1] == b"cell":
            return _repeated_over(tag, sheet.latest_cells, sparse[sheet.name].used_columns)
        return tag

    return rewritten(archive, {CONTENT: (_TAG.sub(shorten, piece) for piece in pieces(archive, CONTENT))})


def _repeated_over(tag: bytes, run: range, used: Runs) -> bytes:
    """The tag, repeated only as often as its run has used rows or columns."""
    count = used.count_below(run.stop) - used.count_below(run.start)
    return _REPEATED.sub(b'-repeated="%d"' % max(1, count), tag)
