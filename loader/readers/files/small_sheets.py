"""Read the small tables that are not records: agencies, copyright terms, decisions and vocabularies.

They come in every format that a table of records does. Their headings are fixed, so no mapping applies.
"""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path

from ....ontology.cells import SheetRow
from ....ontology.findings import Finding, InputError, Severity
from ..columns.mapping import ColumnMapping
from ..interface import refusal
from .detect import grids
from .grid import Grid

Cleaner = Callable[[list[str]], list[str]]  # gives a row's cells as they are to be read; none to skip the row


class SmallSheet:
    """One table of a file. `rows` goes once through those that are not blank, and reads them as it goes."""

    def __init__(self, grid: Grid, clean: Cleaner, stop_at: Collection[Severity]) -> None:
        self.grid = grid
        self.findings = list(grid.findings)  # about the file, and the rows read so far
        self.rows = self._filled_rows(clean, stop_at)

    def find_headings(
        self, accepts: Callable[[list[str]], bool], within: int | None = None
    ) -> SheetRow | None:
        """Read past any title, up to the row of headings. `rows` then goes on below it."""
        for row in islice(self.rows, within):
            if accepts(row.cells):
                return row
        return None

    def fault(self, cause: str, message: str, row: SheetRow, column: str) -> InputError:
        """The error to raise about one cell."""
        return InputError(self.grid.finding(Severity.VIOLATION, cause, message, row.number, column))

    def _filled_rows(self, clean: Cleaner, stop_at: Collection[Severity]) -> Iterator[SheetRow]:
        with refuse_unreadable(self.grid.file):
            for row in self.grid.rows():
                if isinstance(row, Finding):
                    if row.severity in stop_at:
                        raise InputError(row)
                    self.findings.append(row)
                    continue
                number, raw_cells = row
                cells = clean(raw_cells)
                if any(map(str.strip, cells)):
                    yield SheetRow(number, cells)


def small_sheets(path: Path, clean: Cleaner, stop_at: Collection[Severity] = ()) -> Iterator[SmallSheet]:
    """Each table of a file. A damaged row raises `InputError` if its finding has a severity in `stop_at`."""
    with refuse_unreadable(str(path)):
        for grid in grids(path, ColumnMapping()):
            yield SmallSheet(grid, clean, stop_at)


@contextmanager
def refuse_unreadable(file: str) -> Iterator[None]:
    """Turn the operating system's errors about a file into an `InputError`."""
    try:
        yield
    except OSError as error:
        raise refusal(file, "file not readable", f"The file cannot be read ({error.strerror}).") from error
