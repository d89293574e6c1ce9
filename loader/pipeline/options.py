"""The options of a load."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class LoadOptions:
    profile: str | None = None
    mapping: Path | None = None
    engine: str | None = None
    strict: bool = False
    prefix: str = ""  # goes before every id
    source: str = ""  # names where the records come from; by default the prefix, or else the file's name
    prune: bool = False  # remove the records that their source no longer holds
    recheck: bool = False  # also check the records that have not changed, and count how complete all are
    update: bool = False  # keep what a record had in the columns that its file lacks
    dry_run: bool = False
    publish_photos: bool = False  # also those that match no record, each on its own

    @property
    def named_source(self) -> str:
        return self.source or self.prefix
