"""What the planner knows of a version's graph. The figures steer the order of joins, never a result."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any, cast

import msgspec
import pyoxigraph as ox

FILE = "statistics.json"
# Oxigraph orders subjects and objects by their hashes, so the first triples of an index are a fair sample.
_SUBJECT_SAMPLE = 100_000
_OBJECT_SAMPLE = 3_000
_TOLERATED_DRIFT = 0.02


class Spread(msgspec.Struct, frozen=True, array_like=True):
    """How the triples of one property are spread."""

    triples: int
    per_subject: float = 1.0
    per_object: float = 1.0


class Statistics(msgspec.Struct, frozen=True):
    properties: dict[str, Spread] = {}
    classes: dict[str, int] = {}
    drift: int = 0  # triples added or removed since the figures were taken

    @property
    def triples(self) -> int:
        return sum(spread.triples for spread in self.properties.values())


def gather(graph: ox.Store, folder: Path, previous: Path | None, changed: int) -> None:
    """Write the statistics into a version's folder. Those of `previous` serve while little has changed."""
    known = read(previous) if previous else Statistics()
    drift = known.drift + changed
    if drift < known.triples * _TOLERATED_DRIFT:
        statistics = msgspec.structs.replace(known, drift=drift)
    else:
        statistics = measure(graph)
    (folder / FILE).write_bytes(msgspec.json.encode(statistics))


def read(folder: Path) -> Statistics:
    """Without its statistics a version is slower to query, and no less right."""
    try:
        return msgspec.json.decode((folder / FILE).read_bytes(), type=Statistics)
    except (OSError, msgspec.DecodeError):
        return Statistics()


def measure(graph: ox.Store) -> Statistics:
    sample = f"SELECT ?s ?p {{ ?s ?p ?o }} LIMIT {_SUBJECT_SAMPLE}"
    per_subject = {
        str(term): float(ratio.value)
        for term, ratio in select(
            graph, f"SELECT ?p (COUNT(*) / COUNT(DISTINCT ?s) AS ?n) {{ {sample} }} GROUP BY ?p"
        )
    }
    properties = {
        term: Spread(triples, per_subject.get(term, 1.0), _per_object(graph, term))
        for term, triples in _counts(graph, "?s ?term ?o").items()
    }
    return Statistics(properties, _counts(graph, "?s a ?term"))


def select(graph: ox.Store, text: str) -> Iterator[Any]:
    """The rows of a SELECT query of our own."""
    return cast(ox.QuerySolutions, graph.query(text))


def _counts(graph: ox.Store, pattern: str) -> dict[str, int]:
    rows = select(graph, f"SELECT ?term (COUNT(*) AS ?n) {{ {pattern} }} GROUP BY ?term")
    return dict(sorted((str(term), int(number.value)) for term, number in rows))


def _per_object(graph: ox.Store, term: str) -> float:
    sample = f"SELECT ?o {{ ?s {term} ?o }} LIMIT {_OBJECT_SAMPLE}"
    [(ratio,)] = select(graph, f"SELECT (COUNT(*) / COUNT(DISTINCT ?o) AS ?n) {{ {sample} }}")
    return float(ratio.value)
