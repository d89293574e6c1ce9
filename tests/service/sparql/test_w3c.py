"""The W3C's test suites for the syntax, the protocol and the service description."""

from pathlib import Path
from urllib.parse import urlsplit

import pyoxigraph as ox
import pytest
import rdflib
import requests
from rdflib.collection import Collection

from artlod.queries.engine import QueryEngine
from artlod.queries.syntax.writer import write

MF = rdflib.Namespace("http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#")
HT = rdflib.Namespace("http://www.w3.org/2011/http#")
CNT = rdflib.Namespace("http://www.w3.org/2011/content#")
UT = rdflib.Namespace("http://www.w3.org/2009/sparql/tests/test-update#")
SD = rdflib.Namespace("http://www.w3.org/ns/sparql-service-description#")


def cases(manifest):
    graph = rdflib.Graph().parse(manifest)
    return [graph.resource(case) for case in Collection(graph, next(graph.objects(None, MF.entries)))]


def members(resource, predicate):
    head = resource.value(predicate)
    return list(head.items()) if head else []


def syntax_cases(shared, kind):
    for manifest in sorted(shared.glob("standards/w3c/sparql1?/syntax-*/manifest.ttl")):
        for case in cases(manifest):
            if kind in case.value(rdflib.RDF.type).identifier:
                file = manifest.with_name(Path(urlsplit(case.value(MF.action).identifier).path).name)
                yield file.name, file.read_bytes()


def post(client, text):
    # Over an empty graph, since some of these would join every triple with every other.
    return client.post(
        "/sparql?default-graph-uri=urn:x:empty", data=text, content_type="application/sparql-query"
    )


def test_every_valid_query_passes_the_guard_and_is_answered(shared, client):
    valid = list(syntax_cases(shared, "PositiveSyntax"))
    assert len(valid) > 200
    failures = {}
    for name, text in valid:
        response = post(client, text)
        # A function that the suite has made up is valid syntax, and still cannot be run.
        if response.status_code != 200 and "custom function" not in response.text:
            failures[name] = response.text
    assert not failures


def test_every_valid_query_can_be_planned(shared, sample):
    engine, empty = QueryEngine(sample.snapshot()), ox.Store()
    for name, text in syntax_cases(shared, "PositiveSyntax"):
        try:
            empty.query(write(engine.plan(engine.read(text.decode(), {})).query))
        except RuntimeError as error:
            assert "custom function" in str(error), name


def test_every_invalid_query_gets_400_with_a_line_and_column(shared, client):
    answers = {name: post(client, text) for name, text in syntax_cases(shared, "NegativeSyntax")}
    assert len(answers) > 70
    assert not [name for name, got in answers.items() if got.status_code != 400 or "column" not in got.text]


def send(server, request):
    body = request.value(HT.body)
    return requests.request(
        str(request.value(HT.methodName)),
        server + request.value(HT.absolutePath).replace("/sparql/", "sparql", 1),
        data=body and body.value(CNT.chars).encode(body.value(CNT.characterEncoding)),
        headers={
            str(h.value(HT.fieldName)): str(h.value(HT.fieldValue)) for h in members(request, HT.headers)
        },
        timeout=60,
    )


def test_the_protocol_cases(shared, server):
    """Updates must be refused. Cases that load named graphs must be answered, but there are none to find."""
    found = cases(shared / "standards/w3c/sparql11/protocol/manifest.ttl")
    assert len(found) == 34
    for case in found:
        name = case.identifier.fragment
        request = members(case.value(MF.action), HT.requests)[0]
        expected, response = request.value(HT.resp), send(server, request)
        if name.startswith(("update", "bad")):
            assert 400 <= response.status_code < 500, name
            continue
        assert response.status_code == 200, name
        if str(expected.value(MF.expectedFormat)) == "RDF":
            rdflib.Graph().parse(
                data=response.text, format=response.headers["Content-Type"].partition(";")[0]
            )
        elif (truth := expected.value(MF.expectedBoolean)) is not None:
            assert response.json()["boolean"] is (truth.toPython() and not case.value(UT.graphData)), name
        else:
            assert (
                "results" if str(expected.value(MF.expectedFormat)) == "tabular" else "boolean"
            ) in response.json()


@pytest.mark.parametrize("accept", ["*/*", "text/turtle", "application/rdf+xml", "application/ld+json"])
def test_the_service_describes_itself(server, accept):
    response = requests.get(f"{server}sparql", headers={"Accept": accept}, timeout=60)
    graph = rdflib.Graph().parse(
        data=response.text, format=response.headers["Content-Type"].partition(";")[0]
    )
    service = graph.value(None, SD.endpoint, rdflib.URIRef(f"{server}sparql"))
    assert (service, rdflib.RDF.type, SD.Service) in graph
    assert list(graph.objects(service, SD.supportedLanguage)) == [SD.SPARQL11Query]
    assert len(list(graph.objects(service, SD.resultFormat))) == 8
    assert (graph.value(service, SD.defaultDataset / SD.defaultGraph), rdflib.RDF.type, SD.Graph) in graph
