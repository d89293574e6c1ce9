"""A cache of prepared queries, so that a query is parsed and planned only once for each version.


What is kept is a query, which Oxigraph runs afresh each time. A plan with part of its answer in it is not kept.
"""

from collections import OrderedDict
from typing import NamedTuple

from ..syntax.tree import Query, Values, walk
from .messages import Job

MOST_KEPT = 256
_LONGEST = 20_000  # characters that were asked and planned, together


class QueryOutline(NamedTuple):
    """What is known of a query before it is planned."""

    triples: bool
    headings: list[str]
    hints: list[str]
    repeatable: bool


class PreparedQuery(NamedTuple):
    outline: QueryOutline
    sparql: str  # as the writer spelt its plan


class _PlanKey(NamedTuple):
    """All of a job that bears on its plan, the version and its settings apart."""

    text: str
    parameters: tuple[tuple[str, str], ...]
    default_graphs: tuple[str, ...]
    named_graphs: tuple[str, ...]
    backend: str


def _key_of(job: Job) -> _PlanKey:
    return _PlanKey(job.text, job.parameters, job.default_graphs, job.named_graphs, job.backend)


class PlanCache:
    """The prepared queries of one version under one set of settings. The least recently used go first."""

    def __init__(self) -> None:
        self._kept: OrderedDict[_PlanKey, PreparedQuery] = OrderedDict()

    def get(self, job: Job) -> PreparedQuery | None:
        key = _key_of(job)
        if key in self._kept:
            self._kept.move_to_end(key)
        return self._kept.get(key)

    def offer(self, job: Job, planned: Query, prepared: PreparedQuery) -> None:
        """Keep a prepared query, unless it is long or holds rows from a tally or a search."""
        key = _key_of(job)
        if len(str(key)) + len(str(prepared)) > _LONGEST:
            return
        if any(isinstance(part, Values) and part.found for part in walk(planned)):
            return
        self._kept[key] = prepared
        if len(self._kept) > MOST_KEPT:
            self._kept.popitem(last=False)
