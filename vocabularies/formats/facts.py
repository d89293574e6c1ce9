"""Flatten a scheme into lists of property and value, which is how spreadsheets and Zthes hold one."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ..model import Concept, Scheme

LABELS = {"prefLabel": "preferred", "altLabel": "alternative", "hiddenLabel": "hidden"}


class ConceptFact(NamedTuple):
    """`kind` is a SKOS property, or one of the few other names that `describe` uses."""

    kind: str
    value: str
    lang: str = ""


def heading_of(kind: str, lang: str) -> str:
    """How a column or a Zthes note is labelled: `prefLabel@en`."""
    if lang:
        return f"{kind}@{lang}"
    return kind


def describe(scheme: Scheme) -> Iterator[list[ConceptFact]]:
    """The facts of the scheme itself, and then of each concept and collection."""
    yield [ConceptFact("type", "scheme"), ConceptFact("id", scheme.name), *_of_scheme(scheme)]
    memberships = defaultdict(list)
    for collection in scheme.collections:
        if not collection.ordered:
            for member in collection.members:
                memberships[member].append(ConceptFact("memberOf", collection.id))
    for concept in scheme.concepts:
        yield [*_of_concept(concept), *memberships[concept.id]]
    for collection in scheme.collections:
        kind = "ordered collection" if collection.ordered else "collection"
        members = [ConceptFact("member", member) for member in collection.members if collection.ordered]
        yield [ConceptFact("type", kind), *_of_concept(collection), *members, *memberships[collection.id]]


def _of_scheme(scheme: Scheme) -> Iterator[ConceptFact]:
    if scheme.uri:
        yield ConceptFact("uri", scheme.uri)
    yield from (ConceptFact("prefLabel", title.text, title.lang) for title in scheme.titles)
    yield from (
        ConceptFact("definition", description.text, description.lang) for description in scheme.descriptions
    )
    yield from (
        ConceptFact("statement", f"{statement.predicate} {statement.value}") for statement in scheme.other
    )


def _of_concept(concept: Concept) -> Iterator[ConceptFact]:
    single = {
        "id": concept.id,
        "uri": concept.uri,
        "latitude": concept.latitude,
        "longitude": concept.longitude,
    }
    yield from (ConceptFact(kind, value) for kind, value in single.items() if value)
    for kind, name in LABELS.items():
        yield from (ConceptFact(kind, text.text, text.lang) for text in getattr(concept, name))
    for kind, values in (
        ("notation", concept.notations),
        ("broader", concept.broader),
        ("related", concept.related),
        ("isReplacedBy", concept.replaced_by),
    ):
        yield from (ConceptFact(kind, value) for value in values)
    yield from (ConceptFact(note.kind, note.text, note.lang) for note in concept.notes)
    yield from (ConceptFact(link.kind, link.target) for link in concept.links)
    yield from (
        ConceptFact("statement", f"{statement.predicate} {statement.value}") for statement in concept.other
    )
    if concept.deprecated:
        yield ConceptFact("deprecated", "yes")
