"""Whether memory and open files stay flat under a mix of ordinary, runaway and slow clients, and of loads.

    python bench/soak.py [--seconds N]

Compares the last third of the run with the middle third.
"""

import argparse
import csv
import random
import socket
import sys
import tempfile
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from statistics import median
from urllib.parse import urlsplit

import psutil
import requests
from measuring import verdict, write_rows

import artlod

ROOT = Path(__file__).parents[1]
sys.path.append(str(ROOT / "tests" / "support"))
from catalogues import serving  # noqa: E402

RUNAWAYS = (
    "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }",
    "SELECT * { ?a ?b ?c . ?d ?e ?f } ORDER BY ?c ?f",
)
PAGES = ("", "search?q=gold", "vocab/geography/italy", "oai?verb=ListRecords&metadataPrefix=oai_dc")


class Clients:
    def __init__(self, address: str, catalogue: artlod.Catalogue) -> None:
        self.address, self.catalogue = address, catalogue
        self.statuses: Counter[tuple[str, int]] = Counter()
        self.random = random.Random(1)

    def get(self, kind: str, path: str, **parameters: str) -> None:
        self.statuses[kind, requests.get(self.address + path, parameters, timeout=120).status_code] += 1

    def reader(self) -> None:
        form = self.random.choice(["html", "jsonld", "ttl", "lido"])
        self.get("page", f"object/S-{self.random.randint(1, 100):03}", format=form)
        self.get("page", self.random.choice(PAGES))

    def researcher(self) -> None:
        self.get(
            "query", "sparql", query=f"SELECT * {{ ?w art:earliestYear {self.random.randint(1, 2000)} }}"
        )

    def runaway(self) -> None:
        self.get("runaway", "sparql", query=self.random.choice(RUNAWAYS))

    def dawdler(self) -> None:
        """Sends half a request, or never reads the answer, and then hangs up."""
        request = b"GET /sparql?query=SELECT*%7B?s?p?o%7D HTTP/1.1\r\nHost: localhost\r\n\r\n"
        with socket.create_connection(("127.0.0.1", urlsplit(self.address).port or 80)) as connection:
            connection.sendall(request[: self.random.choice([20, len(request)])])
            time.sleep(2)

    def cataloguer(self) -> None:
        with (ROOT / "data" / "sample.csv").open(encoding="utf-8") as file:
            row = next(csv.DictReader(file)) | {"Description": str(self.random.random())}
        self.catalogue.load(write_rows(self.catalogue.path.with_name("change.csv"), [row]))
        time.sleep(5)


def held(service: psutil.Process) -> tuple[int, int] | None:
    """Bytes of the service itself, whose workers have a limit of their own, and open files of them all."""
    with suppress(psutil.Error):
        return service.memory_info().rss, sum(each.num_fds() for each in (service, *service.children(True)))
    return None


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=int, default=180)
    end = time.monotonic() + parser.parse_args().seconds
    failures: list[Exception] = []

    def repeat(client: Callable[[], None]) -> None:
        try:
            while time.monotonic() < end:
                client()
        except Exception as error:
            failures.append(error)

    with tempfile.TemporaryDirectory() as scratch:
        catalogue = artlod.Catalogue(Path(scratch) / "catalogue")
        with serving(ROOT / "data" / "sample.csv", "-c", catalogue.path, "--timeout", "2") as address:
            c = Clients(address, catalogue)
            kinds = (c.reader, c.reader, c.researcher, c.runaway, c.dawdler, c.dawdler, c.cataloguer)
            threads = [threading.Thread(target=repeat, args=(kind,)) for kind in kinds]
            for thread in threads:
                thread.start()
            samples = []
            while any(thread.is_alive() for thread in threads):
                samples += filter(None, [held(psutil.Process(address.process.pid))])
                time.sleep(0.5)
        print(
            f"{len(catalogue.history())} versions. Answers: {sorted(c.statuses.items())}", *failures, sep="\n"
        )
    third = len(samples) // 3
    results = [not failures and all(status == 200 for kind, status in c.statuses if kind == "page")]
    for place, (name, unit) in enumerate((("memory in MB", 1e6), ("open files", 1))):
        middle, last = (
            median(s[place] / unit for s in part) for part in (samples[third:-third], samples[-third:])
        )
        results.append(verdict(name, last / middle, 1.1, f"{last:.0f}", f"{middle:.0f}"))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
