"""Copying a catalogue, also while it is being loaded."""

import shutil
import sqlite3
import tempfile
from contextlib import closing, suppress
from pathlib import Path

from ..ontology.findings import ArtlodError
from .files import sync
from .folder import SOURCE, Folder
from .media import MEDIA
from .pins import pin
from .published import VERSIONS
from .source import Source


class _Holder:
    """Keeps versions pinned while they are copied."""


def back_up(folder: Folder, target: Path) -> int:
    """Make `target` a catalogue equal to this one at one moment, and give its version."""
    if target.exists() and (not target.is_dir() or any(target.iterdir())):
        raise ArtlodError(f"{target} is not empty. Name a new or empty folder for the backup.")
    try:
        target.absolute().parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ArtlodError(f"Cannot write {target}: {error.strerror}.") from error
    beside = target.absolute().parent
    with folder.reading() as source, tempfile.TemporaryDirectory(prefix=".backup-", dir=beside) as scratch:
        draft = Folder(Path(scratch) / "catalogue")
        draft.root.mkdir()
        number = _copy(folder, source, draft)
        for path in draft.root.rglob("*"):
            sync(path)
        with suppress(FileNotFoundError):
            target.rmdir()
        draft.root.rename(target)
    return number


def _copy(folder: Folder, source: Source, draft: Folder) -> int:
    wanted = {release.version for release in source.releases()}
    *older, current = source.versions()
    holder, held = _Holder(), []
    for version in [current, *(version for version in older if version.number in wanted)]:
        # One that a load has just pruned is built again when the backup is first opened.
        with suppress(FileNotFoundError):
            pin(folder.version_folder(version), holder)
            held.append(version)
    with closing(sqlite3.connect(draft.root / SOURCE)) as copy:
        source.db.backup(copy)
    (draft.root / VERSIONS).mkdir()
    if (folder.root / MEDIA).is_dir():
        shutil.copytree(folder.root / MEDIA, draft.root / MEDIA)
    for version in held:
        shutil.copytree(folder.version_folder(version), draft.version_folder(version))
    with draft.writing() as copied:
        draft.commit(copied)
    return current.number
