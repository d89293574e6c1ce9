"""One change to a catalogue: all of it becomes a new version, or none of it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import date

import msgspec

from ...ontology.clock import now
from ...store.database import RECORD, Database, StoredItem, VersionRow
from ...store.files import is_outdated
from ...store.folder import Folder
from ...store.packing import digest
from ...store.snapshot import Snapshot
from ..rights.lifecycle import unpack_lifecycle
from .amend import amend_releases
from .build import VersionBuild
from .mode import CHANGE, BuildMode
from .progress import Progress
from .upgrade import upgrade


class Revision:
    def __init__(
        self, folder: Folder, database: Database, note: str, progress: Progress, mode: BuildMode, today: date
    ) -> None:
        self.folder, self.database, self.note, self.progress = folder, database, note, progress
        self.mode, self.today = mode, today
        self.current = database.version()
        self.undo = self.current.number if self.current else None  # where a rollback of this change leads
        self.number = (self.undo or 0) + 1
        self.settings = database.settings()
        self.counts: Counter[str] = Counter()  # records added, replaced and removed
        self.removed: list[str] = []  # their keys
        self.version: int | None = None  # the version made, once it is
        self._cancelled = False
        self._changed = self.current is None
        self._purged = False  # a store's files keep the text of deleted triples, so all are then made anew
        self._build: VersionBuild | None = None
        self._differs: bool | None = None

    @property
    def cancelled(self) -> bool:
        return self._cancelled

    def cancel(self) -> None:
        """Store nothing."""
        self._cancelled = True

    def items(self, kind: str, version: int | None = None) -> Iterator[tuple[str, bytes]]:
        """The key and body of each item of a kind: as they are so far, or as they were in a version."""
        return self.database.items(kind, version or self.number)

    def put(self, kind: str, key: str, body: bytes) -> bool:
        """True unless the item is there already."""
        item = StoredItem(kind, key, digest(body), body)
        held = self.database.current(kind, key)
        if held and held.digest == item.digest:
            return False
        self.put_item(item)
        return True

    def put_item(self, item: StoredItem) -> None:
        replaced = self.database.put(item, self.number)
        self._changed = True
        if item.kind == RECORD:
            self.counts["replaced" if replaced else "added"] += 1

    def put_records(self, items: Sequence[StoredItem]) -> None:
        """Records that this revision has not put before."""
        replaced = self.database.put_all(items, self.number)
        self._changed |= bool(items)
        self.counts.update(replaced=replaced, added=len(items) - replaced)

    def delete(self, kind: str, key: str) -> bool:
        """True if it was there."""
        found = self.database.end(kind, key, self.number)
        self._changed |= found
        if kind == RECORD and found:
            self.counts["removed"] += 1
            self.removed.append(key)
        return found

    def remove_record(self, key: str) -> bool:
        """Delete a record along with those whose place it took, which would otherwise be published again."""
        held = self.database.current(RECORD, key)
        if held is None:
            return False
        self.delete(RECORD, key)
        life = unpack_lifecycle(held.lifecycle)
        kind, _, record_id = key.partition("/")
        if life.public(self.today) or life.withdrawn(self.today):
            for old_id in life.supersedes:
                if self.remove_record(f"{kind}/{old_id}"):
                    self.progress.tell(f"{old_id} is removed too, as {record_id} had taken its place.")
        return True

    def purge(self, key: str) -> bool:
        """Erase a record from every version. True if any held it."""
        found = self.database.purge(key)
        self._changed |= found
        self._purged |= found
        return found

    def start_build(self) -> VersionBuild:
        """Begin the next version's files, unless they are begun. Settings are fixed from here on."""
        if self._build is None:
            created = now()
            if self.current:
                created = max(created, self.current.created)  # a clock may be set back
            folder = self.folder.new_version_folder(self.number)
            snapshot = Snapshot(folder, self.number, self.settings, created=created)
            previous = self._version_to_build_on()
            self._build = VersionBuild(
                self.database, snapshot, previous, self.progress, self.mode, today=self.today
            )
        return self._build

    def _version_to_build_on(self) -> Snapshot | None:
        if self.current is None or self._purged or self._maps_afresh():
            return None
        return self.folder.sound_snapshot(self.current, self.settings, self.mode.verify)

    def _maps_afresh(self) -> bool:
        """Whether today's parsers are to map again the records that have not changed."""
        if self.mode.afresh:
            return True
        return self.current is not None and is_outdated(self.folder.version_folder(self.current))

    def settle(self) -> bool:
        """Make the next version's documents, once all items are in. True if they differ from the last's."""
        if self._differs is None:
            self._differs = self.start_build().settle_documents()
        return self._differs

    def finish(self) -> None:
        build = self.start_build()
        differs = self.settle()
        if not self.mode.served:
            return
        if self._needs_a_number() or (differs and build.previous):
            build.complete(self.number)
            self.database.save_version(self._version_row(build.snapshot))
            self.version = self.number
        elif differs and self.current:  # only its files were made again
            build.complete(self.current.number)
            self.database.save_version(self.current._replace(folder=build.snapshot.folder.name))
        self.database.set_settings(self.settings)
        amend_releases(self.folder, self.database, self.progress, self.mode, self.today, self._purged)
        self.folder.commit(self.database)

    def _needs_a_number(self) -> bool:
        """Whether this is a new version even if its documents come out the same."""
        if self._changed or self.current is None:
            return True
        if self.current.built_under.shape != self.settings.shape:
            return True
        # A release must go on answering as it did, whatever newer parsers make of its records.
        return self._maps_afresh() and self.database.is_released(self.current.number)

    def _version_row(self, snapshot: Snapshot) -> VersionRow:
        return VersionRow(
            number=self.number,
            created=snapshot.created,
            note=self.note,
            added=self.counts["added"],
            replaced=self.counts["replaced"],
            removed=self.counts["removed"],
            records=self.database.count(),
            undo=self.undo,
            settings=msgspec.json.encode(self.settings).decode(),
            folder=snapshot.folder.name,
        )

    def close(self) -> None:
        if self._build:
            self._build.close()


@contextmanager
def revise(
    folder: Folder,
    note: str,
    progress: Progress,
    mode: BuildMode = CHANGE,
    *,
    today: date | None = None,
    create: bool = True,
) -> Iterator[Revision]:
    """What is put and deleted inside the block becomes one version, unless nothing changes or it is cancelled."""
    opened = folder.writing(progress.waiting, create) if mode.served else folder.scratch()
    with (
        opened as database,
        closing(Revision(folder, database, note, progress, mode, today or date.today())) as revision,
    ):
        upgrade(database, revision.today)
        yield revision
        if not revision.cancelled:
            revision.finish()
