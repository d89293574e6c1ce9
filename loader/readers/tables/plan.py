"""How one grid is to be read: its header, its standard, its columns and its ids."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from ....ontology.fields import Field
from ....ontology.findings import ArtlodError, Finding
from ....ontology.standards import Standard, generic, standards
from .cleaning import tidy
from .columns import Column, columns_of
from .grid import MAX_COLUMNS, Grid, Row
from .headings import detect, familiar, generic_table, squash
from .mapping import Mapping
from .placeholders import is_placeholder

_SAMPLE = 2_000  # rows by which columns are judged
_ABOVE_HEADER = 30  # filled rows that may stand above the header
_SHAPES = tuple(map(re.compile, (r"-?\d+", r"(?i:true|false)", r"https?://.*")))


@dataclass(frozen=True)
class Plan:
    grid: Grid
    standard: Standard
    header_row: int
    headings: tuple[str, ...]
    columns: tuple[Column, ...]
    sample: Sequence[Sequence[str]]
    id: Column | None = None
    why_id: str = ""  # why the accession number is not the id
    # Columns whose cells nearly all have one shape, a system id first. A row that fits none is no record.
    steady: tuple[tuple[int, re.Pattern[str]], ...] = ()

    def is_fragment(self, cells: Sequence[str]) -> bool:
        return bool(self.steady) and not any(
            shape.fullmatch(cells[index].strip()) for index, shape in self.steady
        )


def plan_of(grid: Grid, mapping: Mapping, profile: str | None) -> Plan:
    """Raises `InputError` if the grid has no header. The plan's `id` is None if no column holds ids."""
    rows = list(islice(_filled(grid), _SAMPLE))
    at = _header(grid, rows, mapping)
    number, headings = rows[at][0], [" ".join(cell.split()) for cell in rows[at][1]]
    while len(headings) > MAX_COLUMNS and not headings[-1]:
        headings.pop()
    if len(headings) > MAX_COLUMNS:
        message = f"The table has {len(headings):,} columns, and the limit is {MAX_COLUMNS:,}. Export fewer."
        raise grid.refusal("too many columns", message, number)
    sample = [fitted(cells, len(headings)) for _, cells in rows[at + 1 :]]
    standard = _standard(profile or mapping.profile, mapping, headings)
    columns = tuple(columns_of(standard, headings, sample, mapping))
    plan = Plan(grid, standard, number, tuple(headings), columns, sample, steady=_steady(columns, sample))
    id, why = _id_column(plan, mapping)
    return replace(plan, id=id, why_id=why)


def fitted(cells: list[str], width: int) -> list[str]:
    return cells if len(cells) == width else cells[:width] + [""] * (width - len(cells))


def _filled(grid: Grid) -> Iterator[Row]:
    for row in grid.rows():
        if not isinstance(row, Finding) and any(cells := tidy(row[1])[0]):
            yield row[0], cells


def _header(grid: Grid, rows: Sequence[Row], mapping: Mapping) -> int:
    """The header's place among the filled rows: the first with about as many known headings as any."""
    if not rows:
        raise grid.refusal("no table", "There is nothing in it.")
    if grid.keyed:
        return 0
    if mapping.header_row is not None:
        for at, (number, _) in enumerate(rows):
            if number == mapping.header_row:
                return at
        raise grid.refusal("no table", f"The mapping's header_row, {mapping.header_row}, is an empty row.")
    scores = [
        sum(cell in mapping.columns or familiar(cell) for cell in set(cells[:MAX_COLUMNS]))
        for _, cells in rows[: _ABOVE_HEADER + 1]
    ]
    if not any(scores):
        widths = [sum(map(bool, cells)) for _, cells in rows[: _ABOVE_HEADER + 1]]
        return next(at for at, width in enumerate(widths) if 2 * width > max(widths))
    return next(at for at, score in enumerate(scores) if score > 0.75 * max(scores))


def _standard(profile: str, mapping: Mapping, headings: Sequence[str]) -> Standard:
    if profile in ("", "generic") and mapping.rows:
        return generic.ARTISTS if mapping.rows == "artists" else generic.STANDARD
    if not profile:
        return detect(headings)
    if profile not in standards():
        raise ArtlodError(
            f"There is no profile “{profile}” for tables. Use one of: {', '.join(standards())}."
        )
    return generic_table(headings) if profile == "generic" else standards()[profile]


def _system_ids(columns: Sequence[Column]) -> list[Column]:
    """The columns of ids, the surest first."""

    def rank(column: Column) -> tuple[bool, int]:
        known = [squash(alias) for alias in column.element.aliases]
        key = squash(column.heading)
        borrowed = column.standard is not None and column.standard.profile == "generic"
        return borrowed, known.index(key) if key in known else -1 if not borrowed else len(known)

    return sorted((c for c in columns if c.element.is_id and not c.element.on_image), key=rank)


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
    first = next((column.index for column in _system_ids(columns) if column.index in steady), None)
    if first is None or len(steady) < 5 or len(sample) < 20:
        return ()
    return tuple(sorted(steady.items(), key=lambda item: item[0] != first))


def _id_column(plan: Plan, mapping: Mapping) -> tuple[Column | None, str]:
    if mapping.id:
        for column in plan.columns:
            if column.heading == mapping.id:
                return column, ""
    standard = plan.standard
    systems = _system_ids(plan.columns)
    own = [column for column in systems if column.standard is standard and standard.profile != "generic"]
    if own or standard.requires_ids:
        return next(iter(own or systems), None), ""
    numbers = [c for c in plan.columns if c.element.field is Field.ACCESSION_NUMBER and not c.element.private]
    numbers.sort(key=lambda column: not squash(column.heading).startswith(("acc", "obj", "inv")))
    others = [c for c in plan.columns if c.element.name == "Other Number"]
    candidates = [c for c in numbers + systems if any(row[c.index] for row in plan.sample)] or others
    if len(candidates) < 2:
        return next(iter(candidates or numbers + systems), None), ""
    faults = _faults(plan, candidates)
    best = min(candidates, key=lambda column: faults[column.index])
    if best is candidates[0]:
        return best, ""
    return (
        best,
        f"{candidates[0].heading} is empty or repeated in {faults[candidates[0].index]:,} of the rows",
    )


def _faults(plan: Plan, candidates: Sequence[Column]) -> dict[int, int]:
    """For each column, the rows that it fails to identify: it is empty, or was seen with another record."""
    places = [column.index for column in candidates]
    seen: dict[int, dict[str, int]] = {index: {} for index in places}
    faults = dict.fromkeys(places, 0)
    for row in plan.grid.rows():
        if isinstance(row, Finding) or row[0] <= plan.header_row:
            continue
        cells = fitted(row[1], len(plan.headings))
        ids = [cells[index].strip() for index in places]
        if not any(ids) or plan.is_fragment(cells):
            continue
        identity = hash(tuple(ids))
        for index, id in zip(places, ids, strict=True):
            faults[index] += not id or is_placeholder(id) or seen[index].setdefault(id, identity) != identity
    return faults
