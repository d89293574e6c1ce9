"""Mappings: as users write them, and as artlod map prints them."""

import tomllib

import pytest
from click.testing import CliRunner
from tables import as_csv, read_text, reading, texts, write_xlsx

from artlod.cli.main import artlod
from artlod.ontology.findings import ArtlodError

WORKS = "Ding,Wie,Role,Title,Provenance,Prijs,Hoog\nx1,Ann/Bo,painter|printer,Mill,Mrs Ames,300,12\n"
ARTISTS = "id,name,Nationality,born\n7,Ann,Dutch,1850\n"
MAPPING = """
id = "Ding"
[columns]
Wie = { element = "creator", separator = "/" }
PROVENANCE = { element = "Provenance", private = true }
Prijs = "ignore"
Hoog = { element = "Height", unit = "cm" }
"""


def printed(*arguments):
    result = CliRunner().invoke(artlod, ["map", *map(str, arguments)], catch_exceptions=False)
    assert result.exit_code == 0
    return result.stdout


def test_a_mapping_overrides_some_columns_and_leaves_the_rest_to_be_recognised(tmp_path):
    saved = read_text(tmp_path, WORKS, mapping=MAPPING)
    public = saved.record.without_private()
    assert saved.ids == ["x1"]
    assert [(value.text, *value.attributes) for value in public.values] == [
        ("Ann", ("role", "painter")),
        ("Bo", ("role", "printer")),
        ("Mill",),
        ("12", ("unit", "cm")),
    ]
    assert [value.text for value in saved.record.values if value.private] == ["x1", "Mrs Ames"]
    assert not saved.warnings


def test_a_private_makers_details_stay_private(tmp_path):
    text = "ID,Title,Artist,Role\n1,A,Ann|Bo,forger\n2,B,,forger\n"
    saved = read_text(tmp_path, text, mapping='columns.Artist = { element = "Creator", private = true }')
    assert [[value.text for value in record.without_private().values] for record in saved.records] == [
        ["A"],
        ["B"],
    ]


def test_a_mapping_settles_what_cannot_be_detected(tmp_path):
    mapping = 'encoding = "cp1257"\ndelimiter = "~"\nheader_row = 2\nid = "a"\ncolumns.b = "Title"'
    saved = read_text(tmp_path, "ID~Title\na~b\n1~Rīga\n".encode("cp1257"), mapping=mapping)
    assert (saved.record.id, saved.record.label) == ("1", "Rīga")


def test_a_misspelt_heading_in_a_mapping_is_a_warning(tmp_path):
    (finding,) = read_text(tmp_path, WORKS, mapping=MAPPING.replace("PROVENANCE", "Provenence")).warnings
    assert (finding.value, finding.message[-26:]) == ("Provenence", "Did you mean “Provenance”?")


@pytest.mark.parametrize(
    ("mapping", "words"),
    [
        ('columns.Wie = "Creatr"', "Did you mean “Creator”"),
        ("columns = [", "mapping.toml"),
        ('colums.Wie = "Creator"', "unknown field `colums`"),
        ('encoding = "klingon"', "unknown encoding"),
        ('tables.a.delimiter = "ab"', "one character"),
        ('profile = "marc"', "no profile “marc”"),
        ('columns.Wie = { element = "Title", lang = "in Dutch" }', "lang"),
    ],
)
def test_a_faulty_mapping_is_explained(mapping, words, tmp_path):
    with pytest.raises(ArtlodError, match=words):
        read_text(tmp_path, WORKS, mapping=mapping)


def test_map_prints_a_table_that_has_no_ids_yet(tmp_path):
    (tmp_path / "a.csv").write_text(as_csv([["Ding", "Titel", 'a "b"\\'], ["x", "Mill\n]]\x7f", "c"]]))
    mapping = tomllib.loads(printed(tmp_path / "a.csv"))
    assert mapping["id"] == ""
    assert mapping["columns"] == {"Ding": "unmapped", "Titel": "Title", 'a "b"\\': "unmapped"}


def test_map_keeps_what_a_mapping_says(tmp_path):
    before = read_text(tmp_path, WORKS, mapping=MAPPING)
    mapping = printed(tmp_path / "table.csv", "--mapping", tmp_path / "mapping.toml")
    assert read_text(tmp_path, WORKS, mapping=mapping).records == before.records


@pytest.mark.parametrize(
    "name",
    [
        "museum-met/MetObjects_semicolon.csv",
        "museum-moma/Artworks.csv",
        "artstor-unc-artists-books/Jstor_Artists__book_records.csv",
    ],
)
def test_the_printed_mapping_changes_nothing(name, shared, tmp_path):
    path = shared / "samples" / name
    (tmp_path / "m.toml").write_text(printed(path), "utf-8")
    assert reading(path, mapping=tmp_path / "m.toml").records == reading(path).records


def test_each_sheet_has_its_own_section(tmp_path):
    book = tmp_path / "a.xlsx"
    write_xlsx(
        book, One=[["ID", "Title", "X"], ["1", "A", "Ann"]], Two=[["ID", "Title", "X"], ["2", "B", "oak"]]
    )
    mapping = printed(book).replace('= "unmapped"', '= "Creator"', 1).replace('= "unmapped"', '= "Medium"', 1)
    (tmp_path / "m.toml").write_text(mapping, "utf-8")
    one, two = reading(book, mapping=tmp_path / "m.toml").records
    assert (texts(one, "creator"), texts(two, "medium")) == (["Ann"], ["oak"])


def test_a_mapping_of_works_leaves_the_table_of_artists_beside_them_alone(tmp_path):
    (tmp_path / "works.csv").write_text(
        "id,Title,Artist,Nationality,Date,Medium\n1,Mill,Ann,Dutch,1900,oil\n"
    )
    saved = read_text(tmp_path, ARTISTS, mapping=printed(tmp_path / "works.csv"))
    assert saved.records == read_text(tmp_path, ARTISTS).records
