"""Derive the sources of a format-1 catalogue, which kept none, from the records that it holds."""

from collections import defaultdict
from pathlib import Path, PurePath

from msgspec.structs import replace

from ...ontology.fields import NEVER_PUBLIC, Field
from ...ontology.record import Record, Value
from ...ontology.standards.generic import PUBLIC
from ...store.database import Database
from ...store.packing import unpack_record
from ..readers.columns.flags import Flag, FlagKind, may_be_a_flag
from ..readers.columns.headings import familiar
from ..readers.columns.mapping import ColumnChoice, ColumnMapping
from ..readers.columns.plan import SAMPLE
from ..readers.columns.reading import PRIVATE_BEFORE, ColumnReading, Reading
from ..readers.images.sidecars import is_image_file
from .source import Source, stored_sources


def sources_of(database: Database) -> dict[str, Source]:
    """By name. Those of a catalogue that has not been migrated are derived each time."""
    if database.format > 1:
        return stored_sources(database)
    return derived_sources(database)


def derived_sources(database: Database) -> dict[str, Source]:
    sheets: defaultdict[tuple[str, str], _Sheet] = defaultdict(_Sheet)
    for label, body in database.labelled_bodies():
        record = unpack_record(body)
        file = Path(record.origin.file)
        if not (is_image_file(file) or file.suffix.lower() == ".xml"):
            sheets[label, record.origin.sheet].add(record)
    sources: dict[str, Source] = {}
    for (label, name), sheet in sheets.items():
        source = sources.setdefault(label, Source(label, {label}, {label}))
        source.readings.append(sheet.reading(name))
        source.folders |= sheet.folders
        source.prefixes.add(sheet.prefix(label))
    return sources


class _Sheet:
    """What the records of one table show of its columns. A value knows its heading, its element and its privacy."""

    def __init__(self) -> None:
        self.folders: set[str] = set()
        self._values: dict[str, Value] = {}  # one of each column, public if any is
        self._id = self._prefix = ""
        self._rows = 0
        self._first: Record | None = None

    def add(self, record: Record) -> None:
        self._first = self._first or record
        self._rows += 1
        self.folders |= {PurePath(record.origin.file).parent.name} - {""}
        for part in (record, *record.images):
            for value in part.values:
                known = self._values.get(value.column)
                if value.column and (known is None or (known.private and not value.private)):
                    self._values[value.column] = value
        if not self._id:
            numbers = record.all(Field.ACCESSION_NUMBER, Field.IDENTIFIER, Field.UNMAPPED)
            ids = sorted((v for v in numbers if v.text and record.id.endswith(v.text)), key=_length)
            if ids and (ids[-1].text == record.id or ids[-1].field is Field.ACCESSION_NUMBER):
                self._id, self._prefix = ids[-1].column, record.id.removesuffix(ids[-1].text)

    def prefix(self, label: str) -> str:
        """A prefix is the label too, unless a source was named."""
        assert self._first
        if not self._id and self._first.id.startswith(label):
            return label
        return self._prefix

    def reading(self, sheet: str) -> Reading:
        assert self._first
        columns = tuple(map(_column, self._values.values()))
        chosen: dict[str, str | ColumnChoice] = {
            heading: ColumnChoice(value.element, private=True)
            for heading, value in self._values.items()
            if value.private and value.field not in NEVER_PUBLIC  # only a mapping made such a value private
        }
        rows = min(self._rows, SAMPLE)
        mapping = ColumnMapping(columns=chosen)
        return Reading(self._first.profile, self._first.kind, sheet, self._id, columns, mapping, rows)


def _length(value: Value) -> int:
    return len(value.text)


def _column(value: Value) -> ColumnReading:
    column = ColumnReading(value.column, value.element, value.private)
    if value.element == PUBLIC.name:
        return replace(column, flag=Flag(FlagKind.PUBLIC, sure=True))
    if value.field is Field.UNMAPPED and familiar(value.column) and not may_be_a_flag(value.column):
        return replace(column, doubt=PRIVATE_BEFORE, confidential=True)
    return column
