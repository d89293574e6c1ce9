"""One table of authorities, so that an outside id gives one URI by whichever standard it comes in."""

import pytest
from catalogues import column, write_csv

from artlod.ontology.authorities import agent_id_in, id_in, uri_of


@pytest.mark.parametrize(
    ("name", "text", "uri"),
    [
        ("aat", "300015050", "http://vocab.getty.edu/aat/300015050"),
        ("ULAN", "ulan:500011051", "http://vocab.getty.edu/ulan/500011051"),
        ("", "https://vocab.getty.edu/page/tgn/7007567", "http://vocab.getty.edu/tgn/7007567"),
        ("LCSAF", "sh 85130480", "http://id.loc.gov/authorities/subjects/sh85130480"),
        ("LCSH", "n 79-4067", "http://id.loc.gov/authorities/names/n79004067"),
        ("ICONCLASS", "11h(STEPHEN)", "https://iconclass.org/11H%28STEPHEN%29"),
        ("ulan", "ULAN 500011051.0", "http://vocab.getty.edu/ulan/500011051"),
        ("", "https://www.wikidata.org/wiki/Q5599", "http://www.wikidata.org/entity/Q5599"),
        ("", "https://www.viaf.org/viaf/56647196/", "http://viaf.org/viaf/56647196"),
        (
            "",
            "https://id.loc.gov/authorities/names/n79004067.html",
            "http://id.loc.gov/authorities/names/n79004067",
        ),
        ("marcorg", "Nj-R", "http://id.loc.gov/vocabulary/organizations/njr"),
    ],
)
def test_an_id_or_a_page_gives_the_uri_and_the_uri_gives_the_id(name, text, uri):
    assert uri_of(name, text) == uri
    assert uri_of(id_in(uri).authority.name, id_in(uri).id) == uri


@pytest.mark.parametrize(
    ("name", "text"), [("AAT", "33618"), ("ULAN", "300015050"), ("", "500011051"), ("x", "Q1")]
)
def test_an_id_in_the_wrong_form_or_of_no_authority_gives_nothing(name, text):
    assert uri_of(name, text) == ""


@pytest.mark.parametrize(
    "address", ["https://example.org/wiki/Q1", "https://example.org/?to=vocab.getty.edu/aat/300015050"]
)
def test_other_addresses_stay_as_they_are(address):
    assert (uri_of("", address), id_in(address), agent_id_in(address)) == (address, None, None)


def test_the_keys_that_stored_decisions_hold():
    addresses = {
        "https://vocab.getty.edu/page/ulan/500011051": ("vocab.getty.edu/ulan", "500011051"),
        "http://www.wikidata.org/entity/Q5599": ("wikidata.org", "Q5599"),
        "http://viaf.org/viaf/56647196/": ("viaf.org", "56647196"),
        "http://id.loc.gov/rwo/agents/n79004067.html": ("id.loc.gov", "n79004067"),
        "https://d-nb.info/gnd/11860354X": ("d-nb.info", "11860354X"),
        "https://isni.org/isni/0000000000000001": ("isni.org", "0000000000000001"),
    }
    assert {address: agent_id_in(address) for address in addresses} == addresses


def test_a_wikidata_page_becomes_the_entity_from_a_table_vra_and_a_vocabulary(catalogue, tmp_path):
    page, entity = "https://www.wikidata.org/wiki/Q", "http://www.wikidata.org/entity/Q"
    (tmp_path / "work.xml").write_text(
        f"""<work id="v"><agentSet><agent><name vocab="Wikidata" refid="{page}1">Ann Lee</name></agent></agentSet>
        <titleSet><title>From VRA</title></titleSet></work>"""
    )
    row = {"ID": "t", "Title": "From a table", "Artist": "Bob Ray", "Artist Wikidata": f"{page}2"}
    assert catalogue.load(tmp_path / "work.xml", write_csv(tmp_path / "works.csv", [row])).ok
    assert catalogue.vocab.load(
        write_csv(tmp_path / "pets.csv", [{"label": "dogs", "Wikidata": f"{page}3"}])
    ).ok
    query = 'SELECT ?o { ?s la:equivalent|skos:exactMatch ?o FILTER CONTAINS(STR(?o), "wikidata") }'
    assert set(column(catalogue, query)) == {f"{entity}{number}" for number in (1, 2, 3)}
