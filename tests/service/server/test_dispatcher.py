"""The server's loop answers a record's data itself, and no client can hold it up by that."""

import http.client
import socket
import time
from urllib.parse import urlsplit

import pytest
import requests
from catalogues import load_rows, serving

import artlod

TURTLE = {"Accept": "text/turtle"}
ASKING = b"GET /object/long HTTP/1.1\r\nAccept: text/turtle\r\n\r\n"


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    catalogue = artlod.Catalogue(tmp_path_factory.mktemp("dispatching") / "catalogue")
    load_rows(catalogue, [{"ID": "long", "Title": "Long", "Description": "word " * 20_000}])
    catalogue.configure(query_max_result_mb=1)  # also how much may wait for one client
    with serving("-c", catalogue.path) as address:
        yield address


def connect(service):
    return socket.create_connection(("127.0.0.1", urlsplit(service).port), timeout=60)


def test_a_client_that_asks_much_and_reads_nothing_holds_up_nobody(service):
    with connect(service) as greedy, greedy.makefile("rb") as answers:
        greedy.sendall(ASKING * 150)
        bodies = {
            requests.get(f"{service}object/long", headers=TURTLE, timeout=20).content for _ in range(50)
        }
        for _ in range(150):
            assert answers.readline().startswith(b"HTTP/1.1 200")
            bodies.add(answers.read(int(http.client.parse_headers(answers)["Content-Length"])))
    assert len(bodies) == 1 and b"word word" in bodies.pop()


def test_clients_that_hang_up_or_ask_wrongly_leave_it_serving(service):
    for request in (
        ASKING,
        ASKING.replace(b"long", b"\xff%FF"),
        ASKING.replace(b"HTTP/1.1", b"nonsense"),
    ) * 200:
        with connect(service) as hasty:
            hasty.sendall(request)
        time.sleep(0.001)  # so that the server starts to answer before it notices
    statuses = [
        requests.get(f"{service}object/{name}", headers=TURTLE, timeout=20).status_code
        for name in ("long", "absent")
    ]
    assert statuses == [200, 404]
    assert "Traceback" not in service.log.read_text()
