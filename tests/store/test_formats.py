"""A catalogue of each stored format opens, whole, in this release. The archives are never made again."""

import shutil
from pathlib import Path

import pytest
from catalogues import catalogue_of, column, load_rows, unpacked
from registers import load, pictures, public, said

import artlod
from artlod.service.context import close
from artlod.store import files

BASE = "https://example.org/"


def stored_in(format, folder, stored_files):
    catalogue = unpacked(Path(__file__).with_name(f"format-{format}.tar.xz"), folder)
    if stored_files != "as stored":
        shutil.rmtree(catalogue.path / "versions")
    return catalogue


@pytest.mark.parametrize("stored_files", ["as stored", "from the source alone"])
def test_format_1(tmp_path, stored_files):
    catalogue = stored_in(1, tmp_path, stored_files)

    history = catalogue.history()
    assert (len(history), history[0].releases, catalogue.settings.title) == (7, ("first",), "Format 1")
    profiles = {record.profile for record in catalogue.snapshot().records()}
    assert profiles == {"artstor", "generic", "vra4", "vra2", "waand", "mile", "iptc"}
    assert column(catalogue, 'SELECT ?y { ?w dcterms:identifier "S-003" ; art:latestYear ?y }') == [1642]
    assert column(catalogue, 'SELECT ?a { ?w dcterms:identifier "T-2" ; dcterms:creator ?a }') == [
        f"{BASE}person/titian"
    ]
    assert column(catalogue, 'SELECT ?s { ?w dcterms:identifier "T-1" ; dcterms:subject ?s }') == [
        f"{BASE}vocab/themes/2"
    ]
    assert catalogue.agencies.all()
    assert "kept private" in catalogue.export("nt", include_private=True, ids=["T-1"])

    app = artlod.create_app(catalogue.path)
    statuses = {
        "/object/T-3": 410,
        "/object/T-3?version=first": 200,
        "/person/tiziano-vecellio": 301,
        "/search?q=animals": 200,
        "/vocab/themes?format=html": 200,
        "/oai?verb=ListIdentifiers&metadataPrefix=oai_dc": 200,
    }
    assert {path: app.test_client().get(path).status_code for path in statuses} == statuses
    close(app)
    assert load_rows(catalogue, [{"ID": "T-4", "Title": "Later"}]).version == 8
    assert catalogue.rollback(1) == 9


def test_a_current_version_that_is_a_release_keeps_its_files_through_an_upgrade(tmp_path, monkeypatch):
    catalogue = catalogue_of(tmp_path, [{"ID": "1", "Title": "Cited"}])
    catalogue.release("cited")
    cited = catalogue.snapshot("cited").folder
    monkeypatch.setattr(files, "LAYOUT", files.LAYOUT + 1)
    assert catalogue.repair() == []
    assert catalogue.refresh() == 2
    assert catalogue.snapshot("cited").folder == cited != catalogue.snapshot().folder

    monkeypatch.setattr(files, "OLDEST_READABLE", files.LAYOUT)
    assert len(catalogue.repair()) == 1
    assert catalogue.snapshot("cited").folder != cited


@pytest.mark.parametrize("stored_files", ["as stored", "from the source alone"])
def test_format_2(tmp_path, stored_files):
    """It has a mapping, a flag, photos, a release, a changed number and a column that was made private."""
    catalogue = stored_in(2, tmp_path, stored_files)

    (source,) = catalogue.sources()
    assert (source.name, source.flags, source.private_columns) == (
        "register.csv",
        ("On web?",),
        ("Provenance",),
    )
    for version, number in (("", "9.1"), ("first", "T.4")):
        assert public(catalogue, version) == {number: "Ewer", "7.3": "Dish"}
        assert pictures(catalogue, version).keys() == {number, "7.3"}
        assert "Quiet sale" not in said(catalogue, version)
    app = artlod.create_app(catalogue.path)
    assert app.test_client().get("/object/T.4").status_code == 301
    close(app)
    load(catalogue, "Accession No,Title,Provenance / 7.2,Lent drum, / 7.3,Dish,Quiet sale", "mended.csv")
    assert ("7.2" in public(catalogue), "Quiet sale" in said(catalogue)) == (False, False)
