import gzip

import pytest
import rdflib

from artlod.queries.workers.cache import Cache, CachedAnswer

WORKS = "SELECT ?work ?title { ?work a crm:E22_Human-Made_Object ; rdfs:label ?title } ORDER BY ?work"
TITLES = "CONSTRUCT WHERE { ?work dcterms:title ?title }"


def get(client, query, headers=None, **fields):
    return client.get("/sparql", query_string={"query": query, **fields}, headers=headers)


def test_the_three_ways_of_asking_agree(client, sample):
    answers = [
        get(client, WORKS),
        client.post("/sparql", data={"query": WORKS}),
        client.post("/sparql", data=WORKS, content_type="application/sparql-query; charset=UTF-8"),
    ]
    expected = [row["title"] for row in sample.query(WORKS)]
    assert len(expected) > 90
    for answer in answers:
        assert [row["title"]["value"] for row in answer.json["results"]["bindings"]] == expected
        assert answer.headers["Artlod-Version"] == "1"


@pytest.mark.parametrize(
    ("query", "accept", "media_type"),
    [
        (WORKS, None, "application/sparql-results+json"),
        (WORKS, "application/json", "application/json"),
        (WORKS, "text/csv;q=0.5, application/sparql-results+xml", "application/sparql-results+xml"),
        (WORKS, "text/tab-separated-values", "text/tab-separated-values"),
        (WORKS, "text/html, application/xml;q=0.9, */*;q=0.8", "text/html"),
        (TITLES, "*/*", "text/turtle"),
        (
            TITLES,
            "application/sparql-results+json, application/sparql-results+xml, text/turtle",
            "text/turtle",
        ),
        (
            TITLES,
            'application/ld+json;profile="https://linked.art/ns/v1/linked-art.json"',
            "application/ld+json",
        ),
    ],
)
def test_the_format_is_chosen_once_the_form_is_known(client, query, accept, media_type):
    response = get(client, query, accept and {"Accept": accept})
    assert (response.status_code, response.mimetype) == (200, media_type)
    assert "Accept" in response.vary


def test_every_graph_format_holds_the_same_triples(client):
    answers = [get(client, TITLES, format=name) for name in ("ttl", "nt", "rdfxml", "jsonld")]
    graphs = [set(rdflib.Graph().parse(data=answer.text, format=answer.mimetype)) for answer in answers]
    assert len({answer.mimetype for answer in answers}) == 4
    assert len(graphs[0]) > 90
    assert all(graph == graphs[0] for graph in graphs)


@pytest.mark.parametrize(
    ("request_", "status", "words"),
    [
        ({"query_string": {"query": WORKS}, "headers": {"Accept": "image/png"}}, 406, "json, xml, csv, tsv"),
        ({"query_string": {"query": WORKS, "format": "pdf"}}, 406, "json, xml, csv, tsv"),
        ({"query_string": {"query": TITLES, "format": "csv"}}, 406, "ttl, nt"),
        ({"query_string": {"query": "SELECT ?x {\n ?x }"}}, 400, "line 2, column 5"),
        ({"query_string": {"query": ""}}, 400, "no query"),
        ({"query_string": {"query": "CLEAR ALL"}}, 403, "read-only"),
        ({"query_string": {"query": "ASK {}", "default-graph-uri": "a:> } <b:"}}, 400, "absolute IRIs"),
        ({"query_string": "query=ASK%7B%7D%23%FF"}, 400, "UTF-8"),
        ({"query_string": {"query": "ASK { FILTER(<urn:x:f>(1)) }"}}, 400, "urn:x:f"),
        ({"method": "POST", "data": {"query": "#" * 100_001}}, 413, "query_max_bytes"),
        ({"method": "POST", "data": {"query": "ASK" + "{" * 5000 + "}" * 5000}}, 400, "query_max_depth"),
        ({"method": "POST", "data": {"query": "ASK {}", "version": "nope"}}, 404, "no release"),
    ],
)
def test_errors_are_plain_text_that_says_why(client, request_, status, words):
    response = client.open("/sparql", **request_)
    assert (response.status_code, response.mimetype) == (status, "text/plain")
    assert words in response.text
    assert response.headers["Access-Control-Allow-Origin"] == "*"


def test_another_site_may_post_a_query_and_read_the_hint(client):
    asking = {"Origin": "https://example.org", "Access-Control-Request-Method": "POST"}
    allowed = client.options("/sparql", headers=asking).headers
    assert "POST" in allowed["Access-Control-Allow-Methods"]
    assert "Content-Type" in allowed["Access-Control-Allow-Headers"]
    headers = get(client, "ASK { ?w crm:P108_was_produced_by ?p ; <urn:x:é> ?q }").headers
    assert "did you mean crm:P108i_was_produced_by?" in headers["Artlod-Hint"]
    assert headers["Artlod-Hint"].isascii()
    assert "Artlod-Hint" in ",".join(headers.getlist("Access-Control-Expose-Headers"))


def test_answers_are_compressed_for_those_who_ask(client):
    plain, packed = get(client, WORKS), get(client, WORKS, {"Accept-Encoding": "gzip"})
    assert (plain.content_encoding, packed.content_encoding) == (None, "gzip")
    assert gzip.decompress(packed.data) == plain.data


def test_a_tag_stands_for_one_answer_in_one_format(client):
    held = {"If-None-Match": get(client, WORKS).headers["ETag"]}
    assert get(client, WORKS, held).status_code == 304
    assert get(client, WORKS, held, format="csv").status_code == 200
    assert get(client, f"{WORKS} LIMIT 1", held).status_code == 200


def test_a_query_whose_answer_changes_is_neither_tagged_nor_cached(client):
    first, second = (get(client, "SELECT (STRUUID() AS ?id) {}") for _ in range(2))
    assert first.data != second.data
    assert "ETag" not in first.headers


def test_the_cache_drops_what_was_used_longest_ago():
    cache, kept = Cache(50_000), CachedAnswer(None, bytes(10_000))
    for key in "abcd":
        cache.put(key, kept)
    cache.get("a")
    cache.put("e", kept)
    cache.put("huge", CachedAnswer(None, bytes(40_000)))
    assert [key for key in (*"abcde", "huge") if cache.get(key)] == list("acde")


def test_library_queries_run_by_url(client, sample):
    response = client.get("/sparql/works-by-date?from=-3000&to=-1000&format=csv")
    assert response.text == sample.query("works-by-date", {"from": -3000, "to": -1000}).serialize("csv")
    assert response.text.count("\n") > 1
    assert "it takes from, to" in client.get("/sparql/works-by-date?form=1").text
    missing = client.get("/sparql/works-by-dates")
    assert (missing.status_code, "did you mean works-by-date?" in missing.text) == (404, True)
