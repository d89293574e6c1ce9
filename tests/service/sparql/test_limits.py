"""No query brings the server down, and no answer that is cut short looks whole."""

import http.client
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import suppress
from urllib.parse import urlencode, urlsplit

import psutil
import pytest
import requests
from catalogues import catalogue_of, load_rows, serving

ROWS = [{"id": f"W{number}", "title": f"Study {number}"} for number in range(20)]
ENDLESS = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }"
FLOOD = "SELECT * { ?a ?b ?c . ?d ?e ?f }"
WORKS = "SELECT (COUNT(*) AS ?n) { ?work a crm:E22_Human-Made_Object }"
LIMITS = {"query_workers": 1, "query_queue": 1, "query_memory_mb": 100, "query_max_result_mb": 8}


@pytest.fixture(scope="module")
def limited(tmp_path_factory):
    catalogue = catalogue_of(tmp_path_factory.mktemp("limited"), ROWS)
    catalogue.configure(**LIMITS)
    return catalogue


@pytest.fixture(scope="module")
def service(limited):
    with serving("-c", limited.path, "--timeout", 120, "--no-cache") as address:
        yield address


def ask(service, query, **options):
    return requests.get(f"{service}sparql", {"query": query}, timeout=200, **options)


def count(response):
    return int(response.json()["results"]["bindings"][0]["n"]["value"])


def workers(service):
    found = []
    for child in psutil.Process(service.process.pid).children():
        with suppress(psutil.Error):
            found += [child] * ("artlod.queries.workers" in child.cmdline())
    return found


def until(condition):
    deadline = time.monotonic() + 60
    while not (found := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def start_runaway(service):
    """Gives the open connection, and the worker once it is hard at work."""
    ask(service, "ASK {}")
    [worker] = workers(service)
    before = worker.cpu_times().user
    connection = http.client.HTTPConnection(urlsplit(service).netloc, timeout=200)
    connection.request("GET", f"/sparql?{urlencode({'query': ENDLESS})}")
    until(lambda: worker.cpu_times().user > before + 0.1)
    return connection, worker


def test_a_query_is_stopped_at_the_time_limit_and_a_worker_dies_with_the_server(limited):
    with serving("-c", limited.path, "--timeout", 1) as service:
        response = ask(service, ENDLESS)
        assert (response.status_code, "1 s (the time limit query_timeout)" in response.text) == (504, True)
        connection, worker = start_runaway(service)
        service.process.kill()
        until(lambda: ended(worker))
        connection.close()


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux enforces the limit")
def test_a_query_is_stopped_at_the_memory_limit(service):
    doublings = " ".join(f"BIND(CONCAT(?s{n}, ?s{n}) AS ?s{n + 1})" for n in range(28))
    response = ask(service, f'SELECT (STRLEN(?s28) AS ?n) {{ BIND("ab" AS ?s0) {doublings} }}')
    assert (response.status_code, "100 MB of memory (the limit query_memory_mb)" in response.text) == (
        507,
        True,
    )
    assert ask(service, "ASK {}").json()["boolean"]


@pytest.mark.parametrize("encoding", ["identity", "gzip"])
def test_a_stream_that_passes_a_limit_is_broken_off(service, encoding):
    response = ask(service, FLOOD, stream=True, headers={"Accept": "text/csv", "Accept-Encoding": encoding})
    received = bytearray()
    with pytest.raises(requests.exceptions.ChunkedEncodingError):
        for chunk in response.iter_content(None):
            received += chunk
    assert b"INCOMPLETE RESULT: the result is over 8 MB (the limit query_max_result_mb)" in received[-200:]


def test_a_large_answer_is_streamed_whole(service):
    response = ask(service, f"{FLOOD} LIMIT 10000")
    assert response.headers["Transfer-Encoding"] == "chunked"
    assert len(response.json()["results"]["bindings"]) == 10000


@pytest.mark.parametrize(("query", "status"), [(FLOOD, 507), (f"{FLOOD} LIMIT 10000", 200)])
def test_over_http_1_0_the_status_and_length_tell_the_truth(service, query, status):
    address = urlsplit(service)
    with socket.create_connection((address.hostname, address.port)) as connection:
        connection.sendall(f"GET /sparql?{urlencode({'query': query})} HTTP/1.0\r\n\r\n".encode())
        response = http.client.HTTPResponse(connection)
        response.begin()
        assert (response.status, len(response.read())) == (status, int(response.headers["Content-Length"]))


def test_a_worker_that_dies_is_replaced(service):
    connection, worker = start_runaway(service)
    worker.kill()
    assert connection.getresponse().status == 502
    assert ask(service, "ASK {}").json()["boolean"]
    [idle] = workers(service)
    idle.kill()
    until(lambda: ended(idle) and idle.num_threads() == 1)
    assert ask(service, "ASK {}").json()["boolean"]


def test_with_every_worker_busy_the_queue_is_bounded_and_pages_still_answer(service):
    connection, worker = start_runaway(service)
    with ThreadPoolExecutor(4) as threads:
        answers = as_completed(threads.submit(ask, service, "ASK {}") for _ in range(4))
        for refused in (next(answers).result() for _ in range(3)):
            assert (refused.status_code, refused.headers["Retry-After"]) == (503, "5")
        for path in ("", "object/W1", "health"):
            assert requests.get(service + path, timeout=60).status_code == 200
        connection.close()  # hanging up stops the query, and the one in the queue gets its turn
        assert next(answers).result().status_code == 200
    assert ended(worker)


def test_a_burst_of_quick_queries_is_not_refused(service):
    ask(service, "ASK {}")
    with ThreadPoolExecutor(6) as threads:
        assert {answer.status_code for answer in threads.map(ask, [service] * 30, ["ASK {}"] * 30)} == {200}


def test_a_worker_follows_a_load_and_lets_go_of_the_pruned_version(service, limited):
    def uses(folder):
        return any(folder.name in file.path for file in worker.open_files() + worker.memory_maps())

    search = 'SELECT (COUNT(*) AS ?n) { ?work a crm:E22_Human-Made_Object ; art:matches "new" }'
    before = ask(service, search)
    [worker], old = workers(service), limited.snapshot().folder
    assert uses(old)
    for number in (1, 2):
        load_rows(limited, [{"id": f"N{number}", "title": "New"}])
        assert count(ask(service, search, headers={"If-None-Match": before.headers["ETag"]})) == number
    assert not old.exists()
    until(lambda: not uses(old))


def test_service_reaches_only_the_endpoints_that_the_operator_lists(service, limited, server, sample):
    query = f"SELECT ?n {{ SERVICE <{server}sparql> {{ {WORKS} }} }}"
    assert ask(service, query).status_code == 403
    limited.configure(service_endpoints=[f"{server}sparql"])
    assert count(ask(service, query)) == sample.query(WORKS)[0]["n"]
    assert ask(service, query.replace("sparql>", "health>")).status_code == 403
