"""Read a table as its source was read before. Only what is new in it is inferred."""

from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from msgspec import structs

from ...ontology.findings import ArtlodError, InputError
from ..readers.columns.flags import Flag
from ..readers.columns.guards import guard_of
from ..readers.columns.id_history import AS_BEFORE
from ..readers.columns.mapping import ColumnChoice, ColumnMapping, overlaid
from ..readers.columns.meanings import Column, as_chosen, as_flag, unmapped
from ..readers.columns.plan import (
    HIDDEN,
    MARKED_PRIVATE,
    Precedent,
    TablePlan,
    as_hidden,
    named_id,
    plan_of,
    planned,
    with_columns,
)
from ..readers.columns.reading import PRIVATE_BEFORE, ColumnReading, Reading, heading_key
from ..readers.files.detect import grids
from .recognition import Overlap
from .renames import Pairing, is_harmless


def decoded_as_before(plan: TablePlan, reading: Reading, profile: str | None) -> TablePlan:
    """With the code page or the delimiter that a mapping gave before, unless the file is evidently otherwise."""
    grid, before = plan.grid, reading.mapping
    encoding = delimiter = ""
    if grid.encoding and not plan.given.encoding and not grid.encoding.lower().startswith("utf"):
        encoding = before.encoding
    if grid.delimiter and not plan.given.delimiter:
        delimiter = before.delimiter
    if encoding in ("", grid.encoding) and delimiter in ("", grid.delimiter):
        return plan
    layout = overlaid(ColumnMapping(encoding=encoding, delimiter=delimiter), plan.given)
    try:
        again = plan_of(next(grids(Path(grid.file), layout)), plan.given, profile, reading.names)
    except InputError:
        return plan
    return max(again, plan, key=lambda each: len(reading.names & each.heading_keys))


def read_as_before(
    plan: TablePlan, reading: Reading, precedent: Precedent, overlap: Overlap | None, profile: str | None
) -> tuple[TablePlan, Pairing]:
    """`precedent` names the source. The plan comes back with the rest of it filled in."""
    pairing = Pairing(plan, reading, overlap)
    earlier = _earlier_mapping(plan, reading, pairing, precedent)
    mapping = overlaid(earlier, plan.given)
    if mapping != plan.mapping:
        plan = planned(plan, mapping, profile)
    precedent = replace(_compared(plan, reading, pairing, precedent), mapped=bool(earlier.columns))
    columns = list(plan.columns)
    for index, before in pairing.remembered.items():
        columns[index] = _guarded_as_before(_as_before(plan, columns[index], before, precedent), before)
    opened = (columns[at] for at, before in pairing.remembered.items() if before.private and before.filled)
    precedent = replace(precedent, opened=tuple(column.heading for column in opened if not column.private))
    plan = replace(plan, precedent=precedent)
    if tuple(columns) != plan.columns:  # choosing the id column reads the whole table
        plan = with_columns(plan, columns)
    if not precedent.alike_only:
        plan = _with_id_as_before(plan, reading, pairing, overlap)
    return plan, pairing


def _earlier_mapping(
    plan: TablePlan, reading: Reading, pairing: Pairing, precedent: Precedent
) -> ColumnMapping:
    """What mappings have said of the columns that this table has, under their present headings."""
    before = reading.mapping
    choices: dict[str, str | ColumnChoice] = {}
    id = ""
    for index, column in pairing.remembered.items():
        heading = plan.columns[index].heading
        choice = before.choice(column.heading)
        if choice:
            choices[heading] = choice
        if before.id and heading_key(before.id) in column.names:
            id = heading
    profile = before.profile
    # Some rows of a standard's table may lack the headings that it is known by.
    if plan.standard.profile == "generic" and reading.profile != "generic" and not precedent.alike_only:
        if 2 * len(pairing.remembered) > len(plan.columns) and not pairing.renamed:
            profile = reading.profile
    elif plan.standard.profile not in ("generic", reading.profile):
        profile = ""
    return ColumnMapping(profile, before.rows, id, hidden=before.hidden, columns=choices)


def _compared(plan: TablePlan, reading: Reading, pairing: Pairing, precedent: Precedent) -> Precedent:
    if precedent.alike_only:
        return precedent
    gone = [column for column in pairing.gone if column.usual]
    least = 0.8 if gone else 0.5
    whole = len(plan.sample) > least * reading.rows and len(gone) <= len(pairing.remembered)
    return replace(
        precedent,
        whole=whole and precedent.whole,
        new=tuple(column.heading for column in pairing.new if plan.headings[column.index]),
        gone=tuple(column.heading for column in gone),
        renamed=tuple(
            (pairing.remembered[at].heading, plan.columns[at].heading) for at in sorted(pairing.renamed)
        ),
        gone_flags=gone_flags(plan, pairing),
    )


def gone_flags(plan: TablePlan, pairing: Pairing) -> tuple[tuple[str, Flag], ...]:
    """The source's publish flags that the table lacks, and that no mapping has retired."""
    dismissed = set(map(heading_key, plan.given.dismissed))
    gone = (column for column in pairing.gone if column.usual and not column.names & dismissed)
    return tuple((column.heading, column.flag) for column in gone if column.flag and column.flag.decides)


def _as_before(plan: TablePlan, column: Column, before: ColumnReading, precedent: Precedent) -> Column:
    """A mapping has the last word. Otherwise the column is as it was, unless there is new reason for caution."""
    if column.chosen:
        return column
    if before.flag and before.flag.decides:
        return as_flag(column, plan.standard, _flag_as_before(column.flag, before.flag, precedent))
    if column.decides:
        return column
    if before.confidential and not (before.doubt == HIDDEN and plan.mapping.hidden == "read"):
        return _kept_private(column, before.doubt)
    if precedent.alike_only or not before.filled:
        return column
    # A few rows are too few to judge a column by. Its cells are still guarded one by one.
    if column.confidential and (precedent.whole or column.doubt in (HIDDEN, MARKED_PRIVATE)):
        return column
    if before.doubt and precedent.whole:  # its values may have been mended
        return column
    if (column.key, column.private) != (before.element, before.private):
        column = _with_meaning(plan, column, before)
    if not precedent.whole:
        return replace(column, marks=before.marks or column.marks)
    return column


def _guarded_as_before(column: Column, before: ColumnReading) -> Column:
    """A register's cells stay guarded under a new heading, and in a file without the columns that show a register."""
    if column.chosen or column.guard or not before.guarded:
        return column
    return replace(column, guard=guard_of(column.element, in_register=True))


def _kept_private(column: Column, doubt: str) -> Column:
    if column.confidential:
        return column
    if column.standard and doubt == HIDDEN:
        return as_hidden(column)
    return replace(unmapped(column.index, column.heading, doubt), confidential=True, flag=column.flag)


def _flag_as_before(now: Flag | None, before: Flag, precedent: Precedent) -> Flag:
    """A whole export shows how the flag is written now. A few rows do not."""
    if now and now.kind is before.kind and precedent.whole:
        return structs.replace(now, sure=now.sure or before.sure, spelt_out=now.spelt_out or before.spelt_out)
    if now and now.decides and now.sure and now.kind is not before.kind:
        return now
    if now and not before.tick:
        return structs.replace(before, tick=now.tick)
    return before


def _with_meaning(plan: TablePlan, column: Column, before: ColumnReading) -> Column:
    if before.element:
        choice = ColumnChoice(before.element, private=before.private)
        with suppress(ArtlodError):  # the table may follow another standard now
            meant = as_chosen(unmapped(column.index, column.heading), plan.standard, choice)
            return replace(meant, marks=before.marks, guard=guard_of(meant.element, in_register=False))
    if before.doubt:
        return unmapped(column.index, column.heading, before.doubt)
    if column.private or not before.private:
        return column
    if is_harmless(column):  # a better heading says what it is
        return column
    return _kept_private(column, PRIVATE_BEFORE)


def _with_id_as_before(
    plan: TablePlan, reading: Reading, pairing: Pairing, overlap: Overlap | None
) -> TablePlan:
    if not reading.id or named_id(plan) or plan.standard.requires_ids:
        return plan
    key = heading_key(reading.id)
    index = next((at for at, before in pairing.remembered.items() if key in before.names), None)
    if overlap and overlap.weight > 0:
        index = overlap.column.index
    if index is None:
        return replace(plan, precedent=replace(plan.precedent, lost_id=reading.id))
    if plan.id and plan.id.index == index:
        return plan
    return replace(plan, id=plan.columns[index], why_id=AS_BEFORE)
