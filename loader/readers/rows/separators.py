"""Several values in one cell."""

import re
from collections.abc import Sequence

from ....ontology.fields import Field
from ....ontology.standards import Element
from ..columns.heading_words import squash
from ..files.grid import MEMBER

BRACKETS = "()"  # as a separator: each value stands in brackets, as in "(1932) (1940)"

_PROSE = (
    Field.TITLE,
    Field.NAME,
    Field.DESCRIPTION,
    Field.NOTE,
    Field.PROVENANCE,
    Field.RIGHTS,
    Field.VIEW,
    Field.CONDITION,
    Field.CONSERVATION,
    Field.BIOGRAPHY,
    Field.CREDIT_LINE,
    Field.STATE_EDITION,
)
_NEVER_SPLIT = (None, Field.INSCRIPTION, Field.UNMAPPED, Field.ADMINISTRATION)
_BRACKETED = re.compile(r"\(((?:[^()]|\([^()]*+\))*+)\)\s*")
_ENTITY = re.compile(r"&#?\w{1,8}$")
_KEYWORDS = re.compile("keyword|^tags$|schlagw|stichw|trefwoord|motscle|palabrasclave|parolechiave")
_NAME_ENDING = re.compile(r"(Jr|Sr|Inc|Ltd|Co|LLC|S\.?p\.?A|GmbH|I{2,3})\.?$")


def separators(element: Element, heading: str, cells: Sequence[str]) -> tuple[str, ...]:
    """The marks that part a column's values, judged by its cells. A cell is cut at the first it has."""
    if element.marks is not None:
        return element.marks
    if any("^^" in cell for cell in cells) and element.field not in _NEVER_SPLIT:
        return ("^^",)  # Omeka Classic
    if "_tab" in heading and element.field not in _NEVER_SPLIT:
        return ("|", "\n")  # one of EMu's tables
    bars = sum("|" in cell for cell in cells)
    semicolons = sum(";" in cell for cell in cells)
    if element.qualifies:
        if cells and all(map(in_brackets, cells)):
            return (BRACKETS,)
        return ("|", ";", "\n", ",") if element.attribute == "id" else ("|", ";", "\n")
    if element.is_id and element.on_image:
        return ("|", ";", "\n")
    if not element.listed:
        if element.field in _PROSE:
            return ("|",) if bars >= max(5, len(cells) / 20) else ()
        return () if element.field in _NEVER_SPLIT else ("|",)
    marks = ["|"] if bars >= 5 and bars > semicolons and not element.scheme else ["|", ";"]
    # Under a maker's name, a second line is more often a biography than another maker.
    if element.field not in (Field.CREATOR, Field.PUBLISHER):
        marks.append("\n")
    if element.field is Field.SUBJECT and not bars and not semicolons and _comma_lists(heading, cells):
        marks.append(",")
    return tuple(marks)


def _comma_lists(heading: str, cells: Sequence[str]) -> bool:
    """Whether cells are like "river, boats, dusk" rather than "Lincoln, Abraham, 1809-1865"."""
    lists = sum(
        cell.count(",") >= 2 and not re.search(r"\d|--|\(|, (and|or|Saint) ?", cell) for cell in cells
    )
    if _KEYWORDS.search(squash(heading)):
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
