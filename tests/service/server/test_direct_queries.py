"""The way past Flask that `artlod serve` takes gives what the route gives."""

from itertools import product
from urllib.parse import urlencode

import pytest

import artlod
from artlod.service.context import close
from artlod.service.server.direct import answer_directly

WORKS = "SELECT ?work ?title { ?work dcterms:title ?title FILTER(?title != 'é + &') } ORDER BY ?work ?title"
QUERIES = (
    WORKS,
    "ASK {}",
    "CONSTRUCT WHERE { <object/S-003> dcterms:title ?title }",
    "ASK { ?work dcterms:titel ?title }",
    "ASK { FILTER(RAND() < 2) }",
    "ASK { FILTER(<urn:x:f>(1)) }",
    "SELECT ?x {",
    "CLEAR ALL",
    " ",
    "ASK {} #" + "x" * 100_000,
)
FIELDS = (
    *(urlencode({"query": text}) for text in QUERIES),
    "query=ASK%7B%7D%23%FF",
    "query=ASK%7B%7D%23%zz;a=b",
    "query=ASK%7B%7D&format=csv",
    "query=ASK%7B%7D&version=none",
)


@pytest.fixture(scope="module")
def direct(sample):
    """A client, and a list that grows whenever Flask handles a request."""
    app, reached = artlod.create_app(sample.path, cache=False), []
    app.before_request(lambda: reached.append(True))
    answer_directly(app)
    yield app.test_client(), reached
    close(app)


def whole(response):
    return response.status, response.data, sorted(response.headers)


@pytest.mark.parametrize("fields", FIELDS, ids=lambda fields: fields[:50])
def test_status_body_and_headers_are_the_routes(client, direct, fields):
    accepts = (None, "application/json", "text/csv, text/n3", "application/xml", "image/png")
    for accept, encoding in product(accepts, (None, "gzip", "gzip;q=0")):
        headers = {
            name: value for name, value in (("Accept", accept), ("Accept-Encoding", encoding)) if value
        }
        one, other = (each.get(f"/sparql?{fields}", headers=headers) for each in (client, direct[0]))
        assert whole(one) == whole(other), headers


def test_only_plain_requests_pass_flask_by_and_they_are_counted(direct):
    client, reached = direct

    def counted():
        lines = client.get("/metrics").text.splitlines()
        return next(int(line.split()[-1]) for line in lines if 'route="sparql",status="200"}' in line)

    address = f"/sparql?{urlencode({'query': WORKS})}"
    tag = client.get(address).headers["ETag"]
    before = counted()
    reached.clear()
    assert client.get(address).status_code == 200 and not reached
    assert counted() == before + 1
    assert client.get(address, headers={"If-None-Match": tag}).status_code == 304
    assert client.get(address, headers={"Accept": "text/html"}).mimetype == "text/html"
