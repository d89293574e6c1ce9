"""Putting a query's joins in order, in a form that Oxigraph keeps to.

`A LATERAL { B }` makes it look B up for each row of A. Two subqueries side by side make it read each once
and join them by hashing.
"""

from dataclasses import dataclass, field, replace
from itertools import groupby
from typing import NamedTuple

from ..syntax.scope import certain, in_scope, is_repeatable
from ..syntax.tree import Bind, Clause, Expression, Filter, Group, GroupElement, Order, Query, Triple, Union
from ..syntax.writer import write
from . import counts, rewrites, value_lists
from .estimates import Estimator, PatternCounter
from .statistics import select
from .tallies import Tallies

_LOOK_UP_COST = 3  # in triples read one after another and hashed
_JOIN_COST = 300
_WORTH_A_TALLY = 200  # rows


class PlanStep(NamedTuple):
    """One line of a plan's explanation."""

    depth: int
    method: str
    element: GroupElement | None = None
    rows: float | None = None


class QueryPlan(NamedTuple):
    query: Query
    steps: list[PlanStep]


class GroupContext(NamedTuple):
    """The circumstances in which a group is evaluated."""

    depth: int = 0
    bound: frozenset[str] = frozenset()
    repeated: bool = False  # once for each row of something outside it
    stops_early: bool = False

    def within(self, before: list[GroupElement]) -> "GroupContext":
        return GroupContext(self.depth + 1, self.bound | certain(*before), repeated=True)

    def apart(self) -> "GroupContext":
        return self._replace(depth=self.depth + 1, bound=frozenset())


@dataclass
class _Chain:
    """A group while it is being put in order."""

    waiting: list[rewrites.Test]
    done: list[GroupElement] = field(default_factory=list)  # as they were written
    planned: list[GroupElement] = field(default_factory=list)


def plan(query: Query, counter: PatternCounter, tallies: Tallies) -> QueryPlan:
    """A query that is not wholly understood is passed through, with no steps."""
    if not rewrites.is_plannable(query):
        return QueryPlan(query, [])
    planner = _Planner(query, counter, tallies)
    return QueryPlan(planner.query(query, GroupContext()), planner.steps)


class _Planner:
    def __init__(self, query: Query, counter: PatternCounter, tallies: Tallies) -> None:
        self.steps: list[PlanStep] = []
        self._base = query.base
        self._graph = counter.graph
        self._tallies = tallies
        self._estimator = Estimator(counter)
        self._names = rewrites.FreshVariables(query)

    def query(self, query: Query, place: GroupContext) -> Query:
        if place.repeated:
            return self._ordered(query, place)
        if counted := counts.from_tally(query, self._tallies, self._names):
            self.steps.append(PlanStep(place.depth, "tally", query.where.elements[0]))
            return counted
        query = self._narrowed(replace(query, where=self._simple(query.where)))
        if query.order_by and query.limit and self._estimator.rows(query.where) > _WORTH_A_TALLY:
            *trials, query = value_lists.leading(query, self._tallies) or [query]
            explained = len(self.steps)
            for trial in trials:
                planned = self._ordered(trial, place)
                if self._fills_limit(planned):
                    return planned
                del self.steps[explained:]
        return self._ordered(query, place)

    def _narrowed(self, query: Query) -> Query:
        for variable, tests in value_lists.conditions(query.where).items():
            for test in tests:
                if (terms := value_lists.named_values(test)) is not None:
                    query = value_lists.narrowed(query, variable, terms, [test], found=False)
            if self._estimator.rows(query.where) > _WORTH_A_TALLY:
                terms = value_lists.passing_values(
                    replace(query, base=self._base), variable, tests, self._tallies, self._graph
                )
                if terms is not None:
                    query = value_lists.narrowed(query, variable, terms, tests)
        return query

    def _fills_limit(self, query: Query) -> bool:
        rows = select(self._graph, write(replace(query, order_by=[], base=self._base)))
        return sum(1 for _ in rows) == query.limit

    def _ordered(self, query: Query, place: GroupContext) -> Query:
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
        elements: list[GroupElement] = []
        for element in group.elements:
            match element:
                case Triple():
                    elements += rewrites.single_steps(element, self._names)
                case Filter(expression):
                    elements += map(Filter, rewrites.conjuncts(expression))
                case Union(branches):
                    elements.append(Union([self._simple(branch) for branch in branches]))
                case _:
                    elements.append(element)
        return Group(elements)

    def _group(self, group: Group, place: GroupContext) -> Group:
        elements = self._simple(group).elements
        if elements and isinstance(elements[0], Query):
            return Group([self.query(elements[0], place)])
        if not place.repeated:
            elements = [rewrites.as_join(part) if isinstance(part, Bind) else part for part in elements]
        chain = _Chain(rewrites.tests_of(elements))
        patterns = rewrites.hoisted([part for part in elements if not isinstance(part, Filter)])
        for joins, run in groupby(patterns, rewrites.is_join):
            if joins:
                self._join(list(run), chain, place)
                continue
            for part in run:
                self._filter_early(chain, place)
                chain.planned.append(self._clause(part, chain.done, place))
                chain.done.append(part)
        return Group(chain.planned + [self._clause(test.filter, chain.done, place) for test in chain.waiting])

    def _join(self, joins: list[GroupElement], chain: _Chain, place: GroupContext) -> None:
        rows = entering = self._estimator.rows(Group(chain.done), place.bound)
        for element, growth, kept in self._estimator.order(
            joins, chain.waiting, place.bound | certain(*chain.done)
        ):
            self._filter_early(chain, place)
            method = self._method(element, chain.done, rows, place)
            self.steps.append(
                PlanStep(
                    place.depth, method, None if isinstance(element, Union) else element, entering * growth
                )
            )
            rows, part = entering * kept, element
            if isinstance(element, Union):
                inside = place.within(chain.done) if method == "look up" else place.apart()
                part = Union([self._branch(branch, inside) for branch in element.branches])
            if method == "look up" and chain.done:
                chain.planned.append(Clause("LATERAL", Group([part])))
            elif method == "join" and not place.repeated:
                chain.planned = [_subquery(chain.planned), _subquery([part])]
            else:
                chain.planned.append(part)
            chain.done.append(element)

    def _filter_early(self, chain: _Chain, place: GroupContext) -> None:
        bound = certain(*chain.done)
        ready = [test for test in chain.waiting if test.needs <= bound and is_repeatable(test.filter)]
        if ready and chain.done and not place.repeated:
            chain.waiting = [test for test in chain.waiting if test not in ready]
            filters = [self._clause(test.filter, chain.done, place) for test in ready]
            chain.planned = [Union([Group(chain.planned + filters)])]

    def _method(
        self, element: GroupElement, done: list[GroupElement], rows: float, place: GroupContext
    ) -> str:
        if not done:
            return "look up" if place.repeated else "start"
        if not rewrites.can_look_up(element, set(in_scope(*done))):
            return "join"
        if place.repeated or place.stops_early or certain(*done).isdisjoint(in_scope(element)):
            return "look up"
        alone = self._estimator.growth(element, frozenset())
        return "join" if rows * _LOOK_UP_COST > alone + _JOIN_COST else "look up"

    def _branch(self, branch: Group, place: GroupContext) -> Group:
        self.steps.append(PlanStep(place.depth, "group"))
        return self._group(branch, place._replace(depth=place.depth + 1))

    def _clause(self, element: GroupElement, before: list[GroupElement], place: GroupContext) -> GroupElement:
        if isinstance(element, Clause):
            self.steps.append(PlanStep(place.depth, element.keyword.lower()))
            inside = place.apart() if element.keyword == "MINUS" else place.within(before)
            return Clause(element.keyword, self._group(element.group, inside))
        assert isinstance(element, Filter | Bind)
        self.steps.append(PlanStep(place.depth, "compute" if isinstance(element, Bind) else "test", element))
        return replace(element, expression=self._tests(element.expression, place, before))

    def _tests(self, expression: Expression, place: GroupContext, before: list[GroupElement]) -> Expression:
        """The expression with the pattern of each EXISTS planned."""
        return [
            part if isinstance(part, str) else self._group(part, place.within(before)) for part in expression
        ]


def _subquery(elements: list[GroupElement]) -> Union:
    columns = [Bind([], variable) for variable in in_scope(*elements)]
    return Union([Group([Query("SELECT", Group(elements), columns=columns)])])
