"""The dataset's description, its dumps, the ontology, the shapes and the metrics."""

import gzip
import json
import re
import tempfile

import lxml.html
import pyoxigraph as ox
import pytest
import rdflib
from catalogues import BASE, catalogue_of
from rdflib import DCTERMS, FOAF, RDF, VOID

from artlod.service.context import close
from artlod.service.discovery import dumps
from artlod.shapes.engines import shape_names, turtle

DCAT = rdflib.Namespace("http://www.w3.org/ns/dcat#")


def unpacked(response):
    assert (response.status_code, response.mimetype) == (200, "application/gzip")
    return gzip.decompress(response.data)


@pytest.fixture(scope="module")
def store(varied):
    return set(ox.Store.read_only(str(varied.snapshot().graph_path)))


def described(client, query=""):
    graph = rdflib.Graph().parse(data=client.get(f"/.well-known/void?format=ttl{query}").data)
    return graph.resource(next(graph.objects(None, FOAF.primaryTopic)))


def test_the_description_is_true(varied, reader, store):
    dataset = described(reader)
    assert {each.identifier for each in dataset[RDF.type]} == {VOID.Dataset, DCAT.Dataset}
    assert str(dataset.value(DCTERMS.title)) == 'The "Varied" <Collection>'
    assert str(dataset.value(DCTERMS.publisher).value(FOAF.name)) == "An Example Museum"
    assert str(dataset.value(DCTERMS.license).identifier).endswith("/zero/1.0/")
    assert dataset.value(VOID.triples).value == len(store)
    assert str(dataset.value(VOID.sparqlEndpoint).identifier) == f"{BASE}sparql"
    counts = {
        part.value(VOID["class"]).identifier.split("/")[-1]: part for part in dataset[VOID.classPartition]
    }
    works = len(list(varied.snapshot().entities("object")))
    assert counts["E22_Human-Made_Object"].value(VOID.entities).value == works
    assert {reader.get(str(each.identifier)).status_code for each in dataset[VOID.exampleResource]} == {200}


def test_each_rdf_dump_is_the_store_with_no_triple_twice(reader, store):
    files = [each for each in described(reader)[DCAT.distribution] if each.value(DCAT.mediaType)]
    assert len(files) == 2
    for file in files:
        syntax = ox.RdfFormat.from_media_type(
            file.value(DCAT.mediaType).identifier.partition("media-types/")[2]
        )
        quads = list(ox.parse(unpacked(reader.get(str(file.value(DCAT.downloadURL).identifier))), syntax))
        assert len(quads) == len(store) and set(quads) == store


def test_the_linked_art_dump_holds_each_record_as_it_is_served(varied, reader):
    records = {
        (r := json.loads(line))["id"]: r
        for line in unpacked(reader.get("/dump/linked-art.jsonl.gz")).splitlines()
    }
    assert len(records) > len(list(varied.snapshot().entities("object", "image", "person")))
    served = reader.get("/object/iptc.jpg").json
    del served["_links"]
    assert records[served["id"]] == served


def test_dump_is_a_page_for_people_and_the_graph_for_programs(reader):
    page = lxml.html.fromstring(reader.get("/dump", headers={"Accept": "text/html"}).text)
    assert {f"/dump/{name}" for name in dumps.DUMPS} <= set(page.xpath("//a/@href"))
    assert reader.get("/dump").location == "/dump/graph.nt.gz"
    assert reader.get("/dump", headers={"Accept": "text/turtle"}).location == "/dump/graph.ttl.gz"
    assert reader.get("/dump?format=rdfxml").status_code == 406
    assert "graph.nt.gz" in reader.get("/dump/other.gz").text


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    catalogue = catalogue_of(
        tmp_path_factory.mktemp("released"), [{"ID": n, "Title": f"Work {n}"} for n in "AB"]
    )
    catalogue.release("first")
    catalogue.remove("B")
    catalogue.configure(licence="Ask the registrar")
    return catalogue


@pytest.fixture
def fresh(released, open_client, tmp_path, monkeypatch):
    """A client of a server that has made no dump, and keeps its temporary files in `tmp_path`."""
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    return open_client(released)


def kept(folder):
    return list(folder.glob("artlod-dumps-*/*"))


def test_a_release_has_its_own_description_and_dumps(fresh):
    current = described(fresh)
    assert "version=first" in current.value(DCAT.hasVersion).identifier
    assert str(current.value(DCTERMS.rights).value(rdflib.RDFS.label)) == "Ask the registrar"
    for dataset, held in ((current, False), (described(fresh, "&version=first"), True)):
        assert (b"Work B" in unpacked(fresh.get(str(dataset.value(VOID.dataDump).identifier)))) is held


def test_a_dump_is_made_once_and_can_then_be_resumed(fresh, tmp_path):
    assert fresh.head("/dump/graph.nt.gz").status_code == 200 and not kept(tmp_path)
    first = fresh.get("/dump/graph.nt.gz", buffered=True)
    assert [file.read_bytes() for file in kept(tmp_path)] == [first.data]
    tag = first.headers["ETag"]
    rest = fresh.get("/dump/graph.nt.gz", headers={"Range": "bytes=100-", "If-Range": tag}, buffered=True)
    assert (rest.status_code, rest.data) == (206, first.data[100:])
    assert fresh.get("/dump/graph.nt.gz", headers={"If-None-Match": tag}).status_code == 304
    close(fresh.application)
    assert not list(tmp_path.iterdir())


def test_only_so_many_dumps_are_kept(fresh, tmp_path, monkeypatch):
    monkeypatch.setattr(dumps, "MOST_KEPT", 1)
    for name in ("graph.nt.gz", "graph.ttl.gz", "graph.nt.gz"):
        assert unpacked(fresh.get(f"/dump/{name}"))
        assert len(kept(tmp_path)) == 1


def test_only_so_many_are_made_at_once_and_a_client_that_hangs_up_frees_its_place(
    fresh, tmp_path, monkeypatch
):
    monkeypatch.setattr(dumps, "_PATIENCE", 0)
    begun = [fresh.get("/dump/graph.nt.gz") for _ in range(dumps.MOST_AT_ONCE)]
    refused = fresh.get("/dump/graph.nt.gz")
    assert refused.status_code == 503 and refused.headers["Retry-After"]
    for response in begun:
        response.close()
    assert not kept(tmp_path)
    assert b"Work A" in unpacked(fresh.get("/dump/graph.nt.gz"))


def test_a_dump_is_sent_even_if_it_cannot_be_kept(fresh, tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    assert b"Work A" in unpacked(fresh.get("/dump/graph.nt.gz"))


def test_the_ontologys_page_defines_every_term_of_ours(reader, store):
    page = lxml.html.fromstring(reader.get("/ns?format=html").text)
    own = {quad.subject.value.partition("artlod/ns#")[2] for quad in store} - {""}
    assert own and own <= set(page.xpath("//dt/@id"))
    assert "crm:P43_has_dimension/crm:P90_has_value" in page.xpath(
        "string(//dt[@id='heightCm']/following::dd[1])"
    )


def test_the_shapes_are_served_whole_and_one_by_one(reader):
    def canonical(text, syntax):
        dataset = ox.Dataset(ox.parse(text, syntax))
        dataset.canonicalize(ox.CanonicalizationAlgorithm.UNSTABLE)
        return set(dataset)

    expected = canonical(turtle(*shape_names()), ox.RdfFormat.TURTLE)
    for form in ("ttl", "nt", "rdfxml", "jsonld"):
        response = reader.get(f"/shapes?format={form}")
        assert canonical(response.data, ox.RdfFormat.from_media_type(response.mimetype)) == expected
    assert reader.get("/shapes/artstor?format=ttl").text == turtle("artstor")
    page = lxml.html.fromstring(reader.get("/shapes/artstor?format=html").text)
    assert len(page.xpath("//tbody/tr")) == turtle("artstor").count("sh:message")
    assert "artstor" in reader.get("/shapes/nothing").text


def test_health_and_metrics(fresh, released):
    assert fresh.get("/health").json["version"] == released.snapshot().version
    for path in ("/object/A", "/object/A", "/object/B", "/some/thing", "/other/thing"):
        fresh.get(path)
    response = fresh.get("/metrics")
    lines = [line for line in response.text.splitlines() if not line.startswith("#")]
    assert all(re.fullmatch(r'[a-z_]+(\{\w+="[^"]+"(,\w+="[^"]+")*\})? [0-9.e+-]+', line) for line in lines)
    samples = {name: float(value) for name, value in map(str.split, lines)}
    assert samples['artlod_requests_total{route="resources",status="200"}'] == 2
    assert samples['artlod_requests_total{route="resources",status="410"}'] == 1
    assert samples['artlod_requests_total{route="none",status="404"}'] == 2
    assert samples['artlod_request_seconds_bucket{route="resources",le="+Inf"}'] == 3
    assert samples['artlod_request_seconds_sum{route="resources"}'] > 0
    assert samples["artlod_version"] == released.snapshot().version
