"""Take out of every release what is no longer public, and mend its files where they are damaged."""

from contextlib import closing
from datetime import date

import msgspec
from msgspec.structs import replace

from ...ontology.clock import now
from ...ontology.settings import Settings
from ...store.database import Database, VersionRow
from ...store.files import fault
from ...store.folder import Folder
from ...store.snapshot import Snapshot
from .build import WITHHELD, VersionBuild
from .mode import BuildMode
from .progress import Progress
from .selection import Selection


def amend_releases(
    folder: Folder, database: Database, progress: Progress, mode: BuildMode, today: date, purged: bool
) -> None:
    """After a purge, no release is built on its old files, which still hold the erased text."""
    releases = database.releases()
    for number in sorted({release.version for release in releases}):
        version = database.version(number)
        if version is None or version == database.version():
            continue
        settings = _amended_settings(version, database.settings())
        previous = None if purged else folder.sound_snapshot(version, settings, mode.verify)
        if previous and previous.fact(WITHHELD) == Selection(database, number, today).signature():
            continue
        snapshot = Snapshot(folder.new_version_folder(number), number, settings, created=now())
        released_on = date.fromisoformat(version.created[:10])
        build = VersionBuild(database, snapshot, previous, progress, today=today, copyright_day=released_on)
        with closing(build):
            if not build.settle_documents():
                continue
            build.complete()
        encoded = msgspec.json.encode(settings).decode()
        database.save_version(version._replace(folder=snapshot.folder.name, settings=encoded))
        if _has_lost(folder, version, snapshot):
            database.mark_amended(number)


def _amended_settings(version: VersionRow, current: Settings) -> Settings:
    """A release keeps its settings, but for the base URI and the fields that were since made private."""
    own = version.built_under
    private = tuple(dict.fromkeys((*own.private_fields, *current.private_fields)))
    return replace(own, base_uri=current.base_uri, private_fields=private)


def _has_lost(folder: Folder, version: VersionRow, amended: Snapshot) -> bool:
    """Whether a release now has fewer records, images or fields than before."""
    if amended.settings.private_fields != version.built_under.private_fields:
        return True
    old_folder = folder.version_folder(version)
    if fault(old_folder, thorough=True):
        return False
    before = Snapshot(old_folder, version.number, version.built_under)
    return amended.record_part_count() < before.record_part_count()
