import re

import pytest

from artlod.ontology.record import Term
from artlod.vocabularies.thesaurus import Thesaurus, built_in


@pytest.fixture(scope="module")
def thesaurus():
    return Thesaurus()


def found(thesaurus, scheme, label):
    return [match.concept.id for match in thesaurus.find(Term(scheme, label))]


def appendix_b(shared):
    text = (shared / "specs" / "artstor-core.txt").read_text("utf-8").rpartition("Region 2")[2]
    rows = ([cell.strip() for cell in block.split("\n") if cell.strip()] for block in text.split("\n\n"))
    return [row for row in rows if len(row) > 2 and row[1].isdigit()]


def test_every_country_of_the_appendix_has_its_id_and_regions(thesaurus, shared):
    rows = appendix_b(shared)
    assert len(rows) == 164
    for name, tgn, *regions in rows:
        [(_, country)] = thesaurus.find(Term("geography", name))
        assert list(country.targets("exactMatch")) == [f"http://vocab.getty.edu/tgn/{tgn}"]
        assert set(country.broader) == {found(thesaurus, "geography", region)[0] for region in regions}


def test_no_outside_id_is_invented(shared):
    sources = ["standards/getty-ids.tsv", "specs/artstor-core.txt", "standards/skos/marc-relators.ttl"]
    known = set(re.findall(r"\w+", " ".join((shared / name).read_text("utf-8") for name in sources)))
    targets = [link.target for scheme in built_in() for c in scheme.concepts for link in c.links]
    outside = [target for target in targets if "getty.edu" in target or "/relators/" in target]
    assert len(outside) > 300
    assert [target for target in outside if target.rpartition("/")[2] not in known] == []


def test_the_closed_lists_are_whole(thesaurus):
    assert len(thesaurus.schemes["classification"].concepts) == 16
    assert len(thesaurus.hierarchy("geography").tops()) == 12


@pytest.mark.parametrize(
    ("scheme", "label", "concept"),
    [
        ("geography", "Belarus", "belorussia"),
        ("geography", "Czechia", "czech-republic"),
        ("geography", "U.S.A.", "united-states"),
        ("geography", "estonia", "estonia"),
        ("geography", "Europe", "europe"),
        ("classification", "DRAWINGS & WATERCOLOURS", "drawings-and-watercolors"),
        ("role", "Draughtsman", "draftsman"),
        ("language", "ger", "de"),
        ("language", "de-AT", "de"),
        ("language", "German", "de"),
    ],
)
def test_other_names_find_the_concept(thesaurus, scheme, label, concept):
    assert found(thesaurus, scheme, label) == [concept]


def test_a_misspelling_matches_nothing_but_gets_a_suggestion(thesaurus):
    assert found(thesaurus, "classification", "Paintngs") == []
    assert thesaurus.suggest("classification", "Paintngs") == "Paintings"
    assert thesaurus.suggest("classification", "Zebra") is None
