"""Keeping text as text in a spreadsheet, which would run a cell that starts like a formula."""

import csv
import io
import re
from collections.abc import Iterable

_FORMULA = re.compile(r"'*[\s]*[=+\-@]|'*[\t\r]")
_NUMBER = re.compile(r"-\d+(\.\d+)?")


def _needs_escape(text: str) -> bool:
    return _FORMULA.match(text) is not None and _NUMBER.fullmatch(text) is None


def escape(text: str) -> str:
    """The text for a CSV cell: after an apostrophe if it starts like a formula. `-345` is left a number."""
    return f"'{text}" if _needs_escape(text) else text


def unescape(cell: str) -> str:
    """The inverse of `escape`. Other leading apostrophes, as in 's-Hertogenbosch, stay."""
    return cell[1:] if cell.startswith("'") and _needs_escape(cell[1:]) else cell


def csv_text(headings: Iterable[str], rows: Iterable[Iterable[str]]) -> str:
    """A table as CSV, with every cell of its rows escaped."""
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([headings, *(map(escape, row) for row in rows)])
    return text.getvalue()
