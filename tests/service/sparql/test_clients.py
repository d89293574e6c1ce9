"""Other people's clients, against the real server."""

import json
import subprocess
from urllib.parse import urlencode

import pandas
import pytest
import rdflib
import SPARQLWrapper
from rdflib.plugins.stores.sparqlstore import SPARQLStore

WORK = rdflib.URIRef("http://www.cidoc-crm.org/cidoc-crm/E22_Human-Made_Object")
PATTERN = f"?work a <{WORK}> ; <{rdflib.RDFS.label}> ?title"
TITLES = f"SELECT ?title WHERE {{ {PATTERN} }}"


@pytest.fixture(scope="module")
def titles(sample):
    found = sorted(row["title"] for row in sample.query(TITLES))
    assert not all(title.isascii() for title in found)
    return found


@pytest.mark.parametrize(
    ("method", "body"), [("GET", "urlencoded"), ("POST", "urlencoded"), ("POST", "postdirectly")]
)
def test_sparqlwrapper(server, titles, method, body):
    def ask(query, form):
        wrapper = SPARQLWrapper.SPARQLWrapper(f"{server}sparql", returnFormat=form)
        wrapper.setMethod(method)
        wrapper.setRequestMethod(body)
        wrapper.setQuery(query)
        return wrapper.queryAndConvert()

    assert sorted(row["title"]["value"] for row in ask(TITLES, "json")["results"]["bindings"]) == titles
    assert len(ask(TITLES, "xml").getElementsByTagName("result")) == len(titles)
    assert ask(TITLES, "tsv").startswith(b"?title\n")
    for form in ("xml", "json-ld"):
        graph = ask(f"CONSTRUCT WHERE {{ {PATTERN} }}", form)
        assert sorted(map(str, graph.objects(None, rdflib.RDFS.label))) == titles


def test_rdflibs_store(server, titles):
    graph = rdflib.Graph(SPARQLStore(f"{server}sparql"), rdflib.graph.DATASET_DEFAULT_GRAPH_ID)
    assert sorted(str(row.title) for row in graph.query(TITLES)) == titles
    assert str(graph.value(next(graph.subjects(rdflib.RDF.type, WORK)), rdflib.RDFS.label)) in titles


def test_pandas(server, titles):
    frame = pandas.read_csv(f"{server}sparql?{urlencode({'query': TITLES, 'format': 'csv'})}")
    assert sorted(frame["title"]) == titles


def test_comunica(server, titles, node_modules):
    command = [node_modules / ".bin" / "comunica-sparql", f"{server}sparql", TITLES]
    printed = subprocess.run(
        [*command, "-t", "application/sparql-results+json"], capture_output=True, check=True
    )
    assert (
        sorted(row["title"]["value"] for row in json.loads(printed.stdout)["results"]["bindings"]) == titles
    )
