"""Read a mapping file, in which the user says what a table's columns mean."""

import codecs
import tomllib
from pathlib import Path
from typing import Annotated, Literal

import msgspec
from msgspec import Meta, Struct

from ....ontology.findings import ArtlodError
from ....ontology.language_tags import CODED_TAG
from .heading_words import squash

IGNORE = "ignore"
UNMAPPED = "unmapped"
_SETTINGS = ("profile", "rows", "id", "header_row", "encoding", "delimiter", "hidden")


class ColumnChoice(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    """What one column is."""

    element: str
    separator: str | None = None  # None: detected; empty: never split
    private: bool = False
    unit: str = ""
    lang: Annotated[str, Meta(pattern=rf"^({CODED_TAG.pattern})?$")] = ""
    published: tuple[str, ...] | None = None  # under a publish flag, the only cells that publish a row


class ColumnMapping(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    profile: str = ""
    rows: Literal["", "works", "artists"] = ""
    id: str = ""  # the heading of the column that holds the record id
    header_row: int | None = None
    encoding: str = ""
    delimiter: str = ""
    hidden: Literal["", "private", "read"] = ""  # what becomes of a sheet's hidden rows and columns
    columns: dict[str, str | ColumnChoice] = {}
    tables: dict[str, "ColumnMapping"] = {}  # by file name, sheet name, or both with a slash between

    def of_table(self, file: str, sheet: str = "") -> "ColumnMapping":
        return next(
            (self.tables[key] for key in (f"{file}/{sheet}", sheet, file) if key in self.tables), self
        )

    def choice(self, heading: str) -> ColumnChoice | None:
        """A heading is taken in another case or spacing too, unless the mapping has it exactly."""
        key = squash(heading)
        alike = (choice for name, choice in self.columns.items() if key and squash(name) == key)
        choice = self.columns.get(heading, next(alike, None))
        if isinstance(choice, str):
            return ColumnChoice(choice)
        return choice

    @property
    def dismissed(self) -> list[str]:
        """The headings that it says mean nothing."""
        choices = ((heading, self.choice(heading)) for heading in self.columns)
        return [heading for heading, choice in choices if choice and choice.element in (IGNORE, UNMAPPED)]


def overlaid(earlier: ColumnMapping, later: ColumnMapping) -> ColumnMapping:
    """The later mapping, with all that the earlier says and it does not."""
    kept = {heading: choice for heading, choice in earlier.columns.items() if not later.choice(heading)}
    settings = {name: getattr(later, name) or getattr(earlier, name) for name in _SETTINGS}
    return ColumnMapping(columns=kept | later.columns, **settings)


def load_mapping(path: Path | None) -> ColumnMapping:
    if path is None:
        return ColumnMapping()
    try:
        content = path.read_bytes()
        text = content.decode("utf-16" if content.startswith(codecs.BOM_UTF16) else "utf-8-sig")
        mapping = msgspec.convert(tomllib.loads(text), ColumnMapping)
        for part in (mapping, *mapping.tables.values()):
            _check(part)
    except OSError as error:
        raise ArtlodError(f"{path}: the mapping cannot be read ({error.strerror}).") from error
    except (ValueError, LookupError, RecursionError, msgspec.ValidationError) as error:
        raise ArtlodError(
            f"{path}: {error}. Run artlod map on the table for a mapping to start from."
        ) from error
    return mapping


def _check(mapping: ColumnMapping) -> None:
    b"a".decode(mapping.encoding or "utf-8", "ignore")
    if len(mapping.delimiter) > 1 or mapping.delimiter in ('"', "\n", "\r", " ", "\\"):
        raise ValueError('the delimiter is one character, such as ";" or "\\t"')
