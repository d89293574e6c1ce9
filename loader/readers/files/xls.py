"""Read from an XLS workbook, with xlrd, what calamine does not tell: its hidden rows and columns."""

import io

from .runs import Runs
from .sheet_layout import SheetLayout


def layouts(content: bytes) -> dict[str, SheetLayout]:
    """The layout of each sheet, by its name; of none, if the workbook's formatting cannot be read."""
    import xlrd

    found = {}
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),
            formatting_info=True,
            on_demand=True,
            ragged_rows=True,
            ignore_workbook_corruption=True,
        )
        for index in range(book.nsheets):
            sheet = book.sheet_by_index(index)
            rows = [at + 1 for at, row in sheet.rowinfo_map.items() if row.hidden or not row.height]
            columns = [at for at, column in sheet.colinfo_map.items() if column.hidden or not column.width]
            found[sheet.name] = SheetLayout(hidden_rows=Runs.of(rows), hidden_columns=Runs.of(columns))
            book.unload_sheet(index)
    except Exception:  # xlrd has no one error for damage, and calamine may still read the cells
        return {}
    return found
