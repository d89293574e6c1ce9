"""A catalogue, for Python programs and for the commands."""

import io
import os
from collections.abc import Iterable, Mapping
from contextlib import AbstractContextManager
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, overload

from .. import crosswalks
from ..loader.pipeline import load, maintenance
from ..loader.pipeline.full_copy import FullCopy
from ..loader.pipeline.intake import LoadOptions
from ..loader.pipeline.progress import Progress
from ..loader.pipeline.report import Report
from ..loader.pipeline.revision import Revision, revise
from ..ontology.findings import ArtlodError
from ..ontology.rdf.formats import SYNTAXES
from ..ontology.record import Record
from ..ontology.settings import Settings
from ..ontology.settings import base_uri as proper_base
from ..store import backup
from ..store import search as searching
from ..store.folder import Folder
from ..store.published import Published, read_pointer
from ..store.snapshot import Snapshot
from .agents import Agents
from .export import Output, check_format, chosen, write_records, write_snapshot
from .replica import copy_public_part

if TYPE_CHECKING:
    from ..queries.local import Result
    from ..queries.parameters import Parameter
    from .agencies import Agencies
    from .vocab import Vocabularies

FileName = str | os.PathLike[str]


class Version(NamedTuple):
    number: int
    created: str  # UTC, as 2026-01-31T09:30:00Z
    note: str
    added: int
    replaced: int
    removed: int
    records: int
    releases: tuple[str, ...]


class Catalogue:
    """The catalogue in a folder. The first `load` makes it. Faults that a user can mend raise `ArtlodError`."""

    def __init__(self, path: FileName = "catalogue", *, progress: Progress | None = None) -> None:
        self.path = Path(path).absolute()
        self.progress = progress or Progress()
        self.folder = Folder(self.path)

    def __repr__(self) -> str:
        return f"Catalogue({str(self.path)!r})"

    @property
    def exists(self) -> bool:
        return read_pointer(self.path) is not None or self.folder.has_version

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
    ) -> Report:
        """Add or replace records by id, as one new version. The arguments are the options of `artlod load`."""
        options = LoadOptions(profile, _optional(mapping), engine, strict, prefix, source, prune, recheck)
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
        with load.trial(paths(files), options, self.progress, self.settings, beside, triples_only=True) as (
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
        ids = [ids] if isinstance(ids, str) else ids
        found = None if search is None else _found(snapshot, search)
        if not include_private:
            return write_snapshot(snapshot, to, output, found if ids is None else chosen(ids, snapshot.find))
        with self.folder.reading() as source:
            copy = FullCopy(source, snapshot.version)
            wanted = ids if found is None else (record.id for record in found)
            records = None if wanted is None else chosen(wanted, copy.find)
            if to not in SYNTAXES:
                context = crosswalks.Context(copy.settings, copy.find)
                return write_records(copy.records() if records is None else records, to, output, context)
            with copy.documents(self.progress) as documents:
                return write_snapshot(documents, to, output, records)

    def history(self) -> list[Version]:
        """Every version, oldest first."""
        self.repair()
        with self.folder.reading() as source:
            releases = source.releases()
            return [
                Version(*version[:7], tuple(r.name for r in releases if r.version == version.number))
                for version in source.versions()
            ]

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

    def repair(self, thorough: bool = False) -> list[str]:
        """Rebuild the graph and the index if they are damaged, and say what was."""
        return maintenance.repair(self.folder, self.progress, thorough)

    def backup(self, target: FileName, *, public: bool = False) -> int:
        """Copy the catalogue to a new folder, which is then a catalogue itself. Gives the version copied.

        With `public`, only what is served is copied: that is a replica, from which nothing can be restored.
        """
        if public:
            self.repair()
            return copy_public_part(self.path, Path(target))
        return backup.back_up(self.folder, Path(target))

    @property
    def settings(self) -> Settings:
        pointer = read_pointer(self.path)
        return pointer.settings if pointer else Settings()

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

    def adopt_base(self, base_uri: str) -> None:
        """Take the base URI that a command names, as `load` does. Not a stable interface."""
        wanted = proper_base(base_uri)
        if self.exists and wanted != self.settings.base_uri:
            load.adopt_base(self.folder, wanted, self.progress)

    def snapshot(self, version: str | int = "") -> Snapshot:
        """The current version or a release. Not a stable interface."""
        for mended in self.repair():
            self.progress.tell(mended)
        return Published(self.path).snapshot(str(version))

    def change(self, note: str) -> AbstractContextManager[Revision]:
        """Store items other than records, as one version. Not a stable interface."""
        return revise(self.folder, note, self.progress)

    def items(self, kind: str, version: int | None = None) -> dict[str, bytes]:
        """The stored items of a kind. Not a stable interface."""
        if not self.folder.has_version:
            return {}
        with self.folder.reading() as source:
            found = source.version(version)
            return dict(source.items(kind, found.number)) if found else {}


def paths(files: Iterable[FileName | Iterable[FileName]]) -> list[Path]:
    return [
        Path(name) for given in files for name in ([given] if isinstance(given, str | os.PathLike) else given)
    ]


def _optional(name: FileName | None) -> Path | None:
    return None if name is None else Path(name)


def _found(snapshot: Snapshot, text: str) -> Iterable[Record]:
    condition = searching.AllOf((searching.parse(text), searching.Kinds(("object",))))
    return filter(None, map(snapshot.record, searching.all_paths(snapshot, condition)))
