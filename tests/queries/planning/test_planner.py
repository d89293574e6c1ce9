"""The planner may change how long a query takes, and nothing else."""

import random
from collections import Counter as Bag
from itertools import permutations

import pyoxigraph as ox
import pytest
import random_sparql

from artlod.ontology.settings import Settings
from artlod.queries.guard import admit
from artlod.queries.planning import statistics
from artlod.queries.planning.estimates import PatternCounter
from artlod.queries.planning.planner import plan
from artlod.queries.planning.tallies import Tallies
from artlod.queries.syntax.writer import write


def planner(graph, known=None):
    counter = PatternCounter(graph, known or statistics.measure(graph))
    tallies = Tallies(counter)
    return lambda text: plan(admit(text, Settings()), counter, tallies)


def solutions(answer):
    if isinstance(answer, ox.QueryBoolean):
        return bool(answer)
    if isinstance(answer, ox.QueryTriples):
        return set(answer)
    return Bag(frozenset((name, row[name]) for name in answer.variables if row[name]) for row in answer)


def invented_statistics(graph, seed):
    """Figures that make a small graph look large, so that every method of joining gets chosen."""
    pick = random.Random(seed).choice
    return statistics.Statistics(
        {
            term: statistics.Spread(pick([300, 5000]), pick([1, 40]), pick([5, 300]))
            for term in statistics.measure(graph).properties
        }
    )


def test_rewritten_queries_have_the_same_solutions_with_the_same_duplicates():
    methods, answered = set(), 0
    for batch in range(12):
        graph = random_sparql.graph(batch)
        planned = planner(graph, invented_statistics(graph, batch) if batch % 2 else None)
        for seed in range(batch * 50, batch * 50 + 50):
            text = random_sparql.Generator(seed).query()
            query, steps = planned(text)
            expected = solutions(graph.query(text))
            assert solutions(graph.query(write(query))) == expected, text
            methods.update(step.method for step in steps)
            answered += bool(expected)
    assert methods >= {"start", "look up", "join", "tally", "optional", "minus", "test", "compute"}
    assert answered > 300


@pytest.fixture(scope="module")
def works():
    graph = ox.Store()
    lines = [f':t{n} :name "t{n}" .' for n in range(50)]
    lines += (f":w{n} a :Work ; :about :t{n % 50} ; :size {n % 300} ; :kind :k{n % 7} ." for n in range(3000))
    graph.load(random_sparql.PREFIX + "\n".join(lines), ox.RdfFormat.TURTLE)
    return graph


def order(graph, where, head="SELECT *", tail=""):
    steps = planner(graph)(f"{random_sparql.PREFIX} {head} {{ {where} }} {tail}").steps
    return [step.element for step in steps if step.element]


def test_the_order_in_which_patterns_are_written_does_not_matter(works):
    patterns = ["?w a :Work .", "?w :about ?t .", '?t :name "t7" .', "?w :size ?size ."]
    orders = {tuple(order(works, " ".join(written))) for written in permutations(patterns)}
    assert [[triple.predicate for triple in found[:2]] for found in orders] == [
        ["<urn:x:name>", "<urn:x:about>"]
    ]


def test_a_selective_pattern_is_found_behind_an_optional(works):
    found = order(works, '?w a :Work OPTIONAL { ?w :size ?size } ?t :name "t7" . ?w :about ?t')
    assert found[0].object == '"t7"'


def test_a_filter_is_applied_as_soon_as_its_variables_are_bound(works):
    found = order(
        works, '?w a :Work ; :about ?t . ?t :name ?name FILTER(UCASE(?name) = UCASE(?x)) VALUES ?x { "t7" }'
    )
    assert [type(element).__name__ for element in found[2:]] == ["Filter", "Triple", "Triple"]


@pytest.mark.parametrize(
    ("where", "tail", "values"),
    [
        ("?w :size ?size FILTER(?size >= 10 && ?size < 13)", "", 3),
        ("?w a :Work ; :about ?t FILTER(?t IN (:t1, :t2, :t1))", "", 2),
        ("?w :size ?size ; a :Work", "ORDER BY DESC(?size) LIMIT 15", 2),
    ],
)
def test_a_join_starts_from_the_only_values_that_can_be_in_the_answer(works, where, tail, values):
    assert len(order(works, where, tail=tail)[0].rows) == values


@pytest.mark.parametrize(
    "text",
    [
        "SELECT ?w ?n { ?w :size ?n FILTER(?n < 30) ?w :kind :k1, ?k } ORDER BY DESC(?n)",
        "SELECT ?w ?n { ?w :size ?n FILTER(?n > 200) } ORDER BY ?n",
        "SELECT ?w ?n { ?w :size ?n FILTER(?n < 8) } ORDER BY DESC(?n)",
        "SELECT ?t (COUNT(*) AS ?n) { ?w :about ?t } GROUP BY ?t ORDER BY DESC(?n)",
    ],
)
def test_pages_hold_each_row_once_and_in_order_though_many_are_tied(works, text):
    text, planned = random_sparql.PREFIX + text, planner(works)
    whole = [tuple(row) for row in works.query(text)]
    pages = (write(planned(f"{text} LIMIT 23 OFFSET {start}").query) for start in range(0, len(whole), 23))
    paged = [tuple(row) for page in pages for row in works.query(page)]
    assert Bag(paged) == Bag(whole)
    assert [row[1] for row in paged] == [row[1] for row in whole]


@pytest.mark.parametrize(
    "text",
    [
        "SELECT * { ?a ?p ?b LATERAL { ?b ?q ?c } }",
        "SELECT * { GRAPH ?g { ?a ?p ?b . ?b ?q ?c } }",
        "SELECT * { ?a !rdf:type ?b . ?b ?q ?c }",
        "SELECT (COUNT(DISTINCT *) AS ?n) { [] ?p [ ?q ?c ] }",
        "SELECT * { [] a [] }",
        "SELECT * { ?a ?p ?b FILTER EXISTS { MINUS { ?c ?q ?d } } }",
        "SELECT * { ?a ?p ?b OPTIONAL { OPTIONAL { ?c ?q ?d FILTER(?a = ?d) } } }",
    ],
)
def test_what_the_rewrites_do_not_cover_is_passed_through(works, text):
    assert planner(works)(text) == (admit(text, Settings()), [])


def test_a_small_graph_is_counted_exactly(works):
    known = statistics.measure(works)
    assert known.properties["<urn:x:about>"] == statistics.Spread(3000, 1, 60)
    assert (known.exact, known.triples, known.classes) == (True, len(works), {"<urn:x:Work>": 3000})


def test_a_large_graph_is_sampled_and_only_when_enough_has_changed(works, tmp_path, monkeypatch):
    monkeypatch.setattr(statistics, "SUBJECT_SAMPLE", 2000)
    first, second, third = folders = [tmp_path / name for name in "abc"]
    for folder in folders:
        folder.mkdir()
    statistics.gather(works, first, None, len(works))
    assert not statistics.read(first).exact
    assert statistics.read(first).triples == pytest.approx(len(works), rel=0.3)
    statistics.gather(ox.Store(), second, first, 150)
    assert statistics.read(second).properties == statistics.read(first).properties
    statistics.gather(ox.Store(), third, second, 200)
    assert statistics.read(third).triples == 0
