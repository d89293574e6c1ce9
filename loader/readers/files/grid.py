"""A table as rows of text, whichever kind of file it came in, and the limits on its size."""

from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass

from ....ontology.findings import Finding, InputError, Severity

MAX_CELL = 1_000_000  # characters
MAX_LINE = 16_000_000  # characters in one line of a text file
MAX_SLOTS = 1_000_000  # a row's images times their values, or a JSON list's members times their keys
MAX_COLUMNS = 2_000
MAX_UNPACKED = 2 * 1024**3  # bytes that a gzip file or a workbook unpacks to
MAX_RATIO = 250  # unpacked size over packed size, past FREE_UNPACKED bytes
FREE_UNPACKED = 32 * 1024**2
MAX_JSON = 256 * 1024**2  # bytes in a JSON document, which is read whole
MAX_DEPTH = 32  # of JSON
MAX_SHEET_CELLS = 50_000_000  # a sheet's rows, less any wide gap, times its width

# Joins the members of a JSON list in one cell. Unicode keeps this code point for a program's own use.
MEMBER = "\ufdd0"

GridRow = tuple[int, list[str]]  # its number as a spreadsheet program shows it, and its cells


@dataclass(frozen=True)
class Grid:
    """One sheet of a workbook, or a whole CSV or JSON file."""

    file: str
    format: str  # for the user: "CSV, UTF-8, separated by commas"
    rows: Callable[[], Iterator[GridRow | Finding]]  # can be called again; a violation stands for a lost row
    sheet: str = ""
    findings: tuple[Finding, ...] = ()
    encoding: str = ""
    delimiter: str = ""
    hidden: bool = False
    keyed: bool = False  # the first row holds the keys of JSON objects
    hidden_rows: Container[int] = frozenset()  # by the numbers that `rows` gives them
    hidden_columns: frozenset[int] = frozenset()  # as indexes into a row's cells
    private_columns: frozenset[int] = frozenset()  # those that the file itself marks as private

    def finding(
        self,
        severity: Severity,
        cause: str,
        message: str,
        row: int | None = None,
        column: str = "",
        value: str = "",
        record: str = "",
    ) -> Finding:
        return Finding(severity, cause, message, self.file, self.sheet, row, column, record, value)

    def refusal(self, cause: str, message: str, row: int | None = None) -> InputError:
        return InputError(self.finding(Severity.VIOLATION, cause, message, row))


def unpacked_limit(packed: int) -> int:
    """How many bytes a file of this size may unpack to, as a guard against decompression bombs."""
    return min(MAX_UNPACKED, max(FREE_UNPACKED, packed * MAX_RATIO))


def letters(index: int) -> str:
    """A column's name in a spreadsheet program: 0 is A."""
    last = chr(ord("A") + index % 26)
    if index < 26:
        return last
    return letters(index // 26 - 1) + last
