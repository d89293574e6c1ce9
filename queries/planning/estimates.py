"""Estimate the cardinality of patterns, and choose the join order that keeps the rows fewest."""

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
from .rewrites import MovableFilter, can_look_up, is_join
from .statistics import Spread, Statistics, count

_MOST_COUNTED = 5_000
_VALUES_TRIED = 4
_STARTS_TRIED = 5
_MANY_JOINS = 24
_SELECTIVITY = 0.3  # the share of rows taken to pass a filter of which nothing is known
_SELECTIVITY_OF = dict.fromkeys(("=", "IN", "SAMETERM"), 1e-4) | dict.fromkeys(
    ("CONTAINS", "STRSTARTS", "REGEX"), 0.01
)
_CLOSURE = 3  # how many steps a repeated path is taken to have


class JoinChoice(NamedTuple):
    """One place in a join order."""

    element: GroupElement
    rows: float  # expected after it, for each row that enters the group
    kept: float  # by the filters that can then be applied


def _selectivity(test: Filter) -> float:
    """The share of rows that a filter is taken to let through."""
    words = {token for token in test.expression if isinstance(token, str)}
    if words & {"!", "||", "NOT", "EXISTS"}:
        return _SELECTIVITY
    return min((_SELECTIVITY_OF.get(word, _SELECTIVITY) for word in words), default=_SELECTIVITY)


class PatternCounter:
    """Counts the matches of patterns with a constant in them, on which averages say little."""

    def __init__(self, graph: ox.Store, statistics: Statistics) -> None:
        self.graph = graph
        self.statistics = statistics
        self.triples = max(statistics.triples, 1)
        self.matches = lru_cache(maxsize=2048)(self._matches)

    def spread(self, path: str | PropertyPath) -> Spread:
        """How many triples a property or path matches: in all, for one subject and for one object."""
        if isinstance(path, str):
            if is_variable(path):
                return Spread(self.triples, 10, 50)
            return self.statistics.properties.get(path) or Spread(self.matches(Triple("?s", path, "?o")))
        parts = [self.spread(part) for part in path.parts]
        triples = [part.triples for part in parts]
        forward = [part.per_subject for part in parts]
        back = [part.per_object for part in parts]
        match path.operator:
            case "^":
                return Spread(triples[0], back[0], forward[0])
            case "|":
                return Spread(sum(triples), sum(forward), sum(back))
            case "/":
                return Spread(max(triples), prod(forward), prod(back))
        # A path of no steps matches every node of the graph. Most nodes are leaves, hence the roots.
        starts = triples[0] if path.operator == "+" else self.triples
        return Spread(starts * _CLOSURE, sqrt(forward[0]) * _CLOSURE, sqrt(back[0]) * _CLOSURE)

    def _matches(self, triple: Triple) -> int:
        number = count(self.graph, f"SELECT * {{ {write_element(triple)} }} LIMIT {_MOST_COUNTED}")
        if number < _MOST_COUNTED:
            return number
        if triple.predicate == RDF.type and triple.object in self.statistics.classes:
            return self.statistics.classes[triple.object]
        known = self.statistics.properties.get(str(triple.predicate), Spread(0))
        return max(_MOST_COUNTED * 2, known.triples // 8)


class Estimator:
    """The estimates for one query."""

    def __init__(self, counter: PatternCounter) -> None:
        self._counter = counter
        self._examples: dict[str, list[str]] = {}
        self._nested: dict[tuple[int, frozenset[str]], tuple[Union, float]] = {}

    def rows(self, group: Group, bound: frozenset[str] = frozenset()) -> float:
        """The rows expected of a group, for each row that enters it with the `bound` variables."""
        match group.elements:
            case [Query() as query]:
                rows = self.rows(query.where)
                if query.group_by:
                    rows = sqrt(rows)
                elif query.aggregates:
                    rows = 1
                if query.limit is not None:
                    rows = min(rows, query.limit)
                return rows
        choices = self.order(list(filter(is_join, group.elements)), [], bound)
        if not choices:
            return 1
        return choices[-1].rows

    def order(
        self, joins: list[GroupElement], filters: list[MovableFilter], bound: frozenset[str]
    ) -> list[JoinChoice]:
        """From each likely start, always take the join that adds fewest rows. Keep the cheapest order."""
        for join in joins:
            if isinstance(join, Values):
                for variable, *terms in zip(join.variables, *join.rows[:_VALUES_TRIED], strict=True):
                    self._examples[variable] = [term for term in terms if term != UNDEF]
        starts = sorted(range(len(joins)), key=lambda index: self.growth(joins[index], bound))
        cheapest: list[JoinChoice] = []
        least = inf
        tried = 1 if len(joins) > _MANY_JOINS else _STARTS_TRIED
        for start in starts[:tried]:
            choices, cost = [], 0.0
            for choice in self._greedy(joins, start, filters, bound):
                choices.append(choice)
                cost += choice.rows + choice.kept
                if cost >= least:  # no further join lowers the cost, so this order has lost
                    break
            else:
                cheapest, least = choices, cost
        return cheapest

    def _greedy(
        self, joins: list[GroupElement], start: int, filters: list[MovableFilter], bound: frozenset[str]
    ) -> Iterator[JoinChoice]:
        waiting, kept, chosen = list(joins), 1.0, start
        while waiting:
            element = waiting.pop(chosen)
            after = bound | certain(element)
            # An estimate of less than one row would make every later step look free.
            rows = min(max(kept * self.growth(element, bound), 1), 1e30)
            ready = (movable for movable in filters if movable.needs <= after and not movable.needs <= bound)
            kept = max(rows * prod(_selectivity(movable.filter) for movable in ready), 1)
            yield JoinChoice(element, rows, kept)
            bound = after
            chosen = min(range(len(waiting)), key=lambda i: self._rank(waiting[i], filters, bound), default=0)

    def _rank(
        self, element: GroupElement, filters: list[MovableFilter], bound: frozenset[str]
    ) -> tuple[bool, float]:
        """Those that a variable or a filter ties to the rows so far come first."""
        variables = set(in_scope(element))
        tied = any(movable.needs & bound and movable.needs & variables for movable in filters)
        return not (tied or variables & bound), self.growth(element, bound)

    def growth(self, element: GroupElement, bound: frozenset[str]) -> float:
        """The factor by which joining it multiplies rows in which the `bound` variables have values."""
        if isinstance(element, Triple):
            return self._triple_growth(element, bound)
        shared = bound.intersection(in_scope(element))
        if isinstance(element, Values):
            if shared:
                return _SELECTIVITY
            return len(element.rows)
        assert isinstance(element, Union)
        key = id(element), shared
        if key not in self._nested:
            # The element is kept so that its id is not used again.
            self._nested[key] = element, self._union_growth(element, shared)
        _, growth = self._nested[key]
        return growth

    def _union_growth(self, union: Union, shared: frozenset[str]) -> float:
        if shared and not can_look_up(union, set()):
            return 1
        return sum(self.rows(branch, shared) for branch in union.branches)

    def _triple_growth(self, triple: Triple, bound: frozenset[str]) -> float:
        start, path, end = triple
        spread = self._counter.spread(path)
        if not (is_variable(start) and is_variable(end)):
            matches = self._counter.matches(triple)
            if start in bound or end in bound:
                return min(_SELECTIVITY, sqrt(matches / max(spread.triples, 1)))
            return matches
        if start in bound and end in bound:
            return _SELECTIVITY
        if start in bound:
            return spread.per_subject
        if end not in bound:
            return spread.triples
        examples = self._examples.get(end)
        if examples:
            return fmean(self._counter.matches(Triple(start, path, term)) for term in examples)
        return spread.per_object
