"""Short biographies: "Flemish, 1529-1608, active in Italy"."""

import re
from functools import lru_cache
from typing import NamedTuple

from ....ontology.labels import fold, words
from ....ontology.languages import listed
from ....ontology.record import Years
from ..dates.parse import extent
from ..dates.ranges import Range, ranges
from ..limits import CACHED, LONGEST_TEXT

NATIONALITIES = listed("nationalities")
_MODIFIERS = listed("nationality-modifiers")
_FOUNDING, _BIRTH, _DEATH, _ACTIVITY = map(listed, ("founding", "birth", "death", "activity"))
_MARKS = (
    (re.compile(r"(?:^|(?<=[,(]))\s?\??\s?[-–](?=\s?(?:ca?\. ?)?\d{4}(?!\s?[-–]))|†"), " died "),
    (re.compile(r"\*"), " born "),
    (re.compile(r"(?<=\d) ?[-–] ?(?=died|d\. )"), "-; "),
    (re.compile(r"(?<=\d{4})\s?[-–]\s?(?:0|9999)\b"), "-"),
    (re.compile(r"\bd\. ?(?=c\.? ?\d)"), "died "),  # "d. c. 1500" and "b. c. 1500" hold no era
    (re.compile(r"\bb\. ?(?=c\.? ?\d)"), "born "),
    (re.compile(r"\bD\. ?C\b\.?|\bDC\b"), ""),  # nor does Washington
)
_WORD = re.compile(r"[^\W\d_]+")
_ADJECTIVE = re.compile(r"[A-Z][a-z]{2,}(?:ian|ese|ish)")
_SHORTEST_LIFE = 15
_SHORTEST_CAREER = 45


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
    group = not _FOUNDING.isdisjoint(said) and said.isdisjoint({"born", "died"})
    dates: dict[str, Years] = {}
    for found in ranges(marked):
        for event, years in _events(found, group, dates):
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
        elif word not in _MODIFIERS and word not in ("and", "or", "new", "puerto", "costa", "sri"):
            break
        position, previous = match.end(), word
    return text[:end]


def _events(found: Range, group: bool, known: dict[str, Years]) -> list[tuple[str, Years]]:
    whole = extent(found.points, found.spans, 0)
    event = _event(found)
    dash = next((index for index, point in enumerate(found.points) if point.joint == "-"), 0)
    vague = all(point.unit for point in found.points)
    if event == "active" and not (dash and _follows_a_place(found) and _length(whole) >= _SHORTEST_CAREER):
        return [("active", whole)]
    if event == "died" or (event == "founded" and _length(whole) < 3):
        return [("died" if event == "died" else "born", whole)]
    if not event and (vague or (dash and not group and _length(whole) < _SHORTEST_LIFE)):
        return [] if known.keys() & {"born", "died"} else [("active", whole)]
    if dash and not vague:
        if "born" in known:
            return []
        born = extent(found.points[:dash], found.spans[:dash], 0)
        return [("born", born), ("died", extent(found.points[dash:], found.spans[dash:], 0))]
    if event or found.open_towards == ">":
        return [("born", whole)]
    if "born" in known:  # "1452 Vinci - 1519 Amboise"
        lived = (whole.earliest or 0) - (known["born"].latest or 0)
        return [("died", whole)] if lived >= _SHORTEST_LIFE and len(found.label) < 4 else []
    return [("born" if found.points[0].is_year and not whole.approximate else "active", whole)]


def _event(found: Range) -> str:
    for word in reversed(found.lead):
        for event, marks in (("died", _DEATH), ("born", _BIRTH), ("active", _ACTIVITY)):
            if word in marks:
                return event
        if word in _FOUNDING and word not in ("firm", "company", "group", "collective"):
            return "founded"
    return ""


def _follows_a_place(found: Range) -> bool:
    """In "active in Italy, 1525-1582" the years are a life, not a career."""
    return found.lead[-1] not in _ACTIVITY


def _length(years: Years) -> int:
    return 99 if years.latest is None or years.earliest is None else years.latest - years.earliest
