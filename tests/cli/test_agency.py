import pytest
from catalogues import column, load_rows, run, write_csv
from minimal import MILE

from artlod.ontology.findings import ArtlodError

LIBRARY = {"Code": "EXA", "Name": "Library", "Permissions": "editorial", "Credit line": "=Photo: {supplier}"}


def said(catalogue):
    texts = "crm:P104_is_subject_to?/crm:P67i_is_referred_to_by/crm:P190_has_symbolic_content"
    return column(catalogue, f"SELECT ?text {{ [] a crm:E22_Human-Made_Object ; {texts} ?text }}")


def load(catalogue, *rows):
    return catalogue.agencies.load(write_csv(catalogue.path.parent / "rights.csv", rows))


def test_records_follow_the_agency_file_and_the_terms(catalogue):
    load_rows(catalogue, [MILE])
    assert {"EXA", "Out of copyright"} <= set(said(catalogue))
    assert load(catalogue, LIBRARY) == 2
    assert {"Library", "editorial", "=Photo: Library"} <= set(said(catalogue))
    assert load(catalogue, LIBRARY) is None

    load(catalogue, {"Nationality": "british", "Years": "400"})
    assert "In copyright" in said(catalogue)
    catalogue.agencies.remove("exa", "British")
    assert {"editorial", "In copyright"}.isdisjoint(said(catalogue))
    catalogue.rollback()
    assert {"editorial", "In copyright"} <= set(said(catalogue))


def test_an_agency_is_replaced_by_code_or_name_and_one_is_the_default(catalogue):
    load(catalogue, LIBRARY | {"Default": "yes"}, {"Code": "EXB", "Name": "Archive"}, {"Name": "Estate"})
    load(
        catalogue, {"Code": "EXB", "Name": "New Archive", "Default": "yes"}, {"Code": "EXE", "Name": "Estate"}
    )
    found = [(agency.code, agency.name, agency.default) for agency in catalogue.agencies.all()]
    assert found == [("EXE", "Estate", False), ("EXA", "Library", False), ("EXB", "New Archive", True)]
    with pytest.raises(ArtlodError, match="“Archive”"):
        catalogue.agencies.remove("EXA", "Archive")
    assert len(catalogue.agencies.all()) == 3


def test_any_standard_takes_rights_columns(catalogue):
    load(catalogue, LIBRARY)
    work = {"Title": "Ophelia", "Creator": MILE["Creator"], "Image supplier": "EXA", "Status": "accepted"}
    rows = [
        work | {"Record ID": "A", "Image ID": "a"},
        work | {"Record ID": "B", "Image ID": "b", "Status": "withdrawn"},
    ]
    assert load_rows(catalogue, rows).accounts[0].profile == "artstor"
    assert column(catalogue, "SELECT ?id { [] a art:ArtstorWork ; dcterms:identifier ?id }") == ["A"]
    assert {"editorial", "Out of copyright"} <= set(said(catalogue))


def test_the_commands(catalogue, tmp_path):
    load(catalogue, LIBRARY)
    listed = run("agency", "list", "-c", catalogue.path).stdout
    assert listed == "Code,Name,Permissions,Credit line,Default\nEXA,Library,editorial,'=Photo: {supplier},\n"
    terms = run("agency", "terms", "-c", catalogue.path).stdout
    assert "\nSpanish,70,80\n" in terms

    (tmp_path / "agencies.csv").write_text(listed)
    (tmp_path / "terms.csv").write_text(terms.replace("French,70", "French,85"))
    assert (
        run("agency", "load", "agencies.csv", "terms.csv", "-c", catalogue.path, cwd=tmp_path).returncode == 0
    )
    assert catalogue.agencies.all()[0].credit == LIBRARY["Credit line"]
    assert [term.years for term in catalogue.agencies.terms() if term.nationality == "French"] == [85]

    refreshed = run("refresh", "-c", catalogue.path)
    assert (refreshed.returncode, refreshed.stderr) == (0, "Nothing changed.\n")
