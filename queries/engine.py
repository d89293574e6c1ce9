"""Parse, plan and run a SPARQL query on one version of a catalogue."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from http.client import HTTPException

import pyoxigraph as ox

from ..store.snapshot import Snapshot
from . import library, text_search
from .errors import Failed, QueryError
from .guard import admit
from .parameters import Parameter, bind
from .planning import statistics
from .planning.estimates import PatternCounter
from .planning.planner import QueryPlan, plan
from .planning.tallies import Tallies
from .results.formats import Answer
from .results.hints import HintFinder
from .syntax.tree import Query
from .syntax.writer import write
from .workers.prepared import PlanCache


class QueryEngine:
    """One version's Oxigraph store, opened read-only, with what the planner knows about it."""

    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.graph = ox.Store.read_only(str(snapshot.graph_path))
        self.statistics = statistics.read(snapshot.folder)
        self.hint_finder = HintFinder(self.graph, self.statistics)
        self.plans = PlanCache()
        self._counter = PatternCounter(self.graph, self.statistics)
        self._tallies = Tallies(self._counter)

    def read(self, text: str, parameters: Mapping[str, Parameter]) -> Query:
        """Parse a query through the guard, bind its parameters, and replace text searches with their results."""
        query = admit(text, self.snapshot.settings)
        bind(query, parameters)
        text_search.resolve(query, self.snapshot)
        return query

    def read_or_look_up(self, text: str, parameters: Mapping[str, Parameter]) -> Query:
        """Like `read`, but the text may also be a name in the library."""
        if library.is_name(text):
            question = library.question(text)
            question.check(parameters)
            text = question.text
        return self.read(text, parameters)

    def plan(self, query: Query) -> QueryPlan:
        return plan(query, self._counter, self._tallies)

    def answer(self, query: Query) -> Answer:
        return self.graph.query(write(self.plan(query).query))


@contextmanager
def evaluating(remote: bool = False) -> Iterator[None]:
    """Turn the engine's errors into `QueryError`. Answers are lazy, so whatever reads one does it within this."""
    try:
        yield
    except (SyntaxError, RuntimeError) as error:
        if remote:
            raise Failed(f"the store's answer cannot be read: {str(error)[:300]}") from None
        raise QueryError(f"the query cannot be run: {str(error)[:300]}") from None
    except BrokenPipeError:
        raise
    except (OSError, HTTPException) as error:
        raise Failed(f"the query failed: {str(error)[:300]}") from None
