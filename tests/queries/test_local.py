"""Queries from Python: their results, text search, and hints."""

import json

import pandas
import pyoxigraph as ox
import pytest
from catalogues import BASE, column

from artlod import QueryError

NIGHT_WATCH = f"{BASE}object/S-003"
FACTS = """SELECT ?work ?year ?height ?none {
    ?work dcterms:identifier ?id ; art:earliestYear ?year ; art:heightCm ?height OPTIONAL { ?work ?work ?none } }"""


def test_rows_hold_plain_values_and_can_be_read_again(sample):
    result = sample.query(FACTS, {"id": "S-003"})
    assert list(result) == [result[0]] == [{"work": NIGHT_WATCH, "year": 1642, "height": 379.5, "none": None}]
    assert next(result.terms())["year"] == ox.Literal(1642)
    assert json.loads(result.serialize())["head"]["vars"] == result.variables
    assert result.serialize("csv").splitlines()[1] == f"{NIGHT_WATCH},1642,379.5,"
    assert list(pandas.DataFrame(result)["year"]) == [1642]


def test_the_truth_of_a_result(sample):
    assert sample.query("ASK { <object/S-003> art:earliestYear 1642 }")
    assert not sample.query("ASK { <object/S-003> art:earliestYear 1643 }")
    assert not sample.query(FACTS, {"id": "no such id"})


@pytest.mark.parametrize(
    ("pattern", "path"),
    [
        ('?x art:matches "VELAZQUEZ"', "person/diego-velazquez"),
        ('?x art:matches "night wat*" ; a crm:E22_Human-Made_Object', "object/S-003"),
        ('?x art:matches "αφροδιτη" ; a crm:E22_Human-Made_Object', "object/S-047"),
        ('?x art:matches "usa"', "vocab/geography/united-states"),
        ('?x dcterms:creator ?maker ; art:earliestYear 1515 . ?maker art:matches "durer"', "object/S-036"),
        ('?x art:earliestYear 1642 FILTER EXISTS { ?x art:matches "night" }', "object/S-003"),
        (
            'VALUES ?words { "milkmaid" "zzz" } ?x art:matches ?words ; a crm:E22_Human-Made_Object',
            "object/S-006",
        ),
        ('?x art:search "vermeer milkmaid" ; a crm:E22_Human-Made_Object', "object/S-006"),
    ],
)
def test_text_search_joins_with_other_patterns(sample, pattern, path):
    assert column(sample, f"SELECT ?x {{ {pattern} }}") == [BASE + path]


@pytest.mark.parametrize(
    "pattern", ["?x art:matches ?y", "?x art:matches 1", '?x rdfs:seeAlso/art:matches "a"']
)
def test_text_search_says_how_it_is_written(sample, pattern):
    with pytest.raises(QueryError, match='art:matches "words"'):
        sample.query(f"ASK {{ {pattern} }}")


@pytest.mark.parametrize(
    ("pattern", "ending"),
    [
        ("?w crm:P108_was_produced_by ?p", "did you mean crm:P108i_was_produced_by?"),
        ("?p crm:P108_has_produced ?w", "did you mean ^crm:P108i_was_produced_by?"),
        ("?w crm:P108i_was_produced_by/crm:P9 ?p", "did you mean crm:P9_consists_of?"),
        ("?p crm:carried_out_by ?a", "did you mean crm:P14_carried_out_by?"),
        ("?w a crm:E22_Man-Made_Object", "did you mean crm:E22_Human-Made_Object?"),
        ("FILTER EXISTS { ?w <http://purl.org/dc/elements/1.1/title> ?t }", "did you mean dcterms:title?"),
        ("?a a crm:E39_Actor", "write a/rdfs:subClassOf* crm:E39_Actor"),
        ("?w <urn:x:qqq> ?x", "does not use the property <urn:x:qqq>"),
        ("GRAPH ?g { ?s ?p ?o }", "select nothing"),
    ],
)
def test_a_hint_names_the_nearest_term(sample, pattern, ending):
    [hint] = sample.query(f"ASK {{ {pattern} }}").hints
    assert hint.endswith(ending)


def test_terms_that_the_graph_uses_get_no_hint(sample):
    assert not sample.query(
        'ASK { ?a a/rdfs:subClassOf* crm:E39_Actor ; art:matches "x" ; rdfs:label ?l }'
    ).hints
