"""Every minted URI answers with its triples, in the form that the client asks for."""

import pyoxigraph as ox
import pytest
import rdflib
import requests
from catalogues import catalogue_of, load_rows
from linked_art import CONTEXT

import artlod
from artlod.ontology.rdf.terms import PREFIXES
from artlod.service.context import close
from artlod.service.server.direct import answer_directly

WORK = "/object/iptc.jpg"
LINKED_ART = f'application/ld+json;profile="{CONTEXT}"'
EXPANDED = 'application/ld+json;profile="http://www.w3.org/ns/json-ld#expanded"'
TURTLE, HTML = "text/turtle; charset=utf-8", "text/html; charset=utf-8"


def parsed(response):
    return set(ox.parse(response.data, ox.RdfFormat.from_media_type(response.mimetype)))


def test_the_answers_of_all_uris_together_are_the_store(varied, reader):
    snapshot = varied.snapshot()
    said = set()
    for entity in snapshot.entities():
        said |= parsed(reader.get(f"/{entity.path}", headers={"Accept": "text/turtle"}))
    assert said == set(ox.Store.read_only(str(snapshot.graph_path)))
    terms = {term.value for quad in said for term in quad if isinstance(term, ox.NamedNode)}
    minted = {
        term.removeprefix(snapshot.base).partition("#")[0] for term in terms if term.startswith(snapshot.base)
    }
    pictures = {path for path in minted if path.startswith("media/")}
    assert minted - pictures <= {entity.path for entity in snapshot.entities()}
    assert {reader.get(f"/{path}").mimetype for path in pictures} == {"image/jpeg"}


@pytest.mark.parametrize("path", [WORK, "/vocab/geography/turkey", "/vocab/role", "/ns"])
def test_each_rdf_form_holds_the_same_triples(reader, path):
    forms = ("text/turtle", "application/rdf+xml", EXPANDED)
    whole = parsed(reader.get(f"{path}?format=nt"))
    assert whole and all(parsed(reader.get(path, headers={"Accept": form})) == whole for form in forms)


@pytest.mark.parametrize(
    ("accept", "content_type"),
    [
        (None, LINKED_ART),
        ("", LINKED_ART),
        ("*/*", LINKED_ART),
        ("application/json", LINKED_ART),
        ("application/json, text/plain, */*", LINKED_ART),
        (LINKED_ART, LINKED_ART),
        ('application/ld+json; profile="http://example.org/a,b http://example.org/c"', LINKED_ART),
        (f"application/ld+json;profile={CONTEXT};q=0.9, text/turtle;q=0.5", LINKED_ART),
        ("application/ld+json, text/turtle", LINKED_ART),
        (EXPANDED, "application/ld+json"),
        ("text/turtle, application/ld+json", TURTLE),
        ("*/*;q=0.1, TEXT/Turtle", TURTLE),
        ("*/*, application/ld+json;q=0, application/json;q=0", TURTLE),
        ("text/*", TURTLE),
        ("text/turtle;q=nonsense", TURTLE),
        ("application/n-triples;q=0.5, application/rdf+xml;q=0.6", "application/rdf+xml"),
        ("text/html,application/xhtml+xml,application/xml;q=0.9,*/*;q=0.8", HTML),
    ],
)
def test_negotiation(reader, accept, content_type):
    response = reader.get(WORK, headers={} if accept is None else {"Accept": accept})
    assert (response.status_code, response.content_type) == (200, content_type)
    assert "Accept" in response.vary


@pytest.mark.parametrize(
    ("address", "accept", "status", "said"),
    [
        (WORK, "image/png", 406, "text/turtle"),
        (f"{WORK}?format=pdf", "*/*", 406, "cdwalite"),
        (f"{WORK}?format=Turtle", "image/png", 200, "@prefix crm:"),
        (f"{WORK}?format=dc", "*/*", 200, "Nine Squares"),
        ("/vocab/role?format=dc", "*/*", 406, "ttl"),
        ("/ns?format=dc", "*/*", 406, "ttl"),
        (f"{WORK}?version=none", "*/*", 404, "no release named"),
        ("/object/nothing", "*/*", 404, "Nothing has this address"),
        ("/object/%FF%00", "text/html", 404, "<h1>Not Found</h1>"),
    ],
)
def test_formats_and_refusals(reader, address, accept, status, said):
    response = reader.get(address, headers={"Accept": accept})
    assert response.status_code == status and said in response.text
    assert response.headers["Access-Control-Allow-Origin"] == "*"


def test_link_headers_name_the_other_forms(reader):
    links = requests.utils.parse_header_links(reader.get(WORK).headers["Link"])
    assert len(links) == 4
    for link in links:
        assert (link["rel"], reader.get(link["url"]).mimetype) == ("alternate", link["type"])
    assert f'<{WORK}?format=jsonld>; rel="describedby"' in reader.get(f"{WORK}?format=html").headers["Link"]


@pytest.mark.parametrize(
    "address", [WORK, f"{WORK}?format=html", "/ns", "/shapes", "/changes", f"/iiif{WORK}"]
)
def test_head_options_and_not_modified(reader, address):
    whole, head = reader.get(address), reader.head(address)
    assert (head.data, list(head.headers)) == (b"", list(whole.headers))
    again = reader.get(address, headers={"If-None-Match": f'"other", W/{whole.headers["ETag"]}'})
    assert (again.status_code, again.data, again.headers["ETag"]) == (304, b"", whole.headers["ETag"])
    assert reader.get(address, headers={"If-None-Match": '"other"'}).status_code == 200
    asked = reader.options(
        address, headers={"Origin": "https://example.org", "Access-Control-Request-Method": "GET"}
    )
    assert asked.headers["Access-Control-Allow-Origin"] == "*"
    assert "GET" in asked.headers["Access-Control-Allow-Methods"]
    assert "Accept" in asked.headers["Access-Control-Allow-Headers"]
    assert reader.put(address).status_code == 405


def test_the_host_header_changes_nothing(reader):
    assert reader.get(WORK, headers={"Host": "elsewhere.example"}).data == reader.get(WORK).data


@pytest.fixture(scope="module")
def changed(tmp_path_factory, open_client):
    """A catalogue in which one work stayed, one changed, one was removed and one was superseded."""
    rows = [{"ID": name, "Title": name} for name in ("same", "edited", "removed", "old", "né/w")]
    catalogue = catalogue_of(tmp_path_factory.mktemp("changed"), rows)
    client = open_client(catalogue)
    tags = {row["ID"]: client.get(f"/object/{row['ID']}").headers["ETag"] for row in rows}
    load_rows(
        catalogue,
        [{"ID": "edited", "Title": "Edited"}, {"ID": "old", "Title": "old", "Superseded by": "né/w"}],
    )
    catalogue.remove("removed")
    return catalogue, client, tags


def test_an_etag_lasts_as_long_as_the_content(changed):
    _, client, tags = changed
    statuses = [
        client.get(f"/object/{n}", headers={"If-None-Match": tags[n]}).status_code for n in list(tags)[:4]
    ]
    assert statuses == [304, 200, 410, 301]
    assert client.get("/object/same?format=ttl").headers["ETag"] != tags["same"]


@pytest.mark.parametrize("route", ["", "iiif/", "links/objectPartOfObject/"])
def test_a_redirect_keeps_the_prefix_the_route_and_the_query(changed, route):
    response = changed[1].get(f"/{route}object/old?format=ttl", headers={"X-Forwarded-Prefix": "/a/b"})
    assert (response.status_code, response.location) == (301, f"/a/b/{route}object/n%C3%A9%2Fw?format=ttl")


@pytest.mark.parametrize("prefix", ["//elsewhere.example", "https://elsewhere.example", '/"><b>', "/../x"])
def test_a_prefix_that_is_no_plain_path_is_ignored(changed, prefix):
    response = changed[1].get("/object/old", headers={"X-Forwarded-Prefix": prefix})
    assert response.location == "/object/n%C3%A9%2Fw"


def test_the_direct_way_gives_the_apps_own_answers(changed):
    catalogue, client, tags = changed
    app = artlod.create_app(catalogue.path)
    reached = []
    app.before_request(lambda: reached.append(True))
    answer_directly(app)
    direct = app.test_client()
    direct.get("/object/same")
    assert not reached and 'route="resources",status="200"} 1' in direct.get("/metrics").text
    paths = (
        "object/same",
        "object/n%C3%A9%2Fw",
        "object/old",
        "object/removed",
        "object/%FF",
        "vocab/role",
        "vocab/",
    )
    extras = ({}, {"X-Forwarded-Prefix": "/a/b"}, {"If-None-Match": tags["same"]})
    for path in (*paths, "object/same?format=nt"):
        for accept in ("*/*", "text/turtle", "application/rdf+xml", EXPANDED, "image/png"):
            for extra in extras:
                one, other = (
                    each.get(f"/{path}", headers={"Accept": accept, **extra}) for each in (client, direct)
                )
                assert (one.status, one.data, dict(one.headers)) == (
                    other.status,
                    other.data,
                    dict(other.headers),
                )
    close(app)


def test_rdflib_follows_links_from_one_work(server):
    """With its own Accept header, and without needing anything from another host."""
    graph, crm = rdflib.Graph(), rdflib.Namespace(PREFIXES["crm"])
    work = rdflib.URIRef(f"{server}object/S-011")
    waiting, read = [str(work)], set()
    while waiting and len(read) < 40:
        read.add(uri := waiting.pop(0))
        document = rdflib.Graph().parse(uri)
        assert (rdflib.URIRef(uri), rdflib.RDFS.label, None) in document
        graph += document
        links = {
            str(term).partition("#")[0] for term in document.objects() if isinstance(term, rdflib.URIRef)
        }
        waiting += sorted(link for link in links - read - set(waiting) if link.startswith(server))
    kinds = {uri.removeprefix(server).partition("/")[0] for uri in read}
    assert kinds >= {"object", "image", "visual", "vocab"}
    country = rdflib.URIRef(PREFIXES["art"] + "country")
    assert list(graph.objects(work, country / crm.P89_falls_within / rdflib.RDFS.label))
    query = f"CONSTRUCT WHERE {{ <{work}> ?p ?o }}"
    stored = requests.get(f"{server}sparql", {"query": query}, headers={"Accept": "text/turtle"}).text
    assert set(graph.triples((work, None, None))) == set(rdflib.Graph().parse(data=stored))


def test_construct_is_negotiated_once_its_form_is_known(client):
    accept = "application/sparql-results+json, application/sparql-results+xml, text/csv, text/turtle"
    response = client.get(
        "/sparql", query_string={"query": "CONSTRUCT WHERE { ?s ?p ?o } LIMIT 1"}, headers={"Accept": accept}
    )
    assert response.mimetype == "text/turtle" and len(parsed(response)) == 1
