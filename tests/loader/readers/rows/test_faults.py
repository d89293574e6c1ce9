"""Damaged and oversized tables get a message that names the cause, and lose no sound row."""

import gzip
import io
import json
import zipfile

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from tables import read_text, reading, write_ods, write_xlsx

from artlod.loader.readers.files.grid import MAX_CELL, MAX_COLUMNS, MAX_LINE
from artlod.ontology.findings import InputError


def zipped(**members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return content.getvalue()


REFUSED = [
    ("empty", lambda: " \n"),
    ("not a table", lambda: "%PDF-1.7"),
    ("not a table", lambda: zipped(a="ID,Title")),
    ("no table", lambda: "Dear Ann,\nhere is the list.\n"),
    ("not a table", lambda: "# Relator codes\n@prefix a: <http://a.test/> .\na:b a:c a:d .\n"),
    ("no table", lambda: "The key to the store\nis with Ann\nor with Bo\n"),
    ("no id column", lambda: "Title,Artist\nA,B\n"),
    ("vocabulary", lambda: "id,name,broader_id\n1,cat,2\n"),
    ("agency file", lambda: "Code,Name,Permissions\nBAL,An agency,print\n"),
    ("not JSON", lambda: '[{"id": 1},]'),
    ("not a record", lambda: "[[1, 2]]"),
    ("nested too deep", lambda: "[" * 100_000),
    ("file damaged", lambda: gzip.compress(b"ID,Title\n" * 99)[:-9]),
    ("file damaged", lambda: zipped(**{"xl/workbook.xml": "<"})),
    ("file damaged", lambda: b"PK\x03\x04 cut short"),
    ("file too large", lambda: gzip.compress(b"a" * 40_000_000, 6)),
    ("file too large", lambda: zipped(**{"xl/a.xml": "a" * 40_000_000})),
    ("line too long", lambda: "ID,Title\n" + "a" * MAX_LINE),
    ("too many columns", lambda: "ID," + "c," * MAX_COLUMNS),
    ("too many columns", lambda: json.dumps([{f"k{n}": 1} for n in range(MAX_COLUMNS + 1)])),
]


@pytest.mark.parametrize(("cause", "content"), REFUSED, ids=[cause for cause, _ in REFUSED])
def test_refused(cause, content, tmp_path):
    with pytest.raises(InputError, match=r"table\.csv") as raised:
        read_text(tmp_path, content())
    assert raised.value.finding.cause == cause


def test_a_missing_file(tmp_path):
    with pytest.raises(InputError, match="no such file"):
        reading(tmp_path / "absent.csv")


def test_a_sheet_too_wide_for_memory_is_refused_before_it_is_loaded(tmp_path):
    book = write_xlsx(tmp_path / "a.xlsx", Works=[["ID", "Title"]] * 3100)
    book["Works"]["XFD1000000"] = "stray"
    book.save(tmp_path / "a.xlsx")
    write_ods(tmp_path / "a.ods", [["ID"] * 100], numberrowsrepeated=1_000_000)
    for name in ("a.xlsx", "a.ods"):
        with pytest.raises(InputError, match="spans 1,000,000 rows"):
            reading(tmp_path / name)


@pytest.mark.parametrize(
    ("line", "cause", "column"),
    [
        ("2,Man, old,1900", "too many cells", "D"),
        (f"2,{'a' * (MAX_CELL + 1)},1900", "cell too long", "Title"),
    ],
    ids=["too many cells", "cell too long"],
)
def test_a_bad_row_is_held_back_alone(line, cause, column, tmp_path):
    saved = read_text(tmp_path, f'ID,Title,Date\n1,"Two\nlines",1900\n{line}\n3,C,1900\n')
    assert saved.ids == ["1", "3"]
    assert [(f.cause, f.row, f.column, f.record) for f in saved.held_back] == [(cause, 3, column, "2")]


def test_a_bad_line_of_json_is_held_back_alone(tmp_path):
    saved = read_text(
        tmp_path, '{"id": 1}\n{"id": 2,\n[3]\n{"id": 4, "a": ' + "[" * 40 + "]" * 40 + '}\n{"id": 5}'
    )
    assert saved.ids == ["1", "5"]
    assert [(f.row, f.cause) for f in saved.held_back] == [
        (2, "not JSON"),
        (3, "not a record"),
        (4, "nested too deep"),
    ]


def test_a_record_whose_lists_multiply_is_held_back(tmp_path):
    names = [f"n{number}" for number in range(1001)]
    as_json = json.dumps([{"id": 1, "list": [{name: 1} for name in names]}, {"id": 2}])
    as_rows = f"Record ID,Image ID,Photographer\n1,{'|'.join(names)},{'|'.join(names[1:])}\n2,a,b\n"
    for text in (as_json, as_rows):
        saved = read_text(tmp_path, text)
        assert (saved.ids, [finding.cause for finding in saved.held_back]) == (["2"], ["too many values"])


def test_a_stray_quotation_mark_swallows_no_rows(tmp_path):
    saved = read_text(tmp_path, 'ID,Title,Size\n1,"Open,2" x 3"\n2,"Hope" at sea,3\n3,"Never,4\n4,Last,5\n')
    assert saved.ids == ["1", "2", "3", "4"]
    assert saved.records[1].label == '"Hope" at sea'
    assert 4 in [finding.row for finding in saved.findings("unclosed quotation mark")]


def test_mixed_encodings_are_read_and_said(tmp_path):
    saved = read_text(tmp_path, "ID,Title\n1,Été\n".encode() + "2,Café\n".encode("cp1252"))
    assert [record.label for record in saved.records] == ["Été", "Café"]
    assert [finding.cause for finding in saved.warnings] == ["mixed encodings"]


PIECES = [b"ID,Title,Artist,Role,Height,Year\n", b'{"id":', b"\xff\xfe", b"\xc3\xa9", b"1905-05-09", b"sep="]
PIECES += [bytes([byte]) for byte in b',;\t"\n\r|()[]{}\\01a \x00\x1d\xe9']


@settings(max_examples=200)
@given(st.booleans(), st.lists(st.sampled_from(PIECES), max_size=30))
def test_any_bytes_are_read_or_refused(tmp_path_factory, headed, pieces):
    try:
        saved = read_text(tmp_path_factory.getbasetemp(), PIECES[0] * headed + b"".join(pieces))
    except InputError as error:
        assert error.finding.message
    else:
        assert len(saved.accounts) == 1
        assert all(value.text for record in saved.records for value in record.values)
