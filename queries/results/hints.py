"""Hints on why a query may find nothing: it uses a class or property that the graph lacks."""

import re
from collections.abc import Iterable, Iterator
from difflib import SequenceMatcher
from functools import lru_cache
from itertools import islice

import pyoxigraph as ox

from ...ontology.rdf.terms import RDF, RDFS
from ..planning.statistics import Statistics
from ..syntax.terms import shortened
from ..syntax.tree import Clause, Query, Triple, is_iri, properties, walk

MOST_HINTS = 5
NO_NAMED_GRAPHS = "all triples are in the default graph, so FROM, GRAPH and graph parameters select nothing"
_CRM_NUMBER = re.compile(r"(?P<number>[a-z][0-9]+[ab]?)(?P<inverse>i?)(?:_|$)")
_NEAR_ENOUGH = 0.72


class HintFinder:
    """Checks a query's terms against one graph, and suggests the nearest that the graph uses."""

    def __init__(self, graph: ox.Store, statistics: Statistics) -> None:
        self._graph = graph
        self._statistics = statistics
        self._has = lru_cache(maxsize=1024)(self._ask)

    def hints(self, query: Query) -> list[str]:
        elements = list(walk(query))
        graphs = query.default_graphs or query.named_graphs
        if graphs or any(isinstance(part, Clause) and part.keyword == "GRAPH" for part in elements):
            return [NO_NAMED_GRAPHS]
        found = (hint for part in elements if isinstance(part, Triple) for hint in self._about(part))
        return list(dict.fromkeys(islice(found, MOST_HINTS)))

    def _ask(self, pattern: str) -> bool:
        return bool(self._graph.query(f"ASK {{ {pattern} }}"))

    def _about(self, triple: Triple) -> Iterator[str]:
        steps = properties(triple.predicate)
        for term in filter(is_iri, steps):
            if not self._has(f"?s {term} ?o"):
                yield self._lacking("property", term, self._statistics.properties)
        cls = triple.object
        names_class = steps in ([RDF.type], [RDF.type, RDFS.subClassOf]) and is_iri(cls)
        if not names_class or self._has(f"?s a {cls}"):
            return
        if not self._has(f"?narrower {RDFS.subClassOf}+ {cls} LATERAL {{ ?s a ?narrower }}"):
            yield self._lacking("class", cls, self._statistics.classes)
        elif steps == [RDF.type]:
            yield f"only subclasses of {shortened(cls)} are stated; write a/rdfs:subClassOf* {shortened(cls)}"

    def _lacking(self, kind: str, term: str, used: Iterable[str]) -> str:
        # A term that the ontology defines is no slip of the pen, so only its inverse is worth naming.
        defined = self._has(f"{term} ?p ?o")
        name = _local_name(term)
        scored = ((_likeness(name, _local_name(other), defined), other) for other in used if other != term)
        score, nearest = max(scored, default=(0, ""))
        hint = f"the graph does not use the {kind} {shortened(term)[:200]}"
        if score < _NEAR_ENOUGH:
            return hint
        if _is_inverse(name, _local_name(nearest)):
            return f"{hint}; did you mean ^{shortened(nearest)}?"
        return f"{hint}; did you mean {shortened(nearest)}?"


def _local_name(term: str) -> str:
    return re.split("[/#:]", term[1:-1])[-1][:100].lower()


def _likeness(name: str, other: str, by_number_only: bool) -> float:
    """How alike two local names are. The same CIDOC-CRM number, such as P108, is always near enough."""
    ours, theirs = _CRM_NUMBER.match(name), _CRM_NUMBER.match(other)
    spelling = SequenceMatcher(None, name, other).ratio()
    if ours and theirs and ours["number"] == theirs["number"]:
        return _NEAR_ENOUGH + spelling / 3
    if by_number_only:
        return 0
    if not theirs:
        return spelling
    without_number = SequenceMatcher(None, name, other[theirs.end() :]).ratio()
    return max(spelling, without_number)


def _is_inverse(name: str, other: str) -> bool:
    """P108_has_produced is the inverse of P108i_was_produced_by; P108_was_produced_by is a slip for it."""
    ours, theirs = _CRM_NUMBER.match(name), _CRM_NUMBER.match(other)
    if not (ours and theirs and ours["number"] == theirs["number"] and ours["inverse"] != theirs["inverse"]):
        return False
    words = name[ours.end() :]
    return bool(words) and SequenceMatcher(None, words, other[theirs.end() :]).ratio() < 0.9
