"""Clean up a row's cells, and tally the faults that are reported once for a column."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass

from ....ontology.cells import unescape
from ....ontology.findings import Finding, Severity
from ..files.grid import MEMBER, Grid

# UTF-8 read as Windows-1252: a lead byte, and then a continuation byte.
_DOUBLY_ENCODED = re.compile("[Â-ô][\x80-\xbf€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]")
_INVISIBLE = "\ufeff\u200b\u200e\u200f\u2060\x00\x1a"
_CONTROL = re.compile(f"[{_INVISIBLE}\v\x1d]")
_UNBREAKING = re.compile("[\xa0\u202f]")
_FORCED_TEXT = re.compile(r'\A="([^"]*)"\Z')


@dataclass(frozen=True)
class ColumnFault:
    """Something that is said once for a column, however many cells it concerns."""

    severity: Severity
    cause: str
    message: str  # with {cells} for their number
    by_value: bool = False  # each different value has a finding of its own


DOUBLE_ENCODING = ColumnFault(
    Severity.WARNING,
    "text encoded twice",
    "Text that was encoded twice (“Ã©” for “é”) was repaired in {cells}. Export it again as UTF-8.",
)


PLACEHOLDER = ColumnFault(
    Severity.INFO,
    "placeholder",
    "This stands for no value, so it was read as empty in {cells}.",
    by_value=True,
)


@dataclass
class _Count:
    first_row: int
    example: str
    cells: int = 1


class ColumnFaults:
    """Counts the cells that have each fault, column by column."""

    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self.total = 0
        self._counts: dict[tuple[ColumnFault, str, str], _Count] = {}

    def add(self, fault: ColumnFault, column: str, row: int, value: str) -> None:
        self.total += 1
        key = (fault, column, value if fault.by_value else "")
        count = self._counts.get(key)
        if count:
            count.cells += 1
        else:
            self._counts[key] = _Count(row, value)

    def findings(self) -> Iterator[Finding]:
        for (fault, column, _), count in self._counts.items():
            cells = "this cell"
            if count.cells > 1:
                cells = f"{count.cells:,} cells, of which this is the first"
            message = fault.message.format(cells=cells)
            yield self._grid.finding(
                fault.severity, fault.cause, message, count.first_row, column, count.example
            )


def tidy(cells: list[str]) -> tuple[list[str], list[int]]:
    """Cells without padding or escapes, in one Unicode form; and the places of those encoded twice."""
    line, repaired = "".join(cells), []
    if not line.isascii():
        if _DOUBLY_ENCODED.search(line):
            mended = list(map(_decoded_again, cells))
            repaired = [index for index, cell in enumerate(cells) if mended[index] != cell]
            cells, line = mended, "".join(mended)
        if "\xa0" in line or "\u202f" in line or not unicodedata.is_normalized("NFC", line):
            cells = [unicodedata.normalize("NFC", _UNBREAKING.sub(" ", cell)) for cell in cells]
    if not line.isprintable() and _CONTROL.search(line):
        # FileMaker writes \v for a line break, and \x1d between repeats.
        cells = [cell.strip().strip(_INVISIBLE).replace("\v", "\n").replace("\x1d", MEMBER) for cell in cells]
    if "'" in line:
        cells = [unescape(cell) if cell[:1] == "'" else cell for cell in cells]
    if '="' in line:
        cells = [_FORCED_TEXT.sub(r"\1", cell) for cell in cells]
    return list(map(str.strip, cells)), repaired


def _decoded_again(cell: str) -> str:
    from ftfy import fix_encoding

    if _DOUBLY_ENCODED.search(cell):
        return fix_encoding(cell)
    return cell
