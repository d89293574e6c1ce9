"""The columns of a table, which depend on how many values its records have."""

import re
from collections import Counter
from collections.abc import Mapping
from itertools import chain
from typing import NamedTuple

from msgspec import Struct

from ...ontology.fields import Field
from ...ontology.standards import Element

_BRACKETED = re.compile(r"\([^()]*\)|\[[^][]*\]")
_MOST_NUMBERED = 99


class QualifiedValue(Struct, frozen=True, array_like=True, gc=False):
    """One value, with what qualifies it by the name of the column."""

    text: str
    details: dict[str, str]
    apart: bool = False  # must not join a list, whose values it would then qualify
    unpaired: dict[str, str] = {}  # whole cells, on the first entry of a list that they did not fit


RowCells = dict[str, list[QualifiedValue]]


class OutputColumn(NamedTuple):
    heading: str
    main: str  # the name under which a row holds the entries
    detail: str  # the qualifier, if it is not the entries' own text
    position: int  # among the columns of that name


class Layout:
    """An element that takes a list has one column. Any other has as many as it has values: Title, Title 2."""

    def __init__(self, elements: Mapping[str, Element], semicolons: bool) -> None:
        self._elements, self._semicolons = elements, semicolons
        self._details: dict[str, dict[str, None]] = {}
        self._most: Counter[str] = Counter()
        self._barred: set[str] = set()  # columns whose lists a semicolon cannot part

    def declare(self, main: str, *details: str) -> None:
        self._details.setdefault(main, {}).update(dict.fromkeys(details))

    def fit(self, cells: RowCells) -> None:
        for main, entries in cells.items():
            self.declare(main, *(key for entry in entries for key in (*entry.details, *entry.unpaired)))
            self._most[main] = max(self._most[main], len(self._slots(main, entries)))
            if any(self._is_divisible(main, entry.text) or _is_unclosed(entry.text) for entry in entries):
                self._barred.add(main)

    def columns(self, headings: Mapping[str, str]) -> list[OutputColumn]:
        """`headings` are the standard's, by key and in its order. Other columns come after those."""
        order, placed = {key: place for place, key in enumerate(headings)}, []
        for main, details in self._details.items():
            last = max(order.get(key, -1) for key in (main, *details)) if main in order else len(order)
            for position in range(max(self._most[main], 1)):
                for key in (main, *details):
                    heading = self._further(main, key, position) if position else headings.get(key, key)
                    column = OutputColumn(heading, main, key if key != main else "", position)
                    placed.append(((last, position) if position else (order.get(key, last), 0), column))
        return [column for _, column in sorted(placed, key=lambda pair: pair[0])]

    def cell(self, column: OutputColumn, cells: RowCells) -> str:
        if column.main not in cells:
            return ""
        slot = self._slots(column.main, cells[column.main])[column.position : column.position + 1]
        if slot and column.detail in slot[0][0].unpaired:
            return slot[0][0].unpaired[column.detail]
        texts = [each.details.get(column.detail, "") if column.detail else each.text for each in chain(*slot)]
        if not any(texts):
            return ""
        if len(texts) == 1 and not column.detail and self._is_divisible(column.main, texts[0]):
            return f"{texts[0]} |"  # a cell with a bar is parted only there
        plain = self._semicolons and column.main not in self._barred and not self._details[column.main]
        return ("; " if plain else " | ").join(texts).strip()

    def _further(self, main: str, key: str, position: int) -> str:
        """A heading that holds a number already, or is the source's own, is simply repeated."""
        numbered = main in self._elements and position < _MOST_NUMBERED and not re.search(r"[^\W\d]\d", key)
        return f"{key} {position + 1}" if numbered else key

    def _slots(self, main: str, entries: list[QualifiedValue]) -> list[list[QualifiedValue]]:
        """The entries of each column of a name."""
        listed = [entry for entry in entries if not entry.apart] if self._is_list(main) else []
        alone = [[entry] for entry in entries if entry.apart or not listed]
        return [listed, *alone] if listed else alone

    def _is_list(self, main: str) -> bool:
        element = self._elements.get(main)
        return element is not None and (
            element.listed or bool(element.marks) or (element.is_id and element.on_image)
        )

    def _is_divisible(self, main: str, text: str) -> bool:
        """Whether a reader would take one value for a list."""
        if not self._is_list(main):
            return False
        field, marks = self._elements[main].field, self._elements[main].marks
        if marks is not None:
            return any(mark in text for mark in marks if mark != "|")
        if ";" in text and (";" in _BRACKETED.sub("", text) or ")" in text.partition("(")[0]):
            return True
        if "\n" in text and field not in (Field.CREATOR, Field.PUBLISHER):
            return True
        return field is Field.SUBJECT and text.count(",") > 1 and not re.search(r"\d|--|\(", text)


def _is_unclosed(text: str) -> bool:
    """A semicolon after it would be taken for part of a bracket, or of an entity such as &amp;."""
    return bool(re.search(r"[][()]|&#?\w{1,8}$", _BRACKETED.sub("", text)))
