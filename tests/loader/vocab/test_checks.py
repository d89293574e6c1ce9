import logging
import re

import pytest
import rdflib
import skosify

from artlod.shapes.engines import ENGINES, Shapes
from artlod.vocabularies.thesaurus import built_in

SOUND = """:s a skos:ConceptScheme; skos:hasTopConcept :a .
:a a skos:Concept; skos:inScheme :s; skos:prefLabel "A"@en .
:b a skos:Concept; skos:prefLabel "B"@en; skos:broader :a .
:c a skos:Concept; skos:prefLabel "C"@en; skos:broader :b .
"""
RELATIONS = (rdflib.SKOS.broader, rdflib.SKOS.narrower, rdflib.SKOS.related)
LINES = {"a": 4, "b": 5, "c": 6, "d": 7}
# What to add to the sound scheme, the cause that it gives, the concept at fault, and whether --repair mends it.
VIOLATIONS = [
    (":s a skos:Concept .", "S9", "s", False),
    (':c skos:altLabel "C"@en .', "S13", "c", True),
    (':c skos:hiddenLabel "C"@en .', "S13", "c", True),
    (':c skos:altLabel "x"@en; skos:hiddenLabel "x"@en .', "S13", "c", True),
    (':b skos:prefLabel "Bee"@EN .', "S14", "b", True),
    (':b skos:prefLabel "one", "two" .', "S14", "b", True),
    (":a skos:related :c .", "S27", "c", True),
    (":c skos:broadMatch :x; skos:relatedMatch :x .", "S27", "c", True),
    (":c skos:narrowMatch :x; skos:relatedMatch :x .", "S27", "c", True),
    (":d a skos:Concept; skos:broaderTransitive :a; skos:related :a .", "S27", "d", False),
    (":c a skos:Collection .", "S37", "c", False),
    (":b skos:member :c .", "S37", "b", False),
    (":d a skos:Collection . :c skos:broader :d .", "S37", "d", True),
    (":c skos:exactMatch :x; skos:broadMatch :x .", "S46", "c", True),
    (":c skos:exactMatch :x; skos:narrowMatch :x .", "S46", "c", True),
    (":c skos:exactMatch :x; skos:relatedMatch :x .", "S46", "c", True),
    (":c skos:exactMatch :x; skos:broadMatch :y . :b skos:exactMatch :x, :y .", "S46", "c", False),
    (":a skos:broader :c .", "cycle", "b", True),
    (":c skos:broader :c .", "cycle", "c", True),
]
WARNINGS = [
    (":d a skos:Concept; skos:broader :a .", "label missing", "d"),
    (':c skos:altLabel "sea" .', "language tag missing", "c"),
    (':a skos:prefLabel "Ah"@de . :b skos:prefLabel "Be"@de .', "language incomplete", "c"),
    (':c skos:altLabel "b"@en .', "label on two concepts", "c"),
    (':d a skos:Concept; skos:prefLabel "D"@en .', "orphan concept", "d"),
    (':d skos:prefLabel "D"@en; skos:narrower :e . :e skos:prefLabel "E"@en .', "disconnected cluster", "d"),
    (":c skos:broader :a .", "redundant hierarchy", "c"),
    (":b skos:topConceptOf :s .", "top concept with a broader", "b"),
    (":c skos:related :nothing .", "link to an undefined concept", "c"),
    (":d a skos:Concept; owl:deprecated true . :c skos:related :d .", "link to a deprecated concept", "c"),
    (":c skos:closeMatch :a .", "match inside the scheme", "c"),
    (':c xl:prefLabel [ xl:literalForm "Sea"@en ] .', "SKOS-XL label differs", "c"),
    (':c skos:altLabel "sea "@en .', "stray whitespace", "c"),
]


def test_a_sound_scheme_has_no_findings(desk):
    assert desk.load(SOUND, "t.ttl").findings == []


@pytest.mark.parametrize(("added", "cause", "at", "mendable"), VIOLATIONS)
def test_a_violation_stops_publication_with_either_engine(desk, added, cause, at, mendable):
    fast, reference = (desk.load(SOUND + added, "t.ttl", engine=engine) for engine in ENGINES)
    assert fast.findings == reference.findings
    violations = [finding for finding in fast.findings if finding.severity == "violation"]
    assert all(cause in finding.cause for finding in violations)
    assert (f"http://t.example/{at}", LINES.get(at, 3)) in [(f.record, f.row) for f in violations]
    assert (desk.schemes, fast.loaded, fast.exit_status) == ({}, 0, 1)
    assert desk.load(SOUND + added, "t.ttl", repair=True).ok == mendable


def test_every_shape_has_a_case_that_fails_it(desk):
    reports = [desk.load(SOUND + added, "t.ttl") for added, *_ in VIOLATIONS]
    messages = {
        finding.message
        for report in reports
        for finding in report.findings
        if finding.severity == "violation"
    }
    assert len(messages) == len(Shapes(("skos",)).rules)


@pytest.mark.parametrize(("added", "cause", "at"), WARNINGS)
def test_a_warning_is_placed_and_lets_the_scheme_through(desk, added, cause, at):
    report = desk.load(SOUND + added, "t.ttl")
    assert [(f.cause, f.record, f.row) for f in report.findings] == [
        (cause, f"http://t.example/{at}", LINES[at])
    ]
    assert report.ok and "t" in desk.schemes


def test_repair_cuts_the_link_that_leads_back_to_the_top(desk):
    desk.load(SOUND + ":a skos:broader :c .", "t.ttl", repair=True)
    assert desk.outline() == [("A",), ("B", "A"), ("C", "B")]


def test_an_endless_chain_is_refused_at_once(desk):
    report = desk.load("id,label,broader\n" + "".join(f"{n},L{n},{n + 1}\n" for n in range(3000)))
    assert [finding.cause for finding in report.findings] == ["hierarchy too deep"]


def test_our_own_schemes_have_no_findings(desk, root):
    report = desk.load_files(sorted((root / "vocabularies" / "schemes").glob("*.ttl")))
    assert report.findings == []
    assert report.unchanged == sum(len(scheme.concepts) for scheme in built_in())
    assert desk.changed == {}


@pytest.mark.parametrize(("file", "faulty"), [("yso-part.ttl", False), ("stw.rdf", True)])
def test_skosify_faults_the_same_concepts(desk, shared, caplog, file, faulty):
    path = shared / "standards" / "skos" / file
    graph = rdflib.Graph().parse(path)
    defined = set(graph.subjects())
    for triple in [triple for triple in graph if triple[1] in RELATIONS and triple[2] not in defined]:
        graph.remove(triple)
    skosify.infer.skos_hierarchical(graph, narrower=True)
    with caplog.at_level(logging.WARNING):
        for check in ("hierarchy_cycles", "disjoint_relations", "hierarchical_redundancy", "label_overlap"):
            getattr(skosify.check, check)(graph, fix=False)
        skosify.check.preflabel_uniqueness(graph, "shortest")
    ours = {f.record for f in desk.load_files([path]).findings if re.search(r"\(S|cycle|redundant", f.cause)}
    theirs = {re.search(r"http\S+", record.getMessage())[0] for record in caplog.records}
    assert ours == theirs
    assert bool(ours) == faulty
