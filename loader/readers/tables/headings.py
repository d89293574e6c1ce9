"""Recognising headings, and by them the standard that a table follows."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache

from ....ontology.fields import Field
from ....ontology.labels import words
from ....ontology.record import Kind
from ....ontology.standards import Element, Standard, generic, standards

_MAX_HEADING = 150
_FIELD_NUMBER = re.compile(r"\[\d+\]\s*$")
_NAMESPACE = re.compile(
    r"^(dublin ?core|item type metadata|dc ?terms|dct|dc|schema|o"
    r"|fields|attributes|data|metadata|_source)[:._ ]+",
    re.IGNORECASE,
)
_LEAF = re.compile(
    r"(\.@?(value|name|label|text|term|title|display)|_tab|\(s\)|\(required.*\))\s*$", re.IGNORECASE
)
_INSTANCE = re.compile(r"(?<=[^\W\d])[\W_]*(\d{1,2})(?!\d)")
_ENDING = re.compile(r"(.+?)(?:[\s_.@(\[-]+|(?<=[a-z])(?=[A-Z]))([^\W\d_]+)[.)\]\s]*")

UNITS = {
    **{unit: unit for unit in ("mm", "cm", "m", "in", "ft", "g", "kg", "lb", "oz", "s", "min")},
    "inch": "in",
    "inches": "in",
    "feet": "ft",
    "lbs": "lb",
    "sec": "s",
    "seconds": "s",
    "minutes": "min",
}
_LANGUAGES = {
    **{
        code: code
        for code in ("en", "fr", "de", "nl", "es", "it", "pt", "ja", "zh", "ru", "ar", "he", "sv", "pl")
    },
    "english": "en",
    "french": "fr",
    "german": "de",
    "dutch": "nl",
    "spanish": "es",
    "italian": "it",
}


@dataclass(frozen=True)
class Match:
    """What a heading may mean."""

    elements: tuple[Element, ...] = ()
    instance: str = ""  # the 2 of "Creator 2"
    unit: str = ""
    lang: str = ""


def squash(heading: str) -> str:
    """A heading without case, accents, spaces or punctuation."""
    return "".join(words(heading.replace("#", " no ").replace("&", " and ")))


@dataclass(frozen=True, eq=False)
class Headings:
    """A standard's elements, by every heading that they go under."""

    standard: Standard
    index: Mapping[str, tuple[Element, ...]]

    def match(self, heading: str) -> Match:
        if len(heading) > _MAX_HEADING:
            return Match()
        for text in _plainer(heading):
            if elements := self.index.get(squash(text)):
                return Match(elements)
            if (number := _INSTANCE.search(text)) and (
                elements := self.index.get(squash(text[: number.start()] + text[number.end() :]))
            ):
                return Match(elements, instance=number[1])
        for text in _plainer(heading):
            if (ending := _ENDING.fullmatch(text)) and (elements := self.index.get(squash(ending[1]))):
                word = ending[2].lower()
                if word in UNITS and elements[0].field in (Field.DIMENSION, Field.MEASUREMENTS):
                    return Match(elements, unit=UNITS[word])
                if word in _LANGUAGES and not elements[0].is_id:
                    return Match(elements, lang=_LANGUAGES[word])
        return Match()


def _plainer(heading: str) -> Iterator[str]:
    """A heading, and then the same without what systems put around it."""
    yield (heading := _FIELD_NUMBER.sub("", heading))
    for pattern in (_NAMESPACE, _LEAF):
        if (plainer := pattern.sub("", heading)) != heading:
            yield (heading := plainer)


def _own_headings(element: Element) -> Iterator[str]:
    yield element.name
    for mark in filter(None, (element.number, element.group)):
        yield from (f"{mark} {element.name}", f"{element.name} {mark}")
    if element.number:
        yield f"{element.number} {element.group} {element.name}"
        if not element.number.isdigit():
            yield element.number


@cache
def _headings(profile: str, kind: Kind) -> Headings:
    guessing = profile == "generic"
    standard = generic.ARTISTS if guessing and kind is Kind.AGENT else standards()[profile]
    names: dict[str, list[Element]] = {}
    aliases: dict[str, list[Element]] = {}
    for element in standard.elements:
        for table, texts in ((names, _own_headings(element)), (aliases, element.aliases)):
            for key in set(map(squash, texts)):
                table.setdefault(key, []).append(element)
    index = aliases | names
    # An element that has neither number nor group can go by nothing but its bare name.
    for element in standard.elements:
        if not (element.number or element.group or guessing):
            index[squash(element.name)] = [element]
    return Headings(standard, {key: tuple(elements) for key, elements in index.items()})


def headings_of(standard: Standard) -> Headings:
    return _headings(standard.profile, standard.kind)


def _all_headings() -> list[Headings]:
    return [headings_of(standard) for standard in (generic.ARTISTS, *standards().values())]


@lru_cache(maxsize=4096)
def familiar(heading: str) -> bool:
    """Whether any table knows the heading."""
    if len(heading) > _MAX_HEADING or not any(char.isalpha() for char in heading):
        return False
    return any(table.match(heading).elements for table in _all_headings())


def generic_table(headings: Sequence[str]) -> Standard:
    """A table is of artists if it has names and lives, and nothing that only a work has."""
    of_work = {e.name for h in headings for e in _meanings(generic.STANDARD, h)[:1] if squash(h) != "name"}
    of_artist = {e.name for h in headings for e in _meanings(generic.ARTISTS, h)}
    works = of_work & {"Title", "Accession Number", "Measurements", "Height", "Credit Line", "Image ID"}
    works |= {h for h in headings if squash(h).startswith(("object", "artwork", "workid"))}
    lives = of_artist & {"Born", "Died", "Bio", "Nationality", "Gender", "ULAN", "Birthplace", "Biography"}
    lives |= {h for h in headings if re.fullmatch("(artist|constituent|person|agent)id", squash(h))} - {
        h for h in headings if "ID" in of_work
    }
    return generic.ARTISTS if "Name" in of_artist and lives and not works else generic.STANDARD


def _meanings(standard: Standard, heading: str) -> tuple[Element, ...]:
    return headings_of(standard).match(heading).elements


def detect(headings: Sequence[str]) -> Standard:
    """The standard whose headings these are, or else the generic table."""
    present = {heading for heading in headings if heading}
    plain = generic_table(headings)
    common = {heading for heading in present if _meanings(plain, heading)}
    keys = {squash(_FIELD_NUMBER.sub("", heading)) for heading in present}
    best, most = plain, 0
    for standard in standards().values():
        known = {heading for heading in present if _meanings(standard, heading)}
        own = len(known - common)
        signed = any(keys.issuperset(map(squash, signature)) for signature in standard.signatures)
        fits = (own >= 2 and 2 * len(known) >= len(present) and len(known) > len(common)) or (
            own >= 1 and known == present and not standard.signatures
        )
        if standard.profile != "generic" and (signed or fits) and len(known) > most:
            best, most = standard, len(known)
    return best
