"""The materials and techniques that a phrase such as "oil on canvas" names."""

import re
from functools import lru_cache

from ...ontology.labels import fold
from ...ontology.languages import listed, table
from ...ontology.record import Term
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
_UNSPACED = "|".join(sorted((name for name in _TERMS if name[0] >= "\u3040"), key=len, reverse=True))
_TOKEN = re.compile(rf"[^\W\d_\u3040-\u9fff]+|[,;:.()/|]|{_UNSPACED}")
# What is named, but is not in the work: its frame, its negative, and what it imitates or is coloured like.
_BESIDE = re.compile(
    r"\b(?:(?:in|with) (?:[\w'-]+ ){0,4}frames?\b|frame:[^;]{0,200}|framed (?:in|behind)\b[^,;]{0,200}|under glass"
    r"|from (?:[\w-]+ ){0,4}negatives?|imitation of \w+"
    r"|(?:ivory|amber|ruby|turquoise|coral|cherry|emerald|charcoal|slate|ash|chestnut|tin|lead)[- ]"
    r"(?=paper|glass|glaze|enamel|silk|satin|paint\b|wove|laid|red|green|blue|gr[ae]y|black)"
    r"|(?:steel|copper|stone)[- ](?=engraving|lithograph))"
)
_LIKENESS = frozenset({"colored", "like", "effect", "shaped", "finish"})  # "gold-colored" is no gold
_SPELLINGS = re.compile(r"colour|fibre|gelatine|mould")
_AMERICAN = {"colour": "color", "fibre": "fiber", "gelatine": "gelatin", "mould": "mold"}
_DENIALS = frozenset({"no", "not", "without", "imitation", "faux", "simulated", "imitating", "resembling"})


@lru_cache(maxsize=CACHED)
def parse_medium(text: str) -> tuple[Term, ...]:
    if len(text) > LONGEST_TEXT:
        return ()
    plain = _SPELLINGS.sub(lambda match: _AMERICAN[match[0]], fold(text.replace("\n", ";")))
    found = _TOKEN.findall(_BESIDE.sub(" ", plain))
    terms, index = [], 0
    while index < len(found):
        term, length = _longest(found[index : index + _LONGEST_TERM])
        denied = index and found[index - 1] in _DENIALS
        index += length
        describes = (
            not _LIKENESS.isdisjoint(found[index : index + 1]) and not _longest(found[index : index + 2])[0]
        )
        if term and not denied and not (describes and term.scheme == "material"):
            terms.append(term)
    return tuple(dict.fromkeys(terms))


def _longest(found: list[str]) -> tuple[Term | None, int]:
    for length in range(len(found), 0, -1):
        phrase = " ".join(found[:length])
        for spelling in (phrase, phrase.removesuffix("s"), phrase.removesuffix("es")):
            if spelling in _TERMS:
                return _TERMS[spelling], length
    return None, 1
