"""A mapping file: what the user says a table's columns mean."""

import codecs
import tomllib
from pathlib import Path
from typing import Literal

import msgspec
from msgspec import Struct

from ....ontology.findings import ArtlodError

IGNORE = "ignore"
UNMAPPED = "unmapped"


class Choice(Struct, frozen=True, forbid_unknown_fields=True):
    """What one column is."""

    element: str
    separator: str | None = None  # None: detected; empty: never split
    private: bool = False
    unit: str = ""
    lang: str = ""


class Mapping(Struct, frozen=True, forbid_unknown_fields=True):
    profile: str = ""
    rows: Literal["", "works", "artists"] = ""
    id: str = ""  # the heading of the column that holds the record id
    header_row: int | None = None
    encoding: str = ""
    delimiter: str = ""
    columns: dict[str, str | Choice] = {}
    sheets: dict[str, "Mapping"] = {}

    def of_sheet(self, sheet: str) -> "Mapping":
        return self.sheets.get(sheet, self)

    def choice(self, heading: str) -> Choice | None:
        choice = self.columns.get(heading)
        return Choice(choice) if isinstance(choice, str) else choice


def load_mapping(path: Path | None) -> Mapping:
    if path is None:
        return Mapping()
    try:
        content = path.read_bytes()
        text = content.decode("utf-16" if content.startswith(codecs.BOM_UTF16) else "utf-8-sig")
        mapping = msgspec.convert(tomllib.loads(text), Mapping)
        if mapping.encoding:
            b"a".decode(mapping.encoding, "ignore")
    except OSError as error:
        raise ArtlodError(f"{path}: the mapping cannot be read ({error.strerror}).") from error
    except (ValueError, LookupError, msgspec.ValidationError) as error:
        raise ArtlodError(
            f"{path}: {error}. Run artlod map on the table for a mapping to start from."
        ) from error
    if len(mapping.delimiter) > 1 or mapping.delimiter in ('"', "\n", "\r", " ", "\\"):
        raise ArtlodError(f'{path}: the delimiter is one character, such as ";" or "\\t".')
    return mapping
