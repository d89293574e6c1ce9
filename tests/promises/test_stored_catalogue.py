"""A catalogue stored by a release opens whole: its works, URIs, releases, pictures, vocabulary and privacy."""

import gzip
import json
import lzma
import shutil

import pytest
import released
from catalogues import unpacked
from released import BASE, RELEASES, SECRET

import artlod
from artlod.service.context import close

RECORD_FILES = ("sample.csv", "vra4.xml", "vra2.csv", "waand.json", "mile.csv", "register.csv", "later.csv")


@pytest.fixture(scope="session")
def answers(recording):
    return json.loads(lzma.decompress((recording / "answers.json.xz").read_bytes()))


def unpack(recording, folder):
    return unpacked(recording / "catalogue.tar.xz", folder)


def assert_same_works(catalogue, answers, version):
    assert released.work_facts(catalogue, version) == answers["facts"][version], version


def assert_same_uris(catalogue, client, answers, version):
    """A URI that is no longer a subject must redirect."""
    for path in set(answers["minted"][version]) - set(released.minted(catalogue, version)):
        assert client.get(f"/{path}", query_string={"version": version}).status_code == 301, (path, version)


def assert_same_responses(client, answers):
    for address, before in answers["responses"].items():
        now = released.answer(client, address)
        assert set(before.get("keys", ())) <= set(now.get("keys", ())), address
        assert now | {"keys": None} == before | {"keys": None}, address


def assert_nothing_private_is_public(catalogue, client, answers):
    for version in ("", *RELEASES):
        assert SECRET not in catalogue.export("nt", version=version)
        assert SECRET not in catalogue.query("CONSTRUCT WHERE { ?s ?p ?o }", version=version).serialize("nt")
        found = client.get("/search", query_string={"q": SECRET, "format": "json", "version": version})
        assert found.json["total"] == 0
    for address in answers["responses"]:
        body = client.get(address).data
        assert SECRET.encode() not in (gzip.decompress(body) if address.endswith(".gz") else body), address


@pytest.mark.parametrize("files", ["as stored", "from the source alone", "as a replica"])
def test_it_answers_as_it_did(recording, answers, tmp_path, files):
    catalogue = unpack(recording, tmp_path)
    if files == "from the source alone":
        shutil.rmtree(catalogue.path / "versions")
    elif files == "as a replica":
        (catalogue.path / "catalogue.sqlite").unlink()
    app = artlod.create_app(catalogue.path)
    try:
        client = app.test_client()
        for version in ("", *RELEASES):
            assert_same_works(catalogue, answers, version)
            assert_same_uris(catalogue, client, answers, version)
        assert_same_responses(client, answers)
        assert_nothing_private_is_public(catalogue, client, answers)
        assert not set(answers["patterns"]) - set(released.graph_patterns(catalogue))
    finally:
        close(app)


def test_its_owner_keeps_all_that_is_private_and_can_go_on(recording, answers, tmp_path):
    catalogue = unpack(recording, tmp_path)
    assert released.history(catalogue) == answers["history"]
    assert [scheme.releases for scheme in catalogue.vocab.schemes() if scheme.name == "themes"] == [("v1",)]
    assert catalogue.agencies.all()
    full = catalogue.export("nt", include_private=True)
    for private in ("owner", "loan", "gift", "for a while"):
        assert f"{SECRET} {private}" in full

    report = catalogue.load([tmp_path / "inputs" / name for name in RECORD_FILES])
    assert (report.ok, report.added, report.removed) == (True, 1, 0)  # the record that had been removed
    assert catalogue.rollback("first")
    assert_same_works(catalogue, answers | {"facts": {"": answers["facts"]["first"]}}, "")
    assert SECRET not in catalogue.export("nt")


def test_the_same_files_mint_the_same_uris_and_patterns(recording, answers, tmp_path):
    unpack(recording, tmp_path)
    inputs, fresh = tmp_path / "inputs", artlod.Catalogue(tmp_path / "fresh")
    fresh.configure(base_uri=BASE, private_fields=["Provenance"])
    fresh.vocab.load(inputs / "themes.csv", language="en", fields=["subject"])
    fresh.agencies.load(inputs / "agencies.csv")
    assert fresh.load([inputs / name for name in RECORD_FILES], inputs.glob("*.png"), inputs / "iptc.jpg").ok
    fresh.remove("R-4")
    fresh.agents.load(inputs / "agents.csv")
    assert_same_works(fresh, answers, "")
    assert not set(answers["minted"][""]) - set(released.minted(fresh))
    assert not set(answers["patterns"]) - set(released.graph_patterns(fresh))


def test_an_upgrade_builds_the_current_version_again_and_leaves_releases_as_they_were_cited(
    recording, tmp_path
):
    catalogue = unpack(recording, tmp_path)
    before = json.loads((catalogue.path / "published.json").read_text())
    assert catalogue.repair() == [
        "Version 9 was built again from its records, as an earlier release of artlod had built it."
    ]
    after = json.loads((catalogue.path / "published.json").read_text())
    assert (after["releases"], after["current"]["version"]) == (
        before["releases"],
        before["current"]["version"],
    )
    assert after["current"]["folder"] != before["current"]["folder"]
    assert catalogue.repair() == []

    catalogue.configure(private_fields=["Provenance", "Subject"])
    assert "themes/2" not in catalogue.export("nt", version="first", ids=["R-1"])
