"""The interface of a reader: its options, what it yields, and how it refuses a file."""

from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING, Protocol

from ...ontology.findings import Finding, InputError, Severity
from ...ontology.record import Kind, Record

if TYPE_CHECKING:
    from .columns.plan import TablePlan


class Recall(Protocol):
    """What a catalogue remembers of the tables that it was given before."""

    @property
    def headings(self) -> Container[str]:
        """The keys of their headings."""

    def as_before(self, plan: "TablePlan") -> "TablePlan":
        """The plan, changed to read the table as its source was read before."""

    def keep(self, plan: "TablePlan") -> None:
        """Note the plan by which a table is about to be read."""


@dataclass(frozen=True)
class ReadOptions:
    """The standard and the column mapping that the user named, and what the catalogue remembers."""

    profile: str | None = None
    mapping: Path | None = None
    recall: Recall | None = None
    image_id: str = ""  # for an image file, in the place of its name


@dataclass(frozen=True)
class Unreadable:
    """A source record too damaged to become a `Record`. It counts as read and held back."""

    finding: Finding
    kind: Kind = Kind.WORK
    cells: tuple[str, ...] = ()  # of a row
    refuses: bool = False  # it says that it is not public


@dataclass(frozen=True)
class Account:
    """How a file or sheet was read. It comes before that file's or sheet's records."""

    file: str
    profile: str
    lines: tuple[str, ...]  # a few lines for the user
    sheet: str = ""
    columns: tuple[tuple[str, str], ...] = ()  # each recognised element's name, and its heading in the file
    header_row: int | None = None  # of a table; 0 for JSON
    mapping: Path | None = None


ReadItem = Record | Unreadable | Finding | Account


@dataclass(frozen=True)
class Reader:
    """One kind of input. `read` raises `InputError` when the rest of a file cannot be read."""

    accepts: Callable[[Path, ReadOptions], bool]
    read: Callable[[Path, ReadOptions], Iterator[ReadItem]]
    rank: int = 50  # readers are asked in rising order; the table reader comes last, at 100


def refusal(file: str, cause: str, message: str, sheet: str = "", row: int | None = None) -> InputError:
    """The error to raise when the rest of a file cannot be read."""
    return InputError(Finding(Severity.VIOLATION, cause, message, file, sheet, row))


@contextmanager
def as_refusal(path: Path) -> Iterator[None]:
    """Turns the operating system's errors about a file into an `InputError`."""
    try:
        yield
    except FileNotFoundError as error:
        raise refusal(str(path), "file not found", "There is no such file. Check its name.") from error
    except OSError as error:
        message = f"The file cannot be read ({error.strerror or error})."
        raise refusal(str(path), "file not readable", message) from error
