"""Write the mapping by which tables would be read, as TOML for the user to edit."""

import json
import textwrap
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from msgspec.structs import replace

from ....ontology.findings import InputError
from ....ontology.record import Kind
from ..files.detect import grids
from ..files.grid import MEMBER
from ..interface import ReadOptions, as_refusal, refusal
from .account import mark_in_use, mark_name
from .mapping import IGNORE, UNMAPPED, ColumnChoice, load_mapping
from .meanings import Column, tables_for
from .plan import TablePlan, recalled_plan
from .reading import Reading

_PREAMBLE = f"""\
# Edit this, and give it to artlod load or artlod check with --mapping.
# A column is an element from the list below, "{UNMAPPED}" (kept, not published) or "{IGNORE}" (left out).
# To say more: {{ element = "Creator", separator = "/", private = true, unit = "cm", lang = "de" }}
# A publish flag is "Public" or "Restricted", or {{ element = "Public", published = ["Final", "Online"] }}"""
_ROWS = {Kind.WORK: "works", Kind.AGENT: "artists"}
_LONGEST_EXAMPLE = 40


def proposed_mapping(paths: Iterable[Path], options: ReadOptions) -> str:
    plans = [plan for path in paths for plan in _plans(path, options)]
    lines = [_PREAMBLE]
    for plan in plans:
        section = ""
        if len(plans) > 1:
            name = "/".join(filter(None, (Path(plan.grid.file).name, plan.grid.sheet)))
            section = f"tables.{_quoted(name)}"
        lines += ["", *_table(plan, section)]
    return "\n".join(lines) + "\n"


def remembered_toml(readings: Sequence[Reading]) -> str:
    """The readings of a source, without a table to take examples from."""
    lines = [_PREAMBLE]
    for reading in readings:
        section = f"tables.{_quoted(reading.sheet)}" if len(readings) > 1 else ""
        lines += [
            "",
            *_opening(section, reading.profile, reading.kind, reading.id),
            "",
            _columns_header(section),
        ]
        for column in {column.heading: column for column in reading.columns}.values():
            element = column.element or UNMAPPED
            choice = reading.mapping.choice(column.heading)
            line = f"{_quoted(column.heading)} = {_written(choice or ColumnChoice(element), column.confidential)}"
            watched = column.guarded or (column.flag and not column.element)
            lines.append(f"# {line}" if watched and not choice else line)
    return "\n".join(lines) + "\n"


def _plans(path: Path, options: ReadOptions) -> list[TablePlan]:
    mapping = load_mapping(options.mapping)
    plans, errors = [], []
    with as_refusal(path):
        for grid in grids(path, mapping):
            if grid.hidden:
                continue
            try:
                plans.append(recalled_plan(grid, mapping, options))
            except InputError as error:
                errors.append(error)
    if errors and not plans:
        raise errors[0]
    if not plans:
        raise refusal(str(path), "no table", "The workbook shows no sheet.")
    return [plan for plan in plans if plan.id] or plans


def _quoted(text: str) -> str:
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")


def _table(plan: TablePlan, section: str) -> Iterator[str]:
    if plan.precedent.source:
        yield f"# As the catalogue remembers the source {_quoted(plan.precedent.source)}."
    yield from _opening(
        section, plan.standard.profile, plan.standard.kind, plan.id.heading if plan.id else ""
    )
    yield from _settings(plan)
    yield from ("", _columns_header(section))
    first = {column.heading: column for column in reversed(plan.columns)}
    for heading in dict.fromkeys(column.heading for column in plan.columns):
        column = first[heading]
        line = f"{_quoted(heading)} = {_choice(plan, column)}{_remark(plan, column)}"
        if _is_watched(column):
            line = f"# {line}"
        yield line
    keys = dict.fromkeys(table.key(e) for table in tables_for(plan.standard) for e in table.elements)
    names = ", ".join(key.replace(" ", "\xa0") for key in keys)
    yield ""
    yield from (f"# {line}".replace("\xa0", " ") for line in textwrap.wrap(f"Elements: {names}", 106))


def _opening(section: str, profile: str, kind: Kind, id: str) -> Iterator[str]:
    if section:
        yield f"[{section}]"
    yield f"profile = {_quoted(profile)}"
    if profile == "generic":
        yield f"rows = {_quoted(_ROWS[kind])}"
    yield f"id = {_quoted(id)}  # the column that identifies each record"


def _columns_header(section: str) -> str:
    if section:
        return f"[{section}.columns]"
    return "[columns]"


def _is_watched(column: Column) -> bool:
    """Whether some cells of the column may keep things private. A line in a mapping would put an end to that."""
    return bool(column.guard or (column.flag and not column.standard))


def _settings(plan: TablePlan) -> Iterator[str]:
    """What was detected stands as a comment, since it may differ in the next export."""
    grid, mapping = plan.grid, plan.mapping
    found = (("header_row", plan.header_row), ("encoding", grid.encoding), ("delimiter", grid.delimiter))
    for name, value in found:
        if value and getattr(mapping, name):
            yield f"{name} = {json.dumps(value)}"
        elif value:
            yield f"# {name} = {json.dumps(value)}"
    if mapping.hidden:
        yield f"hidden = {_quoted(mapping.hidden)}"


def _choice(plan: TablePlan, column: Column) -> str:
    element = column.key or (IGNORE if column.ignored else UNMAPPED)
    choice = plan.mapping.choice(column.heading) or ColumnChoice(element)
    return _written(replace(choice, element=element), column.confidential)


def _written(choice: ColumnChoice, confidential: bool) -> str:
    element = _quoted(choice.element)
    details = []
    if choice.separator is not None:
        details.append(f"separator = {_quoted(choice.separator)}")
    if choice.unit:
        details.append(f"unit = {_quoted(choice.unit)}")
    if choice.lang:
        details.append(f"lang = {_quoted(choice.lang)}")
    if choice.private or (confidential and choice.element != UNMAPPED):
        details.append("private = true")
    if choice.published is not None:
        details.append(f"published = [{', '.join(map(_quoted, choice.published))}]")
    if not details:
        return element
    return f"{{ element = {element}, {', '.join(details)} }}"


def _remark(plan: TablePlan, column: Column) -> str:
    """The comment after a column: an example of its values, and how it is read."""
    cell = next((row[column.index] for row in plan.sample if row[column.index]), "")
    example = " ".join(cell[:200].replace(MEMBER, " | ").split())
    if len(example) > _LONGEST_EXAMPLE:
        example = f"{example[: _LONGEST_EXAMPLE - 1]}…"
    mark = mark_in_use(plan, column)
    remarks = []
    if example:
        remarks.append(_quoted(example))
    if mark:
        remarks.append(f"split at {mark_name(mark)}")
    if column.standard and column.element.private:
        remarks.append("private")
    if column.guard:
        remarks.append(f"a cell that may tell {column.guard} is private")
    if column.flag and not column.standard:
        remarks.append("may keep rows from the public")
    if column.doubt:
        remarks.append(column.doubt)
    if not remarks:
        return ""
    return f"  # {'; '.join(remarks)}"
