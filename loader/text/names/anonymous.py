"""Detect anonymous makers and their culture: "Unknown", "Igbo artist", "Chinese, Ming dynasty"."""

import re

from ....ontology.labels import words
from ....ontology.languages import listed, written
from ....ontology.languages.patterns import pattern
from ..placeholders import is_placeholder
from .biographies import NATIONALITIES, nationality
from .kinds import is_place, key_of, starts_with_given_name
from .roles import ROLES

_UNKNOWN = listed("anonymous.unknown")
_NAMELESS = listed("anonymous.nameless")
_DENIALS = listed("anonymous.denials")
_PERIODS = listed("dates.events.periods")
_NO_SURNAME = written("nationalities.never-surname-endings")
# "École française", "pittore lombardo", "Cherokee artist"
_CULTURE = pattern(
    r"(?i:<anonymous.culture-before>) ([a-z]\w{4,})(?: .*)?|([\w-]+) <anonymous.culture-after>"
)
_CAPITAL = re.compile(r"\b[A-Z]")


def names_nobody(chunks: list[str]) -> bool:
    text = " ".join(chunks)
    named = [word for word in words(text) if not word[0].isdigit()]
    if is_placeholder(text) or not _UNKNOWN.isdisjoint(named[:1] + named[-1:]):
        return True
    rest = [word for word in named if word not in _NAMELESS and word not in ROLES]
    if len(chunks) > 1 and len(chunks[1].rstrip(".")) == 1:  # French, D.
        return False
    plain = bool(rest) or not _DENIALS.isdisjoint(named)
    return plain and NATIONALITIES.issuperset(rest)


def is_provenance(chunks: list[str]) -> bool:
    """Whether it only says where a work is from: "Chinese, Ming dynasty", "Italian, Florence", "Japan"."""
    first, *others = chunks
    if _CULTURE.fullmatch(first) and not (others and starts_with_given_name(others[0])):
        return True
    if not (is_place(first) or key_of(first) in NATIONALITIES):
        return False
    if first.endswith(_NO_SURNAME):  # French and English are surnames too, but Italian is not
        return True
    return all(is_place(chunk) or not _PERIODS.isdisjoint(words(chunk)) for chunk in others)


def culture_of(chunks: list[str]) -> str:
    text = " ".join(chunks)
    for capital in _CAPITAL.finditer(text[:200]):
        known = nationality(text[capital.start() :])
        if known:
            return known
    match = chunks and _CULTURE.fullmatch(chunks[0])
    if match:
        named = match[1] or match[2]
        if key_of(named) not in _UNKNOWN | _NAMELESS:
            return named
    elif is_place(text):
        return text
    return ""
