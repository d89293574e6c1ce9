"""Findings and errors: what artlod has to tell a user about their input."""

from collections.abc import Sequence
from enum import StrEnum

from msgspec import Struct

from .record import Origin, Record, Value

# Of the findings in a CSV or XLSX report.
HEADINGS = ("severity", "cause", "file", "sheet", "row", "column", "record", "value", "message")


class Severity(StrEnum):
    VIOLATION = "violation"
    WARNING = "warning"
    INFO = "info"


class Finding(Struct, frozen=True, gc=False):
    severity: Severity
    cause: str  # a short fixed phrase that findings of one kind share: "date not understood"
    message: str  # what is wrong, and how to mend it
    file: str = ""
    sheet: str = ""
    row: int | None = None
    column: str = ""
    record: str = ""
    value: str = ""

    @property
    def place(self) -> str:
        parts = (
            self.file,
            self.sheet and f"sheet {self.sheet}",
            self.row is not None and f"row {self.row}",
            self.column and f"column {self.column}",
        )
        return ", ".join(part for part in parts if part)


def placed_at(
    origin: Origin,
    severity: Severity,
    cause: str,
    message: str,
    *,
    column: str = "",
    record: str = "",
    value: str = "",
) -> Finding:
    """A finding about a record of which only the origin is at hand."""
    return Finding(severity, cause, message, origin.file, origin.sheet, origin.row, column, record, value)


def place_of(origin: Origin) -> str:
    return placed_at(origin, Severity.INFO, "", "").place


def abridged(texts: Sequence[str], most: int) -> str:
    """A list for a message: "a, b and 3 more"."""
    shown = ", ".join(texts[:most])
    if len(texts) > most:
        return f"{shown} and {len(texts) - most:,} more"
    return shown


def about(record: Record, value: Value | None, severity: Severity, cause: str, message: str) -> Finding:
    """A finding placed at one of a record's values, or at the record itself."""
    origin = record.origin
    if value is None:
        return placed_at(origin, severity, cause, message, record=record.id)
    row = origin.row if value.row is None else value.row
    return Finding(
        severity, cause, message, origin.file, origin.sheet, row, value.column, record.id, value.text
    )


class ArtlodError(Exception):
    """A fault that the user can mend. Its message is shown as it stands, without a traceback."""


class InputError(ArtlodError):
    """A file, or the rest of it, cannot be read."""

    def __init__(self, finding: Finding) -> None:
        super().__init__(finding)
        self.finding = finding

    def __str__(self) -> str:
        return f"{self.finding.place}: {self.finding.message}"
