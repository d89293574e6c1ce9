"""The RDF syntaxes that artlod writes."""

from collections.abc import Iterable, Mapping
from itertools import chain
from types import MappingProxyType
from typing import IO

import pyoxigraph as ox

from .rdf import PREFIXES

SYNTAXES: Mapping[str, ox.RdfFormat] = MappingProxyType(
    {
        "jsonld": ox.RdfFormat.JSON_LD,
        "ttl": ox.RdfFormat.TURTLE,
        "nt": ox.RdfFormat.N_TRIPLES,
        "rdfxml": ox.RdfFormat.RDF_XML,
    }
)
_PREFIXES = dict(PREFIXES)


def serialize(triples: str, syntax: str) -> bytes:
    """N-Triples in another syntax."""
    if syntax == "nt":
        return triples.encode()
    return ox.serialize(_parsed(triples), format=SYNTAXES[syntax], prefixes=_prefixes(syntax)) or b""


def write_triples(documents: Iterable[str], syntax: str, output: IO[bytes]) -> None:
    """Stream N-Triples texts as one document."""
    if syntax == "nt":
        output.writelines(map(str.encode, documents))
    else:
        triples = chain.from_iterable(map(_parsed, documents))
        ox.serialize(triples, output, SYNTAXES[syntax], prefixes=_prefixes(syntax))


def _prefixes(syntax: str) -> dict[str, str] | None:
    return None if syntax == "jsonld" else _PREFIXES


def _parsed(triples: str) -> list[ox.Quad]:
    """In order of subject, so that what is said of each stands together."""
    lines = sorted(triples.split("\n"), key=lambda line: line[: line.find(">")])
    return list(ox.parse("\n".join(lines), ox.RdfFormat.N_TRIPLES, lenient=True))
