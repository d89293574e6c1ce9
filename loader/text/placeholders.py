"""Text that only says that there is no value."""

from ...ontology.labels import words
from ...ontology.languages import listed

_PLACEHOLDERS = listed("placeholders") | {""}
_LONGEST = 60


def is_placeholder(text: str) -> bool:
    return len(text) <= _LONGEST and " ".join(words(text)) in _PLACEHOLDERS
