"""Assign each column its element: by the mapping, by the standard, as before, or by inference."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from difflib import get_close_matches
from functools import cached_property

from msgspec import structs

from ....ontology.fields import Field
from ....ontology.findings import ArtlodError
from ....ontology.record import Kind
from ....ontology.standards import Element, Standard, generic, rights
from ..files.grid import MEMBER, letters
from ..rows.placeholders import is_placeholder
from ..rows.separators import separators
from .flag_words import CellSense, cell_sense
from .flags import Flag, FlagKind, inferred_flag, may_be_a_flag, stated_flag
from .guards import Guard, guard_of
from .heading_words import squash
from .headings import HeadingMatch, headings_of
from .inference import Guesser, restates
from .mapping import IGNORE, UNMAPPED, ColumnChoice, ColumnMapping

_FLAG_KINDS = {generic.PUBLIC: FlagKind.PUBLIC, generic.RESTRICTED: FlagKind.RESTRICTED}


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
    confidential: bool = False  # that doubt is whether the public may see it
    chosen: bool = False  # by the mapping
    ignored: bool = False
    flag: Flag | None = None  # if it may keep rows from the public
    guard: Guard | None = None  # if single cells may have to be private

    @property
    def private(self) -> bool:
        """Whether nothing of it is published."""
        return self.element.private

    @property
    def decides(self) -> bool:
        """Whether it is a publish flag that every row depends on."""
        return self.flag is not None and self.flag.decides

    @cached_property
    def key(self) -> str:
        if self.standard is None:
            return ""
        return self.standard.key(self.element)


def columns_of(
    standard: Standard, headings: Sequence[str], sample: Sequence[Sequence[str]], mapping: ColumnMapping
) -> list[Column]:
    cells = [[row[index] for row in sample] for index in range(len(headings))]
    filled = list(map(_filled, cells))
    columns = [_stated(index, heading, standard, mapping) for index, heading in enumerate(headings)]
    # To the guesser, a column that is settled goes by the name of its element.
    names = [c.element.name if c.standard else h for c, h in zip(columns, headings, strict=True)]
    guesser = Guesser(_plain_table(standard), names, filled)
    for column in columns:
        index = column.index
        if not (column.standard or column.chosen or column.doubt) and headings[index]:
            column = _of_rights(column, headings, filled[index]) or _guessed(column, guesser)
        columns[index] = with_flag(column, standard, headings[index], cells[index], mapping)
    _set_aside_restated(columns, sample)
    return [_with_marks(column, mapping, filled[column.index]) for column in columns]


def with_flag(
    column: Column, standard: Standard, heading: str, cells: Sequence[str], mapping: ColumnMapping
) -> Column:
    """The column with the publish flag that it is, or may be. `heading` is empty if it has none."""
    kind = _FLAG_KINDS.get(column.element)
    if kind:
        choice = mapping.choice(column.heading)
        flag = stated_flag(kind, heading, cells)
        return replace(column, flag=structs.replace(flag, published=choice and choice.published))
    # "Published" is one letter from "Publisher", and "eMuseum" from "Museum".
    guessed = column.standard is _plain_table(standard) and may_be_a_flag(heading)
    if column.chosen or (column.standard and not guessed):
        return column
    inferred = inferred_flag(heading, cells)
    if inferred is None or (column.standard and not inferred.sure):
        return column
    return as_flag(column, standard, inferred)


def as_flag(column: Column, standard: Standard, flag: Flag) -> Column:
    """A column that only may be a flag is kept with its records, like any that is not recognised."""
    plain = replace(unmapped(column.index, column.heading), flag=flag)
    if not flag.sure:
        return plain
    element = next(element for element, kind in _FLAG_KINDS.items() if kind is flag.kind)
    return replace(plain, element=element, standard=_plain_table(standard))


def _filled(cells: Iterable[str]) -> list[str]:
    return [cell for cell in cells if cell.strip(f" |{MEMBER}") and not is_placeholder(cell)]


def tables_for(standard: Standard) -> list[Standard]:
    """The standard, and the tables for the columns that may stand beside its own."""
    beside = (rights.RIGHTS, _plain_table(standard))
    return [standard, *(table for table in beside if table is not standard)]


def _plain_table(standard: Standard) -> Standard:
    if standard.kind is Kind.AGENT:
        return generic.ARTISTS
    return generic.STANDARD


def _as(column: Column, standard: Standard, element: Element, match: HeadingMatch) -> Column:
    return replace(
        column, element=element, standard=standard, instance=match.instance, unit=match.unit, lang=match.lang
    )


def unmapped(index: int, heading: str, doubt: str = "") -> Column:
    return Column(index, heading, Element(heading, Field.UNMAPPED, type=heading, private=True), doubt=doubt)


def _stated(index: int, heading: str, standard: Standard, mapping: ColumnMapping) -> Column:
    """The column as the mapping or the standard has it; unrecognised if neither does."""
    column = unmapped(index, heading or letters(index))
    choice = mapping.choice(column.heading)
    if choice:
        return as_chosen(replace(column, chosen=True), standard, choice)
    if standard.profile == "generic":
        return column
    match = headings_of(standard).match(heading)
    if not match.elements:
        return column
    if len(match.elements) > 1:
        keys = " or ".join(f"“{standard.key(element)}”" for element in match.elements)
        return replace(column, doubt=f"{standard.title} uses this name more than once: write {keys}")
    return _as(column, standard, match.elements[0], match)


def as_chosen(column: Column, standard: Standard, choice: ColumnChoice) -> Column:
    if choice.element in (IGNORE, UNMAPPED, ""):
        return replace(column, ignored=choice.element == IGNORE)
    for table in tables_for(standard):
        named = [
            element for element in table.elements if squash(table.key(element)) == squash(choice.element)
        ]
        if named:
            own = headings_of(table).match(column.heading)
            match = HeadingMatch((), own.instance, choice.unit or own.unit, choice.lang or own.lang)
            element = named[0]
            if choice.private:
                element = replace(element, private=True)
            return _as(column, table, element, match)
    keys = [table.key(element) for table in tables_for(standard) for element in table.elements]
    near = get_close_matches(choice.element.title(), keys, 1)
    remedy = "artlod map lists the elements."
    if near:
        remedy = f"Did you mean “{near[0]}”?"
    raise ArtlodError(
        f"The mapping gives “{column.heading}” the unknown element “{choice.element}”. {remedy}"
    )


def _of_rights(column: Column, headings: Sequence[str], cells: Sequence[str]) -> Column | None:
    """Beside another standard's columns, a "Status" or a "New id" often means something else."""
    table = headings_of(rights.RIGHTS)
    match = table.match(column.heading)
    if not match.elements:
        return None
    element = match.elements[0]
    if element.type == rights.Detail.STATUS:
        others = {cell_sense(cell) for cell in set(cells) if not rights.status_of(cell)}
        fits = any(map(rights.status_of, cells)) and others <= {CellSense.ODD}
    elif element.type == rights.Right.STATUS:
        fits = 2 * sum(rights.copyright_of(cell) is not None for cell in cells) > len(cells)
    elif element.type in (rights.Detail.NEW_ID, rights.Detail.PREVIOUS_ID):
        fits = (
            squash(column.heading) == "supersededby"
            or sum(bool(table.match(h).elements) for h in headings) > 1
        )
    else:
        fits = True
    if not fits:
        return None
    return _as(column, rights.RIGHTS, element, match)


def _guessed(column: Column, guesser: Guesser) -> Column:
    element, doubt, confidential = guesser.guess(column.index)
    if element is None:
        return replace(column, doubt=doubt, confidential=confidential)
    column = _as(column, guesser.table, element, headings_of(guesser.table).match(column.heading))
    return replace(column, guard=guard_of(element, guesser.in_register))


def _set_aside_restated(columns: list[Column], sample: Sequence[Sequence[str]]) -> None:
    """A bare "Rubens" beside "after Rubens" must not make him the maker, so only the fuller column is used."""
    makers = [c for c in columns if c.standard is generic.STANDARD and c.key == "Creator" and not c.instance]
    makers = makers[:10]
    cells = {column.index: [row[column.index] for row in sample] for column in makers}
    for column in reversed(makers):
        for other in makers:
            rivals = not column.chosen and other.heading != column.heading and columns[other.index] is other
            if rivals and restates(cells[column.index], cells[other.index]):
                columns[column.index] = unmapped(column.index, column.heading, f"it repeats {other.heading}")
                break


def _with_marks(column: Column, mapping: ColumnMapping, cells: Sequence[str]) -> Column:
    choice = mapping.choice(column.heading)
    if choice and choice.separator == "":
        return replace(column, marks=())
    if choice and choice.separator:
        return replace(column, marks=(choice.separator,))
    return replace(column, marks=separators(column.element, column.heading, cells))
