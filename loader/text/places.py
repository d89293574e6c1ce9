"""Places: "Agrigento, Italy", "San Francesco (Church: Assisi, Italy)", "[Chicago, Ill.] : Publisher"."""

import re
from functools import lru_cache

from ...ontology.labels import words
from ...ontology.record import Place
from .brackets import masked, outermost, split_outside
from .lexicon import table
from .limits import CACHED, LONGEST_TEXT
from .placeholders import is_placeholder

_STATES = table("states")
_COUNTRIES = table("countries")
_SEVERAL = re.compile(r"[;|\n]")
_COMMA = re.compile(",")
_DOWNWARDS = re.compile(r" ?(?:--|>) ?")
_LABEL = re.compile(r"(?:(?:made|found|excavated|created|published|printed) (?:in|at)|from|near)\b:? ", re.I)
_DOUBT = re.compile(r"\b(?:probably|possibly|perhaps|present-day|modern-day)\b|\(\?\)|[\[\]?]", re.I)
_FIELD = re.compile(r"(?:place|location|site|city|country|origin|region)(?: of \w+)?", re.I)
_DEEPEST = 8


@lru_cache(maxsize=CACHED)
def parse_places(text: str, single: bool = False) -> tuple[Place, ...]:
    """Each place in a text, with those around it. A `single` text names one."""
    if len(text) > LONGEST_TEXT:
        return ()
    text = " ".join(_DOUBT.sub("", text.replace("\n", ";")).split())
    pieces = [text] if single else split_outside(text, _SEVERAL)
    chains = (_expanded(_names(_without_publisher(piece), 0)) for piece in pieces)
    return tuple(Place(names) for names in dict.fromkeys(chains) if names)


def _without_publisher(text: str) -> str:
    colon = masked(text).find(":")
    if colon < 0:
        return text
    before = text[:colon].strip()
    return text[colon + 1 :] if _FIELD.fullmatch(before) or _LABEL.match(f"{before} ") else before


def _names(text: str, depth: int) -> list[str]:
    text = text.strip()
    if label := _LABEL.match(text):
        text = text[label.end() :]
    if len(steps := split_outside(text, _DOWNWARDS)) > 1:
        return steps[::-1]
    names = []
    pieces = split_outside(text, _COMMA)
    for index, piece in enumerate(pieces):
        pairs = outermost(piece)
        if not pairs or depth == _DEEPEST:
            names.append(piece)
            continue
        names.append(piece[: pairs[0][0]].strip())
        inner = piece[pairs[-1][0] + 1 : pairs[-1][1]].removesuffix(")")
        inner = inner[masked(inner).find(":") + 1 :].strip()  # after the kind of building
        # Brackets in the middle of a chain hold another name for the same place: "Tokyo (Edo), Japan".
        if index == len(pieces) - 1 and inner[:1].isupper():
            names += _names(inner, depth + 1)
    return names


def _expanded(names: list[str]) -> tuple[str, ...]:
    """The names in full, with the country of an American state."""
    kept = [_trimmed(name) for name in names if not is_placeholder(name) and re.search(r"[^\W\d_]", name)]
    full = []
    for index, name in enumerate(kept):
        key = "".join(words(name))
        full.append(_COUNTRIES.get(key) or (_STATES.get(key) if index else None) or name)
    if len(full) > 1 and full[-1] != "Georgia" and "".join(words(kept[-1])) in _STATES:
        full.append("United States")
    return tuple(full)


def _trimmed(name: str) -> str:
    return name if re.search(r"\b\w\.$", name) else name.strip(" .")
