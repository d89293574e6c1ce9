"""Read an agency file or a table of copyright terms, from any kind of table."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path

from ...ontology.cells import SheetRow
from ...ontology.findings import InputError, Severity
from ...ontology.standards.rights import flag_of
from ..readers.columns.heading_words import squash
from ..readers.files.grid import MEMBER
from ..readers.files.small_sheets import SmallSheet, small_sheets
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


_Entry = Agency | CopyrightTerm


@dataclass(frozen=True)
class _Row:
    """A row whose cells go by their column's name in `AGENCY_COLUMNS` or `TERM_COLUMNS`."""

    sheet: SmallSheet
    source: SheetRow
    cells: Mapping[str, str]

    def __getitem__(self, column: str) -> str:
        return self.cells.get(column, "")

    def fault(self, column: str, message: str) -> InputError:
        return self.sheet.fault(_CAUSE, message, self.source, column)


def read_rights_file(path: Path, tell: Callable[[str], None]) -> list[Agency | CopyrightTerm]:
    """Raises `InputError` at the first fault: half a file would publish records under the wrong terms."""
    entries: list[_Entry] = []
    for sheet in small_sheets(path, _tidied, stop_at=tuple(Severity)):
        entries += _entries(sheet, tell)
    if not entries:
        message = (
            f"No agencies or terms were found. An agency file has the columns {', '.join(AGENCY_COLUMNS)}; "
            f"a table of terms has {', '.join(TERM_COLUMNS)}."
        )
        raise refusal(str(path), _CAUSE, message)
    return entries


def _tidied(cells: list[str]) -> list[str]:
    tidied, _ = tidy(cells)
    return tidied


def _entries(sheet: SmallSheet, tell: Callable[[str], None]) -> Iterator[_Entry]:
    headings = sheet.find_headings(lambda cells: _heads_terms(cells) or _heads_agencies(cells), _ABOVE_HEADER)
    if headings is None:
        return
    if _heads_terms(headings.cells):
        _check_headings(sheet, headings, TERM_COLUMNS, tell)
        yield from _distinct(_named_rows(sheet, headings), _term)
    else:
        _check_headings(sheet, headings, AGENCY_COLUMNS, tell)
        yield from _distinct(_named_rows(sheet, headings), _agency)


def _column_names(headings: list[str]) -> list[str]:
    """Our name for each column, or an empty string where its heading is not known."""
    return [_COLUMNS.get(squash(heading[:100]), "") for heading in headings]


def _heads_terms(cells: list[str]) -> bool:
    return {"Nationality", "Years"} <= set(_column_names(cells))


def _heads_agencies(cells: list[str]) -> bool:
    names = set(_column_names(cells))
    return "Name" in names and len(names & set(AGENCY_COLUMNS)) > 1


def _check_headings(
    sheet: SmallSheet, headings: SheetRow, allowed: tuple[str, ...], tell: Callable[[str], None]
) -> None:
    """Refuse a heading that looks misspelt, and tell of any other column that is not read."""
    names = _column_names(headings.cells)
    for heading, name in zip(headings.cells, names, strict=True):
        if not heading or name in allowed:
            continue
        meant = get_close_matches(heading[:100].title(), set(allowed) - set(names), 1, 0.75)
        if meant:
            raise sheet.fault(
                _CAUSE, f"This column is not known. Did you mean {meant[0]}?", headings, heading
            )
        tell(
            f"{sheet.grid.file}: the column {heading[:100]} was not read. Those read are {', '.join(allowed)}."
        )


def _named_rows(sheet: SmallSheet, headings: SheetRow) -> Iterator[_Row]:
    """The rows below the headings, without repeats of those. Columns with one name are joined."""
    names = _column_names(headings.cells)
    for row in sheet.rows:
        if row.cells == headings.cells:
            continue
        values: dict[str, list[str]] = {}
        for index, cell in enumerate(row.cells):
            if not cell:
                continue
            if not headings.cell(index):
                message = f"“{cell[:40]}” has no heading. Put text that holds the separator in quotes."
                raise sheet.fault(_CAUSE, message, row, "")
            values.setdefault(names[index], []).append(cell)
        yield _Row(sheet, row, {name: "; ".join(cells) for name, cells in values.items()})


def _distinct(rows: Iterator[_Row], read: Callable[[_Row], _Entry]) -> Iterator[_Entry]:
    """Read each row. Two that differ may not share a code, name or nationality, nor both be the default."""
    seen: dict[str, tuple[int, _Entry]] = {}
    for row in rows:
        entry = read(row)
        keys = {column: name_key(row[column]) for column in ("Code", "Name", "Nationality") if row[column]}
        if isinstance(entry, Agency) and entry.default:
            keys["Default"] = ""
        for column, key in keys.items():
            number, earlier = seen.setdefault(key, (row.source.number, entry))
            if earlier != entry:
                raise row.fault(column, f"Row {number} says “{row[column]}” too. Only one row can.")
        yield entry


def _agency(row: _Row) -> Agency:
    if not row["Name"]:
        raise row.fault("Name", "The agency has no name. Give the name that is to be published.")
    for name in placeholders(row["Credit line"]):
        if name not in PLACEHOLDERS:
            raise row.fault("Credit line", f"{{{name}}} is not known. Use {', '.join(PLACEHOLDERS)}.")
    default = flag_of(row["Default"] or "no")
    if default is None:
        raise row.fault("Default", f"“{row['Default'][:40]}” is not understood. Write yes or no.")
    permissions = filter(None, split(row["Permissions"].replace(MEMBER, "|"), ("|", ";", "\n")))
    return Agency(row["Name"], row["Code"], tuple(permissions), row["Credit line"], default)


def _term(row: _Row) -> CopyrightTerm:
    if not row["Nationality"]:
        raise row.fault("Nationality", "Give the nationality as records spell it, such as French.")
    years = longest = _years(row, "Years")
    if row["Longest"]:
        longest = _years(row, "Longest")
    if longest < years:
        raise row.fault("Longest", "The longest term is shorter than Years. Correct it, or leave it empty.")
    return CopyrightTerm(row["Nationality"], years, longest)


def _years(row: _Row, column: str) -> int:
    text = row[column].removesuffix(".0")
    if not (text.isascii() and text.isdigit() and len(text) < 4 and int(text) <= _LONGEST_TERM):
        raise row.fault(column, f"“{text[:40]}” is not a term. Write the years after death, such as 70.")
    return int(text)
