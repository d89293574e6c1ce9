"""The reader of tables: CSV and its kin, workbooks and JSON."""

from collections.abc import Iterator
from pathlib import Path

from msgspec.structs import replace

from ...ontology.findings import Finding, InputError, Severity
from ...ontology.standards import standards
from .reading import Item, Reader, ReadOptions, refusal
from .tables.account import account, column_findings
from .tables.cleaning import Tally
from .tables.files import grids
from .tables.grid import Grid
from .tables.headings import squash
from .tables.joining import joined
from .tables.mapping import Mapping, load_mapping
from .tables.plan import Plan, plan_of
from .tables.rows import Rows


def _read(path: Path, options: ReadOptions) -> Iterator[Item]:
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
    if not found:
        faults = sorted(passed_over, key=lambda finding: finding.cause != "no id column")
        raise (
            InputError(faults[0]) if faults else refusal(str(path), "no table", "The workbook has no sheets.")
        )
    for finding in passed_over:
        # Beside a table that was read, a sheet of notes or of lists is no fault.
        if finding.cause in ("no table", "hidden sheet", "vocabulary"):
            message = f"This sheet was not read. {finding.message}"
            finding = replace(finding, severity=Severity.INFO, cause="sheet not read", message=message)
        if not finding.message.endswith("There is nothing in it."):
            yield finding


def _readable(grid: Grid, mapping: Mapping, options: ReadOptions) -> Plan:
    if grid.hidden and grid.sheet not in mapping.sheets:
        raise grid.refusal("hidden sheet", "The sheet is hidden. Show it to have it read.")
    plan = plan_of(grid, mapping.of_sheet(grid.sheet), options.profile)
    keys = {column.key for column in plan.columns if column.standard}
    if len(keys) < 3 and "Title" not in keys and any(squash(h).startswith("broader") for h in plan.headings):
        raise grid.refusal("vocabulary", "This is a table of terms. Load it with artlod vocab load.")
    if plan.id is not None:
        return plan
    headings = ", ".join(heading[:40] for heading in plan.headings[:8] if heading)
    remedy = "Head the column of ids “Record ID”, or name it as id in a mapping (see artlod map)."
    if len(keys) < 2 or (grid.sheet and len(keys) < 3 and "Title" not in keys):
        raise grid.refusal(
            "no table", f"No row of known headings with an id was found ({headings}). {remedy}"
        )
    raise grid.refusal("no id column", f"No column holds ids ({headings}). {remedy}", plan.header_row or None)


def _items(plan: Plan, options: ReadOptions) -> Iterator[Item]:
    assert plan.id
    tally = Tally(plan.grid)
    yield account(plan, options.mapping)
    yield from plan.grid.findings
    yield from column_findings(plan)
    yield from joined(Rows(plan, plan.id, tally), plan.standard)
    yield from tally.findings()


def _accepts(path: Path, options: ReadOptions) -> bool:
    return not options.profile or options.profile in standards()


READER = Reader(_accepts, _read, rank=100)
