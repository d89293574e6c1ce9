"""Tell the user what the catalogue remembers of its sources."""

from pathlib import Path
from typing import NamedTuple

from ...ontology.findings import ArtlodError
from ...store.database import Database
from ..readers.columns.mapping_writer import remembered_toml
from ..readers.images.sidecars import is_image_file
from .migration import sources_of
from .source import Source


class SourceSummary(NamedTuple):
    name: str  # as `--source` takes it
    records: int
    files: tuple[str, ...] = ()  # the names that it has been loaded under
    id_columns: tuple[str, ...] = ()  # one for each sheet
    flags: tuple[str, ...] = ()  # the columns that say what is published
    private_columns: tuple[str, ...] = ()
    mapped: bool = False


def summaries(database: Database) -> list[SourceSummary]:
    """A file that is no table is a source without a reading. Single photos are left out."""
    counts = database.label_counts()
    found = [_summary(source, counts) for source in sources_of(database).values()]
    found += (
        SourceSummary(label, n, (label,)) for label, n in counts.items() if not is_image_file(Path(label))
    )
    return sorted(found)


def _summary(source: Source, counts: dict[str, int]) -> SourceSummary:
    """Takes the source's labels out of `counts`."""
    columns = {c.heading: c for reading in source.readings for c in reading.columns}.values()
    flags = [column.heading for column in columns if column.decides]
    return SourceSummary(
        name=source.name,
        records=sum(counts.pop(label, 0) for label in source.labels),
        files=tuple(sorted(source.labels)),
        id_columns=tuple(dict.fromkeys(reading.id for reading in source.readings if reading.id)),
        flags=tuple(flags),
        private_columns=tuple(c.heading for c in columns if c.private and c.heading not in flags),
        mapped=any(reading.mapping.columns for reading in source.readings),
    )


def remembered_mapping(database: Database, name: str) -> str:
    source = next((source for source in sources_of(database).values() if name in source.labels), None)
    if source is None:
        raise ArtlodError(f"No table has been loaded as the source “{name}”. `artlod sources` lists them.")
    return remembered_toml(source.readings)
