"""Detect a column's list separators, and split a cell into its values."""

import re
from collections.abc import Sequence

from ....ontology.fields import PUBLIC_FIELDS, Field
from ....ontology.languages import written
from ....ontology.languages.patterns import pattern
from ....ontology.standards import Element
from ..columns.heading_words import squash, squashed
from ..files.grid import MEMBER

BRACKETS = "()"  # as a separator: each value stands in brackets, as in "(1932) (1940)"

_PROSE = frozenset(field for field, use in PUBLIC_FIELDS.items() if use.prose)
_NEVER_SPLIT = (None, Field.INSCRIPTION, Field.UNMAPPED, Field.ADMINISTRATION)
_BRACKETED = re.compile(r"\(((?:[^()]|\([^()]*+\))*+)\)\s*")
_ENTITY = re.compile(r"&#?\w{1,8}$")
_FILES_WITH_COMMAS = re.compile(r"\.(jpe?g|tiff?|png)( \([^()]*\))? ?, ?\S", re.IGNORECASE)
_KEYWORDS = squashed(written("headings.keywords"))
_TAGS = squashed(written("headings.tags"))
_TABLES = written("headings.tables")
_NO_KEYWORDS = pattern(r"\d|--|\(|, <values.not-keywords>")
_NAME_ENDING = pattern(r"<~names.suffixes>\.?$")


def separators(element: Element, heading: str, cells: Sequence[str]) -> tuple[str, ...]:
    """The marks that part a column's values, judged by its cells. A cell is cut at the first it has."""
    if element.marks is not None:
        return element.marks
    if any("^^" in cell for cell in cells) and element.field not in _NEVER_SPLIT:
        return ("^^",)  # Omeka Classic
    if any(sign in heading for sign in _TABLES) and element.field not in _NEVER_SPLIT:
        return ("|", "\n")  # one of EMu's tables
    bars = sum("|" in cell for cell in cells)
    semicolons = sum(";" in cell for cell in cells)
    if element.qualifies:
        if cells and all(map(in_brackets, cells)):
            return (BRACKETS,)
        if element.attribute == "id":
            return ("|", ";", "\n", ",")
        return ("|", ";", "\n")
    if element.is_id and element.on_image:
        return ("|", ";", "\n")
    if not element.listed:
        few_bars = bars < max(5, len(cells) / 20)
        if element.field in _NEVER_SPLIT or (element.field in _PROSE and few_bars):
            return ()
        return ("|",)
    marks = ["|"]
    if bars < 5 or bars <= semicolons or element.scheme:
        marks.append(";")
    # Under a maker's name, a second line is more often a biography than another maker.
    if element.field not in (Field.CREATOR, Field.PUBLISHER):
        marks.append("\n")
    if element.on_image and any(_FILES_WITH_COMMAS.search(cell) for cell in cells):
        marks.append(",")
    if element.field is Field.SUBJECT and not bars and not semicolons and _comma_lists(heading, cells):
        marks.append(",")
    return tuple(marks)


def _comma_lists(heading: str, cells: Sequence[str]) -> bool:
    """Whether cells are like "river, boats, dusk" rather than "Lincoln, Abraham, 1809-1865"."""
    lists = sum(cell.count(",") >= 2 and not _NO_KEYWORDS.search(cell) for cell in cells)
    key = squash(heading)
    if key in _TAGS or any(word in key for word in _KEYWORDS):
        return lists >= max(1, len(cells) / 10)
    return lists >= max(1, min(3, len(cells)), len(cells) / 3)


def in_brackets(cell: str) -> bool:
    return cell.startswith("(") and not _BRACKETED.sub("", cell)


def split(cell: str, marks: Sequence[str]) -> list[str]:
    """A cell's values. Empty ones keep their place, so that parallel lists stay in step."""
    if MEMBER in cell:
        return [part.strip() for part in cell.split(MEMBER)]
    for mark in marks:
        if mark == BRACKETS:
            if in_brackets(cell):
                return [part.strip() for part in _BRACKETED.findall(cell)]
        elif mark in cell:
            parts = cell.split(mark)
            if mark in ";," and ("(" in cell or "[" in cell or "&" in cell):
                parts = _rejoined(parts, mark)
            return [part.strip() for part in parts]
    return [cell]


def _rejoined(parts: list[str], mark: str) -> list[str]:
    """Undo the cuts inside brackets, even unclosed ones, and at the end of an entity such as &amp;."""
    groups: list[list[str]] = []
    depth, entity = 0, False
    for part in parts:
        if depth > 0 or entity:
            groups[-1].append(part)
        else:
            groups.append([part])
        depth = max(0, depth + part.count("(") + part.count("[") - part.count(")") - part.count("]"))
        entity = mark == ";" and "&" in part and _ENTITY.search(part[-10:]) is not None
    return [mark.join(group) for group in groups]


def names_at_commas(cell: str) -> list[str]:
    """Names in natural order, parted by commas. Only a parallel list shows that a cell holds these."""
    names: list[str] = []
    for part in split(cell, (",",)):
        if names and _NAME_ENDING.match(part):
            names[-1] += f", {part}"
        else:
            names.append(part)
    return names
