"""Parse nationality and life dates from a short biography: "Flemish, 1529-1608, active in Italy"."""

import re
from functools import lru_cache
from typing import NamedTuple

from ....ontology.labels import fold, words
from ....ontology.languages import listed
from ....ontology.languages.conventions import conventions
from ....ontology.languages.patterns import any_of, pattern
from ....ontology.record import Years
from ..dates.parse import extent
from ..dates.ranges import Range, ranges
from ..limits import CACHED, LONGEST_TEXT

NATIONALITIES = listed("nationalities.adjectives")
OPEN_LIFE_END = re.compile(rf"(?<=\d{{4}})\s?[-–]\s?({any_of(conventions().open_life_ends)})\b")  # 1947-9999

_MODIFIERS = listed("nationalities.modifiers")
_OF_A_GROUP = listed("life.founding", "life.group-nouns")
_OF_A_PERSON = listed("life.born", "life.died")
# A word that is in two lists has the later meaning.
_EVENTS = {
    **dict.fromkeys(listed("life.founding"), "founded"),
    **dict.fromkeys(listed("life.activity"), "active"),
    **dict.fromkeys(listed("life.birth"), "born"),
    **dict.fromkeys(listed("life.death"), "died"),
}
_ACTIVITY = listed("life.activity")
_CIRCA_YEAR = r"(?=<~dates.circa-abbreviations> ?\d)"
_DASH_BEFORE_YEAR = r"(?:^|(?<=[,(]))\s?\??\s?[-–](?=\s?(?:<dates.circa-abbreviations> ?)?\d{4}(?!\s?[-–]))"
_MARKS = (
    (pattern(f"{_DASH_BEFORE_YEAR}|†"), " died "),
    (re.compile(r"\*"), " born "),
    (pattern(r"(?<=\d) ?[-–] ?(?=<life.died>|<life.died-letter>\. )"), "-; "),
    (OPEN_LIFE_END, "-"),
    (
        pattern(rf"\b<life.died-letter>\. ?{_CIRCA_YEAR}"),
        "died ",
    ),  # "d. c. 1500" and "b. c. 1500" hold no era
    (pattern(rf"\b<life.born-letter>\. ?{_CIRCA_YEAR}"), "born "),
    (pattern(r"\b<life.not-eras>(?:\b|(?<=\.))"), ""),  # nor does Washington
)
_WORD = re.compile(r"[^\W\d_]+")
_ADJECTIVE = pattern("[A-Z][a-z]{2,}<nationalities.endings>")
_SHORTEST_LIFE = 15
_SHORTEST_CAREER = 45
_OPEN_LENGTH = 99  # what a span with an open end counts as


class Biography(NamedTuple):
    nationality: str = ""
    born: Years | None = None
    died: Years | None = None
    active: Years | None = None
    group: bool = False


@lru_cache(maxsize=CACHED)
def parse_biography(text: str) -> Biography:
    """Life dates are not widened: "ca. 1440" is 1440, marked approximate."""
    if len(text) > LONGEST_TEXT:
        return Biography()
    marked = text
    for mark, meaning in _MARKS:
        marked = mark.sub(meaning, marked)
    said = set(words(text))
    group = not _OF_A_GROUP.isdisjoint(said) and _OF_A_PERSON.isdisjoint(said)
    dates: dict[str, Years] = {}
    for found in ranges(marked):
        for event, years in _events(found, group, dates).items():
            dates.setdefault(event, years)
    return Biography(nationality(text), dates.get("born"), dates.get("died"), dates.get("active"), group)


def nationality(text: str) -> str:
    """The nationalities that a text starts with, as it spells them: "French and Swiss"."""
    text = text.lstrip(" ([")
    end, position, previous = 0, 0, ""
    for match in _WORD.finditer(text):
        word = fold(match[0])
        if text[position : match.start()].strip(" /-–"):
            break
        if word in NATIONALITIES or f"{previous} {word}" in NATIONALITIES or _ADJECTIVE.fullmatch(match[0]):
            end = match.end()
        elif word not in _MODIFIERS:
            break
        position, previous = match.end(), word
    return text[:end]


def _events(found: Range, group: bool, known: dict[str, Years]) -> dict[str, Years]:
    """What a range dates: "born", "died" or "active". `known` is what the ranges before it gave."""
    whole = extent(found.points, found.spans, 0)
    event = next((_EVENTS[word] for word in reversed(found.lead) if word in _EVENTS), "")
    dash = next((index for index, point in enumerate(found.points) if point.joint == "-"), 0)
    vague = all(point.unit for point in found.points)
    if event == "active" and not (dash and _follows_a_place(found) and _length(whole) >= _SHORTEST_CAREER):
        return {"active": whole}
    if event == "died":
        return {"died": whole}
    if event == "founded" and _length(whole) < 3:
        return {"born": whole}
    if not event and (vague or (dash and not group and _length(whole) < _SHORTEST_LIFE)):
        if "born" in known or "died" in known:
            return {}
        return {"active": whole}
    if dash and not vague:
        if "born" in known:
            return {}
        born = extent(found.points[:dash], found.spans[:dash], 0)
        return {"born": born, "died": extent(found.points[dash:], found.spans[dash:], 0)}
    if event or found.open_towards == ">":
        return {"born": whole}
    if "born" in known:  # "1452 Vinci - 1519 Amboise"
        lived = (whole.earliest or 0) - (known["born"].latest or 0)
        if lived >= _SHORTEST_LIFE and len(found.label) < 4:
            return {"died": whole}
        return {}
    if found.points[0].is_year and not whole.approximate:
        return {"born": whole}
    return {"active": whole}


def _follows_a_place(found: Range) -> bool:
    """In "active in Italy, 1525-1582" the years are a life, not a career."""
    return found.lead[-1] not in _ACTIVITY


def _length(years: Years) -> int:
    if years.latest is None or years.earliest is None:
        return _OPEN_LENGTH
    return years.latest - years.earliest
