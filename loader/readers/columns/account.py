"""Summarise how a table was read, and report the findings about whole columns."""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from pathlib import Path

from ....ontology.fields import Field
from ....ontology.findings import Finding, Severity
from ....ontology.languages import written
from ..interface import Account
from ..rows.separators import BRACKETS, split
from .heading_words import squash, squashed
from .id_columns import is_headed_as_id
from .meanings import Column
from .plan import TablePlan

_BARE_NUMBER = re.compile(r"[0.,]*+[1-9][\d.,]*")
_ROW_NUMBERS = squashed(written("headings.row-numbers"))
_MARK_NAMES = {"\n": "line breaks", BRACKETS: "brackets"}


def _some(texts: Sequence[str], most: int = 12) -> str:
    texts = list(dict.fromkeys(texts))
    shown = ", ".join(texts[:most])
    if len(texts) > most:
        return f"{shown} and {len(texts) - most} more"
    return shown


def mark_name(mark: str) -> str:
    return _MARK_NAMES.get(mark, f"“{mark}”")


def mark_in_use(plan: TablePlan, column: Column) -> str:
    """The separator that the column's first rows use, if any."""
    cells = [row[column.index] for row in plan.sample]
    return next(
        (m for m in column.marks if any(m[0] in cell and len(split(cell, (m,))) > 1 for cell in cells)), ""
    )


def _unrecognised(plan: TablePlan) -> list[Column]:
    return [
        column
        for column in plan.columns
        if not (column.standard or column.ignored or column is plan.id)
        and (plan.headings[column.index] or any(row[column.index] for row in plan.sample))
    ]


def account(plan: TablePlan, mapping: Path | None) -> Account:
    grid = plan.grid
    known = [column for column in plan.columns if column.standard]
    named = [(column.key, column.heading) for column in known]
    if plan.id and not plan.id.element.is_id:
        named.insert(0, ("ID", plan.id.heading))
    lines = tuple(_lines(plan, known))
    return Account(
        grid.file, plan.standard.profile, lines, grid.sheet, tuple(named), plan.header_row, mapping
    )


def _lines(plan: TablePlan, known: Sequence[Column]) -> Iterator[str]:
    layout = plan.grid.format
    if plan.header_row > 1:
        layout += f", headings in row {plan.header_row}"
    yield f"Read as {plan.standard.title} ({layout})."
    if plan.id:
        origin = ", since ".join(filter(None, (plan.id.heading, plan.why_id)))
        yield f"Record ids come from {origin.removesuffix('.')}."
    yield from _against_precedent(plan)
    renamed = [
        f"{c.heading} → {c.key}"
        for c in known
        if not squash(c.heading).startswith(squash(c.key)) and c is not plan.id
    ]
    unknown = _unrecognised(plan)
    recognised = f"{len(known)} of {len(known) + len(unknown)} columns recognised"
    if renamed:
        recognised += f": {_some(renamed, 8)}"
    yield f"{recognised}."
    lists: dict[str, list[str]] = {}
    for column in known:
        mark = not column.element.qualifies and mark_in_use(plan, column)
        if mark:
            lists.setdefault(mark_name(mark), []).append(column.heading)
    if lists:
        yield (
            "Lists are split "
            + "; ".join(f"at {mark} in {_some(names)}" for mark, names in lists.items())
            + "."
        )
    flags = [column.heading for column in plan.columns if column.decides]
    if flags:
        yield f"What is published depends on {_some([f'“{heading}”' for heading in flags])}."
    private = [column.heading for column in known if column.private and not column.flag]
    if private:
        yield f"Private: {_some(private)}."
    if unknown:
        yield f"Not recognised, so kept but not published: {_some([column.heading for column in unknown])}."
    ignored = [column.heading for column in plan.columns if column.ignored]
    if ignored:
        yield f"Left out, as the mapping says: {_some(ignored)}."


def _against_precedent(plan: TablePlan) -> Iterator[str]:
    precedent = plan.precedent
    if not precedent.source:
        return
    with_mapping = ", with its mapping" if precedent.mapped else ""
    if precedent.alike_only:
        yield f"The columns are read like those of the source {precedent.source}{with_mapping}."
        return
    yield f"Recognised as the source {precedent.source}, and read as before{with_mapping}."
    if precedent.prefix:
        yield f"Its ids get the prefix {precedent.prefix}, as before."
    if precedent.renamed:
        yield f"Renamed columns: {_some([f'{former} → {now}' for former, now in precedent.renamed])}."
    if precedent.new:
        yield f"New columns: {_some(precedent.new)}."
    if precedent.gone:
        yield f"Columns gone: {_some(precedent.gone)}."
    if precedent.opened:
        yield f"Columns that were not public, and now are: {_some(precedent.opened)}."


def _counts_rows(plan: TablePlan) -> bool:
    """Whether the ids are 1, 2, 3 under a heading such as "No."."""
    column = plan.id
    if column is None or len(plan.sample) < 2:
        return False
    if is_headed_as_id(column) and squash(column.heading) not in _ROW_NUMBERS:
        return False
    return all(row[column.index].rstrip(".") == str(number) for number, row in enumerate(plan.sample, 1))


def _absent(plan: TablePlan) -> Iterator[Finding]:
    """A misspelt heading in a mapping might leave a private column public."""
    headings = [column.heading for column in plan.columns]
    present = set(map(squash, headings))
    for name in dict.fromkeys((plan.given.id, *plan.given.columns)):
        if name and squash(name) not in present:
            near = "".join(f" Did you mean “{heading}”?" for heading in get_close_matches(name, headings, 1))
            message = f"The mapping names a column that this table does not have.{near}"
            yield plan.grid.finding(Severity.WARNING, "column not in the table", message, value=name)


def _without_unit(plan: TablePlan) -> list[Column]:
    """Columns of bare numbers, in a table that has neither a column of units nor the sizes as text."""
    elements = [column.element for column in plan.columns]
    if any(element.attribute == "unit" or element.field is Field.MEASUREMENTS for element in elements):
        return []
    return [
        column
        for column in plan.columns
        if column.element.field is Field.DIMENSION
        and not (column.unit or column.element.qualifies)
        and any(_BARE_NUMBER.fullmatch(row[column.index]) for row in plan.sample)
    ]


def column_findings(plan: TablePlan) -> Iterator[Finding]:
    row = plan.header_row or None
    remedy = "To publish it, say what it is in a mapping (see artlod map)."
    yield from _absent(plan)
    if plan.id and plan.precedent.lost_id:
        message = (
            f"This source had its ids from “{plan.precedent.lost_id}”, which the table lacks. "
            "Objects that were loaded before are now there twice. If so, roll back and add that column."
        )
        yield plan.grid.finding(Severity.WARNING, "id column gone", message, row, plan.id.heading)
    if plan.id and _counts_rows(plan):
        message = (
            "These ids only count the rows. Once a row is added or moved, addresses will lead to other objects. "
            "Give each object a number that stays with it."
        )
        yield plan.grid.finding(Severity.WARNING, "ids are row numbers", message, row, plan.id.heading)
    for heading, count in plan.twice:
        message = (
            f"The catalogue holds {count:,} of these rows under the ids in this column, so they are there twice "
            "once loaded. Take those out with artlod remove, or roll back and name this column as id in a mapping."
        )
        yield plan.grid.finding(Severity.WARNING, "loaded before under other ids", message, row, heading)
    for column in _without_unit(plan):
        message = (
            "The numbers have no unit, so they cannot be compared with other sizes. "
            f"Add it to the heading, as in “{column.heading} (cm)”, or give it in a mapping."
        )
        yield plan.grid.finding(Severity.WARNING, "sizes have no unit", message, row, column.heading)
    for column in plan.columns:
        if column.index in plan.grid.hidden_columns and column.chosen and not column.private:
            message = "The column is hidden in the sheet, but is published, as the mapping says."
            yield plan.grid.finding(Severity.WARNING, "hidden column published", message, row, column.heading)
    hidden = [column for column in plan.columns if column.standard and column.doubt]
    for column in (*hidden, *_unrecognised(plan)):
        if column.chosen:
            continue
        if column.doubt:
            message = f"The column is kept but not published, because {column.doubt}. {remedy}"
            yield plan.grid.finding(Severity.WARNING, "column in doubt", message, row, column.heading)
        else:
            message = (
                f"The column was not recognised. It is kept with the records but not published. {remedy}"
            )
            yield plan.grid.finding(Severity.INFO, "column not recognised", message, row, column.heading)
