"""Fuzzy matching of labels, with blocking so that each is not compared with all."""

import re
from collections import defaultdict
from collections.abc import Iterable
from itertools import chain

from rapidfuzz import fuzz, process

from ..ontology.labels import label_key

_QUALIFIER = re.compile(r"\s*\([^()]*\)\s*$")
_PLURAL = re.compile(r"(?<=\w\w)(?:ies|y)\b|(?:(?<=[sx])|(?<=[cs]h))es\b|(?<=\w\w[^s\W])s\b")
_SMALL = 1000  # so few keys are simply all compared


def stem(label: str) -> str:
    """A label's key without a qualifier in brackets and without English plural endings."""
    return _PLURAL.sub("", label_key(_QUALIFIER.sub("", label) or label))


def in_order(key: str) -> str:
    """A key with its words sorted: the same for "Blake, William" and "William Blake"."""
    return " ".join(sorted(key.split()))


class SimilarLabels:
    """Keys, in blocks by the ends of their words. A slip of the keyboard leaves one of those ends whole."""

    def __init__(self, keys: Iterable[str]) -> None:
        self._keys = list(keys)
        self._blocks: defaultdict[str, list[str]] = defaultdict(list)
        if len(self._keys) > _SMALL:
            for key in self._keys:
                for block in _blocks(key):
                    self._blocks[block].append(key)

    def to(self, key: str, limit: int, least: float) -> list[tuple[str, float]]:
        """The keys most like this one, whatever the order of their words, with scores up to 100."""
        choices = self._keys
        if self._blocks:
            blocks = [self._blocks[name] for name in sorted(_blocks(key)) if name in self._blocks]
            smallest = sorted(blocks, key=len)[:6]
            choices = list(dict.fromkeys(chain.from_iterable(smallest)))
        scores: dict[str, float] = {}
        for scorer, weight in ((fuzz.ratio, 1), (fuzz.token_sort_ratio, 0.98)):
            for found, score, _ in process.extract(
                key, choices, scorer=scorer, score_cutoff=least, limit=limit
            ):
                scores[found] = max(score * weight, scores.get(found, 0))
        return sorted(scores.items(), key=lambda pair: (-pair[1], pair[0]))[:limit]


def _blocks(key: str) -> set[str]:
    """The names of a key's blocks: the start and the end of each word."""
    names = set()
    for word in key.split()[:8]:
        size = 3 if len(word) > 6 else 2
        names.add(f"^{word[:size]}")
        names.add(f"{word[-size:]}$")
    return names
