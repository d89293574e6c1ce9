"""Plan the reading of one grid: find its header, standard, columns and id column."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path

from ....ontology.findings import ArtlodError, Finding
from ....ontology.standards import Standard, generic, standards
from ..files.grid import MAX_COLUMNS, Grid, GridRow
from ..interface import Recall
from ..rows.cleanup import tidy
from .heading_words import squash
from .headings import detect, familiar, generic_table, is_unit
from .id_columns import candidates, failures, is_headed_as_id, possible_ids, stated_id, system_ids
from .id_history import IdHistory
from .mapping import ColumnMapping
from .meanings import Column, columns_of

_SAMPLE = 2_000  # rows by which columns are judged
_ABOVE_HEADER = 30  # filled rows that may stand above the header
_SCORED = 100  # cells by which a row is judged as a header
_SHAPES = tuple(map(re.compile, (r"-?\d+", r"(?i:true|false)", r"https?://.*")))


@dataclass(frozen=True)
class TablePlan:
    grid: Grid
    mapping: ColumnMapping  # the part that holds for this grid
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

    def is_fragment(self, cells: Sequence[str]) -> bool:
        for index, shape in self.steady:
            if shape.fullmatch(cells[index].strip()):
                return False
        return bool(self.steady)


def plan_of(grid: Grid, mapping: ColumnMapping, profile: str | None) -> TablePlan:
    """Raises `InputError` if the grid has no header. The plan's `id` is None if no column holds ids."""
    mapping = mapping.of_table(Path(grid.file).name, grid.sheet)
    rows = list(islice(_filled(grid), _SAMPLE))
    at = _header(grid, rows, mapping)
    number, cells = rows[at]
    headings = [" ".join(cell.split()) for cell in cells]
    while len(headings) > MAX_COLUMNS and not headings[-1]:
        headings.pop()
    if len(headings) > MAX_COLUMNS:
        message = f"The table has {len(headings):,} columns, and the limit is {MAX_COLUMNS:,}. Export fewer."
        raise grid.refusal("too many columns", message, number)
    header_end, body = number, rows[at + 1 :]
    if body and not grid.keyed and _gives_units(body[0][1]):
        header_end, units = body.pop(0)
        headings = list(map(_with_unit, headings, fitted(units, len(headings))))
    sample = [fitted(cells, len(headings)) for _, cells in body]
    if _is_for_others(mapping, headings):
        mapping = ColumnMapping()
    standard = _standard(profile or mapping.profile, mapping, headings)
    columns = tuple(columns_of(standard, headings, sample, mapping))
    plan = TablePlan(
        grid,
        mapping,
        standard,
        number,
        header_end,
        tuple(headings),
        columns,
        sample,
        steady=_steady(columns, sample),
    )
    id, why = _id_column(plan)
    return replace(plan, id=id, why_id=why)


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


def _header(grid: Grid, rows: Sequence[GridRow], mapping: ColumnMapping) -> int:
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
    scores = [
        sum(cell in mapping.columns or familiar(cell) for cell in set(islice(filter(None, cells), _SCORED)))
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


def _named_id(plan: TablePlan) -> Column | None:
    wanted = squash(plan.mapping.id)
    return next((column for column in plan.columns if wanted and squash(column.heading) == wanted), None)


def _id_column(plan: TablePlan) -> tuple[Column | None, str]:
    """The id column, and the reason if it is not the one that would be expected."""
    named = _named_id(plan)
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
    counts = failures(found, _body(plan))
    best = found[counts.index(min(counts))]
    if best is expected:
        return best, ""
    rows = "one row" if counts[0] == 1 else f"{counts[0]:,} rows"
    return best, f"{expected.heading} is empty or repeated in {rows}"


def as_loaded_before(plan: TablePlan, recall: Recall) -> TablePlan:
    """The plan, with the id column under which the catalogue holds most of the rows, unless one is stated."""
    rivals = [column for column in possible_ids(plan.columns) if column is not plan.id]
    if not (plan.id and rivals):
        return plan
    fixed = _named_id(plan) or stated_id(plan.standard, plan.columns)
    history = IdHistory(plan.columns, partial(recall, plan.standard.kind))
    counts = history.counts(rivals, [plan.id], plan.sample if fixed else _body(plan))
    if not counts:
        return plan
    if not fixed:
        counts = history.counts([plan.id], rivals, _body(plan)) + counts
        usual = max(counts, key=counts.__getitem__)
        if usual is not plan.id:
            plan = replace(plan, id=usual, why_id="the catalogue holds these records under it")
    return replace(plan, twice=tuple((c.heading, count) for c, count in counts.items() if c is not plan.id))


def _body(plan: TablePlan) -> Iterator[list[str]]:
    for row in plan.grid.rows():
        if not isinstance(row, Finding) and row[0] > plan.header_end and any(row[1]):
            cells = fitted(row[1], len(plan.headings))
            if not plan.is_fragment(cells):
                yield cells
