"""Query rewrites that keep the solutions, by SPARQL's algebra. Nothing here knows what is fast."""

from collections.abc import Iterator
from itertools import accumulate, count, pairwise
from typing import NamedTuple

from ..syntax.scope import certain, in_scope, is_repeatable, mentioned
from ..syntax.tree import (
    Bind,
    Clause,
    Expression,
    Filter,
    Group,
    GroupElement,
    PropertyPath,
    Query,
    Triple,
    Union,
    Values,
    expressions,
    is_iri,
    operators,
    properties,
    walk,
)

MOST_ELEMENTS = 100


def is_plannable(query: Query) -> bool:
    """Whether the query is small enough, and the rewrites below hold for all of it."""
    elements = list(walk(query))
    return sum(map(_size, elements)) <= MOST_ELEMENTS and not any(map(_is_uncovered, elements))


def _size(element: GroupElement) -> int:
    if isinstance(element, Triple):
        return len(properties(element.predicate))
    return 1


def _is_uncovered(element: GroupElement) -> bool:
    match element:
        case Filter() | Bind():
            # Within EXISTS, Oxigraph takes the two sides of a MINUS to share every variable bound so far.
            return any(isinstance(part, Clause) and part.keyword == "MINUS" for part in walk(element))
        case Clause():
            return element.keyword not in ("OPTIONAL", "MINUS") or _filters_outer_variable(element.group)
        case Triple():
            # Oxigraph counts the matches of a negated path differently once its ends are bound.
            return "!" in operators(element.predicate)
        case Query():
            # Each of these would see the variables that planning adds.
            starred = element.form in ("SELECT", "DESCRIBE") and not element.columns
            pairs = (pair for tokens in expressions(element) for pair in pairwise(tokens))
            return (
                starred or ("DISTINCT", "*") in pairs or bool(element.default_graphs or element.named_graphs)
            )
    return False


def _filters_outer_variable(group: Group) -> bool:
    """Whether an OPTIONAL within it tests a variable that the group does not bind.

    That should be unbound, but Oxigraph lets it see a value from outside, or not, by the order of the joins.
    """
    tested: set[str] = set()
    for clause in group.elements:
        if isinstance(clause, Clause):
            tested.update(*(mentioned(part) for part in clause.group.elements if isinstance(part, Filter)))
    return not tested <= set(in_scope(*group.elements))


class FreshVariables:
    """Variables that a query does not use."""

    def __init__(self, query: Query) -> None:
        taken = mentioned(query).union(in_scope(*query.template))
        for part in walk(query):
            if isinstance(part, Query) and part.values:
                taken.update(part.values.variables)
        names = (f"?_{number}" for number in count(1))
        self._unused = (name for name in names if name not in taken)
        self._blanks: dict[str, str] = {}

    def fresh(self) -> str:
        return next(self._unused)

    def of(self, term: str) -> str:
        """In a pattern, a blank node is a variable that cannot be selected."""
        if term.startswith("_:") and term not in self._blanks:
            self._blanks[term] = self.fresh()
        return self._blanks.get(term, term)


def single_steps(triple: Triple, names: FreshVariables) -> Iterator[Triple]:
    """A sequence or inverse path as the triples that define it (SPARQL 1.1, section 18.2.2.4)."""
    start, path, end = names.of(triple.subject), triple.predicate, names.of(triple.object)
    if not isinstance(path, PropertyPath) or path.operator not in "/^":
        yield Triple(start, path, end)
    elif path.operator == "^":
        yield from single_steps(Triple(end, path.parts[0], start), names)
    else:
        nodes = [start, *(names.fresh() for _ in path.parts[1:]), end]
        for step in zip(nodes, path.parts, nodes[1:], strict=False):
            yield from single_steps(Triple(*step), names)


def conjuncts(expression: Expression) -> Iterator[Expression]:
    """Split an expression at its outermost `&&`. One FILTER on `a && b` is the same as one on each."""
    depths = list(accumulate((token == "(") - (token == ")") for token in expression))
    outer = [index for index, depth in enumerate(depths) if not depth]
    cuts = [index for index in outer if expression[index] == "&&"]
    if expression[0] == "(" and len(outer) == 1:
        yield from conjuncts(expression[1:-1])
    elif cuts and not any(expression[index] == "||" for index in outer):
        for start, stop in zip([-1, *cuts], [*cuts, len(expression)], strict=True):
            yield from conjuncts(expression[start + 1 : stop])
    else:
        yield expression


def is_fixed(token: str | Group) -> bool:
    """An IRI or a plain string: the terms that are equal to nothing but themselves."""
    return isinstance(token, str) and (is_iri(token) or (token.startswith('"') and token.endswith('"')))


def as_join(bind: Bind) -> Bind | Values:
    """Binding a new variable to a constant is a join with one row."""
    [first, *rest] = bind.expression
    if rest or not is_fixed(first):
        return bind
    return Values([bind.variable], [(str(first),)])


def is_join(element: GroupElement) -> bool:
    """Neighbours of these kinds may be taken in any order."""
    return isinstance(element, Triple | Values | Union)


def hoisted(elements: list[GroupElement]) -> list[GroupElement]:
    """Each join moved ahead of the OPTIONAL, MINUS and BIND clauses that cannot tell the difference."""
    found = list(elements)
    position = 0
    while position < len(found):
        movable = _first_movable_join(found, position)
        if movable is None:
            position += 1
        else:
            found.insert(position, found.pop(movable))
            position = 0
    return found


def _first_movable_join(elements: list[GroupElement], position: int) -> int | None:
    """A join may pass a clause if all the variables they share are certainly bound before the clause."""
    clause = elements[position]
    if is_join(clause) or not is_repeatable(clause):
        return None
    bound = certain(*elements[:position])
    unsettled = mentioned(clause) - bound
    for index, element in enumerate(elements[position + 1 :], position + 1):
        if not is_join(element):
            break
        variables = set(in_scope(element))
        # One that shares nothing with what went before would only multiply the clause's work.
        if variables & bound and not variables & unsettled:
            return index
    return None


class MovableFilter(NamedTuple):
    """A filter may be applied early, to any part of its group that certainly binds what it `needs`."""

    filter: Filter
    needs: set[str]


def movable_filters(elements: list[GroupElement]) -> list[MovableFilter]:
    scope = in_scope(*elements)
    return [
        MovableFilter(part, mentioned(part).intersection(scope))
        for part in elements
        if isinstance(part, Filter)
    ]


def can_look_up(element: GroupElement, before: set[str]) -> bool:
    """Whether running it once for each earlier row, with that row's values, is the same as a join."""
    if not isinstance(element, Union):
        return isinstance(element, Triple)
    return all(
        _ignores_outer_row(inner, branch, before) for branch in element.branches for inner in branch.elements
    )


def _ignores_outer_row(element: GroupElement, branch: Group, before: set[str]) -> bool:
    match element:
        case Filter():
            return is_repeatable(element) and mentioned(element) <= certain(*branch.elements)
        case Bind():
            return isinstance(as_join(element), Values) and element.variable not in before
        case Values():
            return before.isdisjoint(element.variables)
    return can_look_up(element, before)
