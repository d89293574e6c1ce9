"""The first rows of an answer as a table for the query editor, with a label beside each URI."""

from collections.abc import Iterable
from functools import cache
from itertools import islice
from typing import Any

import msgspec
import pyoxigraph as ox

from ...ontology.rdf.terms import RDFS, SKOS
from ..syntax.terms import shortened
from .formats import Answer, rows_of

MOST_ROWS = 1000
_LABELS = tuple(ox.NamedNode(term[1:-1]) for term in (RDFS.label, SKOS.prefLabel))


class ResultCell(msgspec.Struct, frozen=True, array_like=True):
    text: str = ""
    uri: str = ""
    label: str = ""
    language: str = ""


class ResultTable(msgspec.Struct, frozen=True):
    headings: list[str]
    rows: list[list[ResultCell]]
    more: bool  # the answer goes on


def tabulate(answer: Answer, headings: list[str], graph: ox.Store) -> ResultTable:
    @cache
    def cell(term: Any) -> ResultCell:
        if isinstance(term, ox.NamedNode):
            return ResultCell(shortened(str(term)).strip("<>"), term.value, _label(term, graph))
        if isinstance(term, ox.Literal):
            return ResultCell(term.value, language=term.language or "")
        if term is None:
            return ResultCell()
        return ResultCell(str(term))

    rows = [list(map(cell, row)) for row in islice(rows_of(answer, headings), MOST_ROWS + 1)]
    return ResultTable(headings, rows[:MOST_ROWS], len(rows) > MOST_ROWS)


def _label(uri: ox.NamedNode, graph: ox.Store) -> str:
    for predicate in _LABELS:
        found: Iterable[object] = (quad.object for quad in graph.quads_for_pattern(uri, predicate, None))
        labels = [label for label in found if isinstance(label, ox.Literal)]
        if labels:
            return min(labels, key=lambda label: (label.language not in (None, "en"), label.value)).value
    return ""
