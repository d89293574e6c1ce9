"""Correct the spelling of a search, for the "Did you mean" suggestion."""

import re

from rapidfuzz import process
from rapidfuzz.distance import OSA

from ..index import SearchField
from ..index.words import UNSPACED, words
from ..snapshot import Snapshot
from .reader import per_snapshot, reader

# A word, but not the name of a field, nor the stem before a star.
_WORD = re.compile(r"\b[^\W\d_]{4,}\b(?![:*])")


def respelt(snapshot: Snapshot, text: str) -> str:
    """The text with each word that occurs nowhere replaced by the nearest and commonest that does."""
    word_counts = _word_counts(snapshot)
    return _WORD.sub(lambda match: _corrected(match.group(), word_counts), text)


def _corrected(typed: str, word_counts: dict[str, int]) -> str:
    tokens = words(typed)
    if len(tokens) != 1:
        return typed
    word = tokens[0]
    if word in word_counts or UNSPACED.search(word):
        return typed
    most_edits = 1 if len(word) < 6 else 2
    near = process.extract(word, word_counts.keys(), scorer=OSA.distance, score_cutoff=most_edits, limit=None)
    edits = {other: distance for other, distance, _ in near}
    return min(edits, key=lambda other: (edits[other], -word_counts[other]), default=typed)


@per_snapshot
def _word_counts(snapshot: Snapshot) -> dict[str, int]:
    word_counts: dict[str, int] = {}
    for field in SearchField:
        if field is not SearchField.IDENTIFIER:
            for word, total in reader(snapshot).terms(field).items():
                word_counts[word] = word_counts.get(word, 0) + total
    return word_counts
