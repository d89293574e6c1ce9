"""Which rows and columns of a sheet are filled, and which are hidden."""

from dataclasses import dataclass, field

from .runs import Runs


@dataclass(frozen=True)
class SheetLayout:
    """Rows count from 1, as a spreadsheet program shows them, and columns from 0."""

    filled_rows: Runs = field(default_factory=Runs)
    filled_columns: Runs = field(default_factory=Runs)
    hidden_rows: Runs = field(default_factory=Runs)
    hidden_columns: Runs = field(default_factory=Runs)

    @property
    def height(self) -> int:
        return max(0, self.filled_rows.stop - 1)

    @property
    def width(self) -> int:
        return self.filled_columns.stop
