"""The parts of a title: "Déjeuner sur l'Herbe (Luncheon on the Grass)", "Landscape; detail of ducks"."""

import re

from ...ontology.labels import words
from ...ontology.languages import listed
from .brackets import masked, outermost
from .limits import LONGEST_TEXT
from .names.kinds import is_place

_REMARKS, _FUNCTION_WORDS = listed("title-remarks"), listed("title-function-words")
_DETAIL_WORD = r"(?:d[eé]tail|ausschnitt|particolare|detalle|detalj)\b"
_DETAIL = re.compile(rf"; ?(?={_DETAIL_WORD})|(?:[,:]| [-–]) (?=detail(?:$| of | with |:))", re.IGNORECASE)
_BRACKETED_DETAIL = re.compile(_DETAIL_WORD, re.IGNORECASE)
_NUMBERING = re.compile(r"[\d?]|^[IVXLC]+$")


def title_parts(text: str) -> list[tuple[str, str]]:
    """The "main", "alternative" and "detail" parts, or nothing for a title that is all one."""
    if len(text) > LONGEST_TEXT:
        return []
    main, parts = text.strip(), []
    if (match := _DETAIL.search(masked(main))) and match.start():
        main, parts = main[: match.start()].strip(), [("detail", main[match.end() :])]
    pairs = outermost(main)
    if pairs and pairs[-1][0] and main[pairs[-1][0] - 1 :].startswith(" (") and main.endswith(")"):
        start, end = pairs[-1]
        first, second = main[:start].rstrip(" :=,"), main[start + 1 : end - 1].strip()
        if first and end == len(main) and _BRACKETED_DETAIL.match(second):
            main, parts = first, [("detail", second), *parts]
        elif first and end == len(main) and len(pairs) == 1 and _is_a_title(second, first):
            main, parts = first, [("alternative", second), *parts]
    return [("main", main), *parts] if parts else []


def _is_a_title(second: str, first: str) -> bool:
    """A second title starts with a capital, and is no remark, number, date or place of keeping."""
    named = words(second)
    if not named or second.lstrip("'‘\"“")[:1].islower() or _NUMBERING.search(second) or "(" in second:
        return False
    if named[0] in _REMARKS or named[-1] in _REMARKS - _FUNCTION_WORDS or ";" in first:
        return False
    if is_place(second.rpartition(",")[2]):
        return False
    if len(named) > 1:
        return True
    # One word after a longer title tells works apart: "Pink Lines (Evening)".
    return len(named[0]) > 2 and len([word for word in words(first) if word not in _FUNCTION_WORDS]) == 1
