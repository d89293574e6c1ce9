"""Recognise the source of a table by the records that the catalogue holds under its ids, or by its headings."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ...ontology.fields import Field
from ...ontology.record import Kind, Record
from ..readers.columns.id_columns import possible_ids, system_ids
from ..readers.columns.meanings import Column
from ..readers.columns.plan import TablePlan
from ..readers.columns.reading import Reading, heading_key
from .likeness import Likeness, Traits, has_telling_fields, likeness, traits, traits_of
from .source import Source

_COMPARED = 300  # rows
_LEAST_ALIKE = 0.7  # the share of headings that two tables of one layout have in common


class StoredMatch(NamedTuple):
    record: Record
    label: str


HeldUnder = Callable[[Kind, str, str], StoredMatch | None]  # by an id, or else by a system id


@dataclass
class Overlap:
    """The rows of a table whose ids, in one column, are those of one source's records."""

    column: Column
    rows: int  # that were looked up
    likenesses: Counter[Likeness] = field(default_factory=Counter)
    pairs: list[tuple[Sequence[str], Record]] = field(default_factory=list)  # those not evidently different
    moved: int = 0  # different from the record of their id, but with the title of another
    own_headings: bool = False  # the table has none that the source lacks
    telling: bool = False  # it has more than titles to tell objects apart by
    plain_numbers: bool = True  # any two sources may have such ids

    @property
    def weight(self) -> int:
        """The rows that speak for the source, less those against."""
        counts = self.likenesses
        same = counts[Likeness.SAME] + self.moved
        different = counts[Likeness.DIFFERENT] - self.moved  # those moved may also be among the retitled
        if self.own_headings or not self.plain_numbers:
            same += counts[Likeness.UNKNOWN]
        if self._retitled_are_corrections():
            same += counts[Likeness.RETITLED]
        else:
            different += counts[Likeness.RETITLED]
        return same - different

    def _retitled_are_corrections(self) -> bool:
        all_held = self.likenesses.total() == self.rows
        few = self.likenesses[Likeness.RETITLED] <= 2
        if self.plain_numbers:
            return self.own_headings and all_held and (few or self.telling)
        return self.own_headings and (all_held or few)


def compared_rows(plan: TablePlan) -> Sequence[Sequence[str]]:
    """The first rows, and others from all over the sample."""
    first, rest = plan.sample[: _COMPARED // 2], plan.sample[_COMPARED // 2 :]
    return [*first, *rest[:: 1 + 2 * len(rest) // _COMPARED]]


def overlaps(
    plan: TablePlan, sources: dict[str, Source], id_headings: frozenset[str], held: HeldUnder
) -> dict[str, Overlap]:
    """For each source that holds some of the table's ids, the column that speaks most for it.

    `sources` is by label, and `id_headings` has the keys of their id columns.
    """
    remembered = (column for column in plan.columns if heading_key(column.heading) in id_headings)
    likely = (*remembered, plan.id, *possible_ids(plan.columns), plan.columns[0])
    columns = {column.index: column for column in likely if column}
    best: dict[str, Overlap] = {}
    for column in columns.values():
        for name, overlap in _overlaps_in(column, plan, sources, held).items():
            if name not in best or overlap.weight > best[name].weight:
                best[name] = overlap
    return best


def _overlaps_in(
    column: Column, plan: TablePlan, sources: dict[str, Source], held: HeldUnder
) -> dict[str, Overlap]:
    rows = compared_rows(plan)
    headings = plan.heading_keys
    system = None
    if column.element.field is Field.ACCESSION_NUMBER:  # which may have changed
        system = next(iter(system_ids(plan.columns)), None)
    telling = has_telling_fields(each.element.field for each in plan.columns)
    found: dict[str, Overlap] = {}
    held_titles: defaultdict[str, set[str]] = defaultdict(set)
    strangers: defaultdict[str, list[str]] = defaultdict(list)
    for cells in rows:
        id = cells[column.index]
        match = id and held(plan.standard.kind, id, cells[system.index] if system else "")
        if not match or match.label not in sources:
            continue
        said, before = _row_traits(plan, cells), traits_of(match.record)
        verdict = _row_likeness(cells, said, match.record, before)
        if not match.record.id.endswith(id) and verdict is not Likeness.SAME:
            continue  # any two systems may have one id
        source = sources[match.label]
        if source.name not in found:
            own = any(headings <= reading.names for reading in source.readings)
            found[source.name] = Overlap(column, len(rows), own_headings=own, telling=telling)
        overlap = found[source.name]
        overlap.likenesses[verdict] += 1
        overlap.plain_numbers &= id.isdigit()
        if verdict is not Likeness.DIFFERENT:
            overlap.pairs.append((cells, match.record))
        if verdict in (Likeness.DIFFERENT, Likeness.RETITLED):
            held_titles[source.name].add(before[Field.TITLE])
            strangers[source.name].append(said[Field.TITLE])
    if not strangers:
        return found
    titles = {_row_traits(plan, cells).get(Field.TITLE) for cells in rows}
    for name, overlap in found.items():
        overlap.moved = min(len(held_titles[name] & titles), len(strangers[name]))
    return found


def _row_traits(plan: TablePlan, cells: Sequence[str]) -> Traits:
    return traits((c.element.field, cells[c.index]) for c in plan.columns if not c.element.qualifies)


def _row_likeness(cells: Sequence[str], said: Traits, record: Record, before: Traits) -> Likeness:
    """The column of titles may have a heading that is not recognised."""
    if Field.TITLE not in said and record.text(Field.TITLE) in filter(None, cells):
        return Likeness.SAME
    return likeness(said, before)


def closest_reading(plan: TablePlan, source: Source) -> Reading | None:
    """Of a source's sheets, the one that the table is."""
    headings = plan.heading_keys

    def closeness(reading: Reading) -> tuple[bool, int, int]:
        same_sheet = bool(reading.sheet) and reading.sheet == plan.grid.sheet
        return same_sheet, len(headings & reading.names), -len(reading.columns)

    readings = [r for r in source.readings if r.kind is plan.standard.kind or r.mapping.rows]
    return max(readings, key=closeness, default=None)


def with_like_headings(plan: TablePlan, sources: Iterable[Source]) -> tuple[Source, Reading] | None:
    """The source whose table has most nearly the same headings, or all of this one's, or only such."""
    headings = plan.heading_keys
    best, most = None, (False, 0.0)
    for source in sources:
        for reading in source.readings:
            usual = {heading_key(column.heading) for column in reading.columns if column.usual}
            shared = len(headings & reading.names)
            share = shared / max(len(headings), len(usual), 1)
            contains = shared == len(headings) or (shared >= len(usual) > 2)
            fit = (share >= _LEAST_ALIKE or contains, share)
            if fit[0] and fit > most:
                best, most = (source, reading), fit
    return best


def lacks_only_flags(plan: TablePlan, reading: Reading) -> bool:
    """Whether the table is laid out just as the source's, but for the publish flags."""
    others = [c for c in reading.columns if c.usual and not c.decides]
    headings = plan.heading_keys
    return len(others) > 2 and headings == {heading_key(column.heading) for column in others}
