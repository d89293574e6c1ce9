"""Put a query's joins and filters in order, in a form that Oxigraph keeps to.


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
    """The rewritten query, and the steps that explain it."""

    query: Query
    steps: list[PlanStep]


class GroupContext(NamedTuple):
    """The circumstances in which a group is evaluated."""

    depth: int = 0
    bound: frozenset[str] = frozenset()
    repeated: bool = False  # once for each row of something outside it
    stops_early: bool = False

    def within(self, before: list[GroupElement]) -> "GroupContext":
        """The context of a group that is run for each row of `before`, such as an OPTIONAL."""
        return GroupContext(self.depth + 1, self.bound | certain(*before), repeated=True)

    def apart(self) -> "GroupContext":
        """The context of a group that sees no outer variables, such as a MINUS."""
        return self._replace(depth=self.depth + 1, bound=frozenset())


@dataclass
class _PartialGroup:
    """A group while it is being put in order."""

    waiting: list[rewrites.MovableFilter]  # the filters that are not placed yet
    done: list[GroupElement] = field(default_factory=list)  # as they were written
    planned: list[GroupElement] = field(default_factory=list)


def plan(query: Query, counter: PatternCounter, tallies: Tallies) -> QueryPlan:
    """Rewrite a query. One that is not wholly understood is passed through, with no steps."""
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

    def query(self, query: Query, context: GroupContext) -> Query:
        if context.repeated:
            return self._ordered(query, context)
        if counted := counts.from_tally(query, self._tallies, self._names):
            self.steps.append(PlanStep(context.depth, "tally", query.where.elements[0]))
            return counted
        query = self._narrowed(replace(query, where=self._simplified(query.where)))
        if query.order_by and query.limit and self._estimator.rows(query.where) > _WORTH_A_TALLY:
            *trials, query = value_lists.leading(query, self._tallies) or [query]
            explained = len(self.steps)
            for trial in trials:
                planned = self._ordered(trial, context)
                if self._fills_limit(planned):
                    return planned
                del self.steps[explained:]
        return self._ordered(query, context)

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

    def _ordered(self, query: Query, context: GroupContext) -> Query:
        sliced = query.form == "ASK" or query.limit is not None
        context = context._replace(
            stops_early=(sliced or context.stops_early) and not (query.order_by or query.aggregates)
        )
        inner = query.where.elements
        return replace(
            query,
            where=self._group(query.where, context),
            columns=[
                Bind(self._plan_exists(c.expression, context, inner), c.variable) for c in query.columns
            ],
            order_by=[Order(self._plan_exists(key, context, inner), down) for key, down in query.order_by],
        )

    def _simplified(self, group: Group) -> Group:
        """The group with its sequence and inverse paths as triples, and each FILTER split at `&&`."""
        elements: list[GroupElement] = []
        for element in group.elements:
            match element:
                case Triple():
                    elements += rewrites.single_steps(element, self._names)
                case Filter(expression):
                    elements += map(Filter, rewrites.conjuncts(expression))
                case Union(branches):
                    elements.append(Union([self._simplified(branch) for branch in branches]))
                case _:
                    elements.append(element)
        return Group(elements)

    def _group(self, group: Group, context: GroupContext) -> Group:
        elements = self._simplified(group).elements
        if elements and isinstance(elements[0], Query):
            return Group([self.query(elements[0], context)])
        if not context.repeated:
            elements = [rewrites.as_join(part) if isinstance(part, Bind) else part for part in elements]
        partial = _PartialGroup(rewrites.movable_filters(elements))
        patterns = rewrites.hoisted([part for part in elements if not isinstance(part, Filter)])
        for are_joins, run in groupby(patterns, rewrites.is_join):
            if are_joins:
                self._join(list(run), partial, context)
                continue
            for part in run:
                self._filter_early(partial, context)
                partial.planned.append(self._clause(part, partial.done, context))
                partial.done.append(part)
        return Group(
            partial.planned
            + [self._clause(movable.filter, partial.done, context) for movable in partial.waiting]
        )

    def _join(self, joins: list[GroupElement], partial: _PartialGroup, context: GroupContext) -> None:
        """Add a run of joins to the group, in the cheapest order, each by LATERAL or as a hash join."""
        rows = entering = self._estimator.rows(Group(partial.done), context.bound)
        bound = context.bound | certain(*partial.done)
        for element, growth, kept in self._estimator.order(joins, partial.waiting, bound):
            self._filter_early(partial, context)
            method = self._method(element, partial.done, rows, context)
            rows, part = entering * kept, element
            if isinstance(element, Union):
                self.steps.append(PlanStep(context.depth, method, None, entering * growth))
                inside = context.within(partial.done) if method == "look up" else context.apart()
                part = Union([self._branch(branch, inside) for branch in element.branches])
            else:
                self.steps.append(PlanStep(context.depth, method, element, entering * growth))
            if method == "look up" and partial.done:
                partial.planned.append(Clause("LATERAL", Group([part])))
            elif method == "join" and not context.repeated:
                partial.planned = [_subquery(partial.planned), _subquery([part])]
            else:
                partial.planned.append(part)
            partial.done.append(element)

    def _filter_early(self, partial: _PartialGroup, context: GroupContext) -> None:
        """Apply the waiting filters whose variables are bound by now (filter push-down)."""
        bound = certain(*partial.done)
        ready = [
            movable for movable in partial.waiting if movable.needs <= bound and is_repeatable(movable.filter)
        ]
        if ready and partial.done and not context.repeated:
            partial.waiting = [movable for movable in partial.waiting if movable not in ready]
            filters = [self._clause(movable.filter, partial.done, context) for movable in ready]
            partial.planned = [Union([Group(partial.planned + filters)])]

    def _method(
        self, element: GroupElement, done: list[GroupElement], rows: float, context: GroupContext
    ) -> str:
        """How to join an element to what is `done`: "start", "look up" (LATERAL) or "join" (by hashing)."""
        if not done and context.repeated:
            return "look up"
        if not done:
            return "start"
        if not rewrites.can_look_up(element, set(in_scope(*done))):
            return "join"
        if context.repeated or context.stops_early or certain(*done).isdisjoint(in_scope(element)):
            return "look up"
        alone = self._estimator.growth(element, frozenset())
        if rows * _LOOK_UP_COST > alone + _JOIN_COST:
            return "join"
        return "look up"

    def _branch(self, branch: Group, context: GroupContext) -> Group:
        self.steps.append(PlanStep(context.depth, "group"))
        return self._group(branch, context._replace(depth=context.depth + 1))

    def _clause(
        self, element: GroupElement, before: list[GroupElement], context: GroupContext
    ) -> GroupElement:
        """Plan an element that is no join: OPTIONAL, MINUS, FILTER or BIND."""
        if isinstance(element, Clause):
            self.steps.append(PlanStep(context.depth, element.keyword.lower()))
            inside = context.apart() if element.keyword == "MINUS" else context.within(before)
            return Clause(element.keyword, self._group(element.group, inside))
        assert isinstance(element, Filter | Bind)
        method = "compute" if isinstance(element, Bind) else "test"
        self.steps.append(PlanStep(context.depth, method, element))
        return replace(element, expression=self._plan_exists(element.expression, context, before))

    def _plan_exists(
        self, expression: Expression, context: GroupContext, before: list[GroupElement]
    ) -> Expression:
        """The expression with the pattern of each EXISTS planned."""
        return [
            part if isinstance(part, str) else self._group(part, context.within(before))
            for part in expression
        ]


def _subquery(elements: list[GroupElement]) -> Union:
    columns = [Bind([], variable) for variable in in_scope(*elements)]
    return Union([Group([Query("SELECT", Group(elements), columns=columns)])])
