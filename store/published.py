"""Find the version to read. One small file names it, so that replacing that file switches everything."""

import os
import threading
from pathlib import Path

import msgspec

from ..ontology.findings import ArtlodError
from ..ontology.settings import Settings
from .database import check_format
from .pins import pin
from .snapshot import Snapshot

POINTER = "published.json"
VERSIONS = "versions"


class Edition(msgspec.Struct, frozen=True):
    version: int
    folder: str
    created: str
    amended: bool = False


class Pointer(msgspec.Struct, frozen=True):
    format: int
    current: Edition
    releases: dict[str, Edition]
    settings: Settings


class _Format(msgspec.Struct):
    format: int


class UnknownVersionError(ArtlodError):
    """The version asked for is neither current nor released."""


def read_pointer(root: Path) -> Pointer | None:
    """None if it is missing or damaged."""
    try:
        data = (root / POINTER).read_bytes()
        check_format(root, msgspec.json.decode(data, type=_Format).format)
        return msgspec.json.decode(data, type=Pointer)
    except (FileNotFoundError, NotADirectoryError, msgspec.DecodeError):
        return None


def no_catalogue(root: Path) -> ArtlodError:
    return ArtlodError(
        f"There is no catalogue in {root}. Make one with `artlod load FILE`, or name another with --catalogue."
    )


class Published:
    """The snapshots of a catalogue, following it as it changes. It writes nothing, and can be shared by threads."""

    def __init__(self, root: Path) -> None:
        self.root = root.absolute()
        self._file = str(self.root / POINTER)
        self._lock = threading.Lock()
        self._stamp: tuple[int, int] | None = None
        self._pointer: Pointer | None = None
        self._open: dict[str, Snapshot] = {}
        self.switches = 0  # how often it has given up its snapshots for newer ones

    def snapshot(self, name: str = "") -> Snapshot:
        """The current version, or the one of that release name or number."""
        with self._lock:
            while True:
                pointer = self._follow()
                if name in self._open:
                    return self._open[name]
                try:
                    snapshot = self._open[name] = self._take(pointer, name)
                except FileNotFoundError as error:
                    if read_pointer(self.root) in (pointer, None):
                        message = f"The version's files are missing from {self.root}. Run `artlod rebuild`."
                        raise ArtlodError(message) from error
                    self._stamp = None
                else:
                    return snapshot

    def releases(self) -> dict[str, Edition]:
        with self._lock:
            return dict(self._follow().releases)

    def settings(self) -> Settings:
        """As they were when a snapshot was last asked for."""
        with self._lock:
            return (self._pointer or self._follow()).settings

    def version(self) -> int:
        with self._lock:
            return self._follow().current.version

    def _follow(self) -> Pointer:
        try:
            status = os.stat(self._file)
            stamp = (status.st_ino, status.st_mtime_ns)
        except OSError:
            stamp = None
        pointer = read_pointer(self.root) if stamp != self._stamp else None
        if pointer:
            # While a replica's files are still arriving, the version in hand goes on being served.
            if self._pointer and not (self.root / VERSIONS / pointer.current.folder).is_dir():
                return self._pointer
            self._stamp = stamp
            if pointer != self._pointer:
                self.switches += self._pointer is not None
                self._pointer, self._open = pointer, {}
        if self._pointer is None:
            raise no_catalogue(self.root)
        return self._pointer

    def _take(self, pointer: Pointer, name: str) -> Snapshot:
        editions = {str(edition.version): edition for edition in pointer.releases.values()}
        editions |= {"": pointer.current, str(pointer.current.version): pointer.current} | pointer.releases
        edition = editions.get(name)
        if edition is None:
            known = ", ".join(pointer.releases) or "none"
            raise UnknownVersionError(f"There is no release named {name!r}. The releases are: {known}.")
        folder = self.root / VERSIONS / edition.folder
        release = name if name in pointer.releases else ""
        snapshot = Snapshot(
            folder, edition.version, pointer.settings, release, edition.amended, edition.created
        )
        pin(folder, snapshot)
        return snapshot
