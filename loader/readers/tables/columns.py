"""Deciding what each column is: by the mapping, by the standard, or by a guess that its values bear out."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches

from ....ontology.fields import Field
from ....ontology.findings import ArtlodError
from ....ontology.record import Kind
from ....ontology.standards import Element, Standard, generic
from .grid import MEMBER, letters
from .headings import Match, headings_of, squash
from .lists import separators
from .mapping import IGNORE, UNMAPPED, Choice, Mapping
from .placeholders import is_placeholder


@dataclass(frozen=True)
class Column:
    index: int
    heading: str
    element: Element
    standard: Standard | None = None  # whose element it is; None if the column was not recognised
    marks: tuple[str, ...] = ()  # that part its values
    instance: str = ""
    unit: str = ""
    lang: str = ""
    doubt: str = ""  # why a familiar heading was not taken at its word
    ignored: bool = False

    @property
    def key(self) -> str:
        return self.standard.key(self.element) if self.standard else ""


def _share(pattern: str, least: float) -> Callable[[Sequence[str]], bool]:
    search = re.compile(pattern, re.IGNORECASE).search
    return lambda cells: sum(search(cell[:200]) is not None for cell in cells) >= least * len(cells)


_ADDRESSES = (_share(r"^https?://", 0.5), "web addresses")
_YEARS = (_share(r"^\W*(c|ca)?\W*\d", 0.5), "years")
# What the values under a guessed heading must look like, by the element's attribute or else its field.
_LOOKS: dict[str, tuple[Callable[[Sequence[str]], bool], str]] = {
    Field.EARLIEST: _YEARS,
    Field.LATEST: _YEARS,
    Field.WEB_PAGE: _ADDRESSES,
    Field.FILE: _ADDRESSES,
    Field.DIMENSION: (_share(r"^\W*\d", 0.5), "numbers"),
    Field.CREATOR: (_share(r"[^\W\d]", 0.5), "names"),
    Field.MEDIUM: (
        _share(r"^(?!(image|application|text|video|audio)/|https?:|(jpe?g|tiff?|pdf)$)", 0.5),
        "media",
    ),
    Field.LOCATION: (
        _share(r"^(?!.*\b(shelf|box|rack|drawer|stor(e|age)|vault|cabinet|bay)\b)", 0.8),
        "places",
    ),
    "born": _YEARS,
    "died": _YEARS,
}
# Headings so vague that the values must speak for them.
_VAGUE = {
    ("code", "gender"): _share(r"^\W*(male|female|m|f|non-binary)\b", 0.5),
    ("format", Field.MEASUREMENTS): _share(r"\d\s*(x|×|cm|mm|in)", 0.5),
    ("size", Field.MEASUREMENTS): _share(r"\d", 0.5),
    ("data", Field.DATE): _share(r"\d{3}|sec", 0.5),
    ("attribution", "attribution"): _share(r"^\W*(attrib|after|prob|poss|\w+ of|by)[\w ]{0,10}$", 0.5),
    ("state", Field.PLACE): _share(r"^(?!.*(\d|state|proof|\b[ivx]+\b))", 0.5),
}


def columns_of(
    standard: Standard, headings: Sequence[str], sample: Sequence[Sequence[str]], mapping: Mapping
) -> list[Column]:
    columns: list[Column] = []
    for index, heading in enumerate(headings):
        cells = [
            row[index] for row in sample if row[index].strip(f" |{MEMBER}") and not is_placeholder(row[index])
        ]
        blank = Column(index, heading or letters(index), Element(heading, Field.UNMAPPED))
        choice = mapping.choice(blank.heading)
        if choice:
            column = _chosen(blank, standard, choice)
        else:
            column = _recognised(blank, standard, headings, cells, columns) if heading else blank
        if not column.standard:
            element = Element(column.heading, Field.UNMAPPED, type=column.heading, private=True)
            column = replace(column, element=element)
        elif choice and choice.separator is not None:
            column = replace(column, marks=(choice.separator,) if choice.separator else ())
        else:
            column = replace(column, marks=separators(column.element, cells))
        columns.append(column)
    return columns


def _tables(standard: Standard) -> list[Standard]:
    """The standard, and the generic table for the columns that stand beside its own."""
    plain = generic.ARTISTS if standard.kind is Kind.AGENT else generic.STANDARD
    return [standard] if standard is plain or standard.kind is Kind.IMAGE else [standard, plain]


def _as(column: Column, standard: Standard, element: Element, match: Match) -> Column:
    return replace(
        column, element=element, standard=standard, instance=match.instance, unit=match.unit, lang=match.lang
    )


def _chosen(column: Column, standard: Standard, choice: Choice) -> Column:
    if choice.element in (IGNORE, UNMAPPED, ""):
        return replace(column, ignored=choice.element == IGNORE)
    for table in _tables(standard):
        named = [
            element for element in table.elements if squash(table.key(element)) == squash(choice.element)
        ]
        if named:
            own = headings_of(table).match(column.heading)
            match = Match((), own.instance, choice.unit or own.unit, choice.lang or own.lang)
            column = _as(column, table, named[0], match)
            return replace(column, element=replace(named[0], private=True)) if choice.private else column
    keys = [table.key(element) for table in _tables(standard) for element in table.elements]
    near = get_close_matches(choice.element.title(), keys, 1)
    remedy = f"Did you mean “{near[0]}”?" if near else "artlod map lists the elements."
    raise ArtlodError(
        f"The mapping gives “{column.heading}” the unknown element “{choice.element}”. {remedy}"
    )


def _recognised(
    column: Column,
    standard: Standard,
    headings: Sequence[str],
    cells: Sequence[str],
    before: Sequence[Column],
) -> Column:
    for table in _tables(standard):
        match = headings_of(table).match(column.heading)
        if table.profile != "generic":
            if len(match.elements) == 1:
                return _as(column, table, match.elements[0], match)
            if match.elements:
                keys = " or ".join(f"“{table.key(element)}”" for element in match.elements)
                return replace(column, doubt=f"{table.title} uses this name more than once: write {keys}")
            continue
        for element in match.elements:
            look, what = _LOOKS.get(element.attribute or element.field or "", (None, ""))
            vague = _VAGUE.get((squash(column.heading), element.attribute or element.field or ""))
            if cells and look and not look(cells):
                column = replace(column, doubt=f"its values do not look like {what}")
            elif (not vague or vague(cells)) and _in_place(column, element, table, headings, before):
                return _as(replace(column, doubt=""), table, element, match)
    return column


def _in_place(
    column: Column, element: Element, table: Standard, headings: Sequence[str], before: Sequence[Column]
) -> bool:
    """Whether the other columns allow this reading of a heading."""

    def has(*names: str) -> bool:
        others = (headings_of(table).match(other) for other in headings if other != column.heading)
        return any(match.elements and match.elements[0].name in names for match in others)

    key = squash(column.heading)
    if table.kind is Kind.AGENT:
        return True
    if key in ("begindate", "enddate") and element.qualifies:
        # The maker's, if they stand among the maker's details; else the work's.
        return bool(before) and before[-1].element.qualifies == "Creator"
    if key in ("nationality", "attribution") and element.qualifies:
        return has("Creator")
    if key == "name":
        return not has("Title")
    return key != "state" or element.field is not Field.PLACE or has("City", "Country")
