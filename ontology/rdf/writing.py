"""Write stored N-Triples as Turtle, RDF/XML or JSON-LD."""

import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import IO

import pyoxigraph as ox

from .formats import SYNTAXES
from .reading import by_subject
from .terms import PREFIXES

_DECLARATIONS = "".join(f"@prefix {prefix}: <{uri}> .\n" for prefix, uri in PREFIXES.items()).encode()
_PREFIX_OF = {uri: prefix for prefix, uri in PREFIXES.items()}
_ABBREVIABLE = re.compile(rf"<({'|'.join(map(re.escape, _PREFIX_OF))})(\w[\w-]*)>", re.ASCII)


def serialize(triples: str, syntax: str) -> bytes:
    """N-Triples in another syntax."""
    if syntax in ("nt", "ttl"):
        return b"".join(stream([triples], syntax))
    return ox.serialize(_parsed(triples), format=SYNTAXES[syntax], prefixes=_prefixes(syntax)) or b""


def stream(documents: Iterable[str], syntax: str) -> Iterator[bytes]:
    """N-Triples texts as the pieces of one document, in `nt` or `ttl`."""
    if syntax == "nt":
        return map(str.encode, documents)
    return chain([_DECLARATIONS], map(_turtle, documents))


def write_triples(documents: Iterable[str], syntax: str, output: IO[bytes]) -> None:
    """Write N-Triples texts as one document."""
    if syntax in ("nt", "ttl"):
        output.writelines(stream(documents, syntax))
    else:
        triples = chain.from_iterable(map(_parsed, documents))
        ox.serialize(triples, output, SYNTAXES[syntax], prefixes=_prefixes(syntax))


def _turtle(triples: str) -> bytes:
    """Every N-Triples term is Turtle already, so this only groups and abbreviates."""
    blocks = []
    for subject, pairs in by_subject(triples).items():
        said = " ;\n    ".join([f"{_short(p)} {_short(o) if o[-1] == '>' else o}" for p, o in pairs])
        blocks.append(f"\n{subject}\n    {said} .\n")
    return "".join(blocks).replace("\n    rdf:type ", "\n    a ").encode()


@lru_cache(maxsize=4096)
def _short(term: str) -> str:
    """A URI, or a literal with a datatype."""
    start = term.rindex("<")
    return term[:start] + abbreviated(term[start:])


def abbreviated(term: str) -> str:
    """A URI in angle brackets as a prefixed name, if it has one."""
    found = _ABBREVIABLE.fullmatch(term)
    return f"{_PREFIX_OF[found[1]]}:{found[2]}" if found else term


def _prefixes(syntax: str) -> dict[str, str] | None:
    return None if syntax == "jsonld" else dict(PREFIXES)


def _parsed(triples: str) -> list[ox.Quad]:
    """In order of subject, so that what is said of each stands together."""
    lines = sorted(triples.split("\n"), key=lambda line: line[: line.find(">")])
    return list(ox.parse("\n".join(lines), ox.RdfFormat.N_TRIPLES, lenient=True))
