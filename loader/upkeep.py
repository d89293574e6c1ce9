"""Changes to a catalogue that bring in no file."""

import os
import re
from collections.abc import Iterable
from datetime import date

from msgspec.structs import replace

from ..ontology.findings import ArtlodError
from ..ontology.record import Kind, Record
from ..ontology.settings import Settings
from ..store import media
from ..store.files import fault
from ..store.folder import Folder
from ..store.packing import unpack_record
from ..store.published import no_catalogue
from ..store.source import RECORD, Release, Version
from .agents.register import blinded
from .derivation import now
from .progress import Progress
from .revision import Revision, revise
from .rights.privacy import concealed
from .selection import Selection

_RELEASE_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,63}")


def _current(revision: Revision) -> Version:
    if revision.current is None:
        raise no_catalogue(revision.folder.root)
    return revision.current


def roll_back(folder: Folder, wanted: int | str | None, progress: Progress) -> Revision:
    """Make a new version that equals an earlier one: by default, the one before the last change."""
    with revise(folder, "", progress, create=False) as revision:
        source, current = revision.source, _current(revision)
        numbers = {release.name: release.version for release in source.releases()}
        numbers |= {str(version.number): version.number for version in source.versions()}
        number = current.undo if wanted is None else numbers.get(str(wanted))
        target = source.version(number) if number else None
        if target is None:
            what = "earlier version" if wanted is None else f"version {wanted}"
            raise ArtlodError(f"There is no {what} to roll back to. `artlod history` lists the versions.")
        revision.note, revision.undo = f"rollback to {target.number}", target.undo
        ended, restored = source.differences(target.number)
        for kind, key in ended:
            revision.delete(kind, key)
        for item in restored:
            revision.put_item(item)
    return revision


def remove(folder: Folder, ids: Iterable[str], purge: bool, progress: Progress) -> Revision:
    """Take records out of the current version or, with `purge`, erase them from all. All of them, or none."""
    with revise(folder, "purge" if purge else "remove", progress, create=False) as revision:
        _current(revision)
        files = Selection(revision.source, revision.number, None).namers if purge else {}
        unknown = [id for id in dict.fromkeys(ids) if not _remove_one(revision, id, purge)]
        if unknown:
            listed = ", ".join(unknown[:10]) + (" and others" if unknown[10:] else "")
            raise ArtlodError(f"No record has the id {listed}. Nothing was removed.")
        for file, namers in files.items():
            if not any(map(revision.source.ever_held, namers)):
                revision.purge(file)
    if purge:
        with folder.writing(progress.waiting) as source:
            source.blind_register(blinded)
            folder.commit(source)
            media.sweep(folder.root, map(unpack_record, source.every_stand_in()))
            source.db.executescript("VACUUM; PRAGMA wal_checkpoint(TRUNCATE);")
    return revision


def _remove_one(revision: Revision, record_id: str, purge: bool) -> bool:
    """An id may be given with its kind, as `image/17`. Without, it means the first kind that has it."""
    for key in (*(f"{kind}/{record_id}" for kind in Kind), record_id):
        removed = revision.delete(RECORD, key)
        if (purge and revision.purge(key)) or removed:
            return True
    return False


def refresh(folder: Folder, progress: Progress, today: date | None = None) -> Revision:
    """Apply the withdrawals and the changes in copyright that time has brought."""
    with revise(folder, "refresh", progress, today, create=False) as revision:
        _current(revision)
    return revision


def rebuild(folder: Folder, progress: Progress, base_uri: str | None = None) -> Revision:
    """Make the documents, graph and index again from the records."""
    with revise(
        folder, f"base URI {base_uri}" if base_uri else "rebuild", progress, create=False
    ) as revision:
        _current(revision)
        revision.afresh = True
        if base_uri:
            revision.settings = revision.settings.changed({"base_uri": base_uri})
    return revision


def configure(folder: Folder, changes: dict[str, object], progress: Progress) -> Revision:
    Settings().changed(changes)  # a mistake is refused before a catalogue is made for it
    with revise(folder, f"settings: {', '.join(changes)}", progress) as revision:
        revision.settings = revision.settings.changed(changes)
        for name in revision.settings.private_fields if "private_fields" in changes else ():
            if not any(_conceals(name, unpack_record(body)) for _, body in revision.items(RECORD)):
                progress.tell(
                    f"Warning: no record has a field called “{name}”, so that name hides nothing yet."
                )
    return revision


def _conceals(name: str, record: Record) -> bool:
    values = (replace(value, private=False) for part in (record, *record.images) for value in part.values)
    return any(concealed(value, record.profile, (name,)) != value for value in values)


def repair(folder: Folder, progress: Progress, thorough: bool = False) -> list[str]:
    """Build again whatever is damaged or was left unfinished, and say what that was."""
    if not folder.has_source or not os.access(folder.root, os.W_OK):  # a replica, or not ours to mend
        return []
    with folder.reading() as source:
        numbers = {None, *(release.version for release in source.releases())}
        versions = {version for number in numbers if (version := source.version(number))}
        settled = folder.is_settled(source)
    if settled and not any(fault(folder.version_folder(version), thorough) for version in versions):
        return []
    # A load may have moved on meanwhile, so look again under the lock.
    with revise(folder, "repair", progress, create=False) as revision:
        revision.thorough = thorough
        source = revision.source
        kept = {version for number in numbers if (version := source.version(number))}
        faults = [(version, fault(folder.version_folder(version), thorough)) for version in sorted(kept)]
        revision.cancelled = not any(cause for _, cause in faults)
    return [
        f"Version {v.number} was built again from its records, as {cause}." for v, cause in faults if cause
    ]


def release(folder: Folder, name: str, progress: Progress) -> Release:
    """Pin the current version under a name."""
    if not _RELEASE_NAME.fullmatch(name) or name.isdigit():
        raise ArtlodError(
            f"{name!r} cannot name a release. Use up to 64 letters, digits, dots, hyphens and underscores, "
            "but not digits alone, which name versions: 2026-1 or v1, say."
        )
    with folder.writing(progress.waiting) as source:
        current = source.version()
        if current is None:
            raise no_catalogue(folder.root)
        made = next((release for release in source.releases() if release.name == name), None)
        if made and made.version != current.number:
            raise ArtlodError(
                f"The release {name} is version {made.version}, and may be cited. Choose another name."
            )
        made = made or Release(name, current.number, now())
        source.save_release(made)
        folder.commit(source)
    return made


def drop_release(folder: Folder, name: str, progress: Progress) -> None:
    with folder.writing(progress.waiting) as source:
        if not source.drop_release(name):
            raise ArtlodError(f"There is no release named {name!r}. `artlod history` lists the releases.")
        folder.commit(source)
