import json

import openpyxl
import pytest
import requests
from catalogues import serving
from click.testing import CliRunner

import artlod
from artlod.cli.main import artlod as command

FIRST = "id,label@en,label@de,broader\n1,Vehicles,Fahrzeuge,\n2,Boats,Boote,1\n3,Barges,Kähne,2\n"
WORKS = "id,title,subjects\nW1,Evening,Barges; Clouds\nW2,Morning,Boat; Clouds\n"


@pytest.fixture
def run(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "things.csv").write_text(FIRST, "utf-8")
    (tmp_path / "works.csv").write_text(WORKS, "utf-8")

    def invoke(*words, status=0):
        result = CliRunner().invoke(command, words, standalone_mode=False, catch_exceptions=False)
        assert (result.return_value or 0) == status, result.output
        return result.stdout

    return invoke


def found(catalogue, words):
    return [line for line in ("Evening", "Morning") if line in catalogue.export("nt", search=words)]


def edit(path, change):
    book = openpyxl.load_workbook(path)
    headings = [cell.value for cell in book.active[1]]
    for cells in book.active.iter_rows(min_row=2):
        change(dict(zip(headings, cells, strict=False)))
    book.save(path)


def test_a_manager_s_round(run):
    catalogue = artlod.Catalogue()
    run("load", "works.csv")
    assert json.loads(run("vocab", "load", "things.csv", "--json"))["loaded"] == 3
    assert found(catalogue, "Fahrzeuge") == ["Evening"]
    run("vocab", "release", "things", "v1")
    assert "Things (de en) (releases: v1)" in run("vocab", "list")
    with pytest.raises(artlod.ArtlodError, match="never change"):
        run("vocab", "release", "things", "v1")

    def decide(row):
        row["decision"].value = "merge" if row["target"].value else "accept"

    run("vocab", "candidates", "-o", "candidates.xlsx")
    edit("candidates.xlsx", decide)
    run("vocab", "load", "candidates.xlsx")
    assert len(run("vocab", "candidates").splitlines()) == 1
    assert found(catalogue, "Fahrzeuge") == ["Evening", "Morning"]

    def rename(row):
        row["prefLabel@en"].value = {"Barges": "Lighters"}.get(
            row["prefLabel@en"].value, row["prefLabel@en"].value
        )

    run("vocab", "export", "things", "-o", "edited.xlsx")
    assert catalogue.vocab.load("edited.xlsx").version is None
    edit("edited.xlsx", rename)
    assert run("vocab", "diff", "edited.xlsx") == "Renamed (1)\n  Lighters [3]: “Barges” to “Lighters” (en)\n"
    run("vocab", "load", "edited.xlsx")
    assert [change["kind"] for change in json.loads(run("vocab", "diff", "things", "--json"))] == [
        "renamed",
        "edited",
    ]
    assert found(catalogue, "Lighters") == ["Evening"]
    assert "Barges" in run("vocab", "export", "things", "--release", "v1", "--to", "zthes")
    assert "exact" not in run("vocab", "align", "things", "subject")


def test_either_order_of_loading_gives_one_graph(run, tmp_path):
    one, other = artlod.Catalogue("one"), artlod.Catalogue("other")
    one.load("works.csv")
    one.vocab.load("things.csv")
    other.vocab.load("things.csv")
    other.load("works.csv")
    assert sorted(one.export("nt").splitlines()) == sorted(other.export("nt").splitlines())


def test_checks_and_diffs_of_files_need_no_catalogue(run, tmp_path):
    (tmp_path / "cycle.csv").write_text(FIRST.replace("Fahrzeuge,", "Fahrzeuge,3"), "utf-8")
    findings = json.loads(run("vocab", "check", "cycle.csv", "--json", status=1))["findings"]
    assert {(f["file"], f["row"], f["column"]) for f in findings} == {
        ("cycle.csv", row, "broader") for row in (2, 3, 4)
    }
    assert run("vocab", "diff", "things.csv", "cycle.csv").startswith("Moved (1)")
    run("vocab", "check", "missing.csv", status=2)
    assert not (tmp_path / "catalogue").exists()


def test_a_new_catalogue_takes_the_base_uri(run):
    run("vocab", "load", "things.csv", "--base-uri", "https://terms.example/")
    assert "<https://terms.example/vocab/things/3>" in run("vocab", "export", "things")


def test_a_vocabulary_alone_is_a_whole_site(shared, tmp_path):
    with serving(
        shared / "standards" / "skos" / "marc-relators.ttl", "-c", tmp_path / "catalogue"
    ) as address:
        assert "vocab/marc-relators" in requests.get(address, headers={"Accept": "text/html"}).text
        [hit] = requests.get(f"{address}rest/v1/marc-relators/lookup", {"label": "etcher"}).json()["result"]
        assert hit["uri"] == "http://id.loc.gov/vocabulary/relators/etr"
