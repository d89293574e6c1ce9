"""The columns of a table, which depend on how many values its records have."""

import re
from collections import Counter
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from msgspec import Struct

from ...ontology.fields import Field
from ...ontology.standards import Element

_BRACKETED = re.compile(r"\([^()]*\)|\[[^][]*\]")
_MOST_NUMBERED = 99


class Entry(Struct, frozen=True, array_like=True, gc=False):
    """One value, with what qualifies it by the name of the column."""

    text: str
    details: dict[str, str]


Cells = dict[str, list[Entry]]


class Column(NamedTuple):
    heading: str
    main: str  # the name under which a row holds the entries
    detail: str  # the qualifier, if it is not the entries' own text
    position: int | None  # of its one entry; None if it lists them all


class Layout:
    """An element that takes a list has one column. Any other has as many as it has values: Title, Title 2."""

    def __init__(self, elements: Mapping[str, Element], semicolons: bool) -> None:
        self._elements, self._semicolons = elements, semicolons
        self._details: dict[str, dict[str, None]] = {}
        self._most: Counter[str] = Counter()
        self._barred: set[str] = set()  # columns whose lists a semicolon cannot part

    def declare(self, main: str, *details: str) -> None:
        self._details.setdefault(main, {}).update(dict.fromkeys(details))

    def fit(self, cells: Cells) -> None:
        for main, entries in cells.items():
            self.declare(main, *(key for entry in entries for key in entry.details))
            self._most[main] = max(self._most[main], len(entries))
            if any(self._is_divisible(main, entry.text) or _is_unclosed(entry.text) for entry in entries):
                self._barred.add(main)

    def columns(self, heading: Mapping[str, str]) -> Iterator[Column]:
        for main, details in self._details.items():
            positions = [None] if self._is_list(main) else range(max(self._most[main], 1))
            for position in positions:
                number = f" {position + 1}" if position and position < _MOST_NUMBERED else ""
                for key in ("", *details):
                    name = heading.get(key or main, key or main)
                    yield Column(name + (number if main in self._elements else ""), main, key, position)

    def cell(self, column: Column, cells: Cells) -> str:
        entries = cells.get(column.main)
        if not entries:
            return ""
        texts = [entry.details.get(column.detail, "") if column.detail else entry.text for entry in entries]
        if column.position is not None:
            return texts[column.position] if column.position < len(texts) else ""
        if not any(texts):
            return ""
        if len(texts) == 1 and not column.detail and self._is_divisible(column.main, texts[0]):
            return f"{texts[0]} |"  # a cell with a bar is parted only there
        plain = self._semicolons and column.main not in self._barred and not self._details[column.main]
        return ("; " if plain else " | ").join(texts).strip()

    def _is_list(self, main: str) -> bool:
        element = self._elements.get(main)
        return element is not None and (element.listed or (element.is_id and element.on_image))

    def _is_divisible(self, main: str, text: str) -> bool:
        """Whether a reader would take one value for a list."""
        if not self._is_list(main):
            return False
        field = self._elements[main].field
        if ";" in text and (";" in _BRACKETED.sub("", text) or ")" in text.partition("(")[0]):
            return True
        if "\n" in text and field not in (Field.CREATOR, Field.PUBLISHER):
            return True
        return field is Field.SUBJECT and text.count(",") > 1 and not re.search(r"\d|--|\(", text)


def _is_unclosed(text: str) -> bool:
    """A semicolon after it would be taken for part of a bracket, or of an entity such as &amp;."""
    return bool(re.search(r"[][()]|&#?\w{1,8}$", _BRACKETED.sub("", text)))
