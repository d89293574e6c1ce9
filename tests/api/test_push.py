"""`artlod push` and `--sparql-backend`, against a real Oxigraph server and a real Virtuoso."""

import csv
import io
from collections import Counter
from contextlib import closing, contextmanager
from typing import NamedTuple
from urllib.parse import urlencode

import pytest
import stores
from catalogues import catalogue_of, load_rows, run

import artlod
from artlod.api.push import LEDGERS, push
from artlod.api.push_target import RemoteStore, find_target
from artlod.queries import library, remote
from artlod.service.context import close
from artlod.store.push_ledger import PushLedger

EVERYTHING = "CONSTRUCT WHERE { ?s ?p ?o }"
ROWS = [
    {
        "id": "A",
        "title": 'Say "} ; DROP ALL # \\u0022',
        "artist": "Ann Lee",
        "date": "345 BCE",
        "url": "https://example.org/a#b",
    },
    {
        "id": "B",
        "title": "北斎\n𠮷",
        "artist": "Bo Ek",
        "dimensions": "74.50 x 20 cm",
        "url": "https://example.org/a#b",
    },
    {"id": "C", "title": "Third", "artist": "Cy Twining", "date": "1900"},
]


class Store(NamedTuple):
    graph_store: str
    update: str
    query: str

    def endpoint(self, graph):
        return f"{self.query}?{urlencode({'default-graph-uri': graph})}"

    def holds(self, graph):
        return set(map(comparable, remote.ask(self.endpoint(graph), EVERYTHING, triples=True)))


@pytest.fixture(scope="module")
def oxigraph(tmp_path_factory):
    with stores.oxigraph(tmp_path_factory.mktemp("oxigraph")) as address:
        yield Store(*(address + path for path in ("store", "update", "query")))


@pytest.fixture(scope="module")
def virtuoso(tmp_path_factory, needs):
    needs("virtuoso-t")
    with stores.virtuoso(tmp_path_factory.mktemp("virtuoso"), most_rows=50_000) as (address, _):
        yield Store(*(address + path for path in ("sparql-graph-crud-auth", "sparql-auth", "sparql")))


@pytest.fixture(params=["oxigraph", "virtuoso"])
def store(request, monkeypatch):
    if request.param == "virtuoso":
        for name, value in zip((remote.USER, remote.PASSWORD), stores.VIRTUOSO_ACCOUNT, strict=True):
            monkeypatch.setenv(name, value)
    return request.getfixturevalue(request.param)


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    return catalogue_of(tmp_path_factory.mktemp("original"), ROWS)


@pytest.fixture
def catalogue(original, tmp_path):
    original.backup(tmp_path / "catalogue")
    return artlod.Catalogue(tmp_path / "catalogue")


def comparable(triple):
    """Virtuoso writes the year -0344 as -344."""
    return tuple(str(term).replace('"-0', '"-') for term in triple)


def held(catalogue):
    return {comparable(row.values()) for row in catalogue.query(EVERYTHING).terms()}


@contextmanager
def backed(catalogue, endpoint):
    app = artlod.create_app(catalogue.path, sparql_backend=endpoint)
    try:
        yield app.test_client()
    finally:
        close(app)


def test_later_pushes_send_only_the_changes(store, catalogue):
    graph = "urn:x:changes"
    target = find_target(store.graph_store, graph=graph)
    assert target.update == store.update
    first = push(catalogue, target)
    assert store.holds(graph) == held(catalogue)
    assert push(catalogue, target).triples == 0

    load_rows(
        catalogue,
        [{**ROWS[0], "date": "1 BCE"}, {**ROWS[1], "dimensions": "3 x 4 in"}, {"id": "D", "title": "New"}],
    )
    catalogue.remove("C")
    later = push(catalogue, target)
    assert store.holds(graph) == held(catalogue)
    assert min(later.added, later.replaced, later.removed) > 0
    assert later.triples < first.triples / 2


def test_an_interrupted_push_goes_on_where_it_stopped(oxigraph, catalogue):
    class Unlucky(RemoteStore):
        def add(self, triples):
            super().add(triples)
            if "/person/bo-ek> <" in triples:
                raise remote.Failed("the reply was lost")

    graph = "urn:x:resumed"
    target = find_target(oxigraph.graph_store, graph=graph)
    with pytest.raises(artlod.ArtlodError, match="Run the same command again"):
        push(catalogue, Unlucky(*target), batch=100)
    # What the store took without the ledger's knowing must still be deleted: Bo Ek now has no work.
    load_rows(catalogue, [{"id": "B", "title": "Changed meanwhile"}])
    assert push(catalogue, target, batch=100).unchanged > 0
    assert oxigraph.holds(graph) == held(catalogue)


def test_the_command_can_fill_the_default_graph_by_update_alone(oxigraph, catalogue):
    done = run("push", oxigraph.update, "-c", catalogue.path)
    assert (done.returncode, f"Sent {len(held(catalogue)):,} triples" in done.stderr) == (0, True)
    remote.send(oxigraph.update, b"CLEAR DEFAULT", "application/sparql-update").close()
    push(catalogue, find_target(oxigraph.update), again=True)
    assert set(map(comparable, remote.ask(oxigraph.query, EVERYTHING, triples=True))) == held(catalogue)

    [file] = (catalogue.path / LEDGERS).glob("*.sqlite")
    with closing(PushLedger(file)), pytest.raises(artlod.ArtlodError, match="Another push"):
        push(catalogue, find_target(oxigraph.update))


@pytest.mark.parametrize("password", [None, "wrong"])
def test_a_refusal_names_the_variables_for_credentials(virtuoso, catalogue, monkeypatch, password):
    if password:
        monkeypatch.setenv(remote.USER, "dba")
        monkeypatch.setenv(remote.PASSWORD, password)
    with pytest.raises(artlod.ArtlodError, match=f"401.*{remote.PASSWORD}"):
        push(catalogue, find_target(virtuoso.graph_store, graph="urn:x:refused"))


@pytest.mark.parametrize("url", ["file:///tmp/x", "example.org/store", "http://me:secret@example.org/store"])
def test_an_unusable_address_is_refused_without_repeating_a_password(url):
    with pytest.raises(artlod.ArtlodError) as raised:
        find_target(url)
    assert "secret" not in str(raised.value)


def rows(text):
    return Counter(map(tuple, csv.reader(io.StringIO(text))))


def test_the_library_gives_the_same_rows_from_the_other_store(store, sample, client, tmp_path):
    sample.backup(tmp_path / "copy")
    copy, graph = artlod.Catalogue(tmp_path / "copy"), "urn:x:sample"
    push(copy, find_target(store.graph_store, graph=graph))
    with backed(copy, store.endpoint(graph)) as other:
        paths = (
            f"/sparql/{name}?format={'nt' if 'triples' in name else 'csv'}" for name in library.questions()
        )
        assert not [path for path in paths if rows(other.get(path).text) != rows(client.get(path).text)]


def test_the_backend_answers_through_the_same_guard(store, sample):
    with backed(sample, store.endpoint("urn:x:empty")) as client:

        def ask(query, **fields):
            return client.post("/sparql", query_string={"query": query, **fields})

        assert ask("ASK { ?s ?p ?o }").json["boolean"] is False
        assert ask("ASK { ?s ?p ?o }", version=1).json["boolean"] is True
        # A store's own functions and its other graphs are out of reach.
        assert ask("ASK { FILTER(<bif:length>('ab') = 2) }").status_code == 400
        assert ask("ASK { GRAPH ?g { ?s ?p ?o } }").json["boolean"] is False
        assert ask("CLEAR ALL").status_code == 403
        assert ask("ASK { SERVICE <urn:x:elsewhere> {} }").status_code == 403


def test_a_result_that_virtuoso_cuts_short_is_an_error(virtuoso):
    with pytest.raises(remote.Failed, match="cut the result short"):
        remote.ask(virtuoso.query, "SELECT (1 AS ?one) { ?a ?b ?c . ?d ?e ?f }")
