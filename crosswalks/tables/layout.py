"""Lay out the columns of an exported table, which depend on how many values its records have."""

import re
from collections import Counter
from collections.abc import Mapping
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
        self._column_counts: Counter[str] = Counter()
        self._needs_bars: set[str] = set()  # columns whose lists a semicolon cannot part

    def declare(self, main: str, *details: str) -> None:
        """Add a column, with the columns that qualify it."""
        self._details.setdefault(main, {}).update(dict.fromkeys(details))

    def fit(self, cells: RowCells) -> None:
        """Make room for the cells of a row."""
        for main, entries in cells.items():
            self.declare(main, *(key for entry in entries for key in (*entry.details, *entry.unpaired)))
            self._column_counts[main] = max(self._column_counts[main], len(self._slots(main, entries)))
            if any(self._is_divisible(main, entry.text) or _is_unclosed(entry.text) for entry in entries):
                self._needs_bars.add(main)

    def columns(self, headings: Mapping[str, str]) -> list[OutputColumn]:
        """`headings` are the standard's, by key and in its order. Other columns come after those."""
        order = {key: place for place, key in enumerate(headings)}
        placed: list[tuple[int, OutputColumn]] = []
        for main, details in self._details.items():
            keys = (main, *details)
            # Repeated columns follow the last of their group.
            last = len(order)
            if main in order:
                last = max(order.get(key, -1) for key in keys)
            for position in range(max(self._column_counts[main], 1)):
                for key in keys:
                    if position:
                        place, heading = last, self._repeat_heading(main, key, position)
                    else:
                        place, heading = order.get(key, last), headings.get(key, key)
                    detail = "" if key == main else key
                    placed.append((place, OutputColumn(heading, main, detail, position)))
        in_order = sorted(placed, key=lambda pair: (pair[0], pair[1].position))
        return [column for _, column in in_order]

    def cell(self, column: OutputColumn, cells: RowCells) -> str:
        if column.main not in cells:
            return ""
        slots = self._slots(column.main, cells[column.main])
        if column.position >= len(slots):
            return ""
        entries = slots[column.position]
        if column.detail in entries[0].unpaired:
            return entries[0].unpaired[column.detail]
        if column.detail:
            texts = [entry.details.get(column.detail, "") for entry in entries]
        else:
            texts = [entry.text for entry in entries]
        if not any(texts):
            return ""
        if len(texts) == 1 and not column.detail and self._is_divisible(column.main, texts[0]):
            return f"{texts[0]} |"  # a cell with a bar is parted only there
        return self._separator(column.main).join(texts).strip()

    def _separator(self, main: str) -> str:
        if self._semicolons and main not in self._needs_bars and not self._details[main]:
            return "; "
        return " | "

    def _repeat_heading(self, main: str, key: str, position: int) -> str:
        """A heading that holds a number already, or is the source's own, is simply repeated."""
        if main not in self._elements or position >= _MOST_NUMBERED or re.search(r"[^\W\d]\d", key):
            return key
        return f"{key} {position + 1}"

    def _slots(self, main: str, entries: list[QualifiedValue]) -> list[list[QualifiedValue]]:
        """The entries of each column of a name."""
        if self._is_list(main):
            listed = [entry for entry in entries if not entry.apart]
            if listed:
                return [listed, *([entry] for entry in entries if entry.apart)]
        return [[entry] for entry in entries]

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
