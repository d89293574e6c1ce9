"""Read SKOS from a file in any RDF syntax, and find the line of each concept."""

import re
from collections.abc import Iterator
from functools import cached_property
from itertools import accumulate
from pathlib import Path
from xml.sax.saxutils import unescape

import pyoxigraph as ox

from ...ontology.findings import Finding, Severity
from ...ontology.rdf.terms import segment
from ...vocabularies.formats.scheme_file import SchemeFile
from ...vocabularies.formats.skos import SkosReader
from ...vocabularies.model import Concept, local_name
from ..readers.interface import refusal

MAX_JSON_DEPTH = 64

_OWN_URI = re.compile(r"<vocab/[\w-]+[/>]")  # relative URIs as the built-in schemes write them
_JSON_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"')
_NESTING = {"[": 1, "{": 1, "]": -1, "}": -1}
# Where a resource is described: by an attribute, by a key with more to follow, or at the start of a line.
_SUBJECT = re.compile(
    r"""(?:rdf:about|rdf:ID)\s*=\s*["']([^"']*)|"(?:@id|id|uri)"\s*:\s*"([^"]*)"\s*,"""
    r"|^[ \t]*+(?:<([^>\s]*)>|[\w.-]*+:([\w%.-]+))(?=\s+(?:a\s|<|[\w-]*:))",
    re.MULTILINE,
)


class _LineFinder:
    """The line on which each concept is described. Parsers do not tell, so the text is searched for it."""

    def __init__(self, text: str) -> None:
        self._text = text

    @cached_property
    def _index(self) -> dict[str, int]:
        index: dict[str, int] = {}
        line, position = 1, 0
        for match in _SUBJECT.finditer(self._text):
            line += self._text.count("\n", position, match.start())
            position, name = match.start(), unescape(match[match.lastindex or 0])
            index.setdefault(name, line)
            index.setdefault(local_name(name.rpartition(";")[2]), line)
        return index

    def __call__(self, concept: Concept) -> int | None:
        return self._index.get(concept.uri) or self._index.get(local_name(concept.uri or concept.id))


def read_rdf(
    path: Path, text: str, syntax: ox.RdfFormat, name: str, base: str, original: str = ""
) -> list[SchemeFile]:
    """The schemes in RDF. `original` is the file's own text, where `text` was made from it."""
    if syntax == ox.RdfFormat.JSON_LD:
        _check_depth(path, text)
    relative_to = base if _OWN_URI.search(text) else f"{base}vocab/{segment(name)}/"
    try:
        reader = SkosReader(ox.parse(text, syntax, base_iri=relative_to), base)
    except (SyntaxError, ValueError) as error:
        problem = getattr(error, "msg", str(error))
        if "LoadDocumentCallback" in problem:
            problem = (
                "its context is at another address, which artlod does not fetch; put the context in the file"
            )
        message = f"This cannot be read as {syntax.name}: {problem[:300]}."
        raise refusal(str(path), "syntax error", message, row=getattr(error, "lineno", None)) from error
    line_of = _LineFinder(original or text)
    scheme_files = [
        SchemeFile(scheme, str(path), row_of=line_of, tops=reader.tops[scheme.name])
        for scheme in reader.schemes(name)
    ]
    if not scheme_files:
        raise refusal(str(path), "no concepts", "This RDF holds no skos:Concept, so it is not a vocabulary.")
    scheme_files[0].findings += _left_out(str(path), reader, line_of)
    return scheme_files


def _check_depth(path: Path, text: str) -> None:
    brackets = re.findall(r"[\[\]{}]", _JSON_STRING.sub("", text))
    depths = accumulate(_NESTING[bracket] for bracket in brackets)
    if max(depths, default=0) > MAX_JSON_DEPTH:
        raise refusal(str(path), "nested too deeply", f"JSON-LD may be nested {MAX_JSON_DEPTH} deep at most.")


def _left_out(file: str, reader: SkosReader, line_of: _LineFinder) -> Iterator[Finding]:
    """Findings about the statements that were dropped or changed in reading."""
    for subject, predicate in reader.malformed:
        message = "A label needs text, and a link a URI. This one has none, and was left out."
        row = line_of(Concept("", subject))
        yield Finding(
            Severity.WARNING,
            "value of the wrong kind",
            message,
            file,
            "",
            row,
            local_name(predicate),
            subject,
        )
    for subject, text in reader.overruled:
        message = "The plain preferred label in this language is another. This one was made an alternative."
        place = (file, "", line_of(Concept("", subject)), "prefLabel", subject, text.text)
        yield Finding(Severity.WARNING, "SKOS-XL label differs", message, *place)
    if reader.skipped:
        names = ", ".join(dict.fromkeys(local_name(name) for name, _ in reader.skipped.most_common(6)))
        message = (
            f"{reader.skipped.total():,} statements ({names}) describe something other than the scheme, "
            "its concepts and its collections, and were left out."
        )
        yield Finding(Severity.INFO, "statements left out", message, file)
