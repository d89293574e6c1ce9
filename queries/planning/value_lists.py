"""Turn a FILTER, or an ORDER BY with a LIMIT, into a VALUES list from which a join can start."""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

import pyoxigraph as ox

from ..syntax.scope import in_scope, is_repeatable, mentioned
from ..syntax.tree import Bind, Filter, Group, Order, Query, Triple, Values, is_iri
from ..syntax.writer import write
from .rewrites import is_fixed
from .statistics import select
from .tallies import MOST_VALUES, Tallies, Tally, spelt

_MOST_TESTED = 2_000


def conditions(group: Group) -> dict[str, list[Filter]]:
    """The filters of a group that test one variable and nothing else."""
    found: dict[str, list[Filter]] = {}
    for test in group.elements:
        if isinstance(test, Filter) and is_repeatable(test) and "EXISTS" not in test.expression:
            variables = mentioned(test)
            if len(variables) == 1:
                found.setdefault(variables.pop(), []).append(test)
    return found


def named_values(test: Filter) -> list[str] | None:
    """The terms of `?x = term` or `?x IN (term, …)`."""
    match test.expression:
        case [one, "=", other] if is_fixed(one) or is_fixed(other):
            return [str(one if is_fixed(one) else other)]
        case [_, "IN", "(", *listed, ")"] if all(map(is_fixed, listed[::2])) and all(
            c == "," for c in listed[1::2]
        ):
            return list(dict.fromkeys(map(str, listed[::2])))
    return None


def passing_values(
    query: Query, variable: str, tests: list[Filter], tallies: Tallies, graph: ox.Store
) -> list[str] | None:
    """The values of a property that pass the tests, as Oxigraph itself judges, if they are a minority."""
    tally = _tally(query.where, variable, tallies, _MOST_TESTED)
    if tally is None:
        return None
    where = Group([_values(variable, list(tally.counts)), *tests])
    trial = Query("SELECT", where, columns=[Bind([], variable)], base=query.base)
    passing = [spelt(term) for (term,) in select(graph, write(trial))]
    return passing if 2 * sum(tally.counts[term] for term in passing) < sum(tally.counts.values()) else None


def narrowed(
    query: Query, variable: str, terms: list[str], settled: Sequence[Filter] = (), found: bool = True
) -> Query:
    """The terms joined in beside a triple that binds the variable, in place of the filters that they pass."""
    elements = [element for element in query.where.elements if element not in settled]
    for index, element in enumerate(elements):
        if isinstance(element, Triple) and variable in in_scope(element):
            return replace(
                query, where=Group([*elements[:index], _values(variable, terms, found), *elements[index:]])
            )
    return query


def leading(query: Query, tallies: Tallies) -> list[Query]:
    """For ORDER BY ?number LIMIT n: the query over ever more of the first numbers, and last over all.

    Any of them that fills its limit has the answer, since every row it lacks would sort later.
    """
    if query.form != "SELECT" or not query.limit or not query.order_by or query.aggregates or query.values:
        return []
    (variable, *more), descending = query.order_by[0]
    if more or not isinstance(variable, str) or not is_repeatable(query):
        return []
    tally = _tally(query.where, variable, tallies)
    if tally is None or not tally.ascending:
        return []
    wanted = [factor * (query.offset + query.limit) for factor in (1, 16)]
    terms = tally.ascending[::-1] if descending else tally.ascending
    totals = list(accumulate(tally.counts[term] for term in terms))
    ties = [Order([column.variable], False) for column in query.columns]  # so that pages agree about them
    query = replace(query, order_by=query.order_by + ties)
    lengths = (1 + bisect_left(totals, rows) for rows in wanted if 2 * rows < totals[-1])
    return [*(narrowed(query, variable, terms[:length]) for length in lengths), query]


def _tally(group: Group, variable: str, tallies: Tallies, most: int = MOST_VALUES) -> Tally | None:
    for element in group.elements:
        if isinstance(element, Triple) and element.object == variable and is_iri(element.predicate):
            return tallies.of(element.predicate, most)
    return None


def _values(variable: str, terms: list[str], found: bool = True) -> Values:
    return Values([variable], [(term,) for term in terms], found)
