"""Checking what a heading suggests against the column's values, and against the columns beside it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from ....ontology.fields import Field
from ....ontology.labels import words
from ....ontology.standards import Element, Standard
from .heading_words import gist, squash
from .headings import headings_of, meanings

_Test = Callable[[Sequence[str]], bool]


def _share(pattern: str, least: float = 0.5) -> _Test:
    search = re.compile(pattern, re.IGNORECASE | re.DOTALL).search
    return lambda cells: sum(search(cell[:200]) is not None for cell in cells) >= least * len(cells)


_ADDRESSES = (_share(r"^https?://"), "web addresses")
_YEARS = (_share(r"^\W*(c|ca|circa|um|vers)?\W*\d"), "years")
_WORDS = _share(r"[^\W\d]")
_STORES = r"shelf|box|rack|drawer|stor(e|age)|vault|cabinet|bay|bin|room|case|view|office|depot|r[ée]serves?"
# What the values under a guessed heading must look like, by the element's name, attribute or field.
_LOOKS: dict[str, tuple[_Test, str]] = {
    Field.EARLIEST: _YEARS,
    Field.LATEST: _YEARS,
    Field.DATE: (_share(r"^(?!.*\d[T ](?!0?0:00|12:00:00 AM)\d?\d:\d\d)"), "the dates of works"),
    Field.WEB_PAGE: _ADDRESSES,
    Field.FILE: _ADDRESSES,
    Field.DIMENSION: (_share(r"^\W*(c|ca|approx)?\W*[\d¼½¾]"), "numbers"),
    Field.CREATOR: (_WORDS, "names"),
    Field.CLASSIFICATION: (_WORDS, "terms"),
    Field.WORK_TYPE: (_WORDS, "terms"),
    Field.MEDIUM: (_share(r"^(?!(image|application|text|video|audio)/|https?:|(jpe?g|tiff?|pdf)$)"), "media"),
    Field.LOCATION: (_share(rf"^(?!.*(\d|\b({_STORES})\b))", 0.8), "towns or countries"),
    "Public": (_share(r"^(y|n|yes|no|true|false|0|-?1)$", 1), "yes and no"),
    "born": _YEARS,
    "died": _YEARS,
}
# Headings so vague that the values must speak for them.
_VAGUE = {
    ("code", "gender"): _share(r"^\W*(male|female|m|f|non-binary)\b"),
    ("format", Field.MEASUREMENTS): _share(r"\d\s*(x|×|cm|mm|in)"),
    ("size", Field.MEASUREMENTS): _share(r"\d\s*(x|×|cm|mm|in|\")"),
    ("data", Field.DATE): _share(r"\d{3}|sec"),
    ("attribution", "attribution"): _share(r"^\W*(attrib|after|prob|poss|\w+ of|by)[\w ]{0,10}$"),
    ("state", Field.PLACE): _share(r"^(?!.*(\d|state|proof|\b[ivx]+\b))"),
    ("signed", Field.INSCRIPTION): _share(r"^(?!(y|n|yes|no|true|false|0|1)$)"),
    ("image", Field.IDENTIFIER): _share(r"^(?!(y|n|yes|no|true|false|0|1)$)"),
}
_PHRASES = _share(r"\w (on|sur|auf|op|sobre|su) \w", 0.3)
_RECENT_DAYS = _share(r"^(19[89]\d|20\d\d)-\d\d-\d\d|^\d\d?[./-]\d\d?[./-](19[89]\d|20\d\d)\b", 1)
_OF_A_DONOR = gist("donor lender vendor recfrom recas accessno received price")
_OF_AN_ADDRESS = gist("address adresse street zip zipcode postcode postal phone")
_SURNAME = re.compile("lastname|surname|familyname|nachname|achternaam|apellidos|cognome")


def restates(cells: Sequence[str], fuller: Sequence[str]) -> bool:
    """Whether, row by row, one column mostly says nothing that another does not."""
    pairs = [(cell, other) for cell, other in zip(cells, fuller, strict=True) if cell][:200]
    within = sum(set(words(cell[:500])) <= set(words(other[:5000])) for cell, other in pairs)
    return within > 0.8 * len(pairs)


def is_surname(heading: str) -> bool:
    return _SURNAME.search(squash(heading)) is not None


@dataclass(frozen=True)
class Guesser:
    """Judges the columns of one table by a generic field table."""

    table: Standard
    headings: Sequence[str]
    cells: Sequence[Sequence[str]]  # of each column, those in the sample that are filled

    def element(self, index: int) -> tuple[Element | None, str]:
        """What a column is; or None, with any reason for not taking its heading at its word."""
        doubt, cells = "", self.cells[index]
        for element in meanings(self.table, self.headings[index]):
            topic = element.attribute or element.field or ""
            look = _LOOKS.get(element.name) or _LOOKS.get(topic)
            vague = _VAGUE.get((squash(self._stem(index)), topic))
            if cells and look and not look[0](cells):
                doubt = f"its values do not look like {look[1]}"
            elif (not vague or vague(cells)) and self._in_place(index, element):
                doubt = self._suspicion(index, element)
                return None if doubt else self._as_medium(index, element), doubt
        return None, doubt

    @cached_property
    def _likeliest(self) -> dict[str, list[int]]:
        places: dict[str, list[int]] = {}
        for index, heading in enumerate(self.headings):
            for element in meanings(self.table, heading)[:1]:
                places.setdefault(element.name, []).append(index)
        return places

    @cached_property
    def _words(self) -> frozenset[str]:
        return frozenset(word for heading in self.headings for word in gist(heading[:150]))

    def _stem(self, index: int) -> str:
        return headings_of(self.table).match(self.headings[index]).stem

    def _others(self, index: int, *names: str) -> list[int]:
        """The columns under other headings that seem to be one of these elements."""
        places = (place for name in names for place in self._likeliest.get(name, ()))
        return [place for place in places if self.headings[place] != self.headings[index]]

    def _in_place(self, index: int, element: Element) -> bool:
        """Whether the other columns allow this reading of a heading."""
        key = squash(heading := self._stem(index))
        if element.name in ("Creator", "Name") and is_surname(heading):
            return all(is_surname(self.headings[other]) for other in self._others(index, element.name))
        if element.field is Field.NAME:
            return True
        if key in ("begindate", "enddate") and element.qualifies:
            # The maker's, if they stand among the maker's details; else the work's.
            before = meanings(self.table, self.headings[index - 1])[:1] if index else ()
            if before and before[0].attribute == "born":
                return self._in_place(index - 1, before[0])
            return any(other.qualifies == "Creator" for other in before)
        if element.qualifies == "Creator":
            return bool(self._others(index, "Creator"))
        if element.name == "Title" and gist(heading) == {"name"}:
            return not self._others(index, "Title")
        return (
            key != "state" or element.field is not Field.PLACE or bool(self._others(index, "City", "Country"))
        )

    def _suspicion(self, index: int, element: Element) -> str:
        """Why a column may be about the record or a donor, and not about the work."""
        name, said = element.name, gist(self._stem(index))
        if (
            name in ("City", "County", "Province", "Country")
            and len(said) == 1
            and self._words & _OF_AN_ADDRESS
        ):
            return "it may be part of someone's address"
        if self._words & (_OF_A_DONOR | _OF_AN_ADDRESS):
            if said == {"source"}:
                return "it may name a donor or a seller"
            if "creator" not in said and (
                element.attribute == "forename" or is_surname(self.headings[index])
            ):
                return "it may name a donor or a seller"
        if name == "Date" and self.cells[index] and _RECENT_DAYS(self.cells[index]):
            dates = (self.cells[other] for other in self._others(index, "Date", "Year", "Century"))
            stamped = "creation" in said and not self._words.isdisjoint(("modified", "updated"))
            if stamped or any(cells and not _RECENT_DAYS(cells) for cells in dates):
                return "it seems to date the records rather than the works"
        return ""

    def _as_medium(self, index: int, element: Element) -> Element:
        """Phrases such as "oil on canvas" are a medium, also under Technique or Material."""
        cells = self.cells[index]
        if element.name in ("Material", "Technique") and cells and _PHRASES(cells):
            return meanings(self.table, "Medium")[0]
        return element
