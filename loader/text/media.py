"""Parse the materials and techniques from a medium such as "oil on canvas"."""

import re
from functools import lru_cache

from ...ontology.labels import fold
from ...ontology.languages import keys, listed, table, written
from ...ontology.languages.patterns import any_of, folded_pattern
from ...ontology.record import Term
from .limits import CACHED, LONGEST_TEXT


def _terms(scheme: str) -> dict[str, Term]:
    """Each wording of a material or of a technique, with its term."""
    names = (*written(f"media.{scheme}-terms"), *keys(f"{scheme}s"))
    wordings = {fold(name): name for name in names} | table(f"{scheme}s")
    return {wording: Term(scheme, name) for wording, name in wordings.items()}


# Only listed words become terms, so that a sentence gives no concepts of its own making.
_TERMS: dict[str, Term | None] = {
    **dict.fromkeys(listed("media.not-media")),
    **_terms("material"),
    **_terms("technique"),
}
_LONGEST_TERM = max(name.count(" ") for name in _TERMS) + 1
_UNSPACED = any_of(name for name in _TERMS if name[0] >= "\u3040")
_TOKEN = re.compile(rf"[^\W\d_\u3040-\u9fff]+|[,;:.()/|]|{_UNSPACED}")
# What is named, but is not in the work: its frame, its negative, and what it imitates or is coloured like.
_BESIDE = folded_pattern(
    r"\b(?:<media.in-frame> (?:[\w'-]+ ){0,4}<media.frames>\b|<media.frames>:[^;]{0,200}"
    r"|<media.framed-in>\b[^,;]{0,200}|<media.beside>"
    r"|<media.from> (?:[\w-]+ ){0,4}<media.negatives>|<media.imitation-of> \w+"
    r"|<media.colours>[- ](?=<media.coloured-stems>|<media.coloured>\b)"
    r"|<media.plates>[- ](?=<media.prints>))"
)
_LIKENESS = listed("media.likeness")  # "gold-colored" is no gold
_DENIALS = listed("media.denials")
_USUAL_SPELLINGS = table("media.spellings")
_SPELLINGS = folded_pattern("<media.spellings>")
_ENDINGS = ("", *written("grammar.plural-endings"))


@lru_cache(maxsize=CACHED)
def parse_medium(text: str) -> tuple[Term, ...]:
    if len(text) > LONGEST_TEXT:
        return ()
    plain = _SPELLINGS.sub(lambda match: _USUAL_SPELLINGS[match[0]], fold(text.replace("\n", ";")))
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
    """The term that the most words at the start spell, and their number."""
    for length in range(len(found), 0, -1):
        phrase = " ".join(found[:length])
        for ending in _ENDINGS:
            spelling = phrase.removesuffix(ending)
            if spelling in _TERMS:
                return _TERMS[spelling], length
    return None, 1
