"""From a grid's rows to tidy ones, with a tally of what was amiss throughout a column."""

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
_FORCED_TEXT = re.compile(r'="([^"]*)"')


@dataclass(frozen=True)
class ColumnFault:
    """Something that is said once for a column, however many cells it concerns."""

    severity: Severity
    cause: str
    message: str  # with {cells} for their number


DOUBLE_ENCODING = ColumnFault(
    Severity.WARNING,
    "text encoded twice",
    "Text that was encoded twice (“Ã©” for “é”) was repaired in {cells}. Export it again as UTF-8.",
)


class ColumnFaults:
    def __init__(self, grid: Grid) -> None:
        self._grid = grid
        self.total = 0
        self._counts: dict[tuple[ColumnFault, str], tuple[int, int, str]] = {}

    def add(self, matter: ColumnFault, column: str, row: int, value: str) -> None:
        self.total += 1
        count, first, example = self._counts.get((matter, column), (0, row, value))
        self._counts[matter, column] = (count + 1, first, example)

    def findings(self) -> Iterator[Finding]:
        for (matter, column), (count, row, value) in self._counts.items():
            cells = "this cell" if count == 1 else f"{count:,} cells, of which this is the first"
            message = matter.message.format(cells=cells)
            yield self._grid.finding(matter.severity, matter.cause, message, row, column, value)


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
        cells = [match[1] if (match := _FORCED_TEXT.fullmatch(cell)) else cell for cell in cells]
    return list(map(str.strip, cells)), repaired


def _decoded_again(cell: str) -> str:
    from ftfy import fix_encoding

    return fix_encoding(cell) if _DOUBLY_ENCODED.search(cell) else cell
