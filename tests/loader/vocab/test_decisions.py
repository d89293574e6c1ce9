import csv
import io

import pytest

from artlod.loader.vocab.proposals import alignment_rows, candidate_rows
from artlod.ontology.record import Term
from artlod.vocabularies.model import ConceptLink
from artlod.vocabularies.thesaurus import Thesaurus

THINGS = "id,label@en,broader\n1,Birds,\n2,Crane,1\n3,Tools,\n4,Crane,3\n5,Butterflies,\n"
USES = {
    Term("subject", "birds"): 50,
    Term("subject", "crane"): 9,
    Term("subject", "Harbour"): 4,
    Term("subject", "harbour"): 3,
    Term("subject", "butterfly"): 5,
    Term("subject", "Harbours"): 2,
    Term("subject", "misc"): 1,
    Term("note-type", "shelf"): 99,
}


def records(rows):
    headings, *rest = rows
    return [dict(zip(headings, row, strict=True)) for row in rest]


def as_csv(rows):
    out = io.StringIO()
    writer = csv.DictWriter(out, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    return out.getvalue()


def candidates(desk):
    return records(candidate_rows(Thesaurus(desk.schemes.values()), USES))


def test_candidates_are_listed_by_use_with_suggestions(desk):
    desk.load(THINGS)
    assert [(row["term"], row["uses"], row["target"]) for row in candidates(desk)] == [
        ("crane", "9", "t/2"),
        ("Harbour", "7", ""),
        ("butterfly", "5", "t/5"),
        ("Harbours", "2", "Harbour"),
        ("misc", "1", ""),
    ]


def test_decisions_are_carried_out(desk):
    desk.load(THINGS)
    decisions = ["merge", "", "Merge", "merge", "reject"]
    sheet = as_csv([row | {"decision": word} for row, word in zip(candidates(desk), decisions, strict=True)])
    assert desk.load(sheet, "decided.csv").findings == []
    assert candidates(desk) == []
    assert desk.load(sheet, "decided.csv").ok and desk.changed == {}
    desk.load(THINGS)
    thesaurus = Thesaurus(desk.schemes.values())
    found = [thesaurus.find(Term("subject", label)) for label in ("crane", "butterfly", "Harbours")]
    assert [[scheme.path_of(concept.id) for scheme, concept in each] for each in found] == [
        ["vocab/t/2"],
        ["vocab/t/5"],
        ["vocab/subject/harbour"],
    ]


def test_a_term_is_accepted_under_a_broader_concept(desk):
    desk.load(THINGS)
    desk.load("field,term,decision,broader\nsubject,Rook,accept,Crow\nsubject,Crow,accept,Birds\n", "d.csv")
    assert {("Crow", "Birds"), ("Rook", "Crow")} < set(desk.outline())


@pytest.mark.parametrize(
    ("row", "column"),
    [
        ("subject,x,maybe,,", "decision"),
        ("subject,x,merge,t/99,", "target"),
        ("subject,x,merge,Crane,", "target"),
        ("subject,x,merge,role/painter,", "target"),
        ("subject,x,accept,,x", "broader"),
        ("colour,x,accept,,", "field"),
    ],
)
def test_a_decision_that_cannot_be_carried_out_stops_the_sheet(desk, row, column):
    desk.load(THINGS)
    report = desk.load(f"field,term,decision,target,broader\nsubject,y,accept,,\n{row}\n", "d.csv")
    assert [(finding.row, finding.column) for finding in report.findings] == [(3, column)]
    assert desk.changed == {}


@pytest.fixture
def proposed(desk):
    desk.load(
        "id,en,de,broader\n1,Paintings,,\n2,Oil paintings,,1\n3,Print,,\n4,Icons,,1\n5,,Gift,\n", "a.csv"
    )
    desk.load(
        "id,en\nP,paintings\nR,prints (visual works)\nS,Screen prints\nG,Gift\nH,History of prints\n", "b.csv"
    )
    return records(alignment_rows(desk.schemes["a"], desk.schemes["b"]))


def test_matches_are_proposed_with_their_direction(proposed):
    assert [(row["source"], row["relation"], row["target"]) for row in proposed] == [
        ("a/1", "exact", "b/P"),
        ("a/3", "exact", "b/R"),
        ("a/2", "broad", "b/P"),
        ("a/3", "narrow", "b/S"),
        ("a/4", "broad", "b/P"),
    ]


def test_accepted_matches_hold_both_ways_and_are_not_proposed_again(desk, proposed):
    assert desk.load(as_csv([proposed[2] | {"decision": "accept"}, proposed[0]]), "m.csv").ok
    assert desk.concepts("a")["2"].links == (ConceptLink("broadMatch", "vocab/b/P"),)
    assert desk.concepts("b")["P"].links == (ConceptLink("narrowMatch", "vocab/a/2"),)
    assert len(records(alignment_rows(desk.schemes["a"], desk.schemes["b"]))) == 4


def test_matches_that_contradict_each_other_are_refused(desk, proposed):
    rows = [proposed[0] | {"decision": "accept", "relation": relation} for relation in ("exact", "broad")]
    assert {finding.cause for finding in desk.load(as_csv(rows), "m.csv").findings} == {
        "exact and other match (S46)"
    }
