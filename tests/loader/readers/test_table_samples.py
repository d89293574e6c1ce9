"""Real museums' files, with no mapping."""

import gzip
from itertools import islice

import pytest
from tables import read_text, reading

SAMPLES = [
    ("artstor-unc-artists-books/Jstor_Artists__book_records.csv", "SSID", 1850, 0),
    ("artstor-unc-artists-books/Artists__book_collection_635981.csv", "SSID", 1211, 0),
    ("artstor-harvard-template/SharedShelf-Template.xlsx", "SSID", 0, 0),
    ("museum-cmoa/cmoa.json.gz", "accession_number", 5000, 0),
    ("museum-met/Met_sample.csv", "Object Number", 4721, 0),
    ("museum-met/metmuseum_curated_full_columns_2000.csv", "Object Number", 2000, 0),
    ("museum-met/MetObjects_semicolon.csv", "Object Number", 883, 116),
    ("museum-moma/Artworks.csv", "AccessionNumber", 1588, 0),
    ("museum-moma/moma_2015_layout.csv", "MoMANumber", 5000, 0),
    ("museum-wcma/wcma-collection.csv", "accession_number", 5000, 0),
]


def check_main_columns(saved, id):
    (account,) = saved.accounts
    names = [name for name, _ in account.columns]
    assert f"Record ids come from {id}." in account.lines
    assert (names.count("Title"), names.count("Creator"), names.count("Date")) == (1, 1, 1)
    assert {"Medium", "Materials/Techniques"} & set(names)
    assert {"Measurements", "Height"} & set(names)
    assert all(saved.ids)


@pytest.mark.parametrize(("name", "id", "records", "held_back"), SAMPLES)
def test_a_table_of_works(name, id, records, held_back, shared):
    saved = reading(shared / "samples" / name)
    check_main_columns(saved, id)
    assert (len(saved.records), len(saved.held_back)) == (records, held_back)


def test_the_start_of_tate(shared, tmp_path):
    with gzip.open(shared / "samples/museum-tate/artwork_data.csv.gz") as file:
        saved = read_text(tmp_path, b"".join(islice(file, 30)))
    check_main_columns(saved, "accession_number")
    assert saved.records[0].first("creator").attributes == (("role", "artist"), ("id", "38"))


@pytest.mark.parametrize(
    ("name", "count"), [("museum-tate/artist_data.csv", 3532), ("museum-moma/Artists.csv", 5000)]
)
def test_a_table_of_artists(name, count, shared):
    saved = reading(shared / "samples" / name)
    assert [record.kind for record in saved.records] == ["agent"] * count
    assert not saved.findings("column not recognised")
