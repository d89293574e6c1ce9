"""Index the names of a version's concepts, agents and places, for fuzzy matching and prefix suggestions."""

import threading
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from flask import current_app

from ...ontology.labels import label_key
from ...store.lookup.layout import NOTATION
from ...store.snapshot import Entity
from ...vocabularies.similarity import SimilarLabels, in_order, stem
from ..context import snapshot
from ..pages.triples import DocumentTriples
from ..vocab.access import lookup

GEOGRAPHY = "vocab/geography"

_LEAST_SIMILARITY = 70
_ENTITY_KINDS = {
    "agent": ("person", "group"),
    "person": ("person",),
    "group": ("group",),
    "place": ("place",),
}
_BUILDING = threading.Lock()


EntityKey = int | str  # a concept's number, or the path of an agent or place


class EntityName(NamedTuple):
    entity: EntityKey
    rank: int  # 0 for a preferred name


class NameIndex:
    """The names of the entities of one type."""

    def __init__(self, named: Iterator[tuple[str, EntityName]]) -> None:
        self._entities: dict[str, list[EntityName]] = defaultdict(list)
        self._variants: dict[str, list[str]] = defaultdict(list)
        for key, name in named:
            self._entities[key].append(name)
        for key in self._entities:
            self._variants[in_order(stem(key))].append(key)
        self._alike = SimilarLabels(self._entities)

    def scores(self, text: str, limit: int) -> dict[EntityKey, float]:
        """100 for the preferred name itself, 97 for another name, and less for what is only alike."""
        key = label_key(text)
        alike = [
            (found, min(score * 0.95, 94))
            for found, score in self._alike.to(key, limit * 2, _LEAST_SIMILARITY)
        ]
        for variant in self._variants.get(in_order(stem(text)), ()):
            if in_order(variant) == in_order(key):
                alike.append((variant, 96))  # the same words in another order
            else:
                alike.append((variant, 92))  # the same stems
        if len(alike) < limit and len(key) > 3:
            alike += ((found, 50 + 30 * len(key) / len(found)) for found in self.starting(key, limit))
        scores: dict[EntityKey, float] = {}
        for found, score in (*alike, (key, 100)):
            for entity, rank in self._entities.get(found, ()):
                scores[entity] = max(score - 3 * bool(rank), scores.get(entity, 0))
        return scores

    def starting(self, key: str, limit: int) -> list[str]:
        """Names that have a word starting so, whole names first."""
        found: list[str] = []
        for pairs in self._word_starts:
            first = bisect_left(pairs, (key, ""))
            found += (name for ending, name in pairs[first : first + limit] if ending.startswith(key))
        return found

    def entities(self, keys: list[str]) -> list[EntityKey]:
        return list(dict.fromkeys(name.entity for key in keys for name in self._entities[key]))

    @cached_property
    def _word_starts(self) -> tuple[list[tuple[str, str]], ...]:
        """Sorted pairs of a name's ending and the name: those from its first word, and those from a later one."""
        whole, later = [], []
        for name in self._entities:
            whole.append((name, name))
            for skipped in range(1, min(name.count(" "), 5) + 1):
                later.append((name.split(" ", skipped)[skipped], name))
        return sorted(whole), sorted(later)


def names_of(kind: str) -> NameIndex:
    """Of "concept", "agent", "person", "group", "place" or a scheme's path. Kept while the version is served."""
    folder = snapshot().folder
    with _BUILDING:
        versions = current_app.extensions.setdefault("artlod.names", {})
        kept: dict[str, NameIndex] = versions.setdefault(folder, {})
        for old in [other for other in versions if other != folder][:-1]:
            del versions[old]
        if kind not in kept:
            kept[kind] = NameIndex(_all_names(kind))
        return kept[kind]


def other_names(entity: Entity) -> list[str]:
    return [name for name in DocumentTriples(snapshot(), entity).names() if name != entity.label]


def _all_names(kind: str) -> Iterator[tuple[str, EntityName]]:
    path = GEOGRAPHY if kind == "place" else kind
    schemes = {
        summary.number for summary in lookup().schemes.values() if path in ("concept", summary.scheme.path)
    }
    if schemes:
        keys = lookup().keys()
        for scheme, key, number, rank in keys:
            if scheme in schemes and (rank != NOTATION or kind.startswith("vocab/")):
                yield key, EntityName(number, rank)
    if kind in _ENTITY_KINDS:
        for entity in snapshot().entities(*_ENTITY_KINDS[kind]):
            yield label_key(entity.label), EntityName(entity.path, 0)
            for other in other_names(entity):
                yield label_key(other), EntityName(entity.path, 1)
