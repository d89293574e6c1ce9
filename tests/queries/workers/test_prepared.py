"""A worker keeps plans, and never any part of an answer."""

import io

import pytest
from msgspec import structs

from artlod.queries.engine import QueryEngine
from artlod.queries.planning import planner
from artlod.queries.workers import prepared
from artlod.queries.workers.__main__ import answer
from artlod.queries.workers.messages import TABLE, Job

TITLE = 'SELECT ?title { VALUES ?id { "S-003" } ?work dcterms:identifier ?id ; dcterms:title ?title }'


@pytest.fixture
def engine(sample):
    return QueryEngine(sample.snapshot())


def job(engine, text, **fields):
    return Job(str(engine.snapshot.folder), engine.snapshot.version, engine.snapshot.settings, text, **fields)


def sent(engine, asked):
    pipe = io.BytesIO()
    answer(asked, engine, pipe)
    return pipe.getvalue()


def test_a_kept_plan_gives_what_a_new_one_gives_whatever_was_asked_before(sample, engine):
    first = job(engine, TITLE)
    jobs = [
        first,
        structs.replace(first, row_format="csv"),
        structs.replace(first, row_format=TABLE),
        structs.replace(first, parameters=(("id", "S-005"),)),
        structs.replace(first, default_graphs=("urn:x:other",)),
        structs.replace(first, named_graphs=("urn:x:other",)),
        job(engine, "ASK { ?work dcterms:titel ?title }"),
        job(engine, "DESCRIBE <object/S-003>", graph_format="nt"),
    ]
    fresh = [sent(QueryEngine(sample.snapshot()), asked) for asked in jobs]
    assert [sent(engine, asked) for asked in jobs] == fresh
    engine.read = engine.plan = None
    assert [sent(engine, asked) for asked in jobs] == fresh


def test_a_kept_plan_is_run_again(engine):
    asked = job(engine, "SELECT (STRUUID() AS ?new) {}")
    assert sent(engine, asked) != sent(engine, asked)
    assert engine.plans.get(asked)


@pytest.mark.parametrize(
    "text",
    [
        "SELECT ?maker (COUNT(*) AS ?n) { ?work dcterms:creator ?maker } GROUP BY ?maker",
        "SELECT * { ?node a ?class FILTER(STRENDS(STR(?class), 'Person')) }",
        "SELECT * { ?work art:earliestYear ?year } ORDER BY DESC(?year) LIMIT 3",
        'ASK { ?work a ?class FILTER EXISTS { ?work art:matches "night" } }',
    ],
)
def test_a_plan_with_rows_from_a_tally_or_a_search_is_not_kept(engine, text, monkeypatch):
    monkeypatch.setattr(planner, "_WORTH_A_TALLY", 0)
    sent(engine, job(engine, text))
    assert engine.plans.get(job(engine, text)) is None


def test_what_is_kept_is_bounded(engine, monkeypatch):
    monkeypatch.setattr(prepared, "MOST_KEPT", 2)
    one, two, three, long = (job(engine, f"ASK {{}} #{end}") for end in (1, 2, 3, "x" * 30_000))
    for asked in (one, two, one, three, long):
        sent(engine, asked)
    assert [bool(engine.plans.get(asked)) for asked in (one, two, three, long)] == [True, False, True, False]
