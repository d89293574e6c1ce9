"""Other SPARQL stores, run on loopback for as long as a test or a benchmark needs them."""

import socket
import subprocess
import sys
import time
import urllib.request
from contextlib import contextmanager
from pathlib import Path

OXIGRAPH = Path(sys.executable).with_name("oxigraph")
VIRTUOSO_ACCOUNT = ("dba", "dba")  # what a new database starts with
_VIRTUOSO_INI = """
[Database]
DatabaseFile = virtuoso.db
TransactionFile = virtuoso.trx
ErrorLogFile = virtuoso.log
[Parameters]
ServerPort = 127.0.0.1:{sql_port}
DisableUnixSocket = 1
CheckpointInterval = 0
CaseMode = 2
NumberOfBuffers = {buffers}
MaxQueryMem = 1G
DirsAllowed = .
[HTTPServer]
ServerPort = 127.0.0.1:{port}
ServerThreads = 4
MaxKeepAlives = 10
KeepAliveTimeout = 600
[SPARQL]
ResultSetMaxRows = {most_rows}
"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


@contextmanager
def _running(command, folder, ready_url):
    with (folder / "output.log").open("w") as log:
        process = subprocess.Popen(command, cwd=folder, stdout=log, stderr=log)
    try:
        deadline = time.monotonic() + 300
        while not _answers(ready_url):
            assert process.poll() is None and time.monotonic() < deadline, Path(log.name).read_text()
            time.sleep(0.1)
        yield
    finally:
        process.kill()
        process.wait()


def _answers(url):
    try:
        with urllib.request.urlopen(f"{url}?query=ASK%7B%7D", timeout=5):
            return True
    except OSError:
        return False


@contextmanager
def oxigraph(folder):
    """Gives the address, under which are query, update and store."""
    host = f"127.0.0.1:{free_port()}"
    with _running(
        [OXIGRAPH, "serve", "--location", folder / "data", "--bind", host], folder, f"http://{host}/query"
    ):
        yield f"http://{host}/"


@contextmanager
def virtuoso(folder, buffers=10_000, most_rows=1_000_000):
    """Gives the address, and a function that runs SQL."""
    port, sql_port = free_port(), free_port()
    settings = _VIRTUOSO_INI.format(port=port, sql_port=sql_port, buffers=buffers, most_rows=most_rows)
    (folder / "virtuoso.ini").write_text(settings)

    def sql(statements):
        command = ["isql-vt", f"127.0.0.1:{sql_port}", *VIRTUOSO_ACCOUNT, f"exec={statements}"]
        done = subprocess.run(command, capture_output=True, text=True, check=True)
        assert "*** Error" not in done.stdout + done.stderr, done.stdout + done.stderr

    with _running(["virtuoso-t", "+foreground"], folder, f"http://127.0.0.1:{port}/sparql"):
        yield f"http://127.0.0.1:{port}/", sql
