"""Comparing headings: letter for letter, and by what their words mean."""

import re
from collections.abc import Mapping
from functools import cache, lru_cache

from ....ontology.labels import fold, words
from ....ontology.standards.generic import SYNONYMS

_PUNCTUATION = re.compile(r"[^a-z0-9]+")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")


def _words(heading: str) -> list[str]:
    text = heading.replace("#", " no ").replace("&", " and ")
    return _PUNCTUATION.sub(" ", text.lower()).split() if text.isascii() else words(text)


@lru_cache(maxsize=8192)
def squash(heading: str) -> str:
    """A heading without case, accents, spaces or punctuation."""
    return "".join(_words(heading))


@cache
def _meanings() -> Mapping[str, str]:
    return {fold(word): meaning for meaning, others in SYNONYMS.items() for word in others}


def gist(heading: str) -> frozenset[str]:
    """The words that matter in a heading, so that "Name of the Artist" and "makerNames" are alike."""
    meanings, found = _meanings(), set()
    for word in _words(_CAMEL.sub(" ", heading)):
        single = word.removesuffix("s") if len(word) > 3 else word
        found.add(meanings.get(word) or meanings.get(single, single))
    return frozenset(found - {"filler"})
