"""Every name in one version of the catalogue, for matching text that may be misspelt."""

import threading
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import islice, takewhile
from typing import NamedTuple

from flask import current_app

from ...ontology.labels import label_key
from ...ontology.rdf.terms import CRM
from ...store.lookup.layout import NOTATION
from ...store.snapshot import Entity
from ...vocabularies.similarity import SimilarLabels, in_order, stem
from ..context import snapshot
from ..pages.triples import DocumentTriples
from ..vocab.access import lookup

GEOGRAPHY = "vocab/geography"

_LEAST = 70
_BUILDING = threading.Lock()


class EntityName(NamedTuple):
    thing: int | str  # a concept's number, or the path of an agent or place
    rank: int  # 0 for a preferred name


class NameIndex:
    """The names of one type of thing."""

    def __init__(self, named: Iterator[tuple[str, EntityName]]) -> None:
        self._things: dict[str, list[EntityName]] = defaultdict(list)
        self._variants: dict[str, list[str]] = defaultdict(list)
        for key, name in named:
            self._things[key].append(name)
        for key in self._things:
            self._variants[in_order(stem(key))].append(key)
        self._alike = SimilarLabels(self._things)

    def scores(self, text: str, limit: int) -> dict[int | str, float]:
        """100 for the preferred name itself, 97 for another name, and less for what is only alike."""
        key = label_key(text)
        alike = [(found, min(score * 0.95, 94)) for found, score in self._alike.to(key, limit * 2, _LEAST)]
        for variant in self._variants.get(in_order(stem(text)), ()):
            alike.append((variant, 96 if in_order(variant) == in_order(key) else 92))
        if len(alike) < limit and len(key) > 3:
            alike += ((found, 50 + 30 * len(key) / len(found)) for found in self.starting(key, limit))
        scores: dict[int | str, float] = {}
        for found, score in (*alike, (key, 100)):
            for thing, rank in self._things.get(found, ()):
                scores[thing] = max(score - 3 * bool(rank), scores.get(thing, 0))
        return scores

    def starting(self, key: str, limit: int) -> list[str]:
        """Names that have a word starting so, whole names first."""
        found: list[str] = []
        for ends in self._ends:
            following = (ends[n] for n in range(bisect_left(ends, (key, "")), len(ends)))
            found += (
                name for _, name in islice(takewhile(lambda end: end[0].startswith(key), following), limit)
            )
        return found

    def things(self, keys: list[str]) -> list[int | str]:
        return list(dict.fromkeys(name.thing for key in keys for name in self._things[key]))

    @cached_property
    def _ends(self) -> tuple[list[tuple[str, str]], ...]:
        later = (
            (key.split(" ", n)[n], key) for key in self._things for n in range(1, min(key.count(" "), 5) + 1)
        )
        return sorted((key, key) for key in self._things), sorted(later)


def names_of(kind: str) -> NameIndex:
    """Of "concept", "agent", "person", "group", "place" or a scheme's path. Kept while the version is served."""
    folder = snapshot().folder
    with _BUILDING:
        versions = current_app.extensions.setdefault("artlod.names", {})
        kept: dict[str, NameIndex] = versions.setdefault(folder, {})
        for old in [other for other in versions if other != folder][:-1]:
            del versions[old]
        if kind not in kept:
            kept[kind] = NameIndex(_named(kind))
        return kept[kind]


def other_names(entity: Entity) -> list[str]:
    outline = DocumentTriples(snapshot(), entity)
    nodes = (node for node in outline.follow(CRM.P1_is_identified_by) if "#name" in node)
    names = (name for node in nodes for name in outline.read(CRM.P190_has_symbolic_content, start=node))
    return [name for name in names if name != entity.label]


def _named(kind: str) -> Iterator[tuple[str, EntityName]]:
    path = GEOGRAPHY if kind == "place" else kind
    schemes = {s.number for s in lookup().schemes.values() if path in ("concept", s.scheme.path)}
    for scheme, key, number, rank in lookup().keys() if schemes else ():
        if scheme in schemes and (rank != NOTATION or kind.startswith("vocab/")):
            yield key, EntityName(number, rank)
    if kind in ("agent", "person", "group", "place"):
        for entity in snapshot().entities(*(("person", "group") if kind == "agent" else (kind,))):
            yield label_key(entity.label), EntityName(entity.path, 0)
            for other in other_names(entity):
                yield label_key(other), EntityName(entity.path, 1)
