"""However a table was saved, it gives the records of the clean file."""

import datetime
import gzip
import json
import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tables import as_csv, read_text, reading, texts, write_ods, write_xls, write_xlsx

from artlod.loader.readers import input_files
from artlod.ontology.cells import escape

HEAD = ["Accession Number", "Title", "Artist", "Earliest Date", "Medium", "Height (cm)", "Subject"]
BODY = [
    ["0012", "Melencolia I", "Dürer, Albrecht", "1514", "engraving", "24.2", "angels; tools"],
    ["1986.10", "Café, côté jardin; detail", "Édouard Vuillard", "1890", "oil on canvas", "1234.5", ""],
    ["A-3", 'The "Wave"', "Katsushika Hokusai", "1830", "woodblock print\non paper", "25.7", "waves"],
    ["A-4", "Señora de Málaga", "", "-530", "marble", "194", ""],
]
ROWS = [HEAD, *BODY]
CSV = as_csv(ROWS)
OBJECTS = [dict(zip(HEAD, row, strict=True)) for row in BODY]
LINES = "".join(json.dumps(item) + "\n" for item in OBJECTS)


def respelt(index, change):
    return [HEAD, *([*row[:index], change(row[index]), *row[index + 1 :]] for row in BODY)]


def grouped(text, thousands, decimal):
    return f"{float(text):,g}".translate({ord(","): thousands, ord("."): decimal})


SAVED = {
    **{
        encoding: CSV.encode(encoding)
        for encoding in (
            "utf-8-sig",
            "utf-16",
            "utf-16-le",
            "utf-16-be",
            "utf-32",
            "cp1252",
            "mac_roman",
            "cp850",
        )
    },
    "semicolons": as_csv(ROWS, delimiter=";"),
    "tabs": as_csv(ROWS, delimiter="\t"),
    "bars": as_csv(ROWS, delimiter="|"),
    "Excel's Unicode text": as_csv(ROWS, delimiter="\t").encode("utf-16"),
    "separator line": "sep=;\r\n" + as_csv(ROWS, delimiter=";"),
    "line feeds": CSV.replace("\r\n", "\n"),
    "carriage returns": CSV.replace("\r\n", "\r").replace("\n", "\r"),
    "no last line end": CSV.rstrip(),
    "DOS end mark": CSV + "\x1a",
    "all quoted": as_csv(ROWS, quoting=1),
    "backslashes": as_csv(ROWS, quoting=1, doublequote=False, escapechar="\\"),
    "gzip": gzip.compress(CSV.encode()),
    "title rows": as_csv([["Town Museum"], ["Title", "List of works"], [], *ROWS]),
    "empty rows": as_csv([HEAD, [], BODY[0], [""] * 7, *BODY[1:], [], []]),
    "empty first column": as_csv([["", *row] for row in ROWS]),
    "short rows": CSV.replace(",\r\n", "\r\n"),
    "trailing separators": as_csv([HEAD, *([*row, "", ""] for row in BODY)]),
    "header on each page": as_csv([*ROWS[:3], HEAD, *ROWS[3:]]),
    "row of units": as_csv([[h.removesuffix(" (cm)") for h in HEAD], ["", "", "", "", "", "cm", ""], *BODY]),
    "total": as_csv([*ROWS, ["Total", "", "", "", "", "1478.4", ""]]),
    "footer": CSV + "Printed on 3 May 2019\r\n(4 rows)\r\n",
    "fenced": f"```csv\n{CSV}```\n",
    "padded": as_csv([[f" {cell} " for cell in row] for row in ROWS]),
    "no-break spaces": CSV.replace(" ", "\xa0"),
    "decomposed accents": unicodedata.normalize("NFD", CSV),
    "encoded twice": CSV.encode().decode("cp1252"),
    "upper-case headings": as_csv([[h.upper().replace(" ", "_") for h in HEAD], *BODY]),
    "wide brackets": CSV.replace("(cm)", "（cm）"),
    "reordered": as_csv([row[::-1] for row in ROWS]),
    "ids forced to text": as_csv(respelt(0, lambda id: f'="{id}"')),
    "decimal commas": as_csv(respelt(5, lambda size: grouped(size, ".", ",")), delimiter=";"),
    "thousands commas": as_csv(respelt(5, lambda size: grouped(size, ",", "."))),
    "thousands spaces": as_csv(respelt(5, lambda size: grouped(size, "\xa0", ",")), delimiter=";"),
    "exponents": as_csv(respelt(5, lambda size: f"{float(size):e}")),
    "years as decimals": as_csv(respelt(3, lambda year: f"{year}.0")),
    "years as amounts": as_csv(respelt(3, lambda year: f"{int(year):,}".replace("-", "−"))),
    "years as first days": as_csv(respelt(3, lambda year: f"{year}-01-01")),
    "NULL": as_csv([[cell or "NULL" for cell in row] for row in ROWS]),
    "FileMaker": CSV.replace("print\non", "print\von").replace("angels; tools", "angels\x1dtools"),
    "JSON": json.dumps(OBJECTS, indent=1),
    "JSON wrapped": json.dumps({"count": 4, "links": [{"rel": "next"}], "data": OBJECTS}),
    "JSON of rows by key": json.dumps({"records": [{"fields": item} for item in OBJECTS]}),
    "JSON after a comment": "// exported\n" + json.dumps(OBJECTS),
    "JSON Lines": LINES,
    "JSON Lines fenced": f"```json\n{LINES}```\n",
    "JSON Lines gzipped": gzip.compress(LINES.encode("utf-16")),
}


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    return read_text(tmp_path_factory.mktemp("clean"), CSV)


def test_the_clean_file(clean):
    assert clean.ids == ["0012", "1986.10", "A-3", "A-4"]
    assert [texts(record, "title") for record in clean.records] == [[row[1]] for row in BODY]
    assert texts(clean.records[0], "subject") == ["angels", "tools"]
    assert clean.records[1].first("dimension").attributes == (("unit", "cm"),)
    assert [record.origin.row for record in clean.records] == [2, 3, 4, 5]
    assert not clean.warnings


@pytest.mark.parametrize("way", SAVED)
def test_saved_as_text(way, clean, tmp_path):
    saved = read_text(tmp_path, SAVED[way])
    assert saved.content == clean.content
    assert not saved.held_back


@pytest.mark.parametrize("write", [write_xls, write_ods, lambda path, rows: write_xlsx(path, Works=rows)])
def test_saved_as_a_workbook_under_any_name(write, clean, tmp_path):
    write(tmp_path / "works.csv", ROWS)
    assert reading(tmp_path / "works.csv").content == clean.content


def test_numbers_in_a_workbook_are_read_as_they_are_shown(clean, tmp_path):
    rows = [[*row[:3], int(row[3]), row[4], float(row[5]), row[6]] for row in BODY]
    book = write_xlsx(
        tmp_path / "a.xlsx", Notes=[["Sent by post"]], Works=[[], [], *([None, *r] for r in [HEAD, *rows])]
    )
    for place, number, form in (("B4", 12, "0000"), ("B5", 1986.1, "0.00")):
        book["Works"][place].value, book["Works"][place].number_format = number, form
    book.save(tmp_path / "a.xlsx")
    saved = reading(tmp_path / "a.xlsx")
    assert saved.content == clean.content
    assert (saved.records[0].origin.sheet, saved.records[0].origin.row) == ("Works", 4)


def as_day(year):
    return datetime.date(1899, 12, 30) + datetime.timedelta(year)


def test_years_that_a_spreadsheet_shows_as_days_are_restored(tmp_path):
    years = [1514, 1890, 1956]
    write_xlsx(tmp_path / "a.xlsx", Works=[["ID", "Date"], *([year, as_day(year)] for year in years)])
    text = as_csv([["ID", "Date"], *([year, f"{as_day(year):%m/%d/%Y}"] for year in years)])
    for saved in (reading(tmp_path / "a.xlsx"), read_text(tmp_path, text)):
        assert [record.text("date") for record in saved.records] == ["1514", "1890", "1956"]
        assert [finding.cause for finding in saved.warnings] == ["year shown as a date"]


@pytest.mark.parametrize(
    ("cells", "dates", "causes"),
    [
        (["1905-05-09"], ["1905-05-09"], ["date may be a year"]),
        (["1905-05-09", "1921-03-04"], ["1905-05-09", "1921-03-04"], []),
        (["35868", "30,000 BCE"], ["1998-03-14", "30,000 BCE"], ["date shown as a number"]),
    ],
)
def test_a_doubtful_date_is_never_changed_silently(cells, dates, causes, tmp_path):
    saved = read_text(tmp_path, as_csv([["ID", "Date"], *enumerate(cells)]))
    assert [record.text("date") for record in saved.records] == dates
    assert [finding.cause for finding in saved.warnings] == causes


def test_a_count_of_days_is_a_date_of_acquisition_too(tmp_path):
    cells = ["36526", "1999", "1904-02-03", "by 1950"]
    saved = read_text(tmp_path, as_csv([["ID", "Date Acquired"], *enumerate(cells)]))
    assert [record.text("note") for record in saved.records] == ["2000-01-01", *cells[1:]]
    assert [finding.cause for finding in saved.warnings] == ["date shown as a number"]


@pytest.mark.parametrize(
    ("encoding", "titles"),
    [
        ("cp1250", ["Příběh českého malíře", "Łódź, żółty dom", "Šťastný večer"]),
        ("cp1251", ["Утро в сосновом лесу", "Портрет неизвестной женщины", "Девочка с персиками"]),
        ("gbk", ["秤菌澄八", "溪山行旅图"]),
        ("cp949", ["인왕제색도", "봄날의 풍경"]),
        ("cp932", ["神奈川沖浪裏の図", "雨のなかの大はしと夕立", "さくらの花ざかり"]),
    ],
)
def test_another_code_page_is_guessed_and_said(encoding, titles, tmp_path):
    saved = read_text(tmp_path, as_csv([["ID", "Title"], *enumerate(titles)]).encode(encoding))
    assert [record.label for record in saved.records] == titles
    assert [finding.cause for finding in saved.warnings] == ["encoding guessed"]


def test_every_visible_sheet_of_records_is_read(tmp_path):
    sheets = {"Notes": [["Ask Ann"]], "Prints": ROWS[:3], "Empty": [], "Rest": [HEAD, *BODY[2:]], "Old": ROWS}
    book = write_xlsx(tmp_path / "a.xlsx", **sheets)
    book["Old"].sheet_state = "hidden"
    book.save(tmp_path / "a.xlsx")
    saved = reading(tmp_path / "a.xlsx")
    assert [record.origin.sheet for record in saved.records] == ["Prints", "Prints", "Rest", "Rest"]
    assert [finding.sheet for finding in saved.findings("sheet not read")] == ["Notes", "Old"]
    assert not saved.warnings


def test_a_cell_merged_down_holds_for_each_row(tmp_path):
    book = write_xlsx(tmp_path / "a.xlsx", Works=[["ID", "Artist"], ["1", "Goya"], ["2"], ["3"]])
    book["Works"].merge_cells("B2:B3")
    book.save(tmp_path / "a.xlsx")
    assert [texts(r, "creator") for r in reading(tmp_path / "a.xlsx").records] == [["Goya"], ["Goya"], []]


def test_a_folder_gives_its_tables_once_each(tmp_path):
    (tmp_path / "more").mkdir()
    for name in ("b.csv", "more/a.csv", "README.md", ".DS_Store", "~$b.xlsx"):
        (tmp_path / name).touch()
    assert input_files([tmp_path, tmp_path / "b.csv"]) == [tmp_path / "b.csv", tmp_path / "more/a.csv"]


PROSE = st.text("ab é,;\t\"'\n=+-@\\", min_size=1, max_size=12).map(lambda text: f"{text.strip()}x")


@settings(max_examples=120)
@given(st.lists(st.tuples(PROSE, PROSE), min_size=1, max_size=4), st.sampled_from(",;\t"))
def test_any_text_comes_back_from_csv(tmp_path_factory, rows, delimiter):
    table = [["ID", "Title", "Description"], *([at, *map(escape, row)] for at, row in enumerate(rows))]
    saved = read_text(tmp_path_factory.getbasetemp(), as_csv(table, delimiter=delimiter))
    assert [(record.label, record.text("description")) for record in saved.records] == rows
