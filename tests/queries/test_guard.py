import random
import re

import pyoxigraph as ox
import pytest
import random_sparql
from hypothesis import given
from hypothesis import strategies as st

from artlod.ontology.settings import Settings
from artlod.queries.errors import QueryError, Refused, TooLong
from artlod.queries.guard import admit
from artlod.queries.parameters import bind
from artlod.queries.syntax.expressions import FUNCTIONS
from artlod.queries.syntax.writer import write

# Oxigraph knows no way to reach such addresses, so no mutated query can make it open a connection.
SETTINGS = Settings(base_uri="nowhere://x/")
ELSEWHERE = "<urn:x:elsewhere>"


def run(text, **parameters):
    query = admit(text, SETTINGS)
    bind(query, parameters)
    return [tuple(row) for row in ox.Store().query(write(query))]


@pytest.mark.parametrize(
    "clause",
    [
        f"SERVICE {ELSEWHERE} {{}}",
        f"sErViCe SILENT{ELSEWHERE}{{}}",
        rf"\u0053ERVICE {ELSEWHERE} {{}}",
        f"# comment\rSERVICE {ELSEWHERE} {{}}",
        f'?s ?p """a""b""" SERVICE {ELSEWHERE} {{}}',
        f"?s ?p <urn:x:#> SERVICE {ELSEWHERE} {{}}",
        rf"?s ?p crm:a\# SERVICE {ELSEWHERE} {{}}",
        f"?s ?p 1SERVICE {ELSEWHERE} {{}}",
        f"FILTER NOT EXISTS {{ {{ SELECT * {{ SERVICE {ELSEWHERE} {{}} }} }} }}",
        f"BIND({ELSEWHERE} AS ?e) SERVICE ?e {{}}",
    ],
)
def test_service_is_refused_however_it_is_spelt(clause):
    with pytest.raises(Refused, match="service_endpoints"):
        admit(f"SELECT * {{ {clause} }}", SETTINGS)


def test_the_word_service_is_harmless_in_strings_names_and_comments():
    text = 'SELECT ?service { VALUES ?service { "SERVICE <a:b> {}" rdf:SERVICE <urn:SERVICE> } } # SERVICE'
    assert len(run(text)) == 3


def test_only_the_very_endpoints_listed_are_allowed():
    settings = Settings(service_endpoints=("urn:x:else",))
    admit("ASK { SERVICE <urn:x:else> {} }", settings)
    for clause in (f"SERVICE {ELSEWHERE} {{}}", f"SERVICE <urn:x:else> {{ SERVICE {ELSEWHERE} {{}} }}"):
        with pytest.raises(Refused):
            admit(f"ASK {{ {clause} }}", settings)


@pytest.mark.parametrize(
    "text", ["INSERT DATA {}", "PREFIX a: <a:> delete where {}", "LOAD <urn:x:a>", "DROP ALL"]
)
def test_updates_are_refused(text):
    with pytest.raises(Refused, match="read-only"):
        admit(text, SETTINGS)


@pytest.mark.parametrize(
    "where",
    [
        "{" * 5000 + "}" * 5000,
        f"FILTER({'(' * 5000}1{')' * 5000})",
        f"?s {'(' * 5000}a{')' * 5000} ?o",
        f"?s ?p {'[ ?p ' * 5000}1{']' * 5000}",
        "{}" + "UNION{}" * 12000,
        f"FILTER(1{'+1' * 20000})",
        f"?s a{'/a' * 20000} ?o",
        "OPTIONAL{}" * 9000,
    ],
    ids=lambda where: where[:12],
)
def test_what_would_overflow_the_engines_stack_is_refused(where):
    with pytest.raises(QueryError, match="query_max_depth"):
        admit(f"ASK {{ {where} }}", SETTINGS)


def test_size_is_counted_in_bytes():
    with pytest.raises(TooLong, match="query_max_bytes"):
        admit("ASK {} #" + "é" * 20, Settings(query_max_bytes=40))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("SELECT * {\n  ?s ?p\n}", "line 3, column 1: expected an object"),
        ("SELECT * { ?s foaf:name ?o }", "line 1, column 15: the prefix foaf: is not declared"),
        ('ASK { ?s ?p "open }', "line 1, column 13: the string that opens here"),
        ("ASK { FILTER(CONTAIN(?a, ?b)) }", "did you mean CONTAINS?"),
        ("SELECT ?s (COUNT(*) AS ?n) { ?s ?p ?o }", "line 1, column 8: ?s must be in GROUP BY"),
    ],
)
def test_an_error_says_where_and_why(text, message):
    with pytest.raises(QueryError, match=re.escape(message)):
        admit(text, SETTINGS)


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function_is_written_so_that_oxigraph_reads_it(name):
    for number in (FUNCTIONS[name][0], min(FUNCTIONS[name][1], 4)):
        assert len(run(f"SELECT ({name}({', '.join(['?x'] * number)}) AS ?y) {{}}")) == 1


SPLINTERS = [
    *"{}()[]<>.,;#\"'\\?:^|/*+-!=@_ \n\r1a",
    '"""',
    r"\u0022",
    r"\u000A",
    "SERVICE",
    "1e",
    "<=",
    "&&",
]
SPLINTERS += [f" SERVICE {ELSEWHERE} {{}} ", f"#SERVICE {ELSEWHERE} {{}}", " UNDEF ", "FILTER", " a "]


def mutants(count):
    chance = random.Random(1)
    for seed in range(count):
        generator = random_sparql.Generator(seed)
        text = generator.select(1)
        for _ in range(chance.randint(1, 2)):
            at = chance.randrange(len(text))
            text = text[:at] + chance.choice(SPLINTERS) + text[at + chance.randint(0, 2) :]
        yield random_sparql.PREFIX + text


def outcome(graph, text):
    try:
        answer = graph.query(text, base_iri=SETTINGS.base_uri)
        names = sorted(answer.variables, key=str)
        return sorted(str([row[name] for name in names]) for row in answer)
    except SyntaxError:
        return "invalid"
    except (OSError, RuntimeError) as error:
        return "unknown function" if "function" in str(error) else "calls out"


def test_the_guard_and_oxigraph_read_mutated_queries_alike():
    graph, seen = random_sparql.graph(0), []
    for text in mutants(2500):
        theirs = outcome(graph, text)
        try:
            ours = outcome(graph, write(admit(text, SETTINGS)))
        except QueryError as error:
            seen.append(
                "refused" if isinstance(error, Refused) else "invalid" if theirs == "invalid" else "stricter"
            )
            continue
        assert ours != "calls out", text
        assert ours == theirs or theirs == "invalid", text
        seen.append("laxer" if ours != theirs else "alike")
    assert min(seen.count(kind) for kind in ("alike", "invalid", "refused")) > 10
    # Oxigraph takes some texts that the grammar does not, such as keywords run together, and the reverse.
    assert seen.count("stricter") + seen.count("laxer") < len(seen) / 100


@given(st.text())
def test_a_parameter_is_one_term_whatever_it_holds(text):
    assert run('SELECT ?x { VALUES ?x { "default" } }', x=text) == [(ox.Literal(text),)]


@pytest.mark.parametrize(
    ("default", "value", "term"),
    [
        ("1", "-345", ox.Literal(-345)),
        ("1", 7, ox.Literal(7)),
        ("<urn:x:a>", "urn:x:b", ox.NamedNode("urn:x:b")),
        ("1", ox.Literal(r"\u0022", language="en"), ox.Literal(r"\u0022", language="en")),
    ],
)
def test_a_parameter_given_as_text_takes_the_kind_of_its_default(default, value, term):
    assert run(f"SELECT ?x {{ VALUES ?x {{ {default} }} }}", x=value) == [(term,)]


@pytest.mark.parametrize(
    ("default", "parameters"),
    [("1", {"x": "1 } ?s ?p ?o {"}), ("<urn:x:a>", {"x": "a:> <b:"}), ("1", {"y": 1})],
)
def test_a_parameter_that_does_not_fit_is_an_error(default, parameters):
    with pytest.raises(QueryError, match=r"\?[xy]"):
        run(f"SELECT ?x {{ VALUES ?x {{ {default} }} }}", **parameters)
