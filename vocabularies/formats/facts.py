"""A scheme as flat lists of facts, which is how spreadsheets and Zthes hold one."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from ..model import Concept, Scheme

LABELS = {"prefLabel": "preferred", "altLabel": "alternative", "hiddenLabel": "hidden"}


class Fact(NamedTuple):
    """`kind` is a SKOS property, or one of the few other names that `describe` uses."""

    kind: str
    value: str
    lang: str = ""


def describe(scheme: Scheme) -> Iterator[list[Fact]]:
    """The facts of the scheme itself, and then of each concept and collection."""
    yield [Fact("type", "scheme"), Fact("id", scheme.name), *_of_scheme(scheme)]
    groups = defaultdict(list)
    for collection in scheme.collections:
        for member in () if collection.ordered else collection.members:
            groups[member].append(Fact("memberOf", collection.id))
    for concept in scheme.concepts:
        yield [*_of_concept(concept), *groups[concept.id]]
    for collection in scheme.collections:
        kind = "ordered collection" if collection.ordered else "collection"
        members = [Fact("member", member) for member in collection.members if collection.ordered]
        yield [Fact("type", kind), *_of_concept(collection), *members, *groups[collection.id]]


def _of_scheme(scheme: Scheme) -> Iterator[Fact]:
    if scheme.uri:
        yield Fact("uri", scheme.uri)
    yield from (Fact("prefLabel", title.text, title.lang) for title in scheme.titles)
    yield from (Fact("definition", about.text, about.lang) for about in scheme.descriptions)
    yield from (Fact("statement", f"{said.predicate} {said.value}") for said in scheme.other)


def _of_concept(concept: Concept) -> Iterator[Fact]:
    single = {
        "id": concept.id,
        "uri": concept.uri,
        "latitude": concept.latitude,
        "longitude": concept.longitude,
    }
    yield from (Fact(kind, value) for kind, value in single.items() if value)
    for kind, name in LABELS.items():
        yield from (Fact(kind, text.text, text.lang) for text in getattr(concept, name))
    for kind, values in (
        ("notation", concept.notations),
        ("broader", concept.broader),
        ("related", concept.related),
        ("isReplacedBy", concept.replaced_by),
    ):
        yield from (Fact(kind, value) for value in values)
    yield from (Fact(note.kind, note.text, note.lang) for note in concept.notes)
    yield from (Fact(link.kind, link.target) for link in concept.links)
    yield from (Fact("statement", f"{said.predicate} {said.value}") for said in concept.other)
    if concept.deprecated:
        yield Fact("deprecated", "yes")
