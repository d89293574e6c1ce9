"""The materials and techniques that a phrase such as "oil on canvas" names."""

import re
from functools import lru_cache

from ...ontology.labels import fold
from ...ontology.record import Term
from .lexicon import listed, table
from .limits import CACHED, LONGEST_TEXT

# Only listed words become terms, so that a sentence gives no concepts of its own making.
_TERMS: dict[str, Term | None] = {
    **dict.fromkeys(listed("not-media")),
    **{name: Term("material", name) for name in listed("materials")},
    **{name: Term("technique", name) for name in listed("techniques")},
    **{
        spelling: Term(scheme, name)
        for scheme in ("material", "technique")
        for other, name in table(f"{scheme}-spellings").items()
        for spelling in (other, fold(name))
    },
}
_LONGEST_TERM = max(name.count(" ") for name in _TERMS) + 1
_TOKEN = re.compile(r"[^\W\d_]+|[,;:.()/]")
_SPELLINGS = re.compile(r"colour|fibre|gelatine|mould")
_AMERICAN = {"colour": "color", "fibre": "fiber", "gelatine": "gelatin", "mould": "mold"}
_DENIALS = frozenset({"no", "not", "without", "imitation", "faux", "simulated", "imitating", "resembling"})


@lru_cache(maxsize=CACHED)
def parse_medium(text: str) -> tuple[Term, ...]:
    if len(text) > LONGEST_TEXT:
        return ()
    found = _TOKEN.findall(_SPELLINGS.sub(lambda match: _AMERICAN[match[0]], fold(text)))
    terms, index = [], 0
    while index < len(found):
        term, length = _longest(found[index : index + _LONGEST_TERM])
        if term and not (index and found[index - 1] in _DENIALS):
            terms.append(term)
        index += length
    return tuple(dict.fromkeys(terms))


def _longest(found: list[str]) -> tuple[Term | None, int]:
    for length in range(len(found), 0, -1):
        phrase = " ".join(found[:length])
        for spelling in (phrase, phrase.removesuffix("s"), phrase.removesuffix("es")):
            if spelling in _TERMS:
                return _TERMS[spelling], length
    return None, 1
