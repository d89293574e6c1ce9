"""A catalogue, for Python programs and for the commands."""

import io
from collections.abc import Iterable, Mapping
from contextlib import nullcontext
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, overload

from .. import crosswalks
from ..loader.pipeline import load, maintenance
from ..loader.pipeline.full_copy import FullCopy
from ..loader.pipeline.mode import TRIPLES_TRIAL
from ..loader.pipeline.options import LoadOptions
from ..loader.pipeline.report import Report
from ..loader.readers import ReadOptions, input_files
from ..loader.readers.images.sidecars import is_image_file
from ..ontology.findings import ArtlodError
from ..ontology.rdf.formats import SYNTAXES
from ..ontology.record import Record
from ..ontology.settings import base_uri as proper_base
from ..store import backup
from ..store import search as searching
from ..store.snapshot import Snapshot
from .agents import Agents
from .export import Output, check_format, chosen, write_records, write_snapshot
from .replica import copy_public_part
from .storage import FileName, Storage, paths

if TYPE_CHECKING:
    from ..loader.sources.listing import SourceSummary
    from ..queries.local import Result
    from ..queries.parameters import Parameter
    from .agencies import Agencies
    from .vocab import Vocabularies


class Version(NamedTuple):
    number: int
    created: str  # UTC, as 2026-01-31T09:30:00Z
    note: str
    added: int
    replaced: int
    removed: int
    records: int
    releases: tuple[str, ...]


class Catalogue(Storage):
    """The catalogue in a folder. The first `load` makes it. Faults that a user can mend raise `ArtlodError`."""

    def __repr__(self) -> str:
        return f"Catalogue({str(self.path)!r})"

    def load(
        self,
        *files: FileName | Iterable[FileName],
        base_uri: str | None = None,
        profile: str | None = None,
        mapping: FileName | None = None,
        engine: str | None = None,
        strict: bool = False,
        prefix: str = "",
        source: str = "",
        prune: bool = False,
        recheck: bool = False,
        update: bool = False,
        dry_run: bool = False,
        publish_photos: bool = False,
    ) -> Report:
        """Add or replace records by id, as one new version. The arguments are the options of `artlod load`."""
        options = LoadOptions(
            profile=profile,
            mapping=_optional(mapping),
            engine=engine,
            strict=strict,
            prefix=prefix,
            source=source,
            prune=prune,
            recheck=recheck,
            update=update,
            dry_run=dry_run,
            publish_photos=publish_photos,
        )
        base = base_uri and proper_base(base_uri)
        return load.load(self.folder, paths(files), options, self.progress, base)

    def check(
        self,
        *files: FileName | Iterable[FileName],
        profile: str | None = None,
        mapping: FileName | None = None,
        engine: str | None = None,
        prefix: str = "",
    ) -> Report:
        """What `load` would find. Nothing is stored, and the catalogue need not exist."""
        options = LoadOptions(profile, _optional(mapping), engine, prefix=prefix, recheck=True)
        beside = self.folder if self.folder.has_version else None
        with load.trial(paths(files), options, self.progress, self.settings, beside, TRIPLES_TRIAL) as (
            report,
            _,
        ):
            return report

    def query(
        self, text: str, parameters: "Mapping[str, Parameter] | None" = None, *, version: str | int = ""
    ) -> "Result":
        """Run SPARQL, or a query of the library by its name."""
        from ..queries.local import run

        return run(self.snapshot(version), text, parameters)

    @overload
    def export(
        self,
        to: str = ...,
        output: None = ...,
        *,
        include_private: bool = ...,
        ids: Iterable[str] | None = ...,
        search: str | None = ...,
        version: str | int = ...,
    ) -> str: ...

    @overload
    def export(
        self,
        to: str,
        output: Output,
        *,
        include_private: bool = ...,
        ids: Iterable[str] | None = ...,
        search: str | None = ...,
        version: str | int = ...,
    ) -> list[str]: ...

    def export(
        self,
        to: str = "ttl",
        output: Output | None = None,
        *,
        include_private: bool = False,
        ids: Iterable[str] | None = None,
        search: str | None = None,
        version: str | int = "",
    ) -> str | list[str]:
        """Write the catalogue, or the records with these ids or that this search finds.

        Gives what there is to say about the export; or, without an `output`, the exported text.
        """
        if output is None:
            buffer = io.BytesIO()
            self.export(to, buffer, include_private=include_private, ids=ids, search=search, version=version)
            return buffer.getvalue().decode()
        check_format(to)
        snapshot = self.snapshot(version)
        if ids is not None and search is not None:
            raise ArtlodError("Give either ids or a search, not both.")
        if isinstance(ids, str):
            ids = [ids]
        if include_private:
            if search is not None:
                ids = [record.id for record in _found(snapshot, search)]
            return self._export_full_copy(snapshot.version, to, output, ids)
        if search is not None:
            return write_snapshot(snapshot, to, output, _found(snapshot, search))
        if ids is not None:
            return write_snapshot(snapshot, to, output, chosen(ids, snapshot.find))
        return write_snapshot(snapshot, to, output)

    def _export_full_copy(
        self, version: int, to: str, output: Output, ids: Iterable[str] | None
    ) -> list[str]:
        with self.folder.reading() as database:
            copy = FullCopy(database, version)
            records = None if ids is None else chosen(ids, copy.find)
            if to in SYNTAXES:
                with copy.documents(self.progress) as documents:
                    return write_snapshot(documents, to, output, records)
            context = crosswalks.Context(copy.settings, copy.find)
            if records is None:
                return write_records(copy.records(), to, output, context)
            return write_records(records, to, output, context)

    def history(self) -> list[Version]:
        """Every version, oldest first."""
        self.repair()
        with self.folder.reading() as database:
            releases = database.releases()
            return [
                Version(*version[:7], tuple(r.name for r in releases if r.version == version.number))
                for version in database.versions()
            ]

    def sources(self) -> "list[SourceSummary]":
        """The sources that records have come from, and how each is read."""
        from ..loader.sources.listing import summaries

        with self.folder.reading() as database:
            return summaries(database)

    def mapping(
        self,
        *files: FileName | Iterable[FileName],
        profile: str | None = None,
        mapping: FileName | None = None,
        source: str = "",
    ) -> str:
        """How a load would read the tables, as TOML. Without files, how the named source was last read."""
        from ..loader.readers.columns.mapping_writer import proposed_mapping
        from ..loader.sources.listing import remembered_mapping
        from ..loader.sources.memory import SourceMemory

        named = paths(files)
        if not named:
            with self.folder.reading() as database:
                return remembered_mapping(database, source)
        tables = [file for file in input_files(named) if file in named or not is_image_file(file)]
        with self.folder.reading() if self.folder.has_version else nullcontext() as database:
            memory = SourceMemory(database, source, "", profile) if database else None
            return proposed_mapping(tables, ReadOptions(profile, _optional(mapping), memory))

    def release(self, name: str) -> int:
        """Pin the current version under a name, and give its number."""
        return maintenance.release(self.folder, name, self.progress).version

    def drop_release(self, name: str) -> None:
        maintenance.drop_release(self.folder, name, self.progress)

    def rollback(self, version: int | str | None = None) -> int | None:
        """Undo the last change, or go back to a version. Gives the new version, or None if nothing changed."""
        return maintenance.roll_back(self.folder, version, self.progress).version

    def remove(self, *ids: str, purge: bool = False) -> int | None:
        """Take records out. With `purge` they are erased from every version and release, for good."""
        return maintenance.remove(self.folder, ids, purge, self.progress).version

    def refresh(self, today: date | None = None) -> int | None:
        """Apply the withdrawal dates and copyright terms that have passed."""
        return maintenance.refresh(self.folder, self.progress, today).version

    def rebuild(self, base_uri: str | None = None) -> int | None:
        """Make the graph and the index again from the records."""
        return maintenance.rebuild(self.folder, self.progress, base_uri).version

    def backup(self, target: FileName, *, public: bool = False) -> int:
        """Copy the catalogue to a new folder, which is then a catalogue itself. Gives the version copied.

        With `public`, only what is served is copied: that is a replica, from which nothing can be restored.
        """
        if public:
            self.repair()
            return copy_public_part(self.path, Path(target))
        return backup.back_up(self.folder, Path(target))

    def configure(self, **changes: object) -> int | None:
        """Change settings. Gives the new version, if they change the graph."""
        return maintenance.configure(self.folder, changes, self.progress).version

    @property
    def vocab(self) -> "Vocabularies":
        """The catalogue's SKOS schemes."""
        from .vocab import Vocabularies

        return Vocabularies(self)

    @property
    def agents(self) -> Agents:
        """The decisions on which agents are the same."""
        return Agents(self)

    @property
    def agencies(self) -> "Agencies":
        """The agencies whose permissions and credit lines records inherit, and the terms of copyright."""
        from .agencies import Agencies

        return Agencies(self)


def _optional(name: FileName | None) -> Path | None:
    return None if name is None else Path(name)


def _found(snapshot: Snapshot, text: str) -> Iterable[Record]:
    condition = searching.AllOf((searching.parse(text), searching.Kinds(("object",))))
    return filter(None, map(snapshot.record, searching.all_paths(snapshot, condition)))
