"""Match headings to elements, and detect the standard that a table follows."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from typing import TypeVar

from rapidfuzz import process
from rapidfuzz.distance import OSA

from ....ontology.fields import Field
from ....ontology.languages import written, written_table
from ....ontology.languages.patterns import pattern
from ....ontology.record import Kind
from ....ontology.standards import Element, Standard, generic, rights, standards
from .heading_words import gist, squash, squashed

_Key = TypeVar("_Key")

_MAX_HEADING = 150
_SHORTEST_MISSPELT = 7
_FIELD_NUMBER = re.compile(r"\[\d+\]\s*$")
# What systems put before a heading: vocabularies, the wrappers of JSON records, and EMu's tabs.
_BEFORE = pattern(r"^(?i:<headings.prefixes>[:._ ]+|<headings.wrappers>\.)|^<headings.tabs>(?=[A-Z])")
_AXES = r"<measurements.letters.height>(?: ?x ?\w){1,2}"  # H x W x D
_AFTER = pattern(rf"(?:\.@?<headings.leaves>|\((?:<headings.remarks>|{_AXES})\))$", re.IGNORECASE)
_INSTANCE = re.compile(r"(?<=[^\W\d])[\W_]*(\d{1,2})(?!\d)")
_ENDING = pattern(
    r"(?P<stem>.+?)(?:[\s_.@(\[-]+(?:<measurements.unit-in> )?|(?<=[a-z])(?=[A-Z]))"
    r"(?P<word>[^\W\d_]+)(?:_[A-Z]{2})?[.)\]\s]*"
)
_UNITS = {
    **{symbol: symbol for symbol in ("mm", "cm", "m", "in", "ft", "g", "kg", "lb", "oz", "s", "min")},
    **{name.lower(): symbol for name, symbol in written_table("headings.units").items()},
}
_LANGUAGES = {
    **{code: code for code in written("headings.language-codes")},
    **{name.lower(): code for name, code in written_table("headings.languages").items()},
}
_OF_WORKS = squashed(written("headings.of-works"))


@dataclass(frozen=True)
class HeadingMatch:
    """What a heading may mean."""

    elements: tuple[Element, ...] = ()
    instance: str = ""  # the 2 of "Creator 2"
    unit: str = ""
    lang: str = ""
    stem: str = ""  # the heading without these, or what systems put around it


@dataclass(frozen=True, eq=False)
class Headings:
    """A standard's elements, by every heading that they go under."""

    spellings: Mapping[str, tuple[Element, ...]]
    gists: Mapping[frozenset[str], tuple[Element, ...]]  # only where headings are guessed
    names: Sequence[str]  # of which misspellings are recognised

    def match(self, heading: str) -> HeadingMatch:
        if len(heading) > _MAX_HEADING:
            return HeadingMatch()
        return _match(self, heading)

    def spelt(self, text: str) -> tuple[Element, ...]:
        return self.spellings.get(squash(text), ())

    def meant(self, text: str) -> tuple[Element, ...]:
        """The elements of a heading with the same words, or with one letter wrong."""
        if not self.gists:
            return ()
        words, key = gist(text), squash(text)
        found = self.gists.get(words) or self.gists.get(words - {"object"})
        if found:
            return found
        parts = [part for part in text.split("/") if len(part.strip()) > 2]
        if len(parts) > 1 or "/" in text[-3:]:
            return self._shared(parts)
        if len(key) < _SHORTEST_MISSPELT or not key.isalpha():
            return ()
        near = process.extractOne(key, self.names, scorer=OSA.distance, score_cutoff=1)
        if not near:
            return ()
        return self.spellings[near[0]]

    def _shared(self, parts: Sequence[str]) -> tuple[Element, ...]:
        """What the parts of a heading such as "Titel / Title" or "Media/Materials" all mean."""
        meanings = [self.match(part.strip()).elements for part in parts]
        if not (meanings and all(meanings)):
            return ()
        if all(found[0].field in (Field.MEDIUM, Field.MATERIAL, Field.TECHNIQUE) for found in meanings):
            return self.spelt("Medium")
        return tuple(element for element in meanings[0] if all(element in found for found in meanings))


@lru_cache(maxsize=8192)
def _match(table: Headings, heading: str) -> HeadingMatch:
    readings = [reading for text in _plainer(heading) for reading in _readings(text)]
    for find in (table.spelt, table.meant):
        for text, match in readings:
            elements = find(text)
            if elements and _may_take(elements[0], match):
                return replace(match, elements=elements, stem=text)
    return HeadingMatch()


def _plainer(heading: str) -> Iterator[str]:
    """A heading, and then the same without what systems put around it."""
    heading = _FIELD_NUMBER.sub("", unicodedata.normalize("NFKC", heading))
    yield heading
    for addition in (_BEFORE, _AFTER):
        heading, removed = addition.subn("", heading)
        if removed:
            yield heading


def _readings(text: str) -> Iterator[tuple[str, HeadingMatch]]:
    """The heading as it stands, and without its unit, language or number."""
    ending = _ENDING.fullmatch(text)
    stem = word = ""
    if ending:
        stem, word = ending["stem"], ending["word"].lower()
    if word in _LANGUAGES:
        yield stem, HeadingMatch(lang=_LANGUAGES[word])
    yield text, HeadingMatch()
    if word in _UNITS:
        yield stem, HeadingMatch(unit=_UNITS[word])
    number = _INSTANCE.search(text)
    if number:
        yield f"{text[: number.start()]} {text[number.end() :]}", HeadingMatch(instance=number[1])


def _may_take(element: Element, match: HeadingMatch) -> bool:
    if match.unit:
        return element.field in (Field.DIMENSION, Field.MEASUREMENTS)
    return not (match.lang and element.is_id)


def _own_headings(element: Element) -> Iterator[str]:
    yield element.name
    for mark in filter(None, (element.number, element.group)):
        yield from (f"{mark} {element.name}", f"{element.name} {mark}")
    if element.number:
        yield f"{element.number} {element.group} {element.name}"
        if not element.number.isdigit():
            yield element.number


def _index(pairs: Iterable[tuple[_Key, Element]]) -> dict[_Key, tuple[Element, ...]]:
    index: dict[_Key, tuple[Element, ...]] = {}
    for key, element in pairs:
        known = index.get(key, ())
        if not known or known[-1] is not element:
            index[key] = (*known, element)
    return index


@cache
def _headings(profile: str, kind: Kind) -> Headings:
    guessing = profile == "generic"
    tables = (*standards().values(), generic.ARTISTS, rights.RIGHTS)
    elements = next(table for table in tables if (table.profile, table.kind) == (profile, kind)).elements
    names = [(text, element) for element in elements for text in _own_headings(element)]
    aliases = [(text, element) for element in elements for text in element.aliases]
    if guessing:
        spellings = _index((squash(text), element) for text, element in names + aliases)
        gists = _index((gist(text), element) for text, element in names + aliases)
        gists = {words: found for words, found in gists.items() if words - {"object"}}
        usual = squashed((*(element.name for element in elements), *written("headings.misspelt")))
        return Headings(spellings, gists, [key for key in usual if key in spellings])
    spellings = _index((squash(text), element) for text, element in aliases)
    spellings |= _index((squash(text), element) for text, element in names)
    # An element that has neither number nor group can go by nothing but its bare name.
    spellings |= {squash(e.name): (e,) for e in elements if not (e.number or e.group)}
    return Headings(spellings, {}, ())


def headings_of(standard: Standard) -> Headings:
    return _headings(standard.profile, standard.kind)


def meanings(standard: Standard, heading: str) -> tuple[Element, ...]:
    return headings_of(standard).match(heading).elements


@lru_cache(maxsize=4096)
def familiar(heading: str) -> bool:
    """Whether any table knows the heading."""
    if len(heading) > _MAX_HEADING or not any(char.isalpha() for char in heading):
        return False
    return any(
        meanings(table, heading) for table in (generic.STANDARD, generic.ARTISTS, *standards().values())
    )


def is_unit(cell: str) -> bool:
    return cell.strip("()[]. ").lower() in _UNITS


def generic_table(headings: Sequence[str]) -> Standard:
    """A table is of artists if it has names and lives, and nothing that only a work has."""
    vague = {heading for heading in headings if gist(heading) == {"name"}}
    of_work = {e.name for h in headings if h not in vague for e in meanings(generic.STANDARD, h)[:1]}
    of_artist = {e.name for h in headings for e in meanings(generic.ARTISTS, h)}
    works = of_work & {"Title", "Accession Number", "Measurements", "Height", "Credit Line", "Image ID"}
    works |= {h for h in headings if squash(h).startswith(_OF_WORKS)}
    lives = of_artist & {"Born", "Died", "Bio", "Nationality", "Gender", "ULAN", "Birthplace", "Biography"}
    if "ID" not in of_work:
        lives |= of_artist & {"ID"}
    if "Name" in of_artist and lives and not works:
        return generic.ARTISTS
    return generic.STANDARD


def detect(headings: Sequence[str]) -> Standard:
    """The standard whose headings these are, or else the generic table."""
    present = {heading for heading in headings if heading}
    plain = generic_table(headings)
    common = {heading for heading in present if meanings(plain, heading)}
    shared = {heading for heading in present if meanings(rights.RIGHTS, heading)}
    keys = {squash(_FIELD_NUMBER.sub("", heading)) for heading in present}
    best, most = plain, 0
    for standard in standards().values():
        known = {heading for heading in present if meanings(standard, heading)}
        own = len(known - common - shared)
        signed = any(keys.issuperset(map(squash, signature)) for signature in standard.signatures)
        mostly = own >= 2 and 2 * len(known) >= len(present) and len(known - shared) > len(common - shared)
        wholly = own >= 1 and known == present and not standard.signatures
        if standard.profile != "generic" and (signed or mostly or wholly) and len(known) > most:
            best, most = standard, len(known)
    return best
