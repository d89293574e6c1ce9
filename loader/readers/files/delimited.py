"""Read CSV and TSV: detect the separator, and recover from a stray quotation mark."""

import csv
import re
from collections import Counter, deque
from collections.abc import Iterator
from functools import partial
from itertools import islice
from typing import IO

from ....ontology.findings import Finding, Severity
from ..columns.headings import familiar
from ..interface import refusal
from .decoding import TextFile
from .grid import MAX_LINE, Grid, GridRow

_SEPARATORS = {",": "commas", "\t": "tabs", ";": "semicolons", "|": "bars"}
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\n', re.IGNORECASE)


def delimited_grid(text: TextFile, separator: str = "") -> Grid:
    """The file as a grid. The separator is the one given, that of Excel's `sep=` line, or the likeliest."""
    csv.field_size_limit(max(csv.field_size_limit(), MAX_LINE))
    with text.open() as file:
        head = file.read(200_000).lstrip("\ufeff")
    hint = _SEP_LINE.match(head)
    if not separator and hint:
        separator = hint[1]
    elif not separator:
        lines = head.split("\n")[:200]
        separator = max(_SEPARATORS, key=partial(_separator_score, lines))
    return Grid(
        str(text.path),
        f"text in {text.encoding_name}, separated by {_SEPARATORS.get(separator, repr(separator))}",
        partial(_rows, text, separator, bool(hint), _escape_character(head, separator)),
        findings=text.findings,
        encoding=text.encoding,
        delimiter=separator,
    )


def _escape_character(head: str, separator: str) -> str | None:
    """Databases put a backslash before a quotation mark in a quoted cell, where spreadsheets double it."""
    backslashed = re.search(rf'\\"[^"\n{re.escape(separator)}]', head)
    if backslashed and not re.search(r'[^\\]""\w', head):
        return "\\"
    return None


def _separator_score(lines: list[str], separator: str) -> tuple[int, int]:
    """How many known headings a separator lays bare, and then how many lines it cuts alike."""
    rows = list(csv.reader(lines, delimiter=separator, skipinitialspace=True))
    widths = Counter(len(row) for row in rows if len(row) > 1)
    first_rows = islice(filter(any, rows), 30)
    known = max((sum(map(familiar, row[:200])) for row in first_rows), default=0)
    return known, max(widths.values(), default=0)


class _Lines:
    """A file's lines, which remembers those of the row being read and can take them back."""

    def __init__(self, file: IO[str], name: str) -> None:
        self._file, self._name = file, name
        self.taken: list[str] = []
        self.returned: deque[str] = deque()

    def __iter__(self) -> Iterator[str]:
        while True:
            line = self.returned.popleft() if self.returned else self._file.readline(MAX_LINE)
            if not line:
                return
            if len(line) >= MAX_LINE:
                message = f"A line is longer than {MAX_LINE:,} characters. Check that this file is a table."
                raise refusal(self._name, "line too long", message)
            self.taken.append(line)
            yield line


def _rows(text: TextFile, separator: str, hinted: bool, escape: str | None) -> Iterator[GridRow | Finding]:
    """Read strictly. A row that is not valid CSV is split loosely, and strict reading goes on after it."""
    name = str(text.path)
    with text.open() as file:
        if hinted:
            file.readline()
        lines = _Lines(file, name)
        number = 0
        reread = 0  # characters, which are limited so that a file of stray marks is not read over and over
        while True:
            try:
                for cells in csv.reader(
                    lines, delimiter=separator, strict=True, skipinitialspace=True, escapechar=escape
                ):
                    number += 1
                    lines.taken.clear()
                    yield number, cells
                return
            except csv.Error:
                number += 1
            whole = "".join(lines.taken)
            reread += len(whole)
            if reread > 4 * text.size + 100_000:
                message = "Quotation marks open and never close, from here on. Save the table again as CSV."
                raise refusal(name, "unclosed quotation mark", message, row=number)
            cells, unclosed = _split_loosely(lines.taken[0], separator)
            if unclosed and re.search(r'" +(?:$|' + re.escape(separator) + ")", lines.taken[-1]):
                cells, unclosed = _split_loosely(whole, separator)
            else:
                lines.returned.extendleft(reversed(lines.taken[1:]))
            lines.taken.clear()
            if unclosed:
                message = (
                    "A quotation mark opens and never closes. It was read as part of the text: check the row."
                )
                yield Finding(
                    Severity.WARNING, "unclosed quotation mark", message, name, row=number, value=unclosed
                )
            yield number, cells


def _split_loosely(line: str, separator: str) -> tuple[list[str], str]:
    """The cells of a line in which not every quotation mark is CSV's, and a cell whose mark never closes."""
    mark = re.escape(separator)
    cell = re.compile(rf' *"((?:[^"]|"")*+)" *(?={mark}|\Z)|([^{mark}]*)')
    line = line.rstrip("\n")
    cells, unclosed, at = [], "", 0
    while at <= len(line):
        match = cell.match(line, at)
        assert match  # a bare cell may be empty
        quoted, bare = match.groups()
        if quoted is not None:
            cells.append(quoted.replace('""', '"'))
        else:
            cells.append(bare)
            if bare.lstrip().startswith('"') and bare.count('"') % 2:
                unclosed = bare
        at = match.end() + 1
    return cells, unclosed
