"""Take the reading of a table into what is remembered of its source."""

from msgspec.structs import replace

from ..readers.columns.mapping import overlaid
from ..readers.columns.meanings import Column
from ..readers.columns.plan import TablePlan
from ..readers.columns.reading import ColumnReading, Reading, heading_key
from .renames import Pairing


def first_reading(plan: TablePlan) -> Reading:
    columns = tuple(_column_reading(plan, column) for column in plan.columns if _counts(plan, column))
    id = plan.id.heading if plan.id else ""
    standard = plan.standard
    return Reading(
        standard.profile, standard.kind, plan.grid.sheet, id, columns, plan.mapping, len(plan.sample)
    )


def mapped_only(plan: TablePlan, before: Reading) -> Reading:
    """Files of one record each show too little of a column for more than the mapping to be remembered."""
    mapping = overlaid(before.mapping, plan.mapping)
    columns = {column.heading: column for column in before.columns}
    for column in plan.columns:
        if column.chosen:
            columns[column.heading] = replace(
                _updated(plan, column, columns.get(column.heading)), usual=False
            )
    return Reading(kind=plan.standard.kind, columns=tuple(columns.values()), mapping=mapping)


def later_reading(plan: TablePlan, before: Reading, pairing: Pairing) -> Reading:
    """Columns that are gone stay in it, since they may come back. So a flag counts until a mapping says not."""
    whole = plan.precedent.whole
    present = [
        _updated(plan, column, pairing.remembered.get(column.index))
        for column in plan.columns
        if _counts(plan, column)
    ]
    still_flags = {heading for heading, _ in plan.precedent.gone_flags}
    mapping = overlaid(before.mapping, plan.mapping)
    if whole:
        gone = [replace(column, usual=column.heading in still_flags) for column in pairing.gone]
        return replace(first_reading(plan), columns=(*present, *gone), mapping=mapping)
    by_name = {name: column for column in present for name in column.names}
    columns = [by_name.get(heading_key(column.heading), column) for column in before.columns]
    known = before.names
    columns += (column for column in present if column.names.isdisjoint(known))
    return replace(before, columns=tuple(columns), mapping=mapping)


def _counts(plan: TablePlan, column: Column) -> bool:
    return bool(plan.headings[column.index]) or column.chosen


def _column_reading(plan: TablePlan, column: Column) -> ColumnReading:
    filled = any(row[column.index] for row in plan.sample)
    return ColumnReading(
        column.heading,
        column.key,
        column.private,
        column.doubt,
        column.confidential,
        column.flag,
        column.marks,
        filled,
        guarded=column.guard is not None,
    )


def _updated(plan: TablePlan, column: Column, before: ColumnReading | None) -> ColumnReading:
    now = _column_reading(plan, column)
    if before is None:
        return replace(now, usual=plan.precedent.whole)
    headings = dict.fromkeys((*before.former, before.heading))
    former = tuple(heading for heading in headings if heading_key(heading) != heading_key(now.heading))
    if not (now.filled or column.chosen or column.confidential):
        now = replace(before, heading=now.heading)
    published_as = ""
    if now.private:
        published_as = before.published_as if before.private else before.element
    return replace(now, former=former, usual=before.usual or plan.precedent.whole, published_as=published_as)
