"""Statistics of a version's properties and classes. The figures steer the order of joins, never a result."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, cast

import msgspec
import pyoxigraph as ox

from ...ontology.rdf.terms import RDF, RDFS

FILE = "statistics.json"
# Oxigraph orders subjects and objects by their hashes, so the first triples of an index are a fair sample.
SUBJECT_SAMPLE = 150_000
_OBJECT_SAMPLE = 3_000
_RARE = 50
_TOLERATED_DRIFT = 0.02


class Spread(msgspec.Struct, frozen=True, array_like=True):
    """How the triples of one property are spread."""

    triples: int
    per_subject: float = 1.0
    per_object: float = 1.0


class Statistics(msgspec.Struct, frozen=True):
    """The triples of each property and the members of each class, stored with a version."""

    properties: dict[str, Spread] = {}
    classes: dict[str, int] = {}
    exact: bool = False
    drift: int = 0  # triples added or removed since the figures were taken

    @property
    def triples(self) -> int:
        return sum(spread.triples for spread in self.properties.values())


def gather(graph: ox.Store, folder: Path, previous: Path | None, changed: int) -> None:
    """Write the statistics into a version's folder. A large graph's last ones serve while little changes."""
    known = Statistics()
    if previous:
        known = read(previous)
    drift = known.drift + changed
    if not known.exact and drift < known.triples * _TOLERATED_DRIFT:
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
    """Exact for a graph no larger than the sample. In a larger one, rare terms are counted and the rest scaled."""
    sample = f"{{ SELECT * {{ ?s ?p ?o }} LIMIT {SUBJECT_SAMPLE} }}"
    rows = select(graph, f"SELECT ?p (COUNT(*) AS ?n) (COUNT(DISTINCT ?s) AS ?m) {{ {sample} }} GROUP BY ?p")
    properties: Counter[str] = Counter()
    per_subject = {}
    for term, triples, subjects in rows:
        properties[str(term)] = int(triples.value)
        per_subject[str(term)] = int(triples.value) / int(subjects.value)
    rows = select(graph, f"SELECT ?o (COUNT(*) AS ?n) {{ {sample} FILTER(?p = {RDF.type}) }} GROUP BY ?o")
    classes = Counter({str(term): int(number.value) for term, number in rows})
    exact = properties.total() < SUBJECT_SAMPLE
    if not exact:
        yardstick = min(properties, key=lambda term: abs(properties[term] - SUBJECT_SAMPLE // 50))
        scale = count(graph, f"?s {yardstick} ?o") / properties[yardstick]
        properties = _scaled(graph, properties, scale, "?s {} ?o", RDF.Property)
        classes = _scaled(graph, classes, scale, "?s a {}", RDFS.Class)
    spreads = {
        term: Spread(triples, per_subject.get(term, 1.0), _per_object(graph, term))
        for term, triples in sorted(properties.items())
    }
    return Statistics(spreads, dict(sorted(classes.items())), exact)


def _scaled(graph: ox.Store, seen: Counter[str], scale: float, pattern: str, kind: str) -> Counter[str]:
    """The terms that the sample missed are looked for among those that the ontology declares."""
    declared = {str(term) for (term,) in select(graph, f"SELECT ?term {{ ?term a {kind} }}")}
    counts: Counter[str] = Counter()
    for term in declared | seen.keys():
        if seen[term] >= _RARE:
            counts[term] = round(seen[term] * scale)
        else:
            counts[term] = count(graph, pattern.format(term))
    return +counts  # without the zeros


def count(graph: ox.Store, pattern: str) -> int:
    """The number of matches of a graph pattern."""
    [(number,)] = select(graph, f"SELECT (COUNT(*) AS ?number_of_matches) {{ {pattern} }}")
    return int(number.value)


def select(graph: ox.Store, text: str) -> Iterator[Any]:
    """The rows of a SELECT query of our own."""
    return cast(ox.QuerySolutions, graph.query(text))


def _per_object(graph: ox.Store, term: str) -> float:
    sample = f"SELECT ?o {{ ?s {term} ?o }} LIMIT {_OBJECT_SAMPLE}"
    [(ratio,)] = select(graph, f"SELECT (COUNT(*) / COUNT(DISTINCT ?o) AS ?n) {{ {sample} }}")
    return float(ratio.value)
