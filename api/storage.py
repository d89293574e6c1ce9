"""What `Catalogue` and its parts (`vocab`, `agents`, `agencies`) need of the folder: reading it and changing it."""

import os
from collections.abc import Iterable
from contextlib import AbstractContextManager
from pathlib import Path

from ..loader.pipeline import load, maintenance
from ..loader.pipeline.progress import Progress
from ..loader.pipeline.revision import Revision, revise
from ..ontology.settings import Settings
from ..ontology.settings import base_uri as proper_base
from ..store.folder import Folder
from ..store.published import Published, read_pointer
from ..store.snapshot import Snapshot

FileName = str | os.PathLike[str]


class Storage:
    def __init__(self, path: FileName = "catalogue", *, progress: Progress | None = None) -> None:
        self.path = Path(path).absolute()
        self.progress = progress or Progress()
        self.folder = Folder(self.path)

    @property
    def exists(self) -> bool:
        return read_pointer(self.path) is not None or self.folder.has_version

    @property
    def settings(self) -> Settings:
        pointer = read_pointer(self.path)
        return pointer.settings if pointer else Settings()

    def repair(self, thorough: bool = False) -> list[str]:
        """Rebuild the graph and the index if they are damaged, and say what was."""
        return maintenance.repair(self.folder, self.progress, thorough)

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
        with self.folder.reading() as database:
            found = database.version(version)
            return dict(database.items(kind, found.number)) if found else {}


def paths(files: Iterable[FileName | Iterable[FileName]]) -> list[Path]:
    """Names, and lists of names, as one list."""
    found = []
    for given in files:
        if isinstance(given, str | os.PathLike):
            found.append(Path(given))
        else:
            found += map(Path, given)
    return found
