"""The formats in which an answer is written."""

from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import IO, Any, TypeAlias

import pyoxigraph as ox

from ...ontology.rdf.formats import SYNTAXES, format_named
from ...ontology.rdf.terms import PREFIXES
from ..errors import NotAcceptable

Answer: TypeAlias = ox.QuerySolutions | ox.QueryBoolean | Iterator[ox.Triple]

ROW_FORMATS: Mapping[str, ox.QueryResultsFormat] = MappingProxyType(
    {
        "json": ox.QueryResultsFormat.JSON,
        "xml": ox.QueryResultsFormat.XML,
        "csv": ox.QueryResultsFormat.CSV,
        "tsv": ox.QueryResultsFormat.TSV,
    }
)


def fitting(name: str | None, triples: bool) -> str:
    """The format of this name, or the usual one, provided that it can hold the answer."""
    formats = SYNTAXES if triples else ROW_FORMATS
    if name is None:
        return next(iter(formats))
    name = format_named(name) if triples else name
    if name not in formats:
        forms = "CONSTRUCT and DESCRIBE" if triples else "SELECT and ASK"
        raise NotAcceptable(f"the answers to {forms} come in these formats: {', '.join(formats)}")
    return name


def write_answer(answer: Answer, name: str, output: IO[bytes]) -> None:
    if isinstance(answer, ox.QuerySolutions | ox.QueryBoolean):
        answer.serialize(output, ROW_FORMATS[name])
    else:
        ox.serialize(answer, output, SYNTAXES[name], prefixes=dict(PREFIXES) if name == "ttl" else None)


def rows_of(answer: Answer, headings: list[str]) -> Iterator[list[Any]]:
    """Any answer as rows of terms, with None for a variable that is unbound."""
    if isinstance(answer, ox.QueryBoolean):
        return iter([[ox.Literal(bool(answer))]])
    if isinstance(answer, ox.QuerySolutions):
        return ([solution[name] for name in headings] for solution in answer)
    return (list(triple) for triple in answer)
