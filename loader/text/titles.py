"""Split a title into its parts: "Déjeuner sur l'Herbe (Luncheon on the Grass)", "Landscape; detail of ducks"."""

import re

from ...ontology.labels import words
from ...ontology.languages import listed, written
from ...ontology.languages.patterns import pattern
from .brackets import masked, outermost
from .limits import LONGEST_TEXT
from .names.kinds import is_place

_REMARKS = listed("titles.remarks")
_FUNCTION_WORDS = listed("titles.function-words")
_DETAIL = pattern(
    r"; ?(?=<titles.detail>\b)|(?:[,:]| [-–]) (?=<titles.detail-after-comma>(?:$|:| <grammar.of|grammar.with> ))",
    re.IGNORECASE,
)
_BRACKETED_DETAIL = pattern(r"<titles.detail>\b", re.IGNORECASE)
_SIGNS_OF_PARTS = ("(", ";", *map(str.lower, written("titles.detail-after-comma")))
_NUMBERING = re.compile(r"[\d?]|^[IVXLC]+$")


def title_parts(text: str) -> list[tuple[str, str]]:
    """The "main", "alternative" and "detail" parts, or nothing for a title that is all one."""
    if len(text) > LONGEST_TEXT or not _may_have_parts(text.lower()):
        return []
    main, parts = text.strip(), []
    detail = _DETAIL.search(masked(main))
    if detail and detail.start():
        main, parts = main[: detail.start()].strip(), [("detail", main[detail.end() :])]
    pairs = outermost(main)
    if pairs and main.endswith(")"):
        start, end = pairs[-1]
        first, second = main[:start].rstrip(" :=,"), main[start + 1 : end - 1].strip()
        closes_title = first and main[start - 1 :].startswith(" (") and end == len(main)
        if closes_title and _BRACKETED_DETAIL.match(second):
            main, parts = first, [("detail", second), *parts]
        elif closes_title and len(pairs) == 1 and _is_a_title(second, first):
            main, parts = first, [("alternative", second), *parts]
    if not parts:
        return []
    return [("main", main), *parts]


def _may_have_parts(lowered: str) -> bool:
    """A quick test, which most titles fail."""
    return any(map(lowered.__contains__, _SIGNS_OF_PARTS))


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
