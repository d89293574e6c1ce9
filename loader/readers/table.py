"""Read tables (CSV, TSV, workbooks and JSON) into records."""

from collections.abc import Iterator
from pathlib import Path

from msgspec.structs import replace

from ...ontology.findings import HEADINGS, Finding, InputError, Severity
from ...ontology.languages import written
from ...ontology.standards import standards
from .columns.account import account, column_findings
from .columns.heading_words import squash, squashed
from .columns.mapping import ColumnMapping, load_mapping
from .columns.plan import TablePlan, recalled_plan
from .files.detect import grids
from .files.grid import Grid
from .interface import Reader, ReadItem, ReadOptions, refusal
from .rows.cleanup import ColumnFaults
from .rows.join import joined
from .rows.records import Rows

_NO_FAULT = ("no table", "hidden sheet", "vocabulary", "agency file")
_VAGUE_TITLES = squashed(written("headings.vague.title"))
_BROADER = squashed(written("headings.broader"))
_NAME_THE_ID = "Head the column of ids “Record ID”, or name it as id in a mapping (see artlod map)."


def _read(path: Path, options: ReadOptions) -> Iterator[ReadItem]:
    mapping = load_mapping(options.mapping)
    passed_over: list[Finding] = []
    found = False
    for grid in grids(path, mapping):
        try:
            plan = _readable(grid, mapping, options)
        except InputError as error:
            passed_over.append(error.finding)
            continue
        found = True
        yield from _items(plan, options)
    if not found and not passed_over:
        raise refusal(str(path), "empty", "It has no sheets.")
    if not found:
        passed_over.sort(key=lambda finding: (finding.cause == "empty", finding.cause in _NO_FAULT))
        raise InputError(passed_over[0])
    # Beside a table that was read, a sheet of notes or of lists is no fault.
    for finding in passed_over:
        if finding.cause in _NO_FAULT:
            message = f"This sheet was not read. {finding.message}"
            yield replace(finding, severity=Severity.INFO, cause="sheet not read", message=message)
        elif finding.cause != "empty":
            yield finding


def _readable(grid: Grid, mapping: ColumnMapping, options: ReadOptions) -> TablePlan:
    if grid.hidden and not any(key.rpartition("/")[2] == grid.sheet for key in mapping.tables):
        raise grid.refusal("hidden sheet", "The sheet is hidden. Show it to have it read.")
    plan = recalled_plan(grid, mapping, options)
    if plan.headings == HEADINGS:
        raise grid.refusal("no table", "These are the findings of a report.")
    names = {column.element.name for column in plan.columns if column.standard}
    titled = any(c.key == "Title" and squash(c.heading) not in _VAGUE_TITLES for c in plan.columns)
    if not plan.mapping.columns and not titled:
        _refuse_other_tables(plan, len(names))
    if plan.id or (plan.standard.makes_ids and names):
        if options.recall:
            options.recall.keep(plan)
        return plan
    if plan.precedent.lost_id:
        message = (
            f"The records of {plan.precedent.source} have their ids from the column “{plan.precedent.lost_id}”, "
            "which this table lacks. Add it, or name another column as id in a mapping (see artlod map)."
        )
        raise grid.refusal("no id column", message, plan.header_row or None)
    headings = ", ".join(heading[:40] for heading in plan.headings[:8] if heading)
    if len(names) < 2 or (grid.sheet and len(names) < 3 and "Title" not in names):
        raise grid.refusal(
            "no table", f"No row of known headings with an id was found ({headings}). {_NAME_THE_ID}"
        )
    raise grid.refusal(
        "no id column", f"No column holds ids ({headings}). {_NAME_THE_ID}", plan.header_row or None
    )


def _refuse_other_tables(plan: TablePlan, known: int) -> None:
    keys = set(map(squash, plan.headings))
    if known <= 4 and any(key.startswith(_BROADER) for key in keys):
        raise plan.grid.refusal("vocabulary", "This is a table of terms. Load it with artlod vocab load.")
    if keys & {"name", "agency"} and keys & {"code", "prefix"} and keys & {"permissions", "creditline"}:
        raise plan.grid.refusal("agency file", "This is an agency file. Load it with artlod agency load.")


def _items(plan: TablePlan, options: ReadOptions) -> Iterator[ReadItem]:
    tally = ColumnFaults(plan.grid)
    yield account(plan, options.mapping)
    yield from plan.grid.findings
    yield from column_findings(plan)
    yield from joined(Rows(plan, tally), plan.standard, tally)
    yield from tally.findings()


def _accepts(path: Path, options: ReadOptions) -> bool:
    return not options.profile or options.profile in standards()


READER = Reader(_accepts, _read, rank=100)
