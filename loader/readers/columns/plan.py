"""Plan the reading of one grid: find its header, standard, columns and id column."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from pathlib import Path

from ....ontology.findings import ArtlodError, Finding
from ....ontology.standards import Standard, generic, standards
from ..files.grid import MAX_COLUMNS, Grid, GridRow
from ..interface import ReadOptions
from ..rows.cleanup import tidy
from .flags import Flag, may_be_a_flag
from .heading_words import squash
from .headings import detect, familiar, generic_table, is_unit
from .id_columns import candidates, failures, is_headed_as_id, system_ids
from .mapping import ColumnMapping
from .meanings import Column, columns_of, unmapped, with_flag
from .reading import heading_key

SAMPLE = 2_000  # rows by which columns are judged
_ABOVE_HEADER = 30  # filled rows that may stand above the header
_SCORED = 100  # cells by which a row is judged as a header
HIDDEN = "it is hidden in the sheet, or was when it was loaded before"
MARKED_PRIVATE = "the file marks these values as private"
_SHAPES = tuple(map(re.compile, (r"-?\d+", r"(?i:true|false)", r"https?://.*")))


@dataclass(frozen=True)
class Precedent:
    """How a table compares with the earlier ones of its source."""

    source: str = ""  # empty if none was recognised
    alike_only: bool = False  # it has the headings of that source, but is another
    whole: bool = True  # a whole export, and not some rows of one
    new: tuple[str, ...] = ()  # headings
    gone: tuple[str, ...] = ()
    renamed: tuple[tuple[str, str], ...] = ()  # the former heading, and the present one
    opened: tuple[str, ...] = ()  # were private, and are public now
    gone_flags: tuple[tuple[str, Flag], ...] = ()
    lost_id: str = ""  # the heading of the source's id column, if that is gone
    prefix: str = ""  # the source's, where the user has left it out
    mapped: bool = False  # an earlier mapping applies


@dataclass(frozen=True)
class TablePlan:
    grid: Grid
    given: ColumnMapping  # the part of the user's mapping that holds for this grid
    mapping: ColumnMapping  # the same, with what earlier ones said of the source
    standard: Standard
    header_row: int
    header_end: int  # the row of units under the headings, if there is one
    headings: tuple[str, ...]
    columns: tuple[Column, ...]
    sample: Sequence[Sequence[str]]
    id: Column | None = None
    why_id: str = ""  # why the id is not the column that one would expect
    twice: tuple[tuple[str, int], ...] = ()  # other headings under whose ids rows are held, and how many
    # Columns whose cells nearly all have one shape, a system id first. A row that fits none is no record.
    steady: tuple[tuple[int, re.Pattern[str]], ...] = ()
    precedent: Precedent = Precedent()

    @cached_property
    def heading_keys(self) -> frozenset[str]:
        return frozenset(map(heading_key, filter(None, self.headings)))

    def is_fragment(self, cells: Sequence[str]) -> bool:
        for index, shape in self.steady:
            if shape.fullmatch(cells[index].strip()):
                return False
        return bool(self.steady)


def plan_of(grid: Grid, mapping: ColumnMapping, profile: str | None, known: Container[str] = ()) -> TablePlan:
    """Raises `InputError` if the grid has no header. The plan's `id` is None if no column holds ids.

    `known` has the keys of the headings that earlier tables had.
    """
    mapping = mapping.of_table(Path(grid.file).name, grid.sheet)
    rows = list(islice(_filled(grid), SAMPLE))
    at = _header(grid, rows, mapping, known)
    number, cells = rows[at]
    headings = [" ".join(cell.split()) for cell in cells]
    while len(headings) > MAX_COLUMNS and not headings[-1]:
        headings.pop()
    if len(headings) > MAX_COLUMNS:
        message = f"The table has {len(headings):,} columns, and the limit is {MAX_COLUMNS:,}. Export fewer."
        raise grid.refusal("too many columns", message, number)
    header_end, below = number, rows[at + 1 :]
    if below and not grid.keyed and _gives_units(below[0][1]):
        header_end, units = below.pop(0)
        headings = list(map(_with_unit, headings, fitted(units, len(headings))))
    sample = [fitted(cells, len(headings)) for _, cells in below]
    if _is_for_others(mapping, headings):
        mapping = ColumnMapping()
    unread = TablePlan(
        grid, mapping, mapping, generic.STANDARD, number, header_end, tuple(headings), (), sample
    )
    return planned(unread, mapping, profile)


def recalled_plan(grid: Grid, mapping: ColumnMapping, options: ReadOptions) -> TablePlan:
    """The plan by which a load reads the grid: as its source was read before, if it has been."""
    if options.recall is None:
        return plan_of(grid, mapping, options.profile)
    return options.recall.as_before(plan_of(grid, mapping, options.profile, options.recall.headings))


def planned(table: TablePlan, mapping: ColumnMapping, profile: str | None) -> TablePlan:
    """The table with its standard, columns and id column as they are under a mapping."""
    standard = _standard(profile or mapping.profile, mapping, table.headings)
    plan = replace(table, mapping=mapping, standard=standard)
    columns = columns_of(standard, plan.headings, plan.sample, mapping)
    return with_columns(plan, [_marked_by_the_file(plan, c) for c in _with_late_flags(plan, columns)])


def with_columns(plan: TablePlan, columns: Sequence[Column]) -> TablePlan:
    """The plan with these columns, and the id column chosen among them."""
    plan = replace(plan, columns=tuple(columns), steady=_steady(columns, plan.sample))
    id, why = _id_column(plan)
    if id and id.doubt == HIDDEN:  # many a sheet hides its ids, and they are public in any case
        shown = columns_of(plan.standard, plan.headings, plan.sample, plan.mapping)[id.index]
        plan = replace(plan, columns=tuple(shown if column is id else column for column in columns))
        id = shown
    return replace(plan, id=id, why_id=why)


def _with_late_flags(plan: TablePlan, columns: list[Column]) -> list[Column]:
    """A flag that is blank throughout the sample is judged by the whole column."""
    if len(plan.sample) < SAMPLE - _ABOVE_HEADER - 2:
        return columns
    blank = [
        column
        for column in columns
        if may_be_a_flag(column.heading) and not any(row[column.index] for row in plan.sample)
    ]
    if not blank:
        return columns
    rows = [[cells[column.index].strip() for column in blank] for cells in body(plan)]
    for at, column in enumerate(blank):
        cells = [row[at] for row in rows]
        plain = column if column.chosen or column.flag else unmapped(column.index, column.heading)
        judged = with_flag(plain, plan.standard, column.heading, cells, plan.mapping)
        if judged.decides:
            columns[column.index] = judged
    return columns


def _marked_by_the_file(plan: TablePlan, column: Column) -> Column:
    """A column that the file hides, or marks as private, is private unless a mapping says what it is."""
    grid = plan.grid
    if column.chosen:
        return column
    if column.index in grid.private_columns:
        return replace(unmapped(column.index, column.heading, MARKED_PRIVATE), confidential=True)
    if column.index in grid.hidden_columns and plan.mapping.hidden != "read" and not column.flag:
        return as_hidden(column)
    return column


def as_hidden(column: Column) -> Column:
    """It keeps its element, so that it can still give the ids."""
    return replace(column, element=replace(column.element, private=True), doubt=HIDDEN, confidential=True)


def fitted(cells: list[str], width: int) -> list[str]:
    """The cells, cut or padded to a width."""
    if len(cells) == width:
        return cells
    return cells[:width] + [""] * (width - len(cells))


def _filled(grid: Grid) -> Iterator[GridRow]:
    for row in grid.rows():
        if isinstance(row, Finding) or not any(row[1]):
            continue
        number, typed = row
        cells, _ = tidy(typed)
        if any(cells):
            yield number, cells


def _header(grid: Grid, rows: Sequence[GridRow], mapping: ColumnMapping, known: Container[str]) -> int:
    """The header's place among the filled rows: the first with about as many known headings as any."""
    if not rows:
        raise grid.refusal("empty", "There is nothing in it.")
    if grid.keyed:
        return 0
    if mapping.header_row is not None:
        for at, (number, _) in enumerate(rows):
            if number == mapping.header_row:
                return at
        raise grid.refusal("no table", f"The mapping's header_row, {mapping.header_row}, is an empty row.")

    def is_heading(cell: str) -> bool:
        return cell in mapping.columns or familiar(cell) or heading_key(cell[:200]) in known

    scores = [
        sum(map(is_heading, set(islice(filter(None, cells), _SCORED))))
        for _, cells in rows[: _ABOVE_HEADER + 1]
    ]
    if not any(scores):
        widths = [sum(map(bool, cells)) for _, cells in rows[: _ABOVE_HEADER + 1]]
        return next(at for at, width in enumerate(widths) if 2 * width > max(widths))
    return next(at for at, score in enumerate(scores) if score > 0.75 * max(scores))


def _gives_units(cells: Sequence[str]) -> bool:
    filled = list(filter(None, cells))
    return (
        not cells[0]
        and any(map(is_unit, filled))
        and all(len(cell) <= 8 and not cell.isdigit() for cell in filled)
    )


def _with_unit(heading: str, unit: str) -> str:
    unit = unit.strip("()[]. ")
    if is_unit(unit) and not squash(heading).endswith(unit.lower()):
        return f"{heading} ({unit})"
    return heading


def _is_for_others(mapping: ColumnMapping, headings: Sequence[str]) -> bool:
    """Whether a mapping made for a table of works has met the table of their artists."""
    of_works = mapping.rows == "works" or mapping.profile not in ("", "generic")
    absent = mapping.columns.keys() - set(headings)
    return of_works and 2 * len(absent) > len(mapping.columns) and detect(headings) is generic.ARTISTS


def _standard(profile: str, mapping: ColumnMapping, headings: Sequence[str]) -> Standard:
    if profile in ("", "generic") and mapping.rows:
        return {"works": generic.STANDARD, "artists": generic.ARTISTS}[mapping.rows]
    if not profile:
        return detect(headings)
    if profile not in standards():
        raise ArtlodError(
            f"There is no profile “{profile}” for tables. Use one of: {', '.join(standards())}."
        )
    if profile == "generic":
        return generic_table(headings)
    return standards()[profile]


def _steady(
    columns: Sequence[Column], sample: Sequence[Sequence[str]]
) -> tuple[tuple[int, re.Pattern[str]], ...]:
    rows = sample[:: max(1, len(sample) // 200)]
    steady = {
        column.index: shape
        for column in columns
        for shape in _SHAPES
        if sum(shape.fullmatch(row[column.index]) is not None for row in rows) >= 0.75 * len(rows)
    }
    first = next((column.index for column in system_ids(columns) if column.index in steady), None)
    if first is None or len(steady) < 5 or len(sample) < 20:
        return ()
    return tuple(sorted(steady.items(), key=lambda item: item[0] != first))


def named_id(plan: TablePlan) -> Column | None:
    wanted = squash(plan.mapping.id)
    return next((column for column in plan.columns if wanted and squash(column.heading) == wanted), None)


def _id_column(plan: TablePlan) -> tuple[Column | None, str]:
    """The id column, and the reason if it is not the one that would be expected."""
    named = named_id(plan)
    if named:
        return named, ""
    found = candidates(plan.standard, plan.columns, plan.sample)
    if not found:
        return None, ""
    expected = found[0]
    if len(found) == 1:
        if is_headed_as_id(expected):
            return expected, ""
        return expected, "no column is headed as an id"
    counts = failures(found, body(plan))
    best = found[counts.index(min(counts))]
    if best is expected:
        return best, ""
    rows = "one row" if counts[0] == 1 else f"{counts[0]:,} rows"
    return best, f"{expected.heading} is empty or repeated in {rows}"


def body(plan: TablePlan) -> Iterator[list[str]]:
    """The cells of every row under the header."""
    for row in plan.grid.rows():
        if not isinstance(row, Finding) and row[0] > plan.header_end and any(row[1]):
            cells = fitted(row[1], len(plan.headings))
            if not plan.is_fragment(cells):
                yield cells
