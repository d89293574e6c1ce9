"""Parse CQL queries and scan clauses, and translate them to conditions on the search index."""

import logging
import re
import threading
from collections.abc import Mapping
from functools import cache
from typing import Any, NamedTuple

from cql.lexer import CQLLexerError
from cql.parser import CQLParser12, CQLParserError, CQLSearchClause, CQLTriple

from ...store.search import AllOf, AnyOf, Condition, Dated, Not, SearchField, Sort, Whole, Words

LONGEST_QUERY, MOST_TERMS = 4096, 100
CONTEXT_SETS = {
    "dc": "info:srw/cql-context-set/1/dc-v1.1",
    "cql": "info:srw/cql-context-set/1/cql-v1.2",
    "rec": "info:srw/cql-context-set/2/rec-1.1",
}
INDEXES: Mapping[str, tuple[SearchField, ...]] = {
    "dc.title": (SearchField.TITLE,),
    "dc.creator": (SearchField.CREATOR,),
    "dc.contributor": (SearchField.CREATOR,),
    "dc.subject": (SearchField.SUBJECT,),
    "dc.description": (SearchField.DESCRIPTION,),
    "dc.publisher": (SearchField.PUBLISHER,),
    "dc.date": (SearchField.DATE,),
    "dc.type": (SearchField.TYPE,),
    "dc.format": (SearchField.MEDIUM,),
    "dc.identifier": (SearchField.IDENTIFIER,),
    "dc.source": (SearchField.SOURCE,),
    "dc.language": (SearchField.LANGUAGE,),
    "dc.relation": (SearchField.COLLECTION,),
    "dc.coverage": (SearchField.PLACE, SearchField.STYLE),
    "dc.rights": (SearchField.RIGHTS,),
    "rec.identifier": (SearchField.IDENTIFIER,),
    "cql.serverChoice": (),
    "cql.anywhere": (),
    "cql.keywords": (),
    "cql.allIndexes": (),
    "cql.allRecords": (),
}
_NAMES = {name.lower(): name for name in INDEXES}
_WORD_RELATIONS, _WHOLE_RELATIONS = ("=", "adj", "scr", "all", "any"), ("==", "exact", "<>")
_ORDER_RELATIONS = ("<", "<=", ">", ">=", "within", "encloses")
# How many years the term of each of those holds.
_YEARS_TAKEN = {"<": (1,), "<=": (1,), ">": (1,), ">=": (1,), "within": (2,), "encloses": (1, 2)}
_USUAL_MODIFIERS = ("ignorecase", "ignoreaccents", "masked", "word", "relevant", "isodate", "number")
# By the index, and whether the order is descending.
SORTS = {
    ("dc.title", False): Sort.TITLE,
    ("dc.date", False): Sort.OLDEST,
    ("dc.date", True): Sort.NEWEST,
    ("dc.identifier", False): Sort.PATH,
    ("rec.identifier", False): Sort.PATH,
}
_YEAR = re.compile(r"(-?\d{1,9})(-\d\d(-\d\d)?)?", re.ASCII)
_PARSING = threading.Lock()


class SruDiagnostic(Exception):
    """An error, by its number in SRU's list of diagnostics."""

    def __init__(self, number: int, message: str, details: object = "") -> None:
        super().__init__(message)
        self.number, self.details = number, str(details)[:200]


class SearchClause(NamedTuple):
    name: str  # of the index
    relation: str
    term: str


@cache
def _parser() -> Any:
    logging.getLogger("cql").setLevel(logging.CRITICAL)  # a client's mistakes are not ours to log
    parser = CQLParser12()
    parser.build()
    return parser


def _parsed(text: str) -> Any:
    if len(text) > LONGEST_QUERY:
        raise SruDiagnostic(12, "Too many characters in query", LONGEST_QUERY)
    try:
        with _PARSING:
            return _parser().parse(text, tracking=True).root
    except (CQLParserError, CQLLexerError) as error:
        raise SruDiagnostic(10, "Query syntax error", error.args[0]) from error


def query(text: str) -> tuple[Condition, Sort]:
    root = _parsed(text)
    return _Translation().condition(root, {}), _sort(root)


def scan_clause(text: str) -> SearchClause:
    root = _parsed(text)
    if not isinstance(root, CQLSearchClause):
        raise SruDiagnostic(10, "Query syntax error", "A scan takes one index, relation and term.")
    clause = _clause(root, _with_prefixes(root, {}))
    if clause.relation not in (*_WORD_RELATIONS, "==", "exact"):
        raise SruDiagnostic(19, "Unsupported relation", clause.relation)
    return clause


def _with_prefixes(node: Any, outer: Mapping[str, str]) -> Mapping[str, str]:
    """The context sets that a query's own prefixes stand for."""
    known = {uri: name for name, uri in CONTEXT_SETS.items()} | {"info:srw/cql-context-set/1/cql-v1.1": "cql"}
    for prefix in node.prefixes:
        if prefix.uri not in known:
            raise SruDiagnostic(15, "Unsupported context set", prefix.uri)
    return {**outer, **{(prefix.prefix or "").lower(): known[prefix.uri] for prefix in node.prefixes}}


def _index(written: object, prefixes: Mapping[str, str]) -> str:
    """The key in `INDEXES` of an index as a query writes it."""
    prefix, _, name = str(written).lower().rpartition(".")
    context = {"srw": "cql", **prefixes}.get(prefix, prefix)
    if context and context not in CONTEXT_SETS:
        raise SruDiagnostic(15, "Unsupported context set", prefix)
    for each in CONTEXT_SETS:
        if context in ("", each) and f"{each}.{name}" in _NAMES:
            return _NAMES[f"{each}.{name}"]
    raise SruDiagnostic(16, "Unsupported index", written)


def _clause(node: Any, prefixes: Mapping[str, str]) -> SearchClause:
    if node.relation is None:
        return SearchClause("cql.serverChoice", "=", node.term)
    index = _index(node.index, prefixes)
    relation = str(node.relation.comparitor).lower().removeprefix("cql.")
    if relation not in _WORD_RELATIONS + _WHOLE_RELATIONS + _ORDER_RELATIONS:
        raise SruDiagnostic(19, "Unsupported relation", relation)
    for modifier in node.relation.modifiers or ():
        if modifier.name.basename.lower() not in _USUAL_MODIFIERS:
            raise SruDiagnostic(20, "Unsupported relation modifier", modifier.name)
    return SearchClause(index, relation, node.term)


class _Translation:
    def __init__(self) -> None:
        self._terms = 0

    def _count(self, terms: int) -> None:
        self._terms += terms
        if self._terms > MOST_TERMS:
            raise SruDiagnostic(38, "Too many boolean operators in query", MOST_TERMS)

    def condition(self, node: Any, outer: Mapping[str, str]) -> Condition:
        prefixes = _with_prefixes(node, outer)
        if not isinstance(node, CQLTriple):
            clause = _clause(node, prefixes)
            self._count(max(len(clause.term.split()) - 1, 0))
            return _condition(clause)
        self._count(1)
        operator = node.operator.value.lower()
        if operator == "prox":
            raise SruDiagnostic(39, "Proximity not supported")
        if node.operator.modifiers:
            raise SruDiagnostic(46, "Unsupported boolean modifier", node.operator.modifiers[0].name)
        left, right = self.condition(node.left, prefixes), self.condition(node.right, prefixes)
        if operator == "or":
            return AnyOf((left, right))
        if operator == "not":
            return AllOf((left, Not(right)))
        return AllOf((left, right))


def _condition(clause: SearchClause) -> Condition:
    index, relation, term = clause
    if index == "cql.allRecords":
        return AllOf()
    if not term.strip():
        raise SruDiagnostic(27, "Empty term unsupported")
    if index == "dc.date" and (relation in _ORDER_RELATIONS or all(map(_YEAR.fullmatch, term.split()))):
        return _dated(relation, term)
    fields = INDEXES[index]
    if relation in _ORDER_RELATIONS:
        raise SruDiagnostic(22, "Unsupported combination of relation and index", f"{index} {relation}")
    if relation in _WHOLE_RELATIONS:
        text = _unmasked(term, final=False)
        whole = AnyOf(tuple(Whole(field, text) for field in fields or SearchField))
        if relation == "<>":
            return Not(whole)
        return whole
    if term.strip() == "*" and not fields:
        return AllOf()
    if relation not in ("all", "any"):
        return AllOf((Words(_unmasked(term), fields),))
    words = tuple(Words(_unmasked(word), fields) for word in term.split())
    if relation == "any":
        return AnyOf(words)
    return AllOf(words)


def _unmasked(term: str, final: bool = True) -> str:
    """The term without its escapes. Of CQL's masks, the index knows only a final asterisk."""
    for found in re.finditer(r"\\.|[*?^]", term, re.DOTALL):
        if found.group() == "^":
            raise SruDiagnostic(31, "Anchoring character not supported", term)
        if found.group() == "?":
            raise SruDiagnostic(28, "Masking character not supported", term)
        if found.group() == "*" and not (final and found.start() and found.end() == len(term)):
            raise SruDiagnostic(49, "Masking character in unsupported position", term)
    plain = re.sub(r"\\(.)", r"\1", term, flags=re.DOTALL)
    if final and term.endswith("\\*"):
        return f"{plain} "  # so that the index does not take an escaped asterisk for a mask
    return plain


def _dated(relation: str, term: str) -> Condition:
    """A record's date is a span of years. `=` asks for overlap; `<`, `>` and `within` concern all of it."""
    matches = [_YEAR.fullmatch(part) for part in term.split()]
    years = [int(match[1]) for match in matches if match]
    allowed = _YEARS_TAKEN.get(relation)
    if not all(matches) or (allowed and len(years) not in allowed):
        raise SruDiagnostic(36, "Term in invalid format for index or relation", term)
    first, last = min(years), max(years)
    bounds = {
        "<": (None, first - 1),
        "<=": (None, first),
        ">": (first + 1, None),
        ">=": (first, None),
        **dict.fromkeys(("within", *_WHOLE_RELATIONS), (first, last)),
    }
    if relation in bounds:
        inside = Dated(*bounds[relation], within=True)
        if relation == "<>":
            return AllOf((Dated(), Not(inside)))
        return inside
    each = tuple(Dated(year, year) for year in years)
    if relation == "any":
        return AnyOf(each)
    if relation in ("all", "encloses"):
        return AllOf(each)
    return Dated(first, last)


def _sort(root: Any) -> Sort:
    if not root.sortSpecs:
        return Sort.RELEVANCE
    if len(root.sortSpecs) > 1:
        raise SruDiagnostic(84, "Too many sort keys to sort", 1)
    (key,) = root.sortSpecs
    index = _index(key.index, _with_prefixes(root, {}))
    modifiers = {modifier.name.basename.lower() for modifier in key.modifiers or ()}
    if (index, False) not in SORTS:
        raise SruDiagnostic(88, "Unsupported path for sort", index)
    unknown = modifiers - {"ascending", "descending", "ignorecase", "ignoreaccents"}
    if unknown:
        raise SruDiagnostic(80, "Sort not supported", min(unknown))
    found = SORTS.get((index, "descending" in modifiers))
    if found:
        return found
    raise SruDiagnostic(90, "Unsupported direction", "descending")
