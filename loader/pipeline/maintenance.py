"""The changes that bring in no file: roll back, remove, purge, refresh, rebuild, configure, repair and release."""

import gc
import os
import re
import time
from collections.abc import Iterable
from datetime import date

import msgspec
from msgspec.structs import replace

from ...ontology.clock import now
from ...ontology.findings import ArtlodError, abridged
from ...ontology.record import Kind, Record
from ...ontology.settings import Settings
from ...store import media
from ...store.database import RECORD, Database, Release, VersionRow
from ...store.files import fault, is_outdated
from ...store.folder import Folder
from ...store.packing import unpack_record
from ...store.published import Published, no_catalogue
from ..linking.agents.identity import DECISION, Decision, handle
from ..linking.agents.register import blinded
from ..linking.agents.sheet import agents_of
from ..rights.lifecycle import unpack_lifecycle
from ..rights.privacy import concealed
from ..sources.source import restore_sources
from .mode import REBUILD, BuildMode
from .progress import Progress
from .revision import Revision, revise
from .selection import MOVE, Selection

_READERS_SECONDS = 2
_RELEASE_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9._-]{0,63}")


def _current(revision: Revision) -> VersionRow:
    if revision.current is None:
        raise no_catalogue(revision.folder.root)
    return revision.current


def roll_back(folder: Folder, wanted: int | str | None, progress: Progress) -> Revision:
    """Make a new version that equals an earlier one: by default, the one before the last change."""
    with revise(folder, "", progress, create=False) as revision:
        database, current = revision.database, _current(revision)
        numbers = {release.name: release.version for release in database.releases()}
        numbers |= {str(version.number): version.number for version in database.versions()}
        number = current.undo if wanted is None else numbers.get(str(wanted))
        target = database.version(number) if number else None
        if target is None:
            what = "earlier version" if wanted is None else f"version {wanted}"
            raise ArtlodError(f"There is no {what} to roll back to. `artlod history` lists the versions.")
        # Undoing passes over the versions that a rollback cannot undo, such as a purge or a new base URI.
        while not _restore(revision, target) and wanted is None and target.undo:
            target = database.version(target.undo) or target
        _tell_of_withheld(revision)
    return revision


def _tell_of_withheld(revision: Revision) -> None:
    """Name the records that a rollback would publish, had a later file not said otherwise."""
    database, today = revision.database, revision.today
    ids = []
    for key, data in list(database.lifecycles(revision.number)):
        held = database.current(RECORD, key)
        if (
            held
            and unpack_lifecycle(held.lifecycle).public(today)
            and not unpack_lifecycle(data).public(today)
        ):
            ids.append(key.partition("/")[2])
    if ids:
        revision.progress.tell(
            f"Still not public, as a later file said: {abridged(ids, 10)}. "
            "To publish them, load a file that says yes."
        )


def _restore(revision: Revision, target: VersionRow) -> bool:
    """True if that changes anything."""
    revision.note, revision.undo = f"rollback to {target.number}", target.undo
    before = revision.settings
    circa = target.built_under.circa_years
    revision.settings = replace(before, circa_years=circa)
    ended, restored = revision.database.differences(target.number)
    for kind, key in ended:
        revision.delete(kind, key)
    restore_sources(revision.database, target.number, revision.number)
    changed = revision.database.undo_freeing(target.number) or bool(ended) or revision.settings != before
    for item in restored:
        revision.put_item(item)
        changed = True
    return changed


def remove(folder: Folder, ids: Iterable[str], purge: bool, progress: Progress) -> Revision:
    """Take records out of the current version or, with `purge`, erase them from all. All of them, or none."""
    note = "purge" if purge else "remove"
    with revise(folder, note, progress, create=False) as revision:
        _current(revision)
        files: dict[str, set[str]] = {}
        if purge:
            files = Selection(revision.database, revision.number, None).namers
        unknown = [id for id in dict.fromkeys(ids) if not _remove_one(revision, id, purge)]
        if unknown:
            listed = ", ".join(unknown[:10])
            if len(unknown) > 10:
                listed += " and others"
            raise ArtlodError(f"No record has the id {listed}. Nothing was removed.")
        for file, namers in files.items():
            if not any(map(revision.database.ever_held, namers)):
                revision.purge(file)
    if purge:
        _erase_traces(folder, progress)
    return revision


def _erase_traces(folder: Folder, progress: Progress) -> None:
    """Of purged records: in the register, the decisions on agents, the pictures, and freed pages."""
    with folder.writing(progress.waiting) as database:
        live = {
            handle(a) for cluster in agents_of(Published(folder.root).snapshot()).values() for a in cluster
        }
        for key, body in database.ever(DECISION):
            decision = msgspec.msgpack.decode(body, type=Decision)
            if not {decision.one, decision.other} <= live:
                database.purge(key, DECISION)
        database.blind_register(blinded)
        folder.commit(database)
        media.sweep(folder.root, map(unpack_record, database.every_stand_in()))
        database.compact()
    _outwait_readers(folder, progress)


def _outwait_readers(folder: Folder, progress: Progress) -> None:
    """Old versions hold what has just been hidden, and are deleted only once nobody reads them."""
    deadline = time.monotonic() + _READERS_SECONDS
    while folder.leftovers() and time.monotonic() < deadline:
        gc.collect()  # the reader may be this process
        time.sleep(0.2)
        with folder.writing(progress.waiting):
            pass
    left = folder.leftovers()
    if left:
        progress.tell(
            f"Warning: {left[0]} is still being read. The next change, or `artlod refresh`, deletes it."
        )


def _remove_one(revision: Revision, record_id: str, purge: bool) -> bool:
    """An id may be given with its kind, as `image/17`. Without, it means the first kind that has it."""
    for key in (*(f"{kind}/{record_id}" for kind in Kind), record_id):
        removed = revision.remove_record(key)
        if purge:
            _purge_former_keys(revision, key)
        if (purge and revision.purge(key)) or removed:
            return True
    return False


def _purge_former_keys(revision: Revision, key: str) -> None:
    """Earlier versions hold a record under the ids that it had then."""
    database = revision.database
    for former, new in database.ever(MOVE):
        if new.decode() == key and not database.current(RECORD, former) and database.purge(former, MOVE):
            _purge_former_keys(revision, former)
            revision.purge(former)


def refresh(folder: Folder, progress: Progress, today: date | None = None) -> Revision:
    """Apply the withdrawals and the changes in copyright that time has brought."""
    with revise(folder, "refresh", progress, today=today, create=False) as revision:
        _current(revision)
    return revision


def rebuild(folder: Folder, progress: Progress, base_uri: str | None = None) -> Revision:
    """Make the documents, graph and index again from the records."""
    note = f"base URI {base_uri}" if base_uri else "rebuild"
    with revise(folder, note, progress, REBUILD, create=False) as revision:
        _current(revision)
        if base_uri:
            revision.settings = revision.settings.changed({"base_uri": base_uri})
    return revision


def configure(folder: Folder, changes: dict[str, object], progress: Progress) -> Revision:
    Settings().changed(changes)  # a mistake is refused before a catalogue is made for it
    with revise(folder, f"settings: {', '.join(changes)}", progress) as revision:
        revision.settings = revision.settings.changed(changes)
        if "private_fields" in changes:
            _warn_of_idle_names(revision)
        if revision.current is None:
            progress.tell(f"There was no catalogue in {folder.root}, so an empty one is made.")
    if "private_fields" in changes:
        _outwait_readers(folder, progress)
    return revision


def _warn_of_idle_names(revision: Revision) -> None:
    for name in revision.settings.private_fields:
        if not any(_conceals(name, unpack_record(body)) for _, body in revision.items(RECORD)):
            revision.progress.tell(
                f"Warning: no record has a field called “{name}”, so that name hides nothing yet."
            )


def _conceals(name: str, record: Record) -> bool:
    values = (replace(value, private=False) for part in (record, *record.images) for value in part.values)
    return any(concealed(value, record.profile, (name,)) != value for value in values)


def repair(folder: Folder, progress: Progress, thorough: bool = False) -> list[str]:
    """Build again whatever is damaged, outdated or was left unfinished, and say what that was."""
    if not folder.has_database or not os.access(folder.root, os.W_OK):  # a replica, or not ours to mend
        return []
    with folder.reading() as database:
        if folder.is_settled(database) and not _faults(folder, database, thorough):
            return []
    # A load may have moved on meanwhile, so look again under the lock.
    with revise(folder, "repair", progress, BuildMode(verify=thorough), create=False) as revision:
        faults = _faults(folder, revision.database, thorough)
        if not faults:
            revision.cancel()
    return [
        f"Version {number} was built again from its records, as {cause}." for number, cause in faults.items()
    ]


def _faults(folder: Folder, database: Database, thorough: bool) -> dict[int, str]:
    """Why each served version has to be built again, if it has."""
    faults = {}
    for version in database.served_versions():
        files = folder.version_folder(version)
        cause = fault(files, thorough)
        if cause:
            faults[version.number] = cause
        elif is_outdated(files) and not database.is_released(version.number):
            faults[version.number] = "an earlier release of artlod had built it"
    return faults


def release(folder: Folder, name: str, progress: Progress) -> Release:
    """Pin the current version under a name."""
    if not _RELEASE_NAME.fullmatch(name) or name.isdigit():
        raise ArtlodError(
            f"{name!r} cannot name a release. Use up to 64 letters, digits, dots, hyphens and underscores, "
            "but not digits alone, which name versions: 2026-1 or v1, say."
        )
    with folder.writing(progress.waiting) as database:
        current = database.version()
        if current is None:
            raise no_catalogue(folder.root)
        made = next((release for release in database.releases() if release.name == name), None)
        if made and made.version != current.number:
            raise ArtlodError(
                f"The release {name} is version {made.version}, and may be cited. Choose another name."
            )
        made = made or Release(name, current.number, now())
        database.save_release(made)
        folder.commit(database)
    return made


def drop_release(folder: Folder, name: str, progress: Progress) -> None:
    with folder.writing(progress.waiting) as database:
        if not database.drop_release(name):
            raise ArtlodError(f"There is no release named {name!r}. `artlod history` lists the releases.")
        folder.commit(database)
