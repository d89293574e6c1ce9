"""Agents that share a name or an id, and need not be the same."""

import pytest
from catalogues import BASE, catalogue_of, write_csv
from msgspec.structs import replace

from artlod.loader.linking.agents.doubts import doubts
from artlod.loader.linking.agents.identity import clusters, combined, handle
from artlod.loader.linking.agents.register import Register
from artlod.loader.text.names.creators import parse_creators
from artlod.ontology.document import Ref
from artlod.ontology.mentions import encode
from artlod.ontology.record import Agent

LINK = ("http://www.wikidata.org/entity/Q1",)


def agent(text, id="", source="export.csv", **facts):
    return replace(parse_creators(text)[0].agent, local_id=id, source=source if id else "", **facts)


def reasons(described):
    groups = clusters(described)
    refs = [Ref(str(n), str(n), combined(group).name) for n, group in enumerate(groups)]
    return [doubt.reason for doubt in doubts(dict(zip(refs, groups, strict=True)), [])]


def paths_after(*loads):
    """The paths of the last load's descriptions."""
    entries = []
    for version, described in enumerate(loads):
        register, groups = Register(entries), clusters(described)
        paths = {a: path for group, path in zip(groups, register.assign(groups), strict=True) for a in group}
        entries += [(key, version, path) for key, path in register.news(paths.items())]
    return [paths[each] for each in described]


SAME_ID = "same id, but names or dates that differ"


@pytest.mark.parametrize(
    ("one", "other", "doubt"),
    [
        (agent("Rembrandt van Rijn (1606-1669)", "1"), agent("Mary Cassatt (1844-1926)", "1"), SAME_ID),
        (agent("John Nash", "1"), agent("Paul Nash", "1"), SAME_ID),
        (agent("John Nash", "1"), agent("John Constable", "1"), SAME_ID),
        (agent("John Nash", "1"), agent("Paul Nash", "1", "other.csv"), None),
        (agent("John Smith (1700-1760)", "1"), agent("John Smith (1900-1960)", "1"), SAME_ID),
        (agent("Ann Lee (1700-1760)", links=LINK), agent("Bo Li (1900-1960)", links=LINK), SAME_ID),
        (agent("John Smith", "11"), agent("John Smith", "12"), None),
        (agent("John Smith", "11"), agent("John Smith", "12", "other.csv"), "same name, but different ids"),
        (agent("John Smith (1700-1760)", "11"), agent("John Smith (1701-1761)", "12"), None),
        (agent("John Smith (active 1700)"), agent("John Smith (active 1800)"), None),
        (
            agent("Paul Martin (French)"),
            agent("Paul Martin (Canadian)"),
            "same name, but different nationalities",
        ),
    ],
)
def test_two_agents(one, other, doubt):
    assert len(clusters([one, other])) == 2
    assert reasons([one, other]) == ([doubt] if doubt else [])
    assert handle(one) != handle(other)


@pytest.mark.parametrize(
    "described",
    [
        [agent("Max Ernst (German, 1891-1976)", "1"), agent("Max Ernst (French, 1891-1976)", "2", "b.csv")],
        [agent("Max Ernst (1891-1976)", "1"), agent("Max Ernst (1891-1976)", "2")],
        [agent("Ann Lee (born 1950)", "1"), agent("Ann Lee (1951-2020)", "2", "b.csv")],
        [
            agent("Ann Lee", "1"),
            agent("Ann Lee (1900-1980)", "1", "b.csv"),
            agent("Ann Lee (1900-1980)", "2", "c.csv"),
        ],
        [
            agent("Ann Lee (born 1900)", "1"),
            agent("Ann Lee (died 1980)", "2", "b.csv"),
            agent("Ann Lee (1900-1980)"),
        ],
        [
            agent("J. M. W. Turner", "5"),
            agent("Joseph Mallord William Turner (1775-1851)", "5", "artists.csv"),
        ],
        [agent("Titian (1488-1576)", "5"), agent("Tiziano Vecellio (1488-1576)", "5")],
        [agent("Titian (1488-1576)", links=LINK), agent("Tiziano Vecellio (1477-1576)", links=LINK)],
        [agent("Ann Lee (English)"), agent("Ann Lee (British)"), agent("Ann Lee", nationality="UK")],
        [agent("Ann Lee (active 1700)"), agent("Ann Lee (active 1740)")],
    ],
)
def test_one_agent(described):
    assert len(clusters(described)) == 1


@pytest.mark.parametrize(
    ("maker", "group"), [("Paul Mellon (1907-1999)", False), ("Paul Mellon", False), ("Tate", True)]
)
def test_keeping_a_work_makes_no_group_of_a_person(maker, group):
    (cluster,) = clusters([agent(maker), Agent(agent(maker).name, group=True)])
    assert combined(cluster).group is group


BARE, EARLY, LATE = agent("John Smith"), agent("John Smith (1700-1760)"), agent("John Smith (1900-1960)")


@pytest.mark.parametrize(
    "loads",
    [
        ([EARLY, BARE], [BARE], [LATE, BARE]),
        ([EARLY, BARE], [], [LATE]),
        ([EARLY], [BARE], [LATE, BARE]),
        ([agent("John Smith", "11"), BARE], [agent("John Smith", "12"), BARE]),
        ([agent("John Smith (British)")], [agent("John Smith (American)")]),
        ([agent("John Smith (1700-1760)", "1")], [agent("Mary Cassatt (1844-1926)", "1")]),
        ([EARLY], [agent("Jane Smith (1700-1760)")]),
    ],
)
def test_a_path_is_not_handed_on_to_someone_else(loads):
    assert paths_after(loads[0])[0] == "person/john-smith"
    assert "person/john-smith" not in paths_after(*loads)


@pytest.mark.parametrize(
    "loads",
    [
        ([BARE], [BARE, EARLY], [EARLY, BARE, LATE]),
        ([EARLY], [agent("Jon Smith (1700-1760)")]),
        ([EARLY], [agent("John Henry Smith (1700-1760)")]),
        ([agent("John Smith", "1")], [agent("Jon Smith", "1", "later.csv")]),
        ([agent("John Smith (1700-1760)", "1")], [agent("John Smith (1800-1860)", "1")]),
        ([agent("John Smith (1700-1760)", "1")], [agent("John Smith (1700-1760)", "901")]),
    ],
)
def test_a_path_stays_through_namesakes_and_corrections(loads):
    assert paths_after(*loads)[0] == "person/john-smith"


def test_a_misspelling_that_is_corrected_leaves_its_path_to_the_agent_it_joins():
    register = Register(
        [
            (encode(EARLY), 1, "person/john-smith"),
            (encode(replace(EARLY, name="Jon Smith")), 1, "person/jon-smith"),
        ]
    )
    assert register.heirs({"person/john-smith": [EARLY]}) == {"person/jon-smith": "person/john-smith"}
    assert register.heirs({"person/john-smith": [LATE]}) == {}


def test_namesakes_stay_two_through_next_years_export_and_a_decision_on_one(tmp_path):
    def makers():
        query = "SELECT ?a { ?w dcterms:identifier ?id ; dcterms:creator ?a } ORDER BY ?id"
        return [row["a"].removeprefix(BASE) for row in catalogue.query(query)]

    named = [("John Smith", 11), ("John Smith", 12), ("J. Smith", "")]
    rows = [{"ID": n, "Title": "A", "Artist": name, "Artist ID": id} for n, (name, id) in enumerate(named, 1)]
    catalogue = catalogue_of(tmp_path, rows)
    before = makers()
    rows[1]["Title"] = "B"
    catalogue.load(write_csv(tmp_path / "next-year.csv", rows))
    assert makers() == before
    assert len(set(before)) == 3

    decision = {"Decision": "same", "Key": before[0], "Other key": before[2]}
    catalogue.agents.load(write_csv(tmp_path / "sheet.csv", [decision]))
    assert makers() == [before[0], before[1], before[0]]
