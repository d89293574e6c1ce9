"""Detect placeholder text, such as "unknown" or "n.d."."""

from ...ontology.labels import words
from ...ontology.languages import listed

_PLACEHOLDERS = frozenset(" ".join(words(phrase)) for phrase in listed("placeholders.phrases")) | {""}
_LONGEST = 60


def is_placeholder(text: str) -> bool:
    return len(text) <= _LONGEST and " ".join(words(text)) in _PLACEHOLDERS
