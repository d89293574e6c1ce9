"""A cell far from the table costs next to nothing, and every cell keeps its place."""

import zipfile

import pytest
import xlsxwriter
from hypothesis import given, settings
from hypothesis import strategies as st
from odf import opendocument, table, text
from tables import reading, write_xlsx

from artlod.loader.readers.columns.mapping import ColumnMapping
from artlod.loader.readers.files.detect import grids

TABLE = {(1, 0): "ID", (1, 1): "Title", (2, 0): "7", (2, 1): "Urn"}  # by row from 1 and column from 0


def save_xlsx(path, cells, hidden_row=1, hidden_column=0):
    with xlsxwriter.Workbook(path) as book:
        sheet = book.add_worksheet()
        for (row, column), cell in cells.items():
            sheet.write(row - 1, column, cell)
        sheet.set_row(hidden_row - 1, options={"hidden": True})
        sheet.set_column(hidden_column, hidden_column, options={"hidden": True})


def save_ods(path, cells, hidden_row=1, hidden_column=0):
    sheet, next_row = table.Table(name="Works"), 1
    if hidden_column:
        sheet.addElement(table.TableColumn(numbercolumnsrepeated=hidden_column))
    sheet.addElement(table.TableColumn(visibility="collapse"))
    for number in sorted({row for row, _ in cells}):
        if number > next_row:
            gap = table.TableRow(numberrowsrepeated=number - next_row)
            gap.addElement(table.TableCell(numbercolumnsrepeated=16_384))
            sheet.addElement(gap)
        row, next_column = table.TableRow(visibility="collapse" if number == hidden_row else "visible"), 0
        for column in sorted(column for at, column in cells if at == number):
            if column > next_column:
                row.addElement(table.TableCell(numbercolumnsrepeated=column - next_column))
            cell = table.TableCell(valuetype="string")
            cell.addElement(text.P(text=cells[number, column]))
            row.addElement(cell)
            next_column = column + 1
        sheet.addElement(row)
        next_row = number + 1
    document = opendocument.OpenDocumentSpreadsheet()
    document.spreadsheet.addElement(sheet)
    document.save(str(path))


def grid_of(path):
    (grid,) = grids(path, ColumnMapping())
    return grid


def cells_of(grid):
    return {(row, column): cell for row, cells in grid.rows() for column, cell in enumerate(cells) if cell}


ROWS = st.integers(1, 6) | st.integers(1, 1_048_576)
COLUMNS = st.integers(0, 5) | st.integers(0, 16_383)


@pytest.mark.parametrize("save", [save_xlsx, save_ods])
@settings(max_examples=40, deadline=None)
@given(places=st.lists(st.tuples(ROWS, COLUMNS), min_size=1, max_size=8))
def test_cells_keep_their_places_and_their_hiding(tmp_path_factory, save, places):
    path = tmp_path_factory.getbasetemp() / "sparse"
    cells = {place: f"at {place}" for place in places}
    row, column = places[0]
    save(path, cells, row, column)
    grid = grid_of(path)
    assert cells_of(grid) == cells
    assert (list(grid.hidden_rows), grid.hidden_columns) == ([row], {column})


@pytest.mark.parametrize("save", [save_xlsx, save_ods])
@pytest.mark.parametrize(("row", "column"), [(1_048_576, 19), (49_000, 999), (5, 16_383)])
def test_a_stray_cell_is_reported_at_its_row(tmp_path, save, row, column):
    save(tmp_path / "a", TABLE | {(row, column): "stray"})
    assert [number for number, _ in grid_of(tmp_path / "a").rows()] == [1, 2, row]
    saved = reading(tmp_path / "a")
    rows = [record.origin.row for record in saved.records] + [finding.row for finding in saved.held_back]
    assert rows == [2, row]


def test_merges_and_zeros_and_other_sheets_outlast_closing_the_gaps(tmp_path):
    book = write_xlsx(tmp_path / "a.xlsx", Far=[], Near=[[], ["", "Cup"]])
    sheet = book["Far"]
    sheet["C5"], sheet["E5"], sheet["C7"], sheet["ZZ90000"] = 12, "Goya", 0, "stray"
    sheet["C5"].number_format = "0000"
    sheet.merge_cells("E5:E7")
    book.save(tmp_path / "a.xlsx")
    assert list(map(cells_of, grids(tmp_path / "a.xlsx", ColumnMapping()))) == [
        {(5, 2): "0012", (5, 4): "Goya", (7, 2): "0", (7, 4): "Goya", (90_000, 701): "stray"},
        {(2, 1): "Cup"},
    ]


def test_cells_that_do_not_state_their_places_are_not_moved(tmp_path):
    cells = TABLE | {(9_000, 19): "stray"}
    save_xlsx(tmp_path / "plain", cells)
    with zipfile.ZipFile(tmp_path / "plain") as plain, zipfile.ZipFile(tmp_path / "a", "w") as changed:
        for name in plain.namelist():
            changed.writestr(name, plain.read(name).replace(b' r="B1"', b"").replace(b' r="B2"', b""))
    assert cells_of(grid_of(tmp_path / "a")) == cells
