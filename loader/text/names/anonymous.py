"""Entries that name nobody: "Unknown", "Igbo artist", "Chinese, Ming dynasty"."""

import re

from ....ontology.labels import words
from ....ontology.languages import listed
from ..placeholders import is_placeholder
from .biographies import NATIONALITIES, nationality
from .kinds import is_place, key_of, starts_with_given_name
from .roles import ROLES

_UNKNOWN, _NAMELESS = listed("unknown"), listed("nameless")
_PERIODS = listed("periods")
_DENIALS = frozenset({"known", "recorded", "identified", "century", "no", "multiple", "staff"})
# "École française", "pittore lombardo", "Cherokee artist"
_CULTURE = re.compile(
    r"(?i:[eé]cole|escuela|scuola|ambito|bottega|manifattura|pittore|scultore|anonyme|an[oó]nimo) ([a-z]\w{4,})(?: .*)?"
    r"|([\w-]+) (?:artist|maker|peoples?|culture)"
)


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
    if first.endswith(("ian", "ese")):  # unlike French and English, these are no surnames
        return True
    return all(is_place(chunk) or not _PERIODS.isdisjoint(words(chunk)) for chunk in others)


def culture_of(chunks: list[str]) -> str:
    text = " ".join(chunks)
    starts = (match.start() for match in re.finditer(r"\b[A-Z]", text[:200]))
    if known := next(filter(None, (nationality(text[start:]) for start in starts)), ""):
        return known
    if chunks and (match := _CULTURE.fullmatch(chunks[0])):
        named = match[1] or match[2]
        return "" if key_of(named) in _UNKNOWN | _NAMELESS else named
    return text if is_place(text) else ""
