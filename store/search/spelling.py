"""A better spelling for a search that found little."""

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
    known = _known(snapshot)

    def nearest(match: re.Match[str]) -> str:
        tokens = words(match.group())
        if len(tokens) != 1 or tokens[0] in known or UNSPACED.search(tokens[0]):
            return match.group()
        slips = 1 if len(tokens[0]) < 6 else 2
        near = process.extract(tokens[0], known.keys(), scorer=OSA.distance, score_cutoff=slips, limit=None)
        return min(near, key=lambda found: (found[1], -known[found[0]]))[0] if near else match.group()

    return _WORD.sub(nearest, text)


@per_snapshot
def _known(snapshot: Snapshot) -> dict[str, int]:
    known: dict[str, int] = {}
    for field in SearchField:
        if field is not SearchField.IDENTIFIER:
            for word, total in reader(snapshot).terms(field).items():
                known[word] = known.get(word, 0) + total
    return known
