"""From a query's text to its answer, on one version of a catalogue."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

import pyoxigraph as ox

from ..store.snapshot import Snapshot
from .errors import Failed, QueryError
from .formats import Answer
from .guard import admit
from .parameters import Parameter, bind
from .tree import Query
from .writer import write


class Engine:
    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot = snapshot
        self.graph = ox.Store.read_only(str(snapshot.graph_path))

    def read(self, text: str, parameters: Mapping[str, Parameter]) -> Query:
        query = admit(text, self.snapshot.settings)
        bind(query, parameters)
        return query

    def hints(self, query: Query) -> list[str]:
        return []

    def plan(self, query: Query) -> str:
        return write(query)

    def answer(self, planned: str) -> Answer:
        return self.graph.query(planned)


@contextmanager
def evaluating() -> Iterator[None]:
    """Answers are worked out as they are read, so whatever reads one does it within this."""
    try:
        yield
    except (SyntaxError, RuntimeError) as error:
        raise QueryError(f"the query cannot be run: {str(error)[:300]}") from None
    except BrokenPipeError:
        raise
    except OSError as error:
        raise Failed(f"the query failed: {str(error)[:300]}") from None
