"""A record's elements as facts. A value that is in its element's list is an IRI, and any other a literal."""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.labels import words
from ...ontology.rdf.terms import integer, literal
from ...ontology.record import Record, Term, Value
from ...ontology.standards import Element, standards
from ...shapes.engines import ELEMENTS
from ...vocabularies.thesaurus import Thesaurus

_SEVERAL = re.compile(r" ?\| ?|; |;(?=http)")


class ShapeFact(NamedTuple):
    """A triple about a record that only validation sees."""

    predicate: str
    object: str
    value: Value | None = None  # where a finding about it belongs


def term(name: str) -> str:
    return f"<{ELEMENTS}{name}>"


def text_fact(name: str, text: str, value: Value | None = None) -> ShapeFact:
    return ShapeFact(term(name), literal(text), value)


def number_fact(name: str, number: int, value: Value | None = None) -> ShapeFact:
    return ShapeFact(term(name), integer(number), value)


def element_facts(record: Record) -> Iterator[ShapeFact]:
    """One for each value, and one for each of its qualifiers: an empty string if that is missing."""
    table = _table(record.profile)
    for value in record.values:
        if value.derived or value.element not in table:
            continue
        own, *qualifiers = table[value.element]
        # A qualifier has a value of its own only where it could not be paired.
        texts = [_said(value, own.element)]
        if own.element.qualifies:
            texts = _SEVERAL.split(value.text)
        for text in texts:
            yield ShapeFact(own.predicate, listed(own.element.scheme, text), value)
        for predicate, key, element in qualifiers:
            said = _said(value, element)
            texts = _SEVERAL.split(said) if _repeats(element) else [said]
            for text in texts:
                place = replace(value, text=text, element=key, column="")
                yield ShapeFact(predicate, listed(element.scheme, text), place)


@lru_cache(maxsize=4096)
def listed(scheme: str, text: str) -> str:
    """The term of the concept that a text names in a built-in list, or else the text."""
    if scheme == "language":
        if text.lower() in _thesaurus().hierarchy(scheme).concepts:
            return term(f"{scheme}-{text.lower()}")
    elif scheme:
        for match in _thesaurus().find(Term(scheme, text)):
            return term(f"{scheme}-{match.concept.id}")
    return literal(text)


def _repeats(qualifier: Element) -> bool:
    """A name may have been used in several periods, and an event may have several addresses."""
    return qualifier.field is Field.NAME or qualifier.attribute == "url"


def _said(value: Value, element: Element) -> str:
    if not element.attribute:
        return value.text
    return {"type": value.type, "lang": value.lang}.get(element.attribute, value.attribute(element.attribute))


class _Row(NamedTuple):
    predicate: str
    key: str
    element: Element


@cache
def _table(profile: str) -> dict[str, list[_Row]]:
    """Each element under its key, followed by those that qualify it."""
    standard = standards()[profile]
    keys = [(standard.key(element), element) for element in standard.elements]
    rows = [_Row(term("-".join([profile, *words(key)])), key, element) for key, element in keys]
    return {
        row.key: [row, *(other for other in rows if row.element in standard.qualified_by(other.element))]
        for row in rows
    }


@cache
def _thesaurus() -> Thesaurus:
    return Thesaurus()
