"""The catalogue folder, and the right to write in it."""

import errno
import re
import secrets
import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

import msgspec
from filelock import FileLock, Timeout

from ..ontology.findings import ArtlodError
from ..ontology.settings import Settings
from .database import Database, VersionRow
from .files import fault, write_atomically
from .pins import remove_unpinned
from .published import POINTER, VERSIONS, Edition, Pointer, no_catalogue, read_pointer
from .snapshot import Snapshot

DATABASE = "catalogue.sqlite"
_LOCK = "writer.lock"
_VERSION_FOLDER = re.compile(r"\d+-[0-9a-f]{12}(\.old)?")


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root.absolute()

    @property
    def has_database(self) -> bool:
        return (self.root / DATABASE).is_file()

    @property
    def has_version(self) -> bool:
        """A first load that failed leaves a database without one."""
        if not self.has_database:
            return False
        with self._explained(), closing(Database(self.root / DATABASE)) as database:
            return database.version() is not None

    def version_folder(self, version: VersionRow) -> Path:
        return self.root / VERSIONS / version.folder

    def new_version_folder(self, number: int) -> Path:
        return self.root / VERSIONS / f"{number}-{secrets.token_hex(6)}"

    def sound_snapshot(self, version: VersionRow, settings: Settings, verify: bool) -> Snapshot | None:
        """A version's files, if another can be built on them under these settings. `verify` reads them through."""
        folder, built_under = self.version_folder(version), version.built_under
        if built_under.shape != settings.shape or fault(folder, verify):
            return None
        return Snapshot(folder, version.number, built_under)

    @contextmanager
    def reading(self) -> Iterator[Database]:
        """The database as it is at one moment, also while a load is under way."""
        if not self.has_database:
            raise no_catalogue(self.root)
        with self._explained(), closing(Database(self.root / DATABASE)) as database:
            database.db.execute("BEGIN")
            if database.version() is None:
                raise no_catalogue(self.root)
            yield database

    @contextmanager
    def writing(self, waiting: Callable[[], None] = lambda: None, create: bool = False) -> Iterator[Database]:
        """The database, in a transaction that `commit` ends. One writer at a time: a second waits its turn."""
        read_pointer(self.root)  # refuses a newer format before anything is touched
        if not self.has_database and (self.root / POINTER).exists():
            raise ArtlodError(
                f"{self.root} has no {DATABASE}, so it can be served but not changed. "
                "Change the catalogue that it was copied from, or restore a backup."
            )
        if not (self.has_version or create):
            raise no_catalogue(self.root)
        with (
            self._explained(),
            self._locked(waiting),
            closing(Database(self.root / DATABASE, create=True)) as database,
        ):
            try:
                self._settle(database)
                database.db.execute("BEGIN IMMEDIATE")
                yield database
            finally:
                with suppress(sqlite3.Error, OSError):
                    database.db.rollback()
                    self._prune(database)

    @contextmanager
    def scratch(self) -> Iterator[Database]:
        """A database that nobody else knows of, and that is never committed."""
        with self._explained(), closing(Database(self.root / DATABASE, create=True)) as database:
            database.db.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; BEGIN;")
            yield database

    def commit(self, database: Database) -> None:
        """Make what was written permanent, and show it to readers."""
        database.db.commit()
        self._point(database)

    def leftovers(self) -> list[Path]:
        """The folders of versions that are no longer published."""
        pointer = read_pointer(self.root)
        kept = set()
        if pointer:
            kept = {edition.folder for edition in (pointer.current, *pointer.releases.values())}
        found = (self.root / VERSIONS).glob("*")
        return [path for path in found if path.name not in kept and _VERSION_FOLDER.fullmatch(path.name)]

    def is_settled(self, database: Database) -> bool:
        """Whether readers see the database's current version. They do not if a writer was killed in between."""
        return read_pointer(self.root) == _pointer(database)

    @contextmanager
    def _locked(self, waiting: Callable[[], None]) -> Iterator[None]:
        self.root.mkdir(parents=True, exist_ok=True)
        lock = FileLock(self.root / _LOCK)
        try:
            lock.acquire(blocking=False)
        except Timeout:
            waiting()
            lock.acquire()
        try:
            yield
        finally:
            lock.release()

    def _settle(self, database: Database) -> None:
        self._point(database)
        self._prune(database)

    def _point(self, database: Database) -> None:
        pointer = _pointer(database)
        if pointer and pointer != read_pointer(self.root):
            write_atomically(self.root / POINTER, msgspec.json.format(msgspec.json.encode(pointer)))

    def _prune(self, database: Database) -> None:
        """Remove the folders of old versions, and what a killed writer left."""
        committed = {version.folder for version in database.served_versions()}
        for path in self.leftovers():
            if path.name not in committed:
                remove_unpinned(path)

    @contextmanager
    def _explained(self) -> Iterator[None]:
        """Turn the faults of disk and database into messages."""
        try:
            yield
        except sqlite3.DatabaseError as error:
            name = getattr(error, "sqlite_errorname", "")
            if name.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
                raise ArtlodError(
                    f"{self.root / DATABASE} is damaged ({error}). Restore a backup."
                ) from error
            if not isinstance(error, sqlite3.OperationalError) or name == "SQLITE_ERROR":
                raise
            raise self._cannot_write(error, name == "SQLITE_FULL") from error
        except BrokenPipeError:
            raise
        except OSError as error:
            full = error.errno in (errno.ENOSPC, errno.EDQUOT) or "No space left" in str(error)
            raise self._cannot_write(error, full) from error

    def _cannot_write(self, error: Exception, full: bool) -> ArtlodError:
        with suppress(OSError):
            full = full or shutil.disk_usage(self.root).free < 1 << 20
        cause = "the disk is full. Make room and try again" if full else str(error).rstrip(".")
        return ArtlodError(f"Cannot write in {self.root}: {cause}. No partial change has been kept.")


def _pointer(database: Database) -> Pointer | None:
    current = database.version()
    if current is None:
        return None
    releases = {}
    for release in database.releases():
        version = database.version(release.version)
        if version:
            releases[release.name] = Edition(version.number, version.folder, version.created, release.amended)
    return Pointer(
        database.format,
        Edition(current.number, current.folder, current.created),
        releases,
        database.settings(),
    )
