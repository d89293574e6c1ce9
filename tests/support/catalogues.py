"""Making small catalogues, and running the real command and the real server."""

import csv
import os
import re
import subprocess
import sys
import tarfile
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

import artlod

BASE = "http://localhost:8000/"
COMMAND = [sys.executable, "-m", "artlod"]


def write_csv(path, rows):
    """Rows as dicts, which need not all have the same keys."""
    with Path(path).open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(dict.fromkeys(key for row in rows for key in row)))
        writer.writeheader()
        writer.writerows(rows)
    return Path(path)


def load_rows(catalogue, rows, name="works.csv", **options):
    return catalogue.load(write_csv(catalogue.path.parent / name, rows), **options)


def catalogue_of(folder, rows, **options):
    catalogue = artlod.Catalogue(folder / "catalogue")
    report = load_rows(catalogue, rows, **options)
    assert report.ok, report.findings
    return catalogue


def unpacked(archive, folder):
    """The stored catalogue in an archive."""
    with tarfile.open(archive) as opened:
        opened.extractall(folder, filter="data")
    return artlod.Catalogue(folder / "catalogue")


def triples(catalogue, **options):
    return set(catalogue.export("nt", **options).split("\n")) - {""}


def stored(catalogue, version=""):
    """The triples that Oxigraph holds, as against those of the documents."""
    text = catalogue.query("CONSTRUCT WHERE { ?s ?p ?o }", version=version).serialize("nt")
    return set(text.split("\n")) - {""}


def column(catalogue, query):
    return sorted(next(iter(row.values())) for row in catalogue.query(query))


def run(*arguments, cwd=None, env=None, **options):
    """The `artlod` command, in a process of its own."""
    command = [*COMMAND, *map(str, arguments)]
    environment = os.environ | (env or {})
    return subprocess.run(
        command, cwd=cwd, env=environment, capture_output=True, text=True, timeout=300, **options
    )


class Service(str):
    """The address of a running `artlod serve`, ending in a slash."""

    process: subprocess.Popen
    log: Path


@contextmanager
def serving(*arguments, port=0, command=COMMAND, cwd=None):
    with tempfile.TemporaryDirectory() as scratch:
        log = Path(scratch) / "serve.log"
        line = [*command, "serve", "--host", "127.0.0.1", "--port", str(port), *map(str, arguments)]
        with log.open("w") as errors:
            process = subprocess.Popen(line, stderr=errors, cwd=cwd or scratch)
        try:
            deadline = time.monotonic() + 600
            while not (found := re.search(r"Serving at (\S+) ", log.read_text())):
                assert process.poll() is None and time.monotonic() < deadline, log.read_text()
                time.sleep(0.05)
            service = Service(found[1])
            service.process, service.log = process, log
            yield service
        finally:
            process.terminate()
            try:
                process.wait(60)
            finally:
                process.kill()
