"""Putting a query's joins in order, in a form that Oxigraph keeps to.

`A LATERAL { B }` makes it look B up for each row of A. Two subqueries side by side make it read each once
and join them by hashing.
"""

from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from ..scope import certain, in_scope
from ..statistics import select
from ..tree import Bind, Clause, Element, Expression, Filter, Group, Order, Query, Triple, Union
from ..writer import write
from . import counting, laws, narrowing
from .estimates import Counter, Estimator
from .tallies import Tallies

_LOOK_UP_COST = 8  # in triples read one after another
_WORTH_A_TALLY = 200  # rows


class Step(NamedTuple):
    """One line of a plan's explanation."""

    depth: int
    method: str
    element: Element | None = None
    rows: float | None = None


class Plan(NamedTuple):
    query: Query
    steps: list[Step]


class Place(NamedTuple):
    """The circumstances in which a group is evaluated."""

    depth: int = 0
    bound: frozenset[str] = frozenset()
    repeated: bool = False  # once for each row of something outside it
    stops_early: bool = False

    def within(self, before: list[Element]) -> "Place":
        return Place(self.depth + 1, self.bound | certain(*before), repeated=True)

    def apart(self) -> "Place":
        return self._replace(depth=self.depth + 1, bound=frozenset())


def plan(query: Query, counter: Counter, tallies: Tallies) -> Plan:
    """A query that is not wholly understood is passed through, with no steps."""
    if not laws.is_plannable(query):
        return Plan(query, [])
    planner = _Planner(query, counter, tallies)
    return Plan(planner.query(query, Place()), planner.steps)


class _Planner:
    def __init__(self, query: Query, counter: Counter, tallies: Tallies) -> None:
        self.steps: list[Step] = []
        self._base = query.base
        self._graph = counter.graph
        self._tallies = tallies
        self._estimator = Estimator(counter)
        self._names = laws.Names(query)

    def query(self, query: Query, place: Place) -> Query:
        if place.repeated:
            return self._ordered(query, place)
        if counted := counting.from_tally(query, self._tallies, self._names):
            self.steps.append(Step(place.depth, "tally", query.where.elements[0]))
            return counted
        query = self._narrowed(replace(query, where=self._simple(query.where)))
        if query.order_by and query.limit and self._estimator.rows(query.where) > _WORTH_A_TALLY:
            *trials, query = narrowing.leading(query, self._tallies) or [query]
            explained = len(self.steps)
            for trial in trials:
                planned = self._ordered(trial, place)
                if self._fills_limit(planned):
                    return planned
                del self.steps[explained:]
        return self._ordered(query, place)

    def _narrowed(self, query: Query) -> Query:
        for variable, tests in narrowing.conditions(query.where).items():
            terms = narrowing.named_values(tests)
            if terms is None and self._estimator.rows(query.where) > _WORTH_A_TALLY:
                based = replace(query, base=self._base)
                terms = narrowing.passing_values(based, variable, tests, self._tallies, self._graph)
            if terms is not None:
                query = narrowing.narrowed(query, variable, terms)
        return query

    def _fills_limit(self, query: Query) -> bool:
        rows = select(self._graph, write(replace(query, order_by=[], base=self._base)))
        return sum(1 for _ in rows) == query.limit

    def _ordered(self, query: Query, place: Place) -> Query:
        sliced = query.form == "ASK" or query.limit is not None
        place = place._replace(
            stops_early=(sliced or place.stops_early) and not (query.order_by or query.aggregates)
        )
        inner = query.where.elements
        return replace(
            query,
            where=self._group(query.where, place),
            columns=[Bind(self._tests(c.expression, place, inner), c.variable) for c in query.columns],
            order_by=[Order(self._tests(key, place, inner), down) for key, down in query.order_by],
        )

    def _simple(self, group: Group) -> Group:
        elements: list[Element] = []
        for element in group.elements:
            match element:
                case Triple():
                    elements += laws.single_steps(element, self._names)
                case Union(branches):
                    elements.append(Union([self._simple(branch) for branch in branches]))
                case _:
                    elements.append(element)
        return Group(elements)

    def _group(self, group: Group, place: Place) -> Group:
        elements = self._simple(group).elements
        if elements and isinstance(elements[0], Query):
            return Group([self.query(elements[0], place)])
        if not place.repeated:
            elements = [laws.as_join(part) if isinstance(part, Bind) else part for part in elements]
        filters = [part for part in elements if isinstance(part, Filter)]
        patterns = laws.hoisted([part for part in elements if not isinstance(part, Filter)])
        done: list[Element] = []  # as they were written
        planned: list[Element] = []
        for joins, run in groupby(patterns, laws.is_join):
            parts = list(run)
            if joins:
                planned = self._joins(parts, filters, done, planned, place)
            else:
                planned += (self._clause(part, done, place) for part in parts)
            done += parts
        return Group(planned + [self._clause(test, done, place) for test in filters])

    def _joins(
        self,
        joins: list[Element],
        filters: list[Filter],
        done: list[Element],
        planned: list[Element],
        place: Place,
    ) -> list[Element]:
        done = list(done)
        entering = self._estimator.rows(Group(done), place.bound)
        rows = entering
        for element, growth in self._estimator.order(joins, filters, place.bound | certain(*done)):
            method = self._method(element, done, rows, place)
            rows = entering * growth
            shown = None if isinstance(element, Union) else element
            self.steps.append(Step(place.depth, method, shown, rows))
            part = element
            if isinstance(element, Union):
                inside = place.within(done) if method == "look up" else place.apart()
                part = Union([self._branch(branch, inside) for branch in element.branches])
            if method == "look up" and done:
                planned = [*planned, Clause("LATERAL", Group([part]))]
            elif method == "join" and not place.repeated:
                planned = [_subquery(planned), _subquery([part])]
            else:
                planned = [*planned, part]
            done.append(element)
        return planned

    def _method(self, element: Element, done: list[Element], rows: float, place: Place) -> str:
        if not done:
            return "look up" if place.repeated else "start"
        if not laws.can_look_up(element, set(in_scope(*done))):
            return "join"
        if place.repeated or place.stops_early or certain(*done).isdisjoint(in_scope(element)):
            return "look up"
        return (
            "join" if rows * _LOOK_UP_COST > self._estimator.growth(element, frozenset()) + 500 else "look up"
        )

    def _branch(self, branch: Group, place: Place) -> Group:
        self.steps.append(Step(place.depth, "group"))
        return self._group(branch, place._replace(depth=place.depth + 1))

    def _clause(self, element: Element, before: list[Element], place: Place) -> Element:
        if isinstance(element, Clause):
            self.steps.append(Step(place.depth, element.keyword.lower()))
            inside = place.apart() if element.keyword == "MINUS" else place.within(before)
            return Clause(element.keyword, self._group(element.group, inside))
        assert isinstance(element, Filter | Bind)
        self.steps.append(Step(place.depth, "compute" if isinstance(element, Bind) else "test", element))
        return replace(element, expression=self._tests(element.expression, place, before))

    def _tests(self, expression: Expression, place: Place, before: list[Element]) -> Expression:
        """The expression with the pattern of each EXISTS planned."""
        return [
            part if isinstance(part, str) else self._group(part, place.within(before)) for part in expression
        ]


def _subquery(elements: list[Element]) -> Union:
    columns = [Bind([], variable) for variable in in_scope(*elements)]
    return Union([Group([Query("SELECT", Group(elements), columns=columns)])])
