"""Infer a column's element from its heading, checked against its values and the columns beside it."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ....ontology.fields import Field
from ....ontology.labels import words
from ....ontology.languages import written
from ....ontology.languages.conventions import conventions
from ....ontology.languages.patterns import pattern
from ....ontology.standards import Element, Standard
from ...text.places import names_a_known_place
from .guards import Guard
from .heading_words import gist, gists, squash, squashed
from .headings import headings_of, meanings

_Test = Callable[[Sequence[str]], bool]


class _Look(NamedTuple):
    fits: _Test
    description: str  # completes "its values do not look like"


def _share(source: str, least: float = 0.5) -> _Test:
    """A test of whether at least this share of a column's cells match a pattern."""
    search = pattern(source, re.IGNORECASE | re.DOTALL).search
    return lambda cells: sum(search(cell[:200]) is not None for cell in cells) >= least * len(cells)


_ADDRESSES = _Look(_share(r"^https?://"), "web addresses")
_YEARS = _Look(_share(r"^\W*<values.before-year>?\W*\d"), "years")
_WORDS = _share(r"[^\W\d]")
_NO_TIMES = _share(r"^(?!.*\d[T ](?!0?0:00|<values.midnight>)\d?\d:\d\d)")
_NO_FILE_TYPES = _share(r"^(?!(image|application|text|video|audio)/|https?:|(jpe?g|tiff?|pdf)$)")
_NO_FLAGS = _share("^(?!<flags.yes|flags.no>$)")
# What the values under a guessed heading must look like, by the element's name, attribute or field.
_LOOKS: dict[str, _Look] = {
    Field.EARLIEST: _YEARS,
    Field.LATEST: _YEARS,
    Field.DATE: _Look(_NO_TIMES, "the dates of works"),
    Field.WEB_PAGE: _ADDRESSES,
    Field.FILE: _ADDRESSES,
    Field.DIMENSION: _Look(_share(r"^\W*<values.before-size>?\W*[\d¼½¾]"), "numbers"),
    Field.CREATOR: _Look(_WORDS, "names"),
    Field.CLASSIFICATION: _Look(_WORDS, "terms"),
    Field.WORK_TYPE: _Look(_WORDS, "terms"),
    Field.MEDIUM: _Look(_NO_FILE_TYPES, "media"),
    Field.LOCATION: _Look(_share(r"^(?!.*(\d|\b<values.storage>\b))", 0.8), "towns or countries"),
    "born": _YEARS,
    "died": _YEARS,
}


def _vague(name: str, topic: str, test: _Test) -> dict[tuple[str, str], _Test]:
    return {(heading, topic): test for heading in squashed(written(f"headings.vague.{name}"))}


# Headings so vague that the values must speak for them, with the attribute or field that is in question.
_VAGUE = {
    **_vague("gender", "gender", _share(r"^\W*<values.genders>\b")),
    **_vague("format", Field.MEASUREMENTS, _share(r"\d\s*(x|×|cm|mm|in)")),
    **_vague("size", Field.MEASUREMENTS, _share(r"\d\s*(x|×|cm|mm|in|\")")),
    **_vague("date", Field.DATE, _share(r"\d{3}|<values.century-stems>")),
    **_vague(
        "attribution", "attribution", _share(r"^\W*(<values.attribution-stems>|\w+ <grammar.of>)[\w ]{0,10}$")
    ),
    **_vague("state", Field.PLACE, _share(r"^(?!.*(\d|<values.print-states>|\b[ivx]+\b))")),
    **_vague("signed", Field.INSCRIPTION, _NO_FLAGS),
    **_vague("image", Field.IDENTIFIER, _NO_FLAGS),
}
_PHRASES = _share(r"\w <media.on> \w", 0.3)
_RECENT_DAYS = _share(r"^(19[89]\d|20\d\d)-\d\d-\d\d|^\d\d?[./-]\d\d?[./-](19[89]\d|20\d\d)\b", 1)
_OF_A_DONOR = gists(written("headings.donors"))
_OF_AN_ADDRESS = gists(written("headings.addresses"))
_OWNERS = gists(written("headings.owners"))
_ORGANISATIONS = _share(r"\b<organisations.words>\b")
_OF_A_VALUE = gists(written("headings.value"))
_PICTURES = gists(written("headings.pictures"))
_PAPERWORK = gists(written("values.paperwork"))
_FILE_NAMES = _share(r"^(?!https?:).*\.(jpe?g|tiff?|png|hei[cf])\b")
_SOURCE = gists(written("headings.source"))
_MODIFIED = gists(written("headings.modified"))
_SURNAMES = squashed(written("headings.surnames"))
_LABELS = squashed(written("headings.vague.title"))
_STATE = squashed(written("headings.vague.state"))
_LIFE_DATES = squashed(conventions().life_date_headings)


def restates(cells: Sequence[str], fuller: Sequence[str]) -> bool:
    """Whether, row by row, one column mostly says nothing that another does not."""
    pairs = [(cell, other) for cell, other in zip(cells, fuller, strict=True) if cell][:200]
    within = sum(set(words(cell[:500])) <= set(words(other[:5000])) for cell, other in pairs)
    return within > 0.8 * len(pairs)


def _tell_of_dealings(cells: Sequence[str]) -> bool:
    return 5 * sum(Guard.DEALINGS.catches(cell[:200]) for cell in cells) > len(cells)


def is_surname(heading: str) -> bool:
    return any(surname in squash(heading) for surname in _SURNAMES)


class Guess(NamedTuple):
    element: Element | None
    doubt: str = ""  # why the heading was not taken at its word
    confidential: bool = False  # the doubt is whether the public may see the column


@dataclass(frozen=True)
class Guesser:
    """Judges the columns of one table by a generic field table."""

    table: Standard
    headings: Sequence[str]
    cells: Sequence[Sequence[str]]  # of each column, those in the sample that are filled

    def guess(self, index: int) -> Guess:
        titles = meanings(self.table, "Title")
        if titles and squash(self.headings[index]) in _LABELS and not self._others(index, "Title"):
            return Guess(titles[0])
        return self._as_headed(index)

    def _as_headed(self, index: int) -> Guess:
        doubt, cells = "", self.cells[index]
        for element in meanings(self.table, self.headings[index]):
            topic = element.attribute or element.field or ""
            look = _LOOKS.get(element.name) or _LOOKS.get(topic)
            vague = _VAGUE.get((squash(self._stem(index)), topic))
            if cells and look and not look.fits(cells):
                doubt = f"its values do not look like {look.description}"
                if element.field is Field.LOCATION:
                    return Guess(None, doubt, confidential=True)
            elif (not vague or vague(cells)) and self._in_place(index, element):
                suspicion = self._suspicion(index, element)
                if suspicion:
                    return Guess(None, suspicion, confidential=True)
                if self._dates_the_records(index, element):
                    return Guess(None, "it seems to date the records rather than the works")
                return Guess(self._as_medium(index, element))
        return self._as_image_files(index) or Guess(None, doubt)

    @cached_property
    def in_register(self) -> bool:
        """Whether the table also holds donors, owners, prices or addresses."""
        valued = any(said and said <= _OF_A_VALUE for said in map(gist, self.headings))
        owners = (
            cells for h, cells in zip(self.headings, self.cells, strict=True) if gist(h[:150]) & _OWNERS
        )
        privately_owned = "Repository" not in self._likeliest and not all(map(_ORGANISATIONS, owners))
        return valued or privately_owned or bool(self._words & ((_OF_A_DONOR - _OWNERS) | _OF_AN_ADDRESS))

    def _as_image_files(self, index: int) -> Guess | None:
        """File names under a heading such as "Scan" or "Front view"."""
        said, cells = gist(self.headings[index][:150]), self.cells[index]
        if cells and said & _PICTURES and not said & _PAPERWORK and _FILE_NAMES(cells):
            return next(map(Guess, meanings(self.table, "Image File")), None)
        return None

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
        heading = self._stem(index)
        key = squash(heading)
        if element.name in ("Creator", "Name") and is_surname(heading):
            return all(is_surname(self.headings[other]) for other in self._others(index, element.name))
        if element.field is Field.NAME:
            return True
        if key in _LIFE_DATES and element.qualifies:
            return self._among_maker_details(index)
        if element.qualifies == "Creator":
            return bool(self._others(index, "Creator"))
        if element.name == "Title" and gist(heading) == {"name"}:
            return not self._others(index, "Title")
        if key in _STATE and element.field is Field.PLACE:
            return bool(self._others(index, "City", "Country"))
        return True

    def _among_maker_details(self, index: int) -> bool:
        """Whether the column before this one says something of the maker."""
        before = index and meanings(self.table, self.headings[index - 1])
        if not before:
            return False
        if before[0].attribute == "born":
            return self._in_place(index - 1, before[0])
        return before[0].qualifies == "Creator"

    def _suspicion(self, index: int, element: Element) -> str:
        """Why a column may be about a donor or the store, and not for the public."""
        name, said = element.name, gist(self._stem(index))
        of_address = name in ("City", "County", "Province", "Country") and len(said) == 1
        if of_address and self._words & _OF_AN_ADDRESS:
            return "it may be part of someone's address"
        if name == "Source" and _tell_of_dealings(self.cells[index]):
            return "it may name a donor or a seller"
        if not self.in_register:
            return ""
        if name == "Location" and not self._names_known_places(index):
            return "it may tell where the works are kept"
        if len(said) == 1 and said <= _SOURCE:
            return "it may name a donor or a seller"
        if "creator" not in said and (element.attribute == "forename" or is_surname(self.headings[index])):
            return "it may name a donor or a seller"
        return ""

    def _names_known_places(self, index: int) -> bool:
        cells = self.cells[index][:200]
        return sum(names_a_known_place(cell[:200]) for cell in cells) >= 0.8 * len(cells)

    def _dates_the_records(self, index: int, element: Element) -> bool:
        if not (element.name == "Date" and self.cells[index] and _RECENT_DAYS(self.cells[index])):
            return False
        dates = (self.cells[other] for other in self._others(index, "Date", "Year", "Century"))
        stamped = "creation" in gist(self._stem(index)) and not self._words.isdisjoint(_MODIFIED)
        return stamped or any(cells and not _RECENT_DAYS(cells) for cells in dates)

    def _as_medium(self, index: int, element: Element) -> Element:
        """Phrases such as "oil on canvas" are a medium, also under Technique or Material."""
        cells = self.cells[index]
        if element.name in ("Material", "Technique") and cells and _PHRASES(cells):
            return meanings(self.table, "Medium")[0]
        return element
