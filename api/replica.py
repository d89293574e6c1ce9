"""Copy the public part of a catalogue, as it is at one moment, for a read replica to serve."""

import shutil
from contextlib import suppress
from pathlib import Path

import msgspec

from ..ontology.findings import ArtlodError
from ..ontology.standards.iptc_files import digest_of
from ..store.files import link_or_copy, write_atomically
from ..store.media import MEDIA, SIDES, picture_file
from ..store.pins import pin
from ..store.published import POINTER, VERSIONS, Pointer, no_catalogue, read_pointer
from ..store.snapshot import Snapshot


def copy_public_part(root: Path, target: Path) -> int:
    """Fill `target` with the published versions and the pictures that they show, and give the current one."""
    pointer, snapshots = _pin_published(root)
    try:
        if target.exists() and (not target.is_dir() or any(target.iterdir())):
            raise ArtlodError(f"{target} is not empty. Name a new or empty folder for the copy.")
        (target / MEDIA).mkdir(parents=True)
        for snapshot in snapshots:
            shutil.copytree(
                snapshot.folder,
                target / VERSIONS / snapshot.folder.name,
                copy_function=lambda file, copy: link_or_copy(Path(file), Path(copy)),
            )
        if (root / MEDIA).is_dir():
            _copy_pictures(root, target, _picture_digests(snapshots))
        # Last, so that a copy which was broken off cannot be served.
        write_atomically(target / POINTER, msgspec.json.format(msgspec.json.encode(pointer)))
    except shutil.Error as error:
        _, _, cause = error.args[0][0]  # of the first file that failed
        raise ArtlodError(f"Cannot copy {root} to {target}: {cause}.") from error
    except OSError as error:
        raise ArtlodError(f"Cannot copy {root} to {target}: {error.strerror}.") from error
    return pointer.current.version


def _pin_published(root: Path) -> tuple[Pointer, list[Snapshot]]:
    """Open the published versions. No load deletes their files for as long as the snapshots live."""
    while pointer := read_pointer(root):
        versions = {each.folder: each.version for each in (pointer.current, *pointer.releases.values())}
        snapshots = [Snapshot(root / VERSIONS / name, n, pointer.settings) for name, n in versions.items()]
        try:
            for snapshot in snapshots:
                pin(snapshot.folder, snapshot)
        except FileNotFoundError as error:
            if read_pointer(root) == pointer:
                raise ArtlodError(f"A version's files are missing from {root}.") from error
        else:
            return pointer, snapshots
    raise no_catalogue(root)


def _copy_pictures(root: Path, target: Path, digests: set[str]) -> None:
    for digest in digests:
        for size in SIDES:
            copy = picture_file(target, digest, size)
            copy.parent.mkdir(exist_ok=True)
            with suppress(FileNotFoundError):  # it has just been purged
                link_or_copy(picture_file(root, digest, size), copy)


def _picture_digests(snapshots: list[Snapshot]) -> set[str]:
    records = (record for snapshot in snapshots for record in snapshot.records())
    return {digest_of(image) for record in records for image in (record, *record.images)} - {""}
