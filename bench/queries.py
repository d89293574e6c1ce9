"""Times queries over HTTP beside Virtuoso and plain Oxigraph, on the same triples and in the same run.

    python bench/queries.py CATALOGUE QUERIES.rq [--runs N] [--label WRITTEN ACTUAL]

In QUERIES.rq a blank line and a `# name` comment open each query. --label adapts a label in them
to its spelling in the catalogue. Each time is the median of the runs
after the first, which is shown apart. "Plain" is Oxigraph in this process, given the query as written and
writing JSON, plus the round trip of `ASK {}` to artlod. Exits with 1 if a target is missed or rows differ.
"""

import argparse
import http.client
import json
import re
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from statistics import geometric_mean, median
from typing import NamedTuple
from urllib.parse import urlencode, urlsplit

import pyoxigraph as ox

import artlod
from artlod.ontology.rdf.terms import PREFIXES

sys.path.append(str(Path(__file__).parent.parent / "tests" / "support"))
import stores
from catalogues import serving

Ask = Callable[[str], bytes]
GRAPH = "urn:artlod:bench"
SLOW_SECONDS = 1.0  # a run this long is repeated only once


class Timing(NamedTuple):
    first: float
    usual: float
    rows: Counter[tuple[str, ...]]


def read_queries(text: str) -> dict[str, str]:
    blocks = re.findall(r"^# ([^\n]+?)(?: \([\d., ]+\))?\n([^#\n].*?)(?=\n\n|\Z)", text, re.M | re.S)
    return {name: declared(query) for name, query in blocks}


def declared(text: str) -> str:
    return "".join(f"PREFIX {name}: <{uri}>\n" for name, uri in PREFIXES.items() if f"{name}:" in text) + text


def over_http(address: str, **fields: str) -> Ask:
    connection = http.client.HTTPConnection(urlsplit(address).netloc)

    def once(text: str) -> bytes:
        path = f"/sparql?{urlencode({'query': text, **fields})}"
        connection.request("GET", path, headers={"Accept": "application/sparql-results+json"})
        return connection.getresponse().read()

    def ask(text: str) -> bytes:
        try:
            return once(text)
        except ConnectionError:  # the server closes a connection that lies idle
            connection.close()
            return once(text)

    return ask


@contextmanager
def virtuoso(catalogue: artlod.Catalogue) -> Iterator[Ask]:
    with tempfile.TemporaryDirectory() as scratch:
        catalogue.export("nt", Path(scratch) / "graph.nt")
        with stores.virtuoso(Path(scratch), buffers=170_000) as (address, sql):
            sql(f"ld_dir('.', 'graph.nt', '{GRAPH}'); rdf_loader_run(); checkpoint;")
            yield over_http(address, **{"default-graph-uri": GRAPH})


def rows(text: str, body: bytes) -> Counter[tuple[str, ...]]:
    """Where LIMIT may cut through a tie, engines need only agree on the values sorted by."""
    answer = json.loads(body)
    names = re.findall(r"ORDER BY \w*\(?\?(\w+)\)? LIMIT", text) or sorted(answer["head"].get("vars", ()))
    found = answer.get("results", {}).get("bindings", ())
    return Counter(tuple(value(row[name]) if name in row else "" for name in names) for row in found)


def value(term: dict[str, str]) -> str:
    return repr(float(term["value"])) if term.get("datatype", "").endswith("decimal") else term["value"]


def measure(engines: dict[str, Ask], text: str, runs: int) -> dict[str, Timing]:
    """The engines take turns, so that other work on the machine slows them alike."""
    times: dict[str, list[float]] = {name: [] for name in engines}
    bodies = {}
    for run in range(runs + 1):
        for name, ask in engines.items():
            if run < 2 or times[name][-1] < SLOW_SECONDS:
                start = time.perf_counter()
                bodies[name] = ask(text)
                times[name].append(time.perf_counter() - start)
    return {
        name: Timing(taken[0], median(taken[1:]), rows(text, bodies[name])) for name, taken in times.items()
    }


def report(results: dict[str, dict[str, Timing]], round_trip: float) -> bool:
    print(f"{'ms':36}{'rows':>6}{'Virtuoso':>10}{'plain':>10}{'artlod':>10}{'first run':>10}{'cached':>10}")
    agreed = True
    for name, of in results.items():
        times = of["virtuoso"].usual, of["plain"].usual + round_trip, of["artlod"].usual, of["artlod"].first
        figures = "".join(f"{1000 * seconds:10.1f}" for seconds in (*times, of["cached"].usual))
        same = bool(of["plain"].rows) and all(timing.rows == of["plain"].rows for timing in of.values())
        agreed &= same
        print(
            f"{name[:36]:36}{of['plain'].rows.total():6}{figures}{'' if same else '  ROWS DIFFER OR ARE NONE'}"
        )

    def beside_virtuoso(seconds: Callable[[dict[str, Timing]], float]) -> float:
        return geometric_mean(seconds(of) / of["virtuoso"].usual for of in results.values())

    worst = max(of["artlod"].usual / (of["plain"].usual + round_trip) for of in results.values())
    firsts = geometric_mean(of["artlod"].first / of["virtuoso"].first for of in results.values())
    print(f"\nplain Oxigraph / Virtuoso: {beside_virtuoso(lambda of: of['plain'].usual + round_trip):.2f}")
    print(f"first runs, artlod / Virtuoso: {firsts:.2f}")
    targets = (
        ("cache off / Virtuoso", beside_virtuoso(lambda of: of["artlod"].usual), 2.5),
        ("cache off / plain Oxigraph, worst query", worst, 1.2),
        ("cache on / Virtuoso", beside_virtuoso(lambda of: of["cached"].usual), 0.5),
    )
    for name, ratio, target in targets:
        print(f"{name}: {ratio:.2f} (target {target}: {'met' if ratio <= target else 'MISSED'})")
    return agreed and all(ratio <= target for _, ratio, target in targets)


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("catalogue", type=artlod.Catalogue)
    parser.add_argument("queries", type=Path)
    parser.add_argument("--runs", type=int, default=40)
    parser.add_argument("--label", nargs=2, action="append", default=[], metavar=("WRITTEN", "ACTUAL"))
    given = parser.parse_args()
    queries = given.queries.read_text()
    for written, actual in given.label:
        queries = queries.replace(f'"{written}"', f'"{actual}"')
    snapshot = given.catalogue.snapshot()
    graph = ox.Store.read_only(str(snapshot.graph_path))
    with ExitStack() as stack:
        engines = {
            "virtuoso": stack.enter_context(virtuoso(given.catalogue)),
            "plain": lambda text: graph.query(text).serialize(format=ox.QueryResultsFormat.JSON),
            "artlod": over_http(stack.enter_context(serving("-c", given.catalogue.path, "--no-cache"))),
            "cached": over_http(stack.enter_context(serving("-c", given.catalogue.path))),
        }
        round_trip = measure(engines, "ASK {}", 50)["artlod"].usual
        results = {name: measure(engines, text, given.runs) for name, text in read_queries(queries).items()}
    return 0 if report(results, round_trip) else 1


if __name__ == "__main__":
    sys.exit(main())
