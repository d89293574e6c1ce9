"""Loading and converting Tate, each beside its peer in the same run.

    python bench/loading.py FOLDER [--morph PYTHON] [--only NAME…]

Leaves the loaded catalogue in FOLDER/tate. PYTHON is an interpreter that has Morph-KGC, which needs an older
Oxigraph than artlod does. Times are those of whole processes. Exits with 1 if a target is missed.
"""

import argparse
import shutil
import sys
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from measuring import ARTLOD, cost, tate_rows, verdict, write_rows

from artlod.shapes.engines import turtle

FLOOR = """
import sys, pyoxigraph as ox
store = ox.Store(sys.argv[2])
store.bulk_load(path=sys.argv[1], format=ox.RdfFormat.N_TRIPLES)
store.optimize()
"""
USUAL_SCRIPT = """
import sys, pyoxigraph as ox, pyshacl, rdflib
graph = rdflib.Graph().parse(sys.argv[1], format="nt")
pyshacl.validate(graph, shacl_graph=rdflib.Graph().parse(sys.argv[3]))
store = ox.Store(sys.argv[2])
store.bulk_load(graph.serialize(format="nt"), ox.RdfFormat.N_TRIPLES)
store.optimize()
"""
MORPH = "[CONFIGURATION]\noutput_file={0}/morph.nt\n[Tate]\nmappings={1}\nfile_path={0}/tate.csv\n"


def loads(folder: Path, options: argparse.Namespace) -> Iterator[bool]:
    first = cost(*ARTLOD, "load", folder / "tate.csv", "-c", folder / "tate")
    cost(*ARTLOD, "export", "--to", "nt", "-o", folder / "tate.nt", "-c", folder / "tate")
    floor = cost(sys.executable, "-c", FLOOR, folder / "tate.nt", folder / "floor")
    print(f"Tate gives {lines(folder / 'tate.nt'):,} triples.")
    yield verdict("load / Oxigraph's bulk load", first.seconds / floor.seconds, 2, first, floor)
    for name, target, whole in (
        ("whole file, 100 rows changed", 0.15, True),
        ("only those 100 rows", 0.05, False),
    ):
        rows = (
            row | {"title": f"{row['title']} ({name})"} if changed else row
            for number, row in enumerate(tate_rows())
            if (changed := number % 692 == 691) or whole
        )
        (folder / "again").mkdir(exist_ok=True)
        again = cost(*ARTLOD, "load", write_rows(folder / "again" / "tate.csv", rows), "-c", folder / "tate")
        yield verdict(f"{name} / first load", again.seconds / first.seconds, target, again, first)
    cost(*ARTLOD, "rollback", "1", "-c", folder / "tate")


def script(folder: Path, options: argparse.Namespace) -> Iterator[bool]:
    some = write_rows(folder / "some.csv", islice(tate_rows(), 10_000))
    ours = cost(*ARTLOD, "load", some, "-c", folder / "some")
    cost(*ARTLOD, "export", "--to", "nt", "-o", folder / "some.nt", "-c", folder / "some")
    (folder / "shapes.ttl").write_text(turtle("core", "rights", "generic"))
    usual = cost(
        sys.executable, "-c", USUAL_SCRIPT, folder / "some.nt", folder / "usual", folder / "shapes.ttl"
    )
    yield verdict(
        "the usual script / load, 10,000 records", usual.seconds / ours.seconds, 6, usual, ours, True
    )


def convert(folder: Path, options: argparse.Namespace) -> Iterator[bool]:
    (folder / "morph.ini").write_text(
        MORPH.format(folder, Path(__file__).with_name("tate.rml.ttl").absolute())
    )
    costs = {
        "converted.nt": cost(
            *ARTLOD, "convert", folder / "tate.csv", "--to", "nt", "-o", folder / "converted.nt"
        ),
        "morph.nt": cost(options.morph, "-m", "morph_kgc", folder / "morph.ini"),
    }
    rates = {name: lines(folder / name) / spent.seconds for name, spent in costs.items()}
    ours, morph = (f"{rates[name]:,.0f} a second in {costs[name]}" for name in costs)
    yield verdict(
        "convert / Morph-KGC, triples a second",
        rates["converted.nt"] / rates["morph.nt"],
        1,
        ours,
        morph,
        True,
    )


def start(folder: Path, options: argparse.Namespace) -> Iterator[bool]:
    pairs = [(cost(*ARTLOD, "--help"), cost(sys.executable, "-c", "import rdflib, flask")) for _ in range(9)]
    ours, peer = (sorted(costs)[4] for costs in zip(*pairs, strict=True))
    yield verdict("--help / importing rdflib and Flask", ours.seconds / peer.seconds, 1, ours, peer)


def lines(path: Path) -> int:
    with path.open("rb") as file:
        return sum(1 for _ in file)


def main() -> int:
    benches = {bench.__name__: bench for bench in (start, script, convert, loads)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--morph", default=sys.executable)
    parser.add_argument("--only", nargs="+", choices=benches, default=benches)
    options = parser.parse_args()
    folder = options.folder.absolute()
    folder.mkdir(parents=True, exist_ok=True)
    for name in ("floor", "some", "usual", *(["tate"] if "loads" in options.only else [])):
        shutil.rmtree(folder / name, ignore_errors=True)
    write_rows(folder / "tate.csv", tate_rows())
    results = [met for name in options.only for met in benches[name](folder, options)]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
