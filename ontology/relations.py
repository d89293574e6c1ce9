"""Relation types between records: their names, reciprocals and other wordings."""

import re
from enum import Enum, auto
from typing import NamedTuple

from .labels import fold
from .languages import ENGLISH, keys, language, table
from .languages.patterns import pattern


class Sense(Enum):
    """What a relation amounts to, where the CRM has a property for it."""

    PART_OF = auto()
    IMAGE_OF = auto()
    DERIVED_FROM = auto()


class Relation(NamedTuple):
    name: str
    reciprocal: str
    sense: Sense | None = None
    reversed: bool = False  # the sense holds from the other end

    @property
    def vra(self) -> str:
        """The nearest type in the restricted list of VRA Core 4."""
        name = _NEAREST.get(self.name, self.name)
        if name not in _VRA_NAMES:
            return "relatedTo"
        return re.sub(" (.)", lambda word: word[1].upper(), name)


_PART, _DERIVED = Sense.PART_OF, Sense.DERIVED_FROM
_VRA_PAIRS = (
    Relation("related to", "related to"),
    Relation("part of", "larger context for", _PART),
    Relation("component of", "component is", _PART),
    Relation("formerly part of", "formerly larger context for"),
    Relation("image of", "image is", Sense.IMAGE_OF),
    Relation("depicts", "depicted in", Sense.IMAGE_OF),
    Relation("copy after", "copy is", _DERIVED),
    Relation("derived from", "source for", _DERIVED),
    Relation("facsimile of", "facsimile is", _DERIVED),
    Relation("replica of", "replica is", _DERIVED),
    Relation("version of", "version is", _DERIVED),
    Relation("based on", "preparatory for", _DERIVED),
    Relation("cartoon is", "cartoon for", _DERIVED),
    Relation("model is", "model for", _DERIVED),
    Relation("plan is", "plan for", _DERIVED),
    Relation("prototype is", "prototype for", _DERIVED),
    Relation("study is", "study for", _DERIVED),
    Relation("printing plate is", "printing plate for", _DERIVED),
    Relation("counter proof for", "counter proof is", _DERIVED),
    Relation("relief for", "impression is"),
    Relation("designed for", "context is"),
    Relation("exhibited at", "venue for"),
    Relation("mate of", "mate of"),
    Relation("partner in set with", "partner in set with"),
    Relation("pendant of", "pendant of"),
)
PAIRS = (
    *_VRA_PAIRS,
    Relation("wing of", "wing is", _PART),
    Relation("detail of", "detail is", _PART),
    Relation("alternative view of", "alternative view of"),
    Relation("printing of", "printing is", _DERIVED),
    Relation("preparatory sketch is", "preparatory sketch for", _DERIVED),
    Relation("appropriation of", "appropriated in", _DERIVED),
    Relation("adaptive reuse of", "adaptively reused as"),
)
_VRA_NAMES = frozenset(name for pair in _VRA_PAIRS for name in pair[:2])
_NEAREST = {
    "wing of": "part of",
    "wing is": "larger context for",
    "detail of": "part of",
    "detail is": "larger context for",
    "printing of": "derived from",
    "printing is": "source for",
    "preparatory sketch for": "preparatory for",
    "preparatory sketch is": "based on",
    "appropriation of": "derived from",
    "appropriated in": "source for",
}
# The other English wordings of each relation, which the built-in vocabulary has as hidden labels.
WORDINGS = {name: language(ENGLISH).written(f"relations.{name}") for name in keys("relations")}
_HEDGED = pattern(r"(<grammar.hedges>)\s+(?:<grammar.a|grammar.the>\s+)?(.+)", re.IGNORECASE)


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", fold(name))


_BY_NAME = {pair.reciprocal: Relation(pair.reciprocal, pair.name, pair.sense, True) for pair in PAIRS} | {
    pair.name: pair for pair in PAIRS
}
_BY_KEY = {
    **{_key(wording): _BY_NAME[name] for wording, name in table("relations").items()},
    **{_key(name): found for name, found in _BY_NAME.items()},
}


def relation(name: str) -> Relation:
    """The relation of that name, however spelt. One that is not listed has "related to" as its reciprocal.

    A doubt, as in "possibly a copy after", holds in both directions, and keeps the CRM from asserting it.
    """
    known = _BY_KEY.get(_key(name))
    if known:
        return known
    hedged = _HEDGED.fullmatch(name.strip())
    if hedged and _key(hedged[2]) in _BY_KEY:
        doubt, known = hedged[1].lower(), _BY_KEY[_key(hedged[2])]
        return Relation(f"{doubt} {known.name}", f"{doubt} {known.reciprocal}")
    return Relation(name or "related to", "related to")
