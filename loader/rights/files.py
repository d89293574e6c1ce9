"""Reading an agency file or a table of copyright terms, from any kind of table."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from itertools import islice
from pathlib import Path

from ...ontology.findings import InputError, Severity
from ...ontology.standards.rights import flag_of
from ..readers.columns import mapping
from ..readers.columns.heading_words import squash
from ..readers.files.detect import grids
from ..readers.files.grid import MEMBER, Grid
from ..readers.interface import refusal
from ..readers.rows.cleanup import tidy
from ..readers.rows.separators import split
from .copyright import CopyrightTerm
from .credit import PLACEHOLDERS, placeholders
from .inheritance import Agency, name_key

AGENCY_COLUMNS = ("Code", "Name", "Permissions", "Credit line", "Default")
TERM_COLUMNS = ("Nationality", "Years", "Longest")

_OTHER_HEADINGS = {
    "Code": ("Agency code", "Prefix", "Agency prefix", "ID"),
    "Name": ("Agency", "Agency name"),
    "Permissions": ("Permission",),
    "Credit line": ("Credit", "Credit line template", "Credit template", "Template"),
    "Years": ("Term",),
}
_COLUMNS = {
    squash(heading): name
    for name in AGENCY_COLUMNS + TERM_COLUMNS
    for heading in (name, *_OTHER_HEADINGS.get(name, ()))
}
_CAUSE = "not a rights table"
_ABOVE_HEADER = 30
_LONGEST_TERM = 500  # years


@dataclass(frozen=True)
class _Row:
    grid: Grid
    number: int
    cells: Mapping[str, str]  # by the column's own name

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def fault(self, column: str, message: str) -> InputError:
        return InputError(self.grid.finding(Severity.VIOLATION, _CAUSE, message, self.number, column))


def read_rights_file(path: Path, tell: Callable[[str], None]) -> list[Agency | CopyrightTerm]:
    """Raises `InputError` at the first fault: half a file would publish records under the wrong terms."""
    try:
        entries = [entry for grid in grids(path, mapping.ColumnMapping()) for entry in _entries(grid, tell)]
    except OSError as error:
        raise refusal(
            str(path), "file not readable", f"The file cannot be read ({error.strerror})."
        ) from error
    if not entries:
        message = (
            f"No agencies or terms were found. An agency file has the columns {', '.join(AGENCY_COLUMNS)}; "
            f"a table of terms has {', '.join(TERM_COLUMNS)}."
        )
        raise refusal(str(path), _CAUSE, message)
    return entries


def _entries(grid: Grid, tell: Callable[[str], None]) -> Iterator[Agency | CopyrightTerm]:
    rows = _filled(grid)
    for number, headings in islice(rows, _ABOVE_HEADER):
        names = [_COLUMNS.get(squash(heading[:100]), "") for heading in headings]
        if {"Nationality", "Years"} <= set(names):
            read: Callable[[_Row], Agency | CopyrightTerm] = _term
            allowed: tuple[str, ...] = TERM_COLUMNS
        elif "Name" in names and len(set(names) & set(AGENCY_COLUMNS)) > 1:
            read, allowed = _agency, AGENCY_COLUMNS
        else:
            continue
        for heading, name in zip(headings, names, strict=True):
            if heading and name not in allowed:
                if meant := get_close_matches(heading[:100].title(), set(allowed) - set(names), 1, 0.75):
                    raise _Row(grid, number, {}).fault(
                        heading, f"This column is not known. Did you mean {meant[0]}?"
                    )
                tell(
                    f"{grid.file}: the column {heading[:100]} was not read. Those read are {', '.join(allowed)}."
                )
        yield from _distinct((_row(grid, *row, headings, names) for row in rows if row[1] != headings), read)
        return


def _filled(grid: Grid) -> Iterator[tuple[int, list[str]]]:
    for row in grid.rows():
        if not isinstance(row, tuple):
            raise InputError(row)
        if any(cells := tidy(row[1])[0]):
            yield row[0], cells


def _row(grid: Grid, number: int, cells: list[str], headings: list[str], names: list[str]) -> _Row:
    said: dict[str, str] = {}
    row = _Row(grid, number, said)
    for at, cell in enumerate(cells):
        if cell and not any(headings[at : at + 1]):
            raise row.fault("", f"“{cell[:40]}” has no heading. Put text that holds the separator in quotes.")
        if cell:
            said[names[at]] = f"{said[names[at]]}; {cell}" if names[at] in said else cell
    return row


def _distinct(
    rows: Iterator[_Row], read: Callable[[_Row], Agency | CopyrightTerm]
) -> Iterator[Agency | CopyrightTerm]:
    seen: dict[str, tuple[int, Agency | CopyrightTerm]] = {}
    for row in rows:
        entry = read(row)
        keys = {column: name_key(row[column]) for column in ("Code", "Name", "Nationality") if row[column]}
        if isinstance(entry, Agency) and entry.default:
            keys["Default"] = ""
        for column, key in keys.items():
            number, earlier = seen.setdefault(key, (row.number, entry))
            if earlier != entry:
                raise row.fault(column, f"Row {number} says “{row[column]}” too. Only one row can.")
        yield entry


def _agency(row: _Row) -> Agency:
    if not row["Name"]:
        raise row.fault("Name", "The agency has no name. Give the name that is to be published.")
    if unknown := [name for name in placeholders(row["Credit line"]) if name not in PLACEHOLDERS]:
        raise row.fault("Credit line", f"{{{unknown[0]}}} is not known. Use {', '.join(PLACEHOLDERS)}.")
    default = flag_of(row["Default"] or "no")
    if default is None:
        raise row.fault("Default", f"“{row['Default'][:40]}” is not understood. Write yes or no.")
    permissions = filter(None, split(row["Permissions"].replace(MEMBER, "|"), ("|", ";", "\n")))
    return Agency(row["Name"], row["Code"], tuple(permissions), row["Credit line"], default)


def _term(row: _Row) -> CopyrightTerm:
    if not row["Nationality"]:
        raise row.fault("Nationality", "Give the nationality as records spell it, such as French.")
    years = _years(row, "Years")
    longest = _years(row, "Longest") if row["Longest"] else years
    if longest < years:
        raise row.fault("Longest", "The longest term is shorter than Years. Correct it, or leave it empty.")
    return CopyrightTerm(row["Nationality"], years, longest)


def _years(row: _Row, column: str) -> int:
    text = row[column].removesuffix(".0")
    if not (text.isascii() and text.isdigit() and len(text) < 4 and int(text) <= _LONGEST_TERM):
        raise row.fault(column, f"“{text[:40]}” is not a term. Write the years after death, such as 70.")
    return int(text)
