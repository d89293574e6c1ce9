"""Compares maplib, an in-memory columnar engine, with artlod on the same triples: time, memory and rows.

    python bench/columnar.py CATALOGUE [QUERIES.rq] [--runs N] [--label WRITTEN ACTUAL]

Needs `pip install maplib`, which artlod does not depend on. QUERIES.rq is as for queries.py; without it
the library's SELECT queries are asked, with their text searches already made. maplib runs in this process and
writes JSON. artlod answers over HTTP with its result cache off. Rows are compared by value, not by datatype.
"""

import argparse
import resource
import tempfile
import time
from pathlib import Path
from statistics import geometric_mean

import maplib
import psutil

import artlod
from artlod.queries import library
from artlod.queries.engine import QueryEngine
from artlod.queries.syntax.writer import write
from queries import measure, over_http, read_queries, serving


def loaded(catalogue: artlod.Catalogue) -> maplib.Model:
    model = maplib.Model()
    with tempfile.TemporaryDirectory() as scratch:
        catalogue.export("nt", Path(scratch) / "graph.nt")
        start = time.perf_counter()
        model.read(Path(scratch) / "graph.nt", format="ntriples")
        print(f"load: {time.perf_counter() - start:.1f} s; {memory()}", flush=True)
    return model


def memory() -> str:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * 1024
    return f"{psutil.Process().memory_info().rss / 1e9:.1f} GB held, {peak / 1e9:.1f} GB at the peak"


def library_queries(catalogue: artlod.Catalogue) -> dict[str, str]:
    engine = QueryEngine(catalogue.snapshot())
    read = {name: engine.read_or_look_up(name, {}) for name in library.questions()}
    return {name: write(query) for name, query in read.items() if query.form == "SELECT"}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("catalogue", type=artlod.Catalogue)
    parser.add_argument("queries", type=Path, nargs="?")
    parser.add_argument("--runs", type=int, default=10)
    parser.add_argument("--label", nargs=2, action="append", default=[], metavar=("WRITTEN", "ACTUAL"))
    given = parser.parse_args()
    queries = read_queries(given.queries.read_text()) if given.queries else library_queries(given.catalogue)
    model, ratios = loaded(given.catalogue), []
    with serving("-c", given.catalogue.path, "--no-cache") as service:
        engines = {
            "artlod": over_http(service),
            "maplib": lambda text: model.query(text, return_json=True).encode(),
        }
        print(f"{'ms':36}{'rows':>6}{'artlod':>10}{'maplib':>10}")
        for name, text in queries.items():
            for written, actual in given.label:
                text = text.replace(f'"{written}"', f'"{actual}"')
            try:
                ours, theirs = measure(engines, text, given.runs).values()
            except KeyboardInterrupt:
                raise
            except BaseException as error:  # a panic in Rust is no Exception
                print(f"{name[:36]:36}  FAILS: {type(error).__name__}: {str(error)[:100]!r}", flush=True)
                continue
            ratios.append(theirs.usual / ours.usual)
            verdict = "" if ours.rows == theirs.rows else f"  ROWS DIFFER: maplib gives {theirs.rows.total()}"
            times = f"{1000 * ours.usual:10.1f}{1000 * theirs.usual:10.1f}"
            print(f"{name[:36]:36}{ours.rows.total():6}{times}{verdict}", flush=True)
    print(f"\nmaplib / artlod, geometric mean: {geometric_mean(ratios):.2f}; {memory()}")


if __name__ == "__main__":
    main()
