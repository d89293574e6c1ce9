"""A workbook's grid tells which of its rows and columns are hidden."""

import zipfile

import pytest
import xlsxwriter
import xlwt
from odf import opendocument, table, text
from tables import reading, write_xls, write_xlsx

from artlod.loader.readers.columns.mapping import ColumnMapping
from artlod.loader.readers.files.detect import grids
from artlod.loader.readers.files.runs import Runs

ROWS = [[f"{letter}{number}" for letter in "ABCDEF"] for number in range(1, 8)]


def hidden_in(path):
    """For each sheet, the first cells of its hidden rows, and the top cells of its hidden columns."""
    found = []
    for grid in grids(path, ColumnMapping()):
        rows = [(number, cells) for number, cells in grid.rows() if any(cells)]
        firsts = [next(filter(None, cells)) for number, cells in rows if number in grid.hidden_rows]
        found.append((firsts, [rows[0][1][index] for index in sorted(grid.hidden_columns)]))
        assert not grid.findings
    return found


def test_xlsx_by_openpyxl(tmp_path):
    book = write_xlsx(tmp_path / "a.xlsx", **{"Open": ROWS, "Tom's & <Co>": ROWS})
    sheet = book.worksheets[1]
    sheet.row_dimensions[2].hidden = True
    sheet.row_dimensions[3].height = 0.5
    sheet.row_dimensions.group(6, 7, hidden=True)
    sheet.column_dimensions["B"].hidden = True
    sheet.column_dimensions.group("D", "E", hidden=True)
    book.save(tmp_path / "a.xlsx")
    assert hidden_in(tmp_path / "a.xlsx") == [([], []), (["A2", "A6", "A7"], ["B1", "D1", "E1"])]


def test_xlsx_by_xlsxwriter_with_a_margin(tmp_path):
    with xlsxwriter.Workbook(tmp_path / "a.xlsx") as book:
        sheet = book.add_worksheet()
        for line, row in enumerate(ROWS, 2):
            sheet.write_row(line, 1, row)
        sheet.autofilter(2, 1, 8, 6)
        sheet.filter_column(1, "x != A2")
        sheet.set_row(3, options={"hidden": True})
        sheet.set_row(5, options={"level": 1, "hidden": True})
        sheet.set_row(6, options={"collapsed": True})
        sheet.set_row(7, options={"level": 1})
        sheet.set_column("C:C", 0)
        sheet.set_column("G:XFD", options={"hidden": True})
    assert hidden_in(tmp_path / "a.xlsx") == [(["A2", "A4"], ["B1", "F1"])]


def test_xlsx_with_words_for_flags_and_no_row_numbers(tmp_path):
    write_xlsx(tmp_path / "plain.xlsx", Works=ROWS)
    changes = {
        '<row r="2"': '<row hidden="false"',
        '<row r="3"': "<row hidden='true'",
        '<row r="5"': '<row r="5" ht="0" customHeight="1"',
        "<sheetData>": '<cols><col min="2" max="3" width="0.0"/><col min="4" max="4" width="0.7"/></cols><sheetData>',
    }
    with (
        zipfile.ZipFile(tmp_path / "plain.xlsx") as plain,
        zipfile.ZipFile(tmp_path / "a.xlsx", "w") as changed,
    ):
        for name in plain.namelist():
            content = plain.read(name).decode()
            for old, new in changes.items():
                content = content.replace(old, new)
            changed.writestr(name, content)
    assert hidden_in(tmp_path / "a.xlsx") == [(["A3", "A5"], ["B1", "C1"])]


def ods_row(cells, **attributes):
    row = table.TableRow(**attributes)
    for cell in cells:
        element = table.TableCell(valuetype="string")
        element.addElement(text.P(text=cell))
        row.addElement(element)
    return row


def test_ods(tmp_path):
    collapsed, inner = table.TableRowGroup(display="false"), table.TableRowGroup()
    inner.addElement(ods_row(ROWS[4]))
    collapsed.addElement(inner)
    collapsed.addElement(ods_row(ROWS[5]))
    sheet = table.Table(name="Works")
    for element in (
        table.TableColumn(numbercolumnsrepeated=2),
        table.TableColumn(numbercolumnsrepeated=2, visibility="collapse"),
        table.TableColumn(visibility="visible"),
        table.TableColumn(numbercolumnsrepeated=16_000, visibility="collapse"),
        ods_row(ROWS[0]),
        ods_row([], numberrowsrepeated=3),
        ods_row(ROWS[1], visibility="filter", numberrowsrepeated=2),
        ods_row(ROWS[2]),
        ods_row(ROWS[3], visibility="collapse"),
        collapsed,
        ods_row(ROWS[6]),
        ods_row([], visibility="collapse", numberrowsrepeated=999_999_999_999),
    ):
        sheet.addElement(element)
    document = opendocument.OpenDocumentSpreadsheet()
    document.spreadsheet.addElement(sheet)
    document.save(str(tmp_path / "a.ods"))
    assert hidden_in(tmp_path / "a.ods") == [(["A2", "A2", "A4", "A5", "A6"], ["C1", "D1", "F1"])]


def test_xls(tmp_path):
    book = xlwt.Workbook()
    for name in ("Open", "Works"):
        sheet = book.add_sheet(name)
        for line, row in enumerate(ROWS):
            for index, cell in enumerate(row):
                sheet.write(line, index, cell)
    sheet.row(1).hidden = True
    sheet.row(4).height = 0
    sheet.col(2).hidden = True
    sheet.col(3).width = 0
    sheet.col(40).hidden = True
    book.save(tmp_path / "a.xls")
    assert hidden_in(tmp_path / "a.xls") == [([], []), (["A2", "A5"], ["C1", "D1"])]


def test_an_xls_whose_formatting_is_damaged_is_read_with_a_warning(tmp_path, monkeypatch):
    write_xls(tmp_path / "a.xls", [["ID", "Title"], ["1", "Bowl"]])
    monkeypatch.setattr("xlrd.open_workbook", lambda **_: [][0])
    saved = reading(tmp_path / "a.xls")
    assert saved.ids == ["1"]
    assert [finding.cause for finding in saved.warnings] == ["formatting not readable"]


@pytest.mark.parametrize(
    "ranges", [[], [range(3, 5)], [range(7, 9), range(1, 4), range(2, 3), range(4, 5), range(0)]]
)
def test_runs_are_a_set(ranges):
    runs, numbers = Runs(ranges), sorted({number for run in ranges for number in run})
    assert list(runs) == [number for number in range(12) if number in runs] == numbers
    assert len(runs) == len(numbers)
    assert [runs.count_below(limit) for limit in range(12)] == [
        sum(number < limit for number in numbers) for limit in range(12)
    ]
