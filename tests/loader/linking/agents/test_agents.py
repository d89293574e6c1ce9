import csv
import io

import pytest
from catalogues import BASE, catalogue_of, column, load_rows, triples, write_csv
from hypothesis import given
from hypothesis import strategies as st

import artlod
from artlod.loader.linking.agents.identity import clusters
from artlod.loader.linking.agents.register import Register
from artlod.ontology.record import Agent, Years


def works(*makers, start=1):
    return [{"ID": f"w{n}", "Title": f"Work {n}", "Artist": maker} for n, maker in enumerate(makers, start)]


def makers(catalogue):
    rows = catalogue.query("SELECT ?id ?a { ?w dcterms:identifier ?id ; dcterms:creator ?a }")
    return {row["id"]: row["a"].removeprefix(BASE) for row in rows}


def doubted(report):
    return [finding for finding in report.findings if finding.cause == "agents may be the same"]


def test_spellings_of_one_name_are_one_agent(tmp_path):
    rows = works("Dürer, Albrecht", "Albrecht Dürer (German, 1471-1528)", "ALBRECHT DURER")
    catalogue = catalogue_of(tmp_path, rows)
    assert set(makers(catalogue).values()) == {"person/albrecht-durer"}
    assert column(catalogue, "SELECT ?l { ?a a crm:E21_Person ; rdfs:label ?l }") == ["Albrecht Dürer"]


def test_namesakes_with_other_dates_are_two_and_an_undated_one_is_not_guessed(catalogue):
    rows = works("Pieter Brueghel (1525-1569)", "Pieter Brueghel (1564-1638)", "Pieter Brueghel")
    report = load_rows(catalogue, rows)
    assert makers(catalogue) == {
        "w1": "person/pieter-brueghel-1525",
        "w2": "person/pieter-brueghel-1564",
        "w3": makers(catalogue)["w3"],
    }
    assert len(set(makers(catalogue).values())) == 3
    assert len(doubted(report)) == 2
    assert all(finding.row and finding.file for finding in doubted(report))


def test_unknown_makers_are_nobody(tmp_path):
    catalogue = catalogue_of(tmp_path, works("Unknown", "Anonymous", "unknown artist", "Unknown (Flemish)"))
    assert not catalogue.query("ASK { ?a a/rdfs:subClassOf* crm:E39_Actor }")


def test_a_sources_ids_tell_namesakes_apart_and_join_its_table_of_artists(catalogue, tmp_path):
    rows = [row | {"Artist ID": n} for n, row in enumerate(works("Wood, John", "Wood, John"), 7)]
    artists = [
        {"Artist ID": 7, "Name": "Wood, John", "Year of Birth": 1801, "Year of Death": 1870},
        {"Artist ID": 8, "Name": "Wood, John", "Year of Birth": 1969, "Year of Death": ""},
    ]
    report = catalogue.load(
        write_csv(tmp_path / "works.csv", rows), write_csv(tmp_path / "artists.csv", artists)
    )
    assert makers(catalogue) == {"w1": "person/john-wood-1801", "w2": "person/john-wood-1969"}
    assert not doubted(report)


@pytest.mark.parametrize(
    "later",
    [
        works("Pieter Brueghel (1564-1638)", start=2),
        works("Pieter Brueghel (1564-1638)", "Pieter Brueghel", start=2),
        works("Brueghel, Pieter (Flemish, 1525-1569)"),
        works("Pieter Brueghel (1525-1596)"),
    ],
)
def test_an_agent_keeps_its_uri_through_later_loads(tmp_path, later):
    catalogue = catalogue_of(tmp_path, works("Pieter Brueghel (1525-1569)"))
    load_rows(catalogue, later)
    assert makers(catalogue)["w1"] == "person/pieter-brueghel"
    before = triples(catalogue)
    catalogue.rebuild()
    assert triples(catalogue) == before


def test_a_uri_is_never_given_to_someone_else(tmp_path):
    catalogue = catalogue_of(tmp_path, works("Pieter Brueghel (1525-1569)"))
    load_rows(catalogue, works("Pieter Brueghel (1564-1638)"))
    assert makers(catalogue) == {"w1": "person/pieter-brueghel-1564"}
    assert catalogue.snapshot().entity("person/pieter-brueghel").gone


def decide(catalogue, answer):
    rows = list(csv.DictReader(io.StringIO(catalogue.agents.sheet())))
    return catalogue.agents.load(
        write_csv(catalogue.path.parent / "sheet.csv", [r | {"Decision": answer} for r in rows])
    )


@pytest.mark.parametrize(
    "pair",
    [
        ("Pieter Bruegel (1525-1569)", "Pieter Brueghel (1525-1569)"),
        ("J. M. W. Turner", "Joseph Mallord William Turner (1775-1851)"),
        ("Katsushika Hokusai", "Hokusai Katsushika"),
        ("Titian (1488-1576)", "Titian (1477-1576)"),
    ],
)
def test_near_duplicates_wait_for_a_decision_which_can_be_changed(catalogue, pair):
    assert len(doubted(load_rows(catalogue, works(*pair)))) == 1
    apart = makers(catalogue)
    assert apart["w1"] != apart["w2"]

    assert decide(catalogue, "same") == 2
    (kept,) = set(makers(catalogue).values())
    (merged,) = set(apart.values()) - {kept}
    assert catalogue.snapshot().entity(merged).moved_to == kept

    decide(catalogue, "Different")
    assert makers(catalogue) == apart
    assert not doubted(catalogue.check(catalogue.path.parent / "works.csv"))


@pytest.mark.parametrize(
    "pair",
    [
        ("Lucas Cranach the Elder", "Lucas Cranach the Younger"),
        ("Jan Brueghel (1568-1625)", "Jan Brueghel (1601-1678)"),
        ("John Nash", "Paul Nash"),
    ],
)
def test_plainly_different_agents_raise_no_doubt(catalogue, pair):
    assert not doubted(load_rows(catalogue, works(*pair)))
    assert len(set(makers(catalogue).values())) == 2


def test_any_two_agents_can_be_merged_by_uri_and_a_bad_sheet_changes_nothing(tmp_path):
    catalogue = catalogue_of(tmp_path, works("Titian", "Tiziano Vecellio"))
    row = {"Decision": "same", "Key": f"{BASE}person/titian", "Other key": "person/tiziano-vecellio"}
    for fault, words in [
        ({"Decision": "perhaps"}, "row 3, column Decision"),
        ({"Key": "x"}, "row 3, column Key"),
    ]:
        with pytest.raises(artlod.ArtlodError, match=words):
            catalogue.agents.load(write_csv(tmp_path / "sheet.csv", [row, row | fault]))
    assert len(catalogue.history()) == 1
    catalogue.agents.load(write_csv(tmp_path / "sheet.csv", [row]))
    assert set(makers(catalogue).values()) == {"person/titian"}


years = st.none() | st.integers(1500, 1520).map(lambda year: Years(year, year))
agents = st.builds(
    Agent,
    name=st.sampled_from(["Ann Lee", "ann lee", "Ann Lée", "Bo Li"]),
    group=st.booleans(),
    born=years,
    local_id=st.sampled_from(["", "", "1", "2"]),
    source=st.sampled_from(["a", "b"]),
)


@given(st.lists(agents, max_size=8), st.randoms())
def test_agents_and_their_paths_do_not_depend_on_order(described, random):
    def paths(these):
        groups = clusters(these)
        assigned = Register([]).assign(groups)
        assert len(set(assigned)) == len(groups)
        return {agent: path for group, path in zip(groups, assigned, strict=True) for agent in group}

    assert paths(described) == paths(random.sample(described, len(described)))
    assert paths(described).keys() == set(described)
