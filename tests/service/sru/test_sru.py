"""SRU and CQL, with sruthi and yaz-client against a real server."""

import subprocess

import pytest
import sruthi
from catalogues import catalogue_of, serving
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from lxml import etree
from schemas import schema

import artlod
from artlod.service.context import close
from artlod.service.sru.cql import INDEXES

NAMESPACES = {
    "s": "http://www.loc.gov/zing/srw/",
    "d": "http://www.loc.gov/zing/srw/diagnostic/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "z": "http://explain.z3950.org/dtd/2.0/",
}
HEADINGS = ("Record ID", "Title", "Artist", "Date", "Subject", "Medium", "Place Made")
ROWS = [
    dict(zip(HEADINGS, row, strict=True))
    | {"Collection": "Storm studies", "Image URL": "https://example.org/a.jpg", "Storage": "Vault"}
    for row in (
        ("A", "Storm at Sea", "William Turner", "1842", "ships", "oil on canvas", "Margate"),
        ("B", "Sea Storm", "John Constable", "1824-1828", "clouds", "oil on paper", "Brighton"),
        ("C", "Amphora", "Exekias", "540 BCE", "ships", "clay", "Athens"),
        ("D", "Café", "Vincent van Gogh", "", "night", "oil on canvas", "Arles"),
    )
]


@pytest.fixture(scope="module")
def catalogue(tmp_path_factory):
    return catalogue_of(tmp_path_factory.mktemp("sru"), ROWS)


@pytest.fixture(scope="module")
def ask(catalogue, shared):
    app = artlod.create_app(catalogue.path)

    def ask(operation="searchRetrieve", **parameters):
        response = app.test_client().get(
            "/sru", query_string={"operation": operation, "version": "1.2"} | parameters
        )
        assert response.status_code == 200
        root = etree.fromstring(response.data)
        if operation == "searchRetrieve":
            schema(shared, "sru").assertValid(root)
        return lambda path: root.xpath(f"//{path}", namespaces=NAMESPACES)

    yield ask
    close(app)


@pytest.fixture(scope="module")
def address(catalogue):
    with serving("-c", catalogue.path) as served:
        yield f"{served}sru"


def ids(found):
    return "".join(uri[-1] for uri in found("dc:identifier[1]/text()"))


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("storm and turner", "A"),
        ("cql.allRecords = 1", "ABCD"),
        ("dc.title = cafe", "D"),
        ('TITLE = "sea storm"', "B"),
        ('dc.title all "sea storm"', "AB"),
        ('dc.title any "amphora café"', "CD"),
        ('dc.title == "storm at sea"', "A"),
        ("dc.title == storm", ""),
        ("dc.title <> amphora", "ABD"),
        ("dc.title = amph*", "C"),
        ("dc.title = amph\\*", ""),
        ("dc.title =/ignoreCase SEA", "AB"),
        ("dc.creator = constable", "B"),
        ("dc.subject = ships not dc.format = clay", "A"),
        ("dc.coverage = arles or dc.identifier = C and dc.subject = ships", "C"),
        ("dc.coverage = arles or (dc.identifier = C and dc.subject = ships)", "CD"),
        ('> x = "info:srw/cql-context-set/1/dc-v1.1" x.title = amphora', "C"),
        ("dc.date = 1825", "B"),
        ("dc.date == 1825", ""),
        ("dc.date = -540", "C"),
        ("dc.date < 1828", "C"),
        ("dc.date <= 1828", "BC"),
        ("dc.date > 1824", "A"),
        ("dc.date >= 1824-01-01", "AB"),
        ("dc.date <> 1842", "BC"),
        ('dc.date within "-600 1830"', "BC"),
        ('dc.date encloses "1825 1826"', "B"),
        ("vault", ""),
    ],
)
def test_query(query, expected, ask):
    found = ask(query=query)
    assert found("d:uri") == []
    assert ("".join(sorted(ids(found))), found("s:numberOfRecords/text()")) == (
        expected,
        [str(len(expected))],
    )


@pytest.mark.parametrize(
    ("key", "order"), [("dc.title", "CBA"), ("dc.date", "CBA"), ("date/sort.descending", "ABC")]
)
def test_sorting(key, order, ask):
    assert ids(ask(query=f"dc.date < 2000 sortBy {key}")) == order


def test_paging(ask):
    query = "cql.allRecords = 1 sortBy dc.identifier"
    found = ask(query=query, startRecord=2, maximumRecords=2)
    assert (ids(found), found("s:recordPosition/text()"), found("s:nextRecordPosition/text()")) == (
        "BC",
        ["2", "3"],
        ["4"],
    )
    assert ask(query=query, startRecord=4)("s:nextRecordPosition") == []
    assert ask(query=query, maximumRecords=0)("s:numberOfRecords/text()") == ["4"]


def test_every_explained_schema_and_index_works(ask):
    explained = ask("explain")
    for name in explained("z:schema/@name") + explained("z:schema/@identifier"):
        (packed,) = ask(query="amphora", recordSchema=name, recordPacking="string")("s:recordData/text()")
        assert "Amphora" in "".join(etree.fromstring(packed).itertext())
    indexes = [f"{name.get('set')}.{name.text}" for name in explained("z:map/z:name")]
    assert indexes == list(INDEXES)
    assert [ask(query=f"{index} = x")("d:uri") for index in indexes] == [[]] * len(indexes)


@pytest.mark.parametrize(
    ("parameters", "number"),
    [
        ({"operation": "update"}, 4),
        ({"query": "a", "version": "2.0"}, 5),
        ({"query": "a", "startRecord": "0"}, 6),
        ({"query": "a", "maximumRecords": "many"}, 6),
        ({}, 7),
        ({"query": "a", "colour": "red"}, 8),
        ({"query": "(a and"}, 10),
        ({"query": '"open'}, 10),
        ({"query": "a" * 5000}, 12),
        ({"query": "bath.name = a"}, 15),
        ({"query": "dc.colour = a"}, 16),
        ({"query": "dc.title near a"}, 19),
        ({"query": "dc.title =/fuzzy a"}, 20),
        ({"query": "dc.title < a"}, 22),
        ({"query": 'dc.title = ""'}, 27),
        ({"query": "c?t"}, 28),
        ({"query": "^cat"}, 31),
        ({"query": "dc.date > yesterday"}, 36),
        ({"query": " or ".join("a" * 500)}, 38),
        ({"query": "a prox b"}, 39),
        ({"query": "a and/rel.sum b"}, 46),
        ({"query": "*at"}, 49),
        ({"query": "storm", "startRecord": "99"}, 61),
        ({"query": "a", "recordSchema": "mods"}, 66),
        ({"query": "a", "recordPacking": "json"}, 71),
        ({"query": "a sortBy dc.title dc.date"}, 84),
        ({"query": "a sortBy dc.subject"}, 88),
        ({"query": "a sortBy dc.title/sort.descending"}, 90),
        ({"query": "a", "stylesheet": "a.xsl"}, 110),
        ({"operation": "scan"}, 7),
        ({"operation": "scan", "scanClause": "a and b"}, 10),
        ({"operation": "scan", "scanClause": "a", "responsePosition": "50"}, 120),
        ({"operation": "scan", "scanClause": "a", "maximumTerms": "5000"}, 121),
    ],
)
def test_diagnostic(parameters, number, ask):
    assert ask(**parameters)("d:uri/text()") == [f"info:srw/diagnostic/1/{number}"]


def test_the_deepest_query_allowed_is_answered(ask):
    assert ids(ask(query="(" * 900 + " not (".join(["amphora"] * 101) + ")" * 1000)) == "C"


WORDS = [
    "(",
    ")",
    "and",
    "not",
    "sortBy",
    "dc.date",
    "title",
    "=",
    "<",
    "within",
    "any",
    "/",
    '"',
    ">",
    "1842",
    "sea",
    "*",
    "\\",
    "&",
    "\x01",
    '"1 2"',
    ".",
]


@settings(max_examples=80, phases=[Phase.generate])
@given(st.lists(st.sampled_from(WORDS), min_size=1, max_size=6).map(" ".join))
def test_any_query_gets_a_valid_answer(ask, query):
    assert len(ask(query=query)("s:numberOfRecords")) == 1
    assert ask("scan", scanClause=query)("s:scanResponse")


@pytest.mark.parametrize(
    ("clause", "position", "terms"),
    [
        ("dc.title = cafe", 1, ["cafe 1", "sea 2"]),
        ("dc.title = cafe", 0, ["sea 2", "storm 2"]),
        ("dc.title = sea", 2, ["cafe 1", "sea 2"]),
        ("dc.title == s", 1, ["sea storm 1", "storm at sea 1"]),
    ],
)
def test_scan(clause, position, terms, ask):
    found = ask("scan", scanClause=clause, responsePosition=position, maximumTerms=2)
    assert [f"{term[0].text} {term[1].text}" for term in found("s:term")] == terms


def test_sruthi(address):
    assert "title" in sruthi.explain(address).index["dc"]
    records = sruthi.searchretrieve(address, query="dc.format = oil sortBy dc.title", maximum_records=2)
    assert [record["title"] for record in records] == ["Café", "Sea Storm", "Storm at Sea"]
    with pytest.raises(sruthi.SruError, match="Unsupported index"):
        sruthi.searchretrieve(address, query="colour = red")


@pytest.mark.parametrize("method", ["get", "post"])
def test_yaz_client(method, address, needs, tmp_path):
    commands = (
        f"sru {method} 1.2",
        f"open {address}",
        "querytype cql",
        "explain",
        "find dc.subject = ships and dc.date < 0",
    )
    commands += (
        "show 1",
        "schema marcxml",
        "show 1",
        "scan dc.creator = exekias",
        "find colour = red",
        "quit",
    )
    script = "\n".join(commands)
    said = subprocess.run(
        [needs("yaz-client")], input=script, capture_output=True, text=True, cwd=tmp_path, timeout=60
    ).stdout
    for part in (
        "<serverInfo",
        "Number of hits: 1",
        ">Amphora</dc:title>",
        ">Amphora</subfield>",
        "exekias: 1",
        "diagnostic/1/16",
    ):
        assert part in said
