"""Answer a COUNT with GROUP BY over one triple pattern from a tally, without a scan."""

from dataclasses import replace
from itertools import takewhile

from ..syntax.tree import (
    AGGREGATES,
    Bind,
    Expression,
    Filter,
    Group,
    Order,
    Query,
    Triple,
    Values,
    is_iri,
    is_variable,
    operators,
    properties,
)
from .rewrites import FreshVariables
from .tallies import Tallies


def from_tally(query: Query, tallies: Tallies, names: FreshVariables) -> Query | None:
    """`{ ?s path ?o } GROUP BY ?o`, with no aggregate but the count of rows, as a query over the tally."""
    triple = _counted_pattern(query)
    if triple is None:
        return None
    number = names.fresh()
    spellings: list[Expression] = [["*"], [triple.subject], [triple.object]]
    if is_iri(triple.predicate):
        spellings.append(["DISTINCT", triple.subject])

    def counted(expression: Expression) -> Expression:
        for spelling in spellings:
            expression = _replaced(expression, ["COUNT", "(", *spelling, ")"], number)
        return expression

    tests = [Filter(counted(condition)) for condition in query.having]
    plain = replace(
        query,
        columns=[Bind(counted(column.expression), column.variable) for column in query.columns],
        group_by=[],
        having=[],
        order_by=[Order(counted(key), descending) for key, descending in query.order_by],
    )
    left = [token for tokens in plain.expressions + [test.expression for test in tests] for token in tokens]
    if any(isinstance(token, Group) or token in AGGREGATES for token in left):
        return None
    tally = tallies.of(triple.predicate)
    if tally is None:
        return None
    counts = list(tally.counts.items())
    if query.limit and not tests and not query.modifier and _most_first(plain, number):
        least = counts[: query.offset + query.limit][-1][1] if counts else 0
        counts = list(takewhile(lambda pair: pair[1] >= least, counts))
        plain.order_by.append(Order([triple.object], False))  # so that pages agree about ties
    rows: list[tuple[str, ...]] = [(term, str(count)) for term, count in counts]
    return replace(plain, where=Group([Values([triple.object, number], rows, found=True), *tests]))


def _counted_pattern(query: Query) -> Triple | None:
    """The query's only triple pattern, if it is grouped by that pattern's object."""
    match query.where.elements:
        case [Triple(start, path, end) as triple] if is_variable(start) and is_variable(end) and start != end:
            fixed = operators(path) <= {"/", "^"} and all(map(is_iri, properties(path)))
            if fixed and query.form == "SELECT" and query.group_by == [Bind([], end)] and not query.values:
                return triple
    return None


def _replaced(expression: Expression, tokens: Expression, variable: str) -> Expression:
    """The expression with a variable in the place of each run of these tokens."""
    found: Expression = []
    for token in expression:
        found.append(token)
        if found[-len(tokens) :] == tokens:
            found[-len(tokens) :] = [variable]
    return found


def _most_first(query: Query, number: str) -> bool:
    """Whether the first key of ORDER BY is the count, descending."""
    aliases = [number, *(column.variable for column in query.columns if column.expression == [number])]
    return any(query.order_by[:1] == [Order([alias], True)] for alias in aliases)
