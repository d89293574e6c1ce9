"""Normalise headings for comparison: letter for letter, and by what their words mean."""

import re
from collections.abc import Iterable
from functools import lru_cache

from ....ontology.labels import words
from ....ontology.languages import listed, table

_PUNCTUATION = re.compile(r"[^a-z0-9]+")
_CAMEL = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_SYNONYMS = table("headings.synonyms")
_PLURAL_ENDINGS = sorted(listed("headings.plural-ending"))


def _words(heading: str) -> list[str]:
    text = heading.replace("#", " no ").replace("&", " and ")
    if text.isascii():
        return _PUNCTUATION.sub(" ", text.lower()).split()
    return words(text)


@lru_cache(maxsize=8192)
def squash(heading: str) -> str:
    """A heading without case, accents, spaces or punctuation."""
    return "".join(_words(heading))


def spaced(heading: str) -> str:
    """A heading's folded words with a space between them, also where it is written in camel case."""
    return " ".join(words(_CAMEL.sub(" ", heading)))


def squashed(headings: Iterable[str]) -> tuple[str, ...]:
    return tuple(map(squash, headings))


def gist(heading: str) -> frozenset[str]:
    """The words that matter in a heading, so that "Name of the Artist" and "makerNames" are alike."""
    found = {_SYNONYMS.get(word) or _meaning(word) for word in _words(_CAMEL.sub(" ", heading))}
    return frozenset(found - {"filler"})


def gists(headings: Iterable[str]) -> frozenset[str]:
    """The words that matter in any of the headings."""
    return gist(" ".join(headings))


def _meaning(word: str) -> str:
    """That of the word's singular."""
    for ending in _PLURAL_ENDINGS:
        if len(word) > 3 and word.endswith(ending):
            singular = word.removesuffix(ending)
            return _SYNONYMS.get(singular, singular)
    return word
