"""The mapping by which tables would be read, written as TOML for the user to edit."""

import json
import textwrap
from collections.abc import Iterable, Iterator
from pathlib import Path

from ....ontology.findings import InputError
from ....ontology.record import Kind
from ..files.detect import grids
from ..files.grid import MEMBER
from ..interface import ReadOptions, as_refusal, refusal
from .account import mark_in_use, mark_name
from .mapping import IGNORE, UNMAPPED, load_mapping
from .meanings import Column, tables_for
from .plan import TablePlan, plan_of

_PREAMBLE = f"""\
# Edit this, and give it to artlod load or artlod check with --mapping.
# A column is an element from the list below, "{UNMAPPED}" (kept, not published) or "{IGNORE}" (left out).
# To say more: {{ element = "Creator", separator = "/", private = true, unit = "cm", lang = "de" }}"""


def proposed_mapping(paths: Iterable[Path], options: ReadOptions) -> str:
    plans = [plan for path in paths for plan in _plans(path, options)]
    lines = [_PREAMBLE]
    for plan in plans:
        name = "/".join(filter(None, (Path(plan.grid.file).name, plan.grid.sheet)))
        lines += ["", *_table(plan, f"tables.{_quoted(name)}" if len(plans) > 1 else "")]
    return "\n".join(lines) + "\n"


def _plans(path: Path, options: ReadOptions) -> list[TablePlan]:
    mapping = load_mapping(options.mapping)
    plans, errors = [], []
    with as_refusal(path):
        for grid in grids(path, mapping):
            try:
                plans += [] if grid.hidden else [plan_of(grid, mapping, options.profile)]
            except InputError as error:
                errors.append(error)
    if not plans:
        raise errors[0] if errors else refusal(str(path), "no table", "The workbook shows no sheet.")
    return [plan for plan in plans if plan.id] or plans


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _table(plan: TablePlan, section: str) -> Iterator[str]:
    if section:
        yield f"[{section}]"
    yield f"profile = {_quoted(plan.standard.profile)}"
    if plan.standard.profile == "generic":
        yield f"rows = {_quoted('artists' if plan.standard.kind is Kind.AGENT else 'works')}"
    yield f"id = {_quoted(plan.id.heading if plan.id else '')}  # the column that identifies each record"
    yield from _settings(plan)
    yield from ("", f"[{section}.columns]" if section else "[columns]")
    first = {column.heading: column for column in reversed(plan.columns)}
    for heading in dict.fromkeys(column.heading for column in plan.columns):
        yield f"{_quoted(heading)} = {_choice(plan, first[heading])}{_remark(plan, first[heading])}"
    keys = dict.fromkeys(table.key(e) for table in tables_for(plan.standard) for e in table.elements)
    names = ", ".join(key.replace(" ", "\xa0") for key in keys)
    yield ""
    yield from (f"# {line}".replace("\xa0", " ") for line in textwrap.wrap(f"Elements: {names}", 106))


def _settings(plan: TablePlan) -> Iterator[str]:
    """What was detected stands as a comment, since it may differ in the next export."""
    grid, mapping = plan.grid, plan.mapping
    found = (("header_row", plan.header_row), ("encoding", grid.encoding), ("delimiter", grid.delimiter))
    for name, value in found:
        if value:
            yield f"{'' if getattr(mapping, name) else '# '}{name} = {json.dumps(value)}"


def _choice(plan: TablePlan, column: Column) -> str:
    element = _quoted(column.key or (IGNORE if column.ignored else UNMAPPED))
    if not (choice := plan.mapping.choice(column.heading)):
        return element
    details = [f"separator = {_quoted(choice.separator)}"] if choice.separator is not None else []
    details += [f"{key} = {_quoted(text)}" for key in ("unit", "lang") if (text := getattr(choice, key))]
    details += ["private = true"] * choice.private
    return f"{{ element = {element}, {', '.join(details)} }}" if details else element


def _remark(plan: TablePlan, column: Column) -> str:
    cell = next((row[column.index] for row in plan.sample if row[column.index]), "")
    example = " ".join(cell[:200].replace(MEMBER, " | ").split())
    remarks = (
        example and _quoted(example if len(example) <= 40 else f"{example[:39]}…"),
        (mark := mark_in_use(plan, column)) and f"split at {mark_name(mark)}",
        column.standard and column.element.private and "private",
        column.doubt,
    )
    said = "; ".join(remark for remark in remarks if isinstance(remark, str) and remark)
    return said and f"  # {said}"
