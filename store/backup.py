"""Back up a catalogue folder, also while it is being loaded."""

import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from ..ontology.findings import ArtlodError
from .database import Database
from .files import sync
from .folder import DATABASE, Folder
from .media import MEDIA
from .pins import pin
from .published import POINTER, VERSIONS


class _PinHolder:
    """Keeps versions pinned while they are copied."""


def back_up(folder: Folder, target: Path) -> int:
    """Make `target` a catalogue equal to this one at one moment, and give its version."""
    with folder.reading() as database:
        try:
            if target.exists() and (not target.is_dir() or any(target.iterdir())):
                raise ArtlodError(f"{target} is not empty. Name a new or empty folder for the backup.")
            with _staging_folder(target) as draft:
                return _copy(folder, database, Folder(draft))
        except shutil.Error as error:
            _, _, cause = error.args[0][0]  # of the first file that failed
            raise ArtlodError(f"Cannot copy {folder.root} to {target}: {cause}.") from error
        except (OSError, sqlite3.OperationalError) as error:
            raise ArtlodError(f"Cannot write {target}: {getattr(error, 'strerror', error)}.") from error


@contextmanager
def _staging_folder(target: Path) -> Iterator[Path]:
    """Give a folder whose contents move into `target` once they are complete.

    It lies inside `target`, which may be the only place that can be written to.
    """
    made = not target.exists()
    target.mkdir(parents=True, exist_ok=True)
    try:
        with tempfile.TemporaryDirectory(prefix=".backup-", dir=target) as scratch:
            draft = Path(scratch)
            yield draft
            for path in draft.rglob("*"):
                sync(path)
            # The database and the pointer move last, so that a broken-off backup is no catalogue.
            for path in sorted(
                draft.iterdir(), key=lambda path: (path.name == POINTER, path.name == DATABASE)
            ):
                path.rename(target / path.name)
    except BaseException:
        if made:
            shutil.rmtree(target, ignore_errors=True)
        raise
    sync(target)


def _copy(folder: Folder, database: Database, draft: Folder) -> int:
    released = {release.version for release in database.releases()}
    *older, current = database.versions()
    holder, pinned = _PinHolder(), []
    for version in [current, *(version for version in older if version.number in released)]:
        # One that a load has just pruned is built again when the backup is first opened.
        with suppress(FileNotFoundError):
            pin(folder.version_folder(version), holder)
            pinned.append(version)
    with closing(sqlite3.connect(draft.root / DATABASE)) as copy:
        database.db.backup(copy)
    shutil.copymode(folder.root / DATABASE, draft.root / DATABASE)  # it holds the private fields
    (draft.root / VERSIONS).mkdir()
    if (folder.root / MEDIA).is_dir():
        shutil.copytree(folder.root / MEDIA, draft.root / MEDIA)
    for version in pinned:
        shutil.copytree(folder.version_folder(version), draft.version_folder(version))
    with draft.writing() as copied:
        draft.commit(copied)
    return current.number
