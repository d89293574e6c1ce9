"""A source: the files that an institution exports again and again, with the readings of their tables."""

from itertools import zip_longest

import msgspec
from msgspec import Struct, field
from msgspec.structs import replace

from ...store.database import Database
from ..readers.columns.reading import Reading, heading_key


class Source(Struct, omit_defaults=True):
    """Each record is stored under a label: the `--source` or `--prefix` given, or else its file's name."""

    name: str  # its first label
    labels: set[str] = field(default_factory=set)  # of all its records
    exports: set[str] = field(default_factory=set)  # the labels of its whole exports, as against corrections
    folders: set[str] = field(default_factory=set)  # the names of those that its files lay in
    prefixes: set[str] = field(default_factory=set)  # that its files were loaded with; "" for none
    readings: list[Reading] = field(default_factory=list)  # one for each sheet or layout, oldest first

    @property
    def once_public(self) -> frozenset[tuple[str, str]]:
        """The heading key and the element of each column that was published, and has been made private."""
        columns = (column for reading in self.readings for column in reading.columns if column.published_as)
        return frozenset((name, column.published_as) for column in columns for name in column.names)


def stored_sources(database: Database, version: int | None = None) -> dict[str, Source]:
    """By name: as they are now, or as they were in a version."""
    return {name: msgspec.json.decode(body, type=Source) for name, body in database.sources(version)}


def save_source(database: Database, source: Source, version: int) -> None:
    database.save_source(source.name, version, msgspec.json.encode(source, order="deterministic"))


def restore_sources(database: Database, target: int, version: int) -> None:
    """From `version` on, read the sources as they were read in `target`. What has become private stays so."""
    earlier = stored_sources(database, target)
    for name, source in stored_sources(database).items():
        then = earlier[name].readings if name in earlier else []
        readings = [_with_privacy(*pair) for pair in zip_longest(then, source.readings)]
        prefixes = earlier[name].prefixes if name in earlier else set()
        restored = replace(source, readings=readings, prefixes=prefixes)
        if restored != source:
            save_source(database, restored, version)


def _with_privacy(then: Reading | None, now: Reading) -> Reading:
    """The earlier reading with the present one's private columns and flags."""
    then = then or Reading(kind=now.kind, sheet=now.sheet)
    private = [column for column in now.columns if column.private]
    by_name = {name: column for column in private for name in column.names}
    # Each keeps its place, by which it may be known again under a new heading.
    columns = [by_name.get(heading_key(column.heading), column) for column in then.columns]
    columns += (column for column in private if column not in columns)
    choices = {
        heading: c for heading, c in then.mapping.columns.items() if heading_key(heading) not in by_name
    }
    choices |= {heading: c for heading, c in now.mapping.columns.items() if heading_key(heading) in by_name}
    mapping = replace(then.mapping, columns=choices)
    return replace(then, columns=tuple(columns), mapping=mapping)
