"""Write, copy and check the files of a version, which never change once it is sealed."""

import os
import shutil
import zlib
from pathlib import Path

import msgspec

from ..ontology.findings import ArtlodError

# Raise LAYOUT when a version's folder is to hold something else: an older current version is then built again.
# A release keeps its files, and so its answers, unless they are older than OLDEST_READABLE.
LAYOUT = 2
OLDEST_READABLE = 1
MANIFEST = "manifest.json"


class _File(msgspec.Struct, array_like=True):
    size: int
    modified: int
    checksum: int


class _Manifest(msgspec.Struct):
    layout: int
    files: dict[str, _File]


def sync(path: Path) -> None:
    """Wait until a file, or a folder's list of files, is on disk."""
    if os.name == "nt" and path.is_dir():
        return
    handle = os.open(path, os.O_RDWR if os.name == "nt" else os.O_RDONLY)
    try:
        os.fsync(handle)
    finally:
        os.close(handle)


def write_atomically(path: Path, data: bytes) -> None:
    draft = path.with_name(f"{path.name}.part")
    draft.write_bytes(data)
    sync(draft)
    draft.replace(path)
    sync(path.parent)


def link_or_copy(source: Path, target: Path) -> None:
    try:
        os.link(source, target)
    except OSError:
        shutil.copy2(source, target)


def seal(folder: Path, previous: Path | None) -> None:
    """Put a finished version on disk, with a list of its files and their checksums."""
    known = _manifest(previous) if previous else None
    files = {}
    for path in sorted(folder.rglob("*")):
        name, status = path.relative_to(folder).as_posix(), path.stat()
        before = known.files.get(name) if known else None
        if path.is_dir():
            sync(path)
        elif previous and before and path.samefile(previous / name):
            files[name] = before
        elif status.st_size and not path.name.startswith("LOG"):
            path.chmod(folder.stat().st_mode & 0o666)  # tantivy makes some that only their owner can read
            sync(path)
            files[name] = _File(status.st_size, status.st_mtime_ns, _checksum(path))
    write_atomically(folder / MANIFEST, msgspec.json.encode(_Manifest(LAYOUT, files)))
    sync(folder.parent)


def fault(folder: Path, thorough: bool = False) -> str | None:
    """What is wrong with a version's files. Unless `thorough`, only those touched since sealing are read."""
    try:
        return _fault(folder, thorough)
    except PermissionError as error:
        raise ArtlodError(f"Cannot read {error.filename}. Run this as the catalogue's owner.") from error


def is_outdated(folder: Path) -> bool:
    """Whether a version's files can be read, but today's artlod would write them otherwise."""
    manifest = _manifest(folder)
    return manifest is not None and OLDEST_READABLE <= manifest.layout < LAYOUT


def _fault(folder: Path, thorough: bool) -> str | None:
    manifest = _manifest(folder)
    if manifest is None:
        return "its list of files is missing or unreadable"
    if not OLDEST_READABLE <= manifest.layout <= LAYOUT:
        return "it was built by another release of artlod"
    for name, sealed in manifest.files.items():
        try:
            status = (folder / name).stat()
            suspect = thorough or status.st_mtime_ns != sealed.modified
            if status.st_size != sealed.size or (suspect and _checksum(folder / name) != sealed.checksum):
                return f"{name} is damaged"
        except FileNotFoundError:
            return f"{name} is missing"
    return None


def _manifest(folder: Path) -> _Manifest | None:
    try:
        return msgspec.json.decode((folder / MANIFEST).read_bytes(), type=_Manifest)
    except (FileNotFoundError, msgspec.DecodeError):
        return None


def _checksum(path: Path) -> int:
    total = 0
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            total = zlib.crc32(block, total)
    return total
