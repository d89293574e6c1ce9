"""A query's plan in words."""

import re
from typing import NamedTuple

from .engine import Engine, evaluating
from .planning.planner import Step
from .statistics import count
from .terms import shortened
from .tree import Element, Query, Triple, Values, operators
from .writer import write, write_element

_VALUES_SHOWN = 3


class Line(NamedTuple):
    step: str
    matches: int | None  # of the pattern on its own, counted
    rows: int | None  # after the step, estimated


class Explanation(NamedTuple):
    lines: list[Line]  # none if the query is run as it was written
    sparql: str  # what Oxigraph is given


def explain(engine: Engine, query: Query) -> Explanation:
    with evaluating():
        planned, steps = engine.plan(query)
        lines = [_line(step, engine) for step in steps]
    return Explanation(lines, write(planned))


def _line(step: Step, engine: Engine) -> Line:
    words = f"{'  ' * step.depth}{step.method} {_brief(step.element) if step.element else ''}"
    rows = None if step.rows is None else round(step.rows)
    return Line(words.rstrip(), _matches(step.element, engine), rows)


def _matches(element: Element | None, engine: Engine) -> int | None:
    if isinstance(element, Values):
        return len(element.rows)
    # On its own, a path that may have no steps matches every node in the graph.
    if not isinstance(element, Triple) or operators(element.predicate) & {"*", "?"}:
        return None
    return count(engine.graph, write_element(element))


def _brief(element: Element) -> str:
    if isinstance(element, Values) and len(element.rows) > _VALUES_SHOWN:
        return _brief(Values(element.variables, element.rows[:_VALUES_SHOWN])).removesuffix("}") + "… }"
    text = write_element(element).replace("\n", " ").removesuffix(" .")
    return re.sub(r"<[^<> ]+>", lambda iri: shortened(iri[0]), text)
