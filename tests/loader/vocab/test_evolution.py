import pytest

from artlod.ontology.record import Term
from artlod.vocabularies.changes import changes
from artlod.vocabularies.thesaurus import Thesaurus

HEAD = "id,label@en,synonyms@en,broader\n"
FIRST = HEAD + "1,Vehicles,,\n2,Cars,,1\n3,Autos,,1\n4,Carts,,1\n5,Vans,,1\n"
SECOND = HEAD + "1,Transport,,\n2,Cars,Autos,1\n5,Vans,,2\n6,Boats,,1\n"


def matched(desk, label, field="subject"):
    return [match.concept.id for match in Thesaurus(desk.schemes.values()).find(Term(field, label))]


def test_the_diff_names_each_kind_of_change(desk):
    desk.load(FIRST)
    before = desk.schemes["t"]
    report = desk.load(SECOND)
    assert [(c.kind, c.label, c.detail) for c in changes(before, desk.schemes["t"])] == [
        ("added", "Boats", "under “Transport”"),
        ("renamed", "Transport", "“Vehicles” to “Transport” (en)"),
        ("moved", "Vans", "from “Vehicles” to “Cars”"),
        ("merged", "Autos", "into “Cars”"),
        ("deprecated", "Carts", "was under “Vehicles”"),
        ("edited", "Cars", "alternative labels"),
    ]
    assert (report.added, report.replaced, report.removed, report.unchanged) == (1, 3, 2, 0)
    assert [(c.kind, c.date) for c in desk.concepts()["3"].history] == [("merged", "2026-01-31")]


def test_records_follow_renames_and_merges(desk):
    desk.load(FIRST)
    desk.load(SECOND)
    desk.load(HEAD + "1,Transport,,\n2,Cars,,1\n6,Boats,,1\n")
    assert [matched(desk, label) for label in ("Vehicles", "Autos", "Carts")] == [["1"], ["2"], ["4"]]


@pytest.mark.parametrize("sheets", [(FIRST, SECOND), ("L1,L2\nA,X\nB,X\n", "L1,L2\nA,X\nB,X\nC,X\n")])
def test_loading_again_changes_nothing(desk, sheets):
    for sheet in sheets:
        desk.load(sheet)
        assert desk.changed
        assert desk.load(sheet).ok
        assert desk.changed == {}


def test_a_dropped_concept_can_come_back(desk):
    for sheet in (FIRST, SECOND, FIRST):
        assert desk.load(sheet).ok
    assert [change.kind for change in desk.concepts()["4"].history] == ["deprecated", "restored"]


def test_dropping_one_of_two_namesakes_is_no_merge(desk):
    desk.load(HEAD + "1,Crane,,\n2,Crane,,\n")
    desk.load(HEAD + "1,Crane,,\n")
    assert (desk.concepts()["2"].deprecated, desk.concepts()["2"].replaced_by) == (True, ())


@pytest.mark.parametrize("last", [HEAD + "1,Transport,,\n5,Boats,,1\n6,Vans,,1\n", SECOND + "4,Kites,,1\n"])
def test_an_id_cannot_take_a_new_meaning(desk, last):
    desk.load(FIRST)
    desk.load(SECOND)
    assert "id given a new meaning" in [finding.cause for finding in desk.load(last).findings]
    assert desk.changed == {}


def test_concepts_without_ids_keep_theirs(desk):
    desk.load("Level 1,Level 2,Synonyms\nBirds,Crane,\nBirds,Crow,\n")
    desk.load("Level 1,Level 2,Synonyms\nAves,Crane,\nAves,Crow,\n")
    desk.load("Level 1,Level 2,Synonyms\nAves,Crane,\nAves,Corvus,Crow\nTools,Crane,\n")
    concepts = desk.concepts()
    assert [concepts[key].label for key in ("birds", "crow")] == ["Aves", "Corvus"]
    assert concepts["crane"].broader == ("birds",)
    assert not any(concept.deprecated for concept in concepts.values())


def test_a_scheme_is_known_by_its_uri_and_not_by_its_file(desk):
    text = ':s a skos:ConceptScheme . :a a skos:Concept; skos:inScheme :s; skos:prefLabel "A"@en .'
    desk.load(text, "t.ttl")
    desk.load(text.replace('"A"', '"Aa"'), "t-2027.ttl")
    assert (list(desk.schemes), desk.outline()) == (["t"], [("Aa",)])
    assert [
        f.cause for f in desk.load(text.replace(":s ", ":z ").replace(":s;", ":z;"), "t.ttl").findings
    ] == ["scheme name taken"]


def test_two_schemes_are_not_made_one_by_their_name(desk):
    files = [desk.write(f"{n}.ttl", f":c{n} a skos:Concept; skos:inScheme :s{n} .") for n in (1, 2)]
    assert "scheme name taken" in [finding.cause for finding in desk.load_files(files, name="t").findings]


def test_a_built_in_scheme_can_be_translated_and_extended(desk):
    assert desk.load("id,de,en,broader\nitaly,Italien,,\nsealand,,Sealand,europe\n", name="geography").ok
    assert matched(desk, "Italien", "geography") == matched(desk, "Italy", "geography") == ["italy"]
    assert desk.concepts("geography")["sealand"].broader == ("europe",)


def test_adding_deprecates_nothing(desk):
    desk.load(FIRST)
    desk.load("id,label@de,broader\n2,Wagen,\n9,Roller,1\n", add=True)
    assert len(desk.outline()) == 6
    assert matched(desk, "Wagen") == ["2"]
