"""Run SPARQL in the caller's own process: guarded and planned, with no limit on time or memory."""

import io
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from typing import IO, Any, TypeAlias

import pyoxigraph as ox

from ..ontology.rdf.terms import PREFIXES
from ..store.snapshot import Snapshot
from .engine import QueryEngine, evaluating
from .parameters import Parameter
from .results.explanation import Explanation, explain
from .results.formats import fitting, rows_of, write_answer
from .syntax.tree import Query

Solution: TypeAlias = dict[str, Any]

_NATIVE: dict[str, Callable[[str], object]] = {
    PREFIXES["xsd"] + "integer": int,
    PREFIXES["xsd"] + "decimal": float,
    PREFIXES["xsd"] + "double": float,
    PREFIXES["xsd"] + "float": float,
    PREFIXES["xsd"] + "boolean": {"true": True, "false": False}.__getitem__,
}


class Result:
    """The answer to a query.

    It is a sequence of rows, each a dict from variable name to a plain value: a number, a bool, a string
    (URIs and dates too), or None where the variable is unbound. The rows of CONSTRUCT and DESCRIBE have
    `subject`, `predicate` and `object`. For ASK, test the result itself: `if result: …`.
    """

    def __init__(self, engine: QueryEngine, query: Query) -> None:
        self.form = query.form
        self.variables = query.headings
        self.hints = engine.hint_finder.hints(query)  # about classes and properties that the graph lacks
        self._engine = engine
        self._query = query

    def terms(self) -> Iterator[Solution]:
        """The rows one at a time, with pyoxigraph's terms, which keep their language and datatype."""
        with evaluating():
            for row in rows_of(self._engine.answer(self._query), self.variables):
                yield dict(zip(self.variables, row, strict=True))

    def write(self, output: IO[bytes], format: str | None = None) -> None:
        """Stream rows as json, xml, csv or tsv; triples as ttl, nt, rdfxml or jsonld. The first is usual."""
        name = fitting(format, self._query.gives_triples)
        with evaluating():
            write_answer(self._engine.answer(self._query), name, output)

    def serialize(self, format: str | None = None) -> str:
        """What `write` writes, as text."""
        output = io.BytesIO()
        self.write(output, format)
        return output.getvalue().decode()

    def explain(self) -> Explanation:
        """The steps in which the query is answered."""
        return explain(self._engine, self._query)

    @cached_property
    def _rows(self) -> list[Solution]:
        return [{name: _native(term) for name, term in row.items()} for row in self.terms()]

    def __iter__(self) -> Iterator[Solution]:
        return iter(self._rows)

    def __len__(self) -> int:
        return len(self._rows)

    def __getitem__(self, index: int) -> Solution:
        return self._rows[index]

    def __bool__(self) -> bool:
        if self.form == "ASK":
            return bool(self[0]["answer"])
        return bool(self._rows)

    def __repr__(self) -> str:
        return f"<Result of {self.form}: {', '.join(self.variables)}>"


def run(snapshot: Snapshot, text: str, parameters: Mapping[str, Parameter] | None = None) -> Result:
    """Answer a query, given as SPARQL or by its name in the library."""
    engine = QueryEngine(snapshot)
    return Result(engine, engine.read_or_look_up(text, parameters or {}))


def _native(term: ox.NamedNode | ox.BlankNode | ox.Literal | None) -> object:
    if term is None:
        return None
    if not isinstance(term, ox.Literal):
        return term.value
    try:
        return _NATIVE[term.datatype.value](term.value)
    except (KeyError, ValueError):
        return term.value
