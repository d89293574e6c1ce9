"""Explain a query's plan step by step, for `artlod explain`."""

import re
from typing import NamedTuple

from ..engine import QueryEngine, evaluating
from ..planning.planner import PlanStep
from ..planning.statistics import count
from ..syntax.terms import shortened
from ..syntax.tree import GroupElement, Query, Triple, Values, operators
from ..syntax.writer import write, write_element

_VALUES_SHOWN = 3


class PlanLine(NamedTuple):
    step: str
    matches: int | None  # of the pattern on its own, counted
    rows: int | None  # after the step, estimated


class Explanation(NamedTuple):
    lines: list[PlanLine]  # none if the query is run as it was written
    sparql: str  # what Oxigraph is given


def explain(engine: QueryEngine, query: Query) -> Explanation:
    with evaluating():
        planned, steps = engine.plan(query)
        lines = [_line(step, engine) for step in steps]
    return Explanation(lines, write(planned))


def _line(step: PlanStep, engine: QueryEngine) -> PlanLine:
    words = "  " * step.depth + step.method
    if step.element:
        words += f" {_brief(step.element)}"
    rows = None if step.rows is None else round(step.rows)
    return PlanLine(words.rstrip(), _matches(step.element, engine), rows)


def _matches(element: GroupElement | None, engine: QueryEngine) -> int | None:
    if isinstance(element, Values):
        return len(element.rows)
    # On its own, a path that may have no steps matches every node in the graph.
    if not isinstance(element, Triple) or operators(element.predicate) & {"*", "?"}:
        return None
    return count(engine.graph, write_element(element))


def _brief(element: GroupElement) -> str:
    if isinstance(element, Values) and len(element.rows) > _VALUES_SHOWN:
        return _brief(Values(element.variables, element.rows[:_VALUES_SHOWN])).removesuffix("}") + "… }"
    text = write_element(element).replace("\n", " ").removesuffix(" .")
    return re.sub(r"<[^<> ]+>", lambda iri: shortened(iri[0]), text)
