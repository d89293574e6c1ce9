"""Translate search conditions to tantivy queries."""

from collections.abc import Iterable, Sequence
from typing import assert_never

from tantivy import FieldType, Occur, Query

from ..index import Link, SearchField
from ..index.entry import WHOLE, rights_key, whole_key
from ..index.schema import PART
from ..index.words import words
from .conditions import (
    AllOf,
    AnyOf,
    Condition,
    Dated,
    HasImage,
    IndexQuery,
    Kinds,
    Linked,
    MadeInRole,
    Not,
    Paths,
    Whole,
    Words,
)
from .reader import IndexReader

_BOOSTS = {
    SearchField.TITLE: 3.0,
    SearchField.CREATOR: 3.0,
    SearchField.IDENTIFIER: 3.0,
    SearchField.SUBJECT: 2.0,
    SearchField.TYPE: 2.0,
}
_OTHER_NUMBER = 0.5  # the weight of a plural for a singular, or the reverse
_BY_LABEL = 1.0  # the score for a match in the labels of something that the record points to
_WHOLE_VALUE = 8.0
_FURTHEST_YEAR = 2**62
# The links that carry the labels of what they point to into a field.
_LINKS = {
    SearchField.CREATOR: (Link.MAKER, Link.ATTRIBUTED, Link.FORMERLY, Link.INFLUENCE),
    SearchField.PUBLISHER: (Link.PUBLISHER,),
    SearchField.TYPE: (Link.TYPE, Link.CLASSIFICATION),
    SearchField.SUBJECT: (Link.SUBJECT,),
    SearchField.STYLE: (Link.STYLE,),
    SearchField.MEDIUM: (Link.MATERIAL, Link.TECHNIQUE),
    SearchField.PLACE: (
        *(Link.COUNTRY, Link.MADE_AT, Link.FOUND_AT, Link.KEPT_AT, Link.BEEN_AT),
        *(Link.BORN_AT, Link.DIED_AT, Link.ACTIVE_AT),
    ),
    SearchField.COLLECTION: (Link.KEEPER, Link.FORMER_KEEPER, Link.MEMBER_OF),
}
_LABELLED_KINDS = ("concept", "place", "person", "group", "set")


def translate(reader: IndexReader, condition: Condition) -> Query:
    match condition:
        case Words():
            return _words(reader, condition)
        case Whole(field, text):
            return _whole(reader, field, text)
        case Linked(link, path, narrower=True):
            return _unscored(reader.any_of(link, reader.with_narrower(path)))
        case Linked(link, path):
            return _unscored(reader.term(link, path))
        case MadeInRole(maker, role):
            return _unscored(
                reader.any_of("share", (f"{maker} {path}" for path in reader.with_narrower(role)))
            )
        case Dated():
            return _unscored(_dated(reader, condition))
        case HasImage():
            return _unscored(reader.pictured)
        case Kinds(kinds):
            return _unscored(reader.any_of("kind", kinds))
        case Paths(paths):
            return _unscored(reader.any_of("path", paths).and_must_not_match(reader.term("kind", PART)))
        case AllOf(parts):
            if not parts:
                return _unscored(reader.everything)
            return Query.boolean_query([(Occur.Must, translate(reader, part)) for part in parts])
        case AnyOf(parts):
            return _either(translate(reader, part) for part in parts)
        case Not(part):
            return _unscored(reader.everything.and_must_not_match(translate(reader, part)))
        case IndexQuery(query):
            return query
        case _:
            assert_never(condition)


def _unscored(query: Query) -> Query:
    return Query.const_score_query(query, 0.0)


def _either(queries: Iterable[Query]) -> Query:
    clauses = [(Occur.Should, query) for query in queries]
    if not clauses:
        # Inside another query, tantivy passes over a boolean query without clauses as if it matched everything.
        return Query.empty_query()
    return Query.boolean_query(clauses)


def _whole(reader: IndexReader, field: SearchField, text: str) -> Query:
    if field is SearchField.RIGHTS:
        return _unscored(reader.term(Link.RIGHTS, rights_key(text)))
    if field in WHOLE:
        return Query.const_score_query(reader.term("whole", whole_key(field, text)), _WHOLE_VALUE)
    return _words(reader, Words(text, (field,), expand=False))


def _dated(reader: IndexReader, dated: Dated) -> Query:
    first = _bound(dated.earliest, default=-_FURTHEST_YEAR)
    last = _bound(dated.latest, default=_FURTHEST_YEAR)
    if dated.within:
        lower, upper = "earliest", "latest"
    else:
        lower, upper = "latest", "earliest"
    late_enough = Query.range_query(reader.schema, lower, FieldType.Integer, first, _FURTHEST_YEAR)
    early_enough = Query.range_query(reader.schema, upper, FieldType.Integer, -_FURTHEST_YEAR, last)
    return late_enough.and_must_match(early_enough)


def _bound(year: int | None, default: int) -> int:
    if year is None:
        return default
    return max(-_FURTHEST_YEAR, min(year, _FURTHEST_YEAR))


def _words(reader: IndexReader, wanted: Words) -> Query:
    tokens, open_ended = words(wanted.text), wanted.text.endswith("*")
    if not tokens:
        return Query.empty_query()
    forms = [tokens]
    if wanted.expand and len(tokens) == 1 and not open_ended:
        forms += ([word] for word in _other_number(tokens[0]))
    queries = _in_fields(reader, wanted.fields or tuple(SearchField), forms, open_ended)
    links = _links_into(wanted.fields)
    if wanted.expand and links:
        paths = _paths_labelled(reader, forms, open_ended)
        if paths:
            by_label = _either(reader.any_of(link, paths) for link in links)
            queries.append(Query.const_score_query(by_label, _BY_LABEL))
    return _either(queries)


def _links_into(fields: Sequence[SearchField]) -> list[str]:
    if not fields:
        return ["mention"]
    return [link for field in fields for link in _LINKS.get(field, ())]


def _paths_labelled(reader: IndexReader, forms: list[list[str]], open_ended: bool) -> set[str]:
    """The concepts, places, agents and sets that have the words in a label, and all that lie below them."""
    labelled = _either(_in_fields(reader, [SearchField.TITLE], forms, open_ended))
    paths = reader.paths(labelled.and_must_match(reader.any_of("kind", _LABELLED_KINDS)))
    return {lower for path in paths for lower in reader.with_narrower(path)}


def _in_fields(
    reader: IndexReader, fields: Sequence[SearchField], forms: list[list[str]], open_ended: bool
) -> list[Query]:
    """A query for each field and each form that may occur in it. The first form is the one typed."""
    queries = []
    for field in fields:
        for tokens in forms:
            is_prefix = open_ended and len(tokens) == 1
            if is_prefix or reader.searcher.doc_freq(field, tokens[0]):
                boost = _BOOSTS.get(field, 1.0)
                if tokens is not forms[0]:
                    boost *= _OTHER_NUMBER
                queries.append(Query.boost_query(_phrase(reader, field, tokens, open_ended), boost))
    return queries


def _phrase(reader: IndexReader, field: SearchField, tokens: list[str], open_ended: bool) -> Query:
    # A token holds only letters and digits, so it is its own regular expression.
    if len(tokens) > 1:
        if open_ended:
            return Query.regex_phrase_query(reader.schema, field, [*tokens[:-1], tokens[-1] + ".*"])
        return Query.phrase_query(reader.schema, field, [*tokens])
    if open_ended:
        return Query.regex_query(reader.schema, field, tokens[0] + ".*")
    return Query.term_query(reader.schema, field, tokens[0], "freq")


def _other_number(word: str) -> list[str]:
    """An English word's plural, or its singular."""
    if len(word) < 3 or not (word.isascii() and word.isalpha()):
        return []
    if word.endswith("ies"):
        return [word[:-3] + "y", word[:-1]]
    if word.endswith(("sses", "xes", "ches", "shes", "oes")):
        return [word[:-2], word[:-1]]
    if word.endswith(("ss", "x", "ch", "sh")):
        return [word + "es"]
    if word.endswith("s") and len(word) == 3:  # "gas" is no plural
        return []
    if word.endswith("s"):
        return [word[:-1]]
    if word.endswith("y") and word[-2] not in "aeiou":
        return [word[:-1] + "ies"]
    if word.endswith("o"):
        return [word + "s", word + "es"]
    return [word + "s"]
