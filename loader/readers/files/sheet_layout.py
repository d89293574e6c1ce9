"""Which rows and columns of a sheet are used, and which are hidden."""

from dataclasses import dataclass, field

from .runs import Runs

_SMALL = 100_000  # cells in a rectangle that costs nothing to hold
_SPARSE = 4  # how many times smaller closing its gaps must make a rectangle, to be worth the rewriting


@dataclass(frozen=True)
class SheetLayout:
    """Rows count from 1, as a spreadsheet program shows them, and columns from 0.

    calamine holds a sheet as a full rectangle, so one far-off cell could take all memory. A sparse sheet is
    therefore given to it with its gaps closed: with only its used rows and columns, side by side.
    """

    used_rows: Runs = field(default_factory=Runs)  # all that are filled, and perhaps a few between them
    used_columns: Runs = field(default_factory=Runs)
    hidden_rows: Runs = field(default_factory=Runs)
    hidden_columns: Runs = field(default_factory=Runs)
    movable: bool = False  # whether its cells can be given other places

    @property
    def height(self) -> int:
        return max(0, self.used_rows.stop - 1)

    @property
    def width(self) -> int:
        return self.used_columns.stop

    @property
    def is_sparse(self) -> bool:
        """Whether it is read with its gaps closed."""
        used = len(self.used_rows) * len(self.used_columns)
        return self.movable and self.height * self.width > max(_SMALL, _SPARSE * used)

    @property
    def size(self) -> int:
        """How many cells are read. A gap between rows is skipped, but a row is given at its full width."""
        if self.is_sparse:
            return len(self.used_rows) * self.width
        return self.height * self.width
