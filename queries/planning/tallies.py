"""Value histograms, or tallies: for one property, each value and the number of triples that have it.


They are indexes of a version, made when first needed. Counts, ranges and top tens are read from them.
"""

import re
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

import pyoxigraph as ox

from ...ontology.rdf.terms import XSD
from ..syntax.tree import PropertyPath
from ..syntax.writer import write_path
from .estimates import PatternCounter
from .statistics import select

MOST_VALUES = 20_000
# Oxigraph keeps a number that is malformed or too long as text, and does not sort that by value.
_EXACT_NUMBERS = {
    XSD.integer: re.compile(r"-?[0-9]{1,18}"),
    XSD.decimal: re.compile(r"-?[0-9]{1,18}(\.[0-9]{1,18})?"),
}


class Tally(NamedTuple):
    counts: dict[str, int]  # the most frequent first
    ascending: list[str]  # the values in order, if they are exact numbers of one type


class Tallies:
    """A cache of one version's tallies, by property or path."""

    def __init__(self, counter: PatternCounter) -> None:
        self._counter = counter
        self._made = lru_cache(maxsize=16)(self._make)

    def of(self, path: str | PropertyPath, most: int = MOST_VALUES) -> Tally | None:
        """None if there are more than `most` values, or any that a query cannot name."""
        spread = self._counter.spread(path)
        tally = self._made(path) if spread.triples / spread.per_object <= MOST_VALUES else None
        return tally if tally and len(tally.counts) <= most else None

    def _make(self, path: str | PropertyPath) -> Tally | None:
        text = (
            f"SELECT ?o (COUNT(*) AS ?n) {{ ?s {write_path(path)} ?o }} GROUP BY ?o LIMIT {MOST_VALUES + 1}"
        )
        rows = [(term, int(number.value)) for term, number in select(self._counter.graph, text)]
        terms = [term for term, _ in rows]
        if not all(isinstance(term, ox.NamedNode | ox.Literal) for term in terms):
            return None
        rows.sort(key=lambda row: -row[1])
        return Tally({spelt(term): number for term, number in rows}, _ascending(terms))


def spelt(term: ox.NamedNode | ox.Literal) -> str:
    """A term in SPARQL. Oxigraph reads a bare integer several times faster than one with its datatype."""
    bare = isinstance(term, ox.Literal) and str(term.datatype) == XSD.integer
    return term.value if bare and _EXACT_NUMBERS[XSD.integer].fullmatch(term.value) else str(term)


def _ascending(terms: list[ox.NamedNode | ox.Literal]) -> list[str]:
    kinds = {str(term.datatype) if isinstance(term, ox.Literal) else "" for term in terms}
    form = _EXACT_NUMBERS.get(kinds.pop()) if len(kinds) == 1 else None
    if form is None or not all(form.fullmatch(term.value) for term in terms):
        return []
    return [spelt(term) for term in sorted(terms, key=lambda term: Decimal(term.value))]
