"""How many rows a pattern is likely to give, and the order of joins that keeps them fewest."""

from collections.abc import Iterator
from functools import lru_cache
from math import inf, prod, sqrt
from statistics import fmean
from typing import NamedTuple

import pyoxigraph as ox

from ...ontology.rdf.terms import RDF
from ..syntax.scope import certain, in_scope
from ..syntax.tree import (
    UNDEF,
    Filter,
    Group,
    GroupElement,
    PropertyPath,
    Query,
    Triple,
    Union,
    Values,
    is_variable,
)
from ..syntax.writer import write_element
from .rewrites import Test, can_look_up, is_join
from .statistics import Spread, Statistics, count

_MOST_COUNTED = 5_000
_VALUES_TRIED = 4
_STARTS_TRIED = 5
_MANY_JOINS = 24
_KEPT = 0.3  # the share of rows taken to pass a test of which nothing is known
_KEPT_BY = dict.fromkeys(("=", "IN", "SAMETERM"), 1e-4) | dict.fromkeys(
    ("CONTAINS", "STRSTARTS", "REGEX"), 0.01
)
_CLOSURE = 3  # how many steps a repeated path is taken to have


class Move(NamedTuple):
    element: GroupElement
    rows: float  # expected after it, for each row that enters the group
    kept: float  # by the filters that can then be applied


def _passing(test: Filter) -> float:
    words = {token for token in test.expression if isinstance(token, str)}
    if words & {"!", "||", "NOT", "EXISTS"}:
        return _KEPT
    return min((_KEPT_BY.get(word, _KEPT) for word in words), default=_KEPT)


class PatternCounter:
    """Counts the matches of patterns with a constant in them, on which averages say little."""

    def __init__(self, graph: ox.Store, statistics: Statistics) -> None:
        self.graph = graph
        self.statistics = statistics
        self.triples = max(statistics.triples, 1)
        self.matches = lru_cache(maxsize=2048)(self._matches)

    def spread(self, path: str | PropertyPath) -> Spread:
        if isinstance(path, str):
            if is_variable(path):
                return Spread(self.triples, 10, 50)
            return self.statistics.properties.get(path) or Spread(self.matches(Triple("?s", path, "?o")))
        triples, forward, back = zip(
            *((s.triples, s.per_subject, s.per_object) for s in map(self.spread, path.parts)), strict=True
        )
        match path.operator:
            case "^":
                return Spread(triples[0], back[0], forward[0])
            case "|":
                return Spread(sum(triples), sum(forward), sum(back))
            case "/":
                return Spread(max(triples), prod(forward), prod(back))
        # A path of no steps matches every node of the graph. Most nodes are leaves, hence the roots.
        reach = triples[0] * _CLOSURE if path.operator == "+" else self.triples * _CLOSURE
        return Spread(reach, sqrt(forward[0]) * _CLOSURE, sqrt(back[0]) * _CLOSURE)

    def _matches(self, triple: Triple) -> int:
        number = count(self.graph, f"SELECT * {{ {write_element(triple)} }} LIMIT {_MOST_COUNTED}")
        if number < _MOST_COUNTED:
            return number
        if triple.predicate == RDF.type and triple.object in self.statistics.classes:
            return self.statistics.classes[triple.object]
        known = self.statistics.properties.get(str(triple.predicate))
        return max(_MOST_COUNTED * 2, known.triples // 8 if known else 0)


class Estimator:
    """The estimates for one query."""

    def __init__(self, counter: PatternCounter) -> None:
        self._counter = counter
        self._examples: dict[str, list[str]] = {}
        self._nested: dict[tuple[int, frozenset[str]], tuple[Union, float]] = {}

    def rows(self, group: Group, bound: frozenset[str] = frozenset()) -> float:
        match group.elements:
            case [Query() as query]:
                rows = self.rows(query.where)
                if query.aggregates:
                    rows = sqrt(rows) if query.group_by else 1
                return rows if query.limit is None else min(rows, query.limit)
        moves = self.order(list(filter(is_join, group.elements)), [], bound)
        return moves[-1].rows if moves else 1

    def order(self, joins: list[GroupElement], tests: list[Test], bound: frozenset[str]) -> list[Move]:
        """From each likely start, always take the join that adds fewest rows. Keep the cheapest order."""
        for join in joins:
            if isinstance(join, Values):
                for variable, *terms in zip(join.variables, *join.rows[:_VALUES_TRIED], strict=True):
                    self._examples[variable] = [term for term in terms if term != UNDEF]
        starts = sorted(range(len(joins)), key=lambda index: self.growth(joins[index], bound))
        cheapest: list[Move] = []
        least = inf
        for start in starts[: 1 if len(joins) > _MANY_JOINS else _STARTS_TRIED]:
            moves, cost = [], 0.0
            for move in self._greedy(joins, start, tests, bound):
                moves.append(move)
                cost += move.rows + move.kept
                if cost >= least:  # no move lowers the cost, so this order has lost
                    break
            else:
                cheapest, least = moves, cost
        return cheapest

    def _greedy(
        self, joins: list[GroupElement], start: int, tests: list[Test], bound: frozenset[str]
    ) -> Iterator[Move]:
        waiting, kept, chosen = list(joins), 1.0, start
        while waiting:
            element = waiting.pop(chosen)
            after = bound | certain(element)
            # An estimate of less than one row would make every later step look free.
            rows = min(max(kept * self.growth(element, bound), 1), 1e30)
            ready = (test for test in tests if test.needs <= after and not test.needs <= bound)
            kept = max(rows * prod(_passing(test.filter) for test in ready), 1)
            yield Move(element, rows, kept)
            bound = after
            chosen = min(range(len(waiting)), key=lambda i: self._rank(waiting[i], tests, bound), default=0)

    def _rank(self, element: GroupElement, tests: list[Test], bound: frozenset[str]) -> tuple[bool, float]:
        """Those that a variable or a filter ties to the rows so far come first."""
        variables = set(in_scope(element))
        tied = any(test.needs & bound and test.needs & variables for test in tests)
        return not (tied or variables & bound), self.growth(element, bound)

    def growth(self, element: GroupElement, bound: frozenset[str]) -> float:
        """The factor by which joining it multiplies rows in which the `bound` variables have values."""
        if isinstance(element, Triple):
            return self._triple(element, bound)
        shared = bound.intersection(in_scope(element))
        if isinstance(element, Values):
            return _KEPT if shared else len(element.rows)
        assert isinstance(element, Union)
        key = id(element), shared
        if key not in self._nested:
            joined = shared and not can_look_up(element, set())
            # The element is kept so that its id is not used again.
            self._nested[key] = element, 1 if joined else sum(self.rows(b, shared) for b in element.branches)
        return self._nested[key][1]

    def _triple(self, triple: Triple, bound: frozenset[str]) -> float:
        start, path, end = triple
        spread = self._counter.spread(path)
        if not (is_variable(start) and is_variable(end)):
            matches = self._counter.matches(triple)
            checked = start in bound or end in bound
            return min(_KEPT, sqrt(matches / max(spread.triples, 1))) if checked else matches
        if start in bound:
            return _KEPT if end in bound else spread.per_subject
        if end not in bound:
            return spread.triples
        if examples := self._examples.get(end):
            return fmean(self._counter.matches(Triple(start, path, term)) for term in examples)
        return spread.per_object
