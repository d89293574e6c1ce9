"""Write an answer in a SPARQL results format (JSON, XML, CSV, TSV) or an RDF syntax."""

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
    if triples:
        formats, forms = list(SYNTAXES), "CONSTRUCT and DESCRIBE"
    else:
        formats, forms = list(ROW_FORMATS), "SELECT and ASK"
    if name is None:
        return formats[0]
    if triples:
        name = format_named(name)
    if name not in formats:
        raise NotAcceptable(f"the answers to {forms} come in these formats: {', '.join(formats)}")
    return name


def write_answer(answer: Answer, name: str, output: IO[bytes]) -> None:
    if isinstance(answer, ox.QuerySolutions | ox.QueryBoolean):
        answer.serialize(output, ROW_FORMATS[name])
    elif name == "ttl":
        ox.serialize(answer, output, SYNTAXES[name], prefixes=dict(PREFIXES))
    else:
        ox.serialize(answer, output, SYNTAXES[name])


def rows_of(answer: Answer, headings: list[str]) -> Iterator[list[Any]]:
    """Any answer as rows of terms, with None for a variable that is unbound."""
    if isinstance(answer, ox.QueryBoolean):
        return iter([[ox.Literal(bool(answer))]])
    if isinstance(answer, ox.QuerySolutions):
        return ([solution[name] for name in headings] for solution in answer)
    return (list(triple) for triple in answer)
