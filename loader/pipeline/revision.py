"""One change to a catalogue: all of it becomes a new version, or none of it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import date
from functools import cached_property
from pathlib import Path

import msgspec
from msgspec.structs import replace

from ...ontology.clock import now
from ...ontology.settings import Settings
from ...store import ledger
from ...store.database import RECORD, Database, StoredItem, VersionRow
from ...store.files import fault
from ...store.folder import Folder
from ...store.packing import digest
from ...store.snapshot import Snapshot
from ..rights.publication import Lifecycle
from .build import WITHHELD, VersionBuild
from .progress import Progress
from .selection import Selection


class Revision:
    def __init__(
        self, folder: Folder, source: Database, note: str, progress: Progress, today: date | None
    ) -> None:
        self.folder, self.source, self.note, self.progress = folder, source, note, progress
        self.today = today or date.today()
        self.current = source.version()
        self.number = self.current.number + 1 if self.current else 1
        self.undo = self.current.number if self.current else None
        self.settings = source.settings()
        self.counts: Counter[str] = Counter()  # records added, replaced and removed
        self.version: int | None = None  # the version made, once it is
        self.afresh = False  # take nothing over from the files of the current version
        self.thorough = False  # read those files through before building on them
        self.dry = False  # only the documents are wanted
        self.cancelled = False
        self._changed = self.current is None
        self._purged = False  # a store's files keep the text of deleted triples, so all are then made anew

    def items(self, kind: str, version: int | None = None) -> Iterator[tuple[str, bytes]]:
        """The key and body of each item of a kind: as they are so far, or as they were in a version."""
        return self.source.items(kind, version or self.number)

    def put(self, kind: str, key: str, body: bytes) -> bool:
        """True unless the item is there already."""
        item = StoredItem(kind, key, digest(body), body)
        held = self.source.current(kind, key)
        if held and held.digest == item.digest:
            return False
        self.put_item(item)
        return True

    def put_item(self, item: StoredItem) -> None:
        replaced = self.source.put(item, self.number)
        self._changed = True
        if item.kind == RECORD:
            self.counts["replaced" if replaced else "added"] += 1

    def put_records(self, items: Sequence[StoredItem]) -> None:
        """Records that this revision has not put before."""
        replaced = self.source.put_all(items, self.number)
        self._changed |= bool(items)
        self.counts.update(replaced=replaced, added=len(items) - replaced)

    def delete(self, kind: str, key: str) -> bool:
        """True if it was there."""
        found = self.source.end(kind, key, self.number)
        self._changed |= found
        if kind == RECORD:
            self.counts["removed"] += found
        return found

    def remove_record(self, key: str) -> bool:
        """Delete a record along with those whose place it took, which would otherwise be published again."""
        held = self.source.current(RECORD, key)
        self.delete(RECORD, key)
        life = (
            msgspec.msgpack.decode(held.lifecycle, type=Lifecycle) if held and held.lifecycle else Lifecycle()
        )
        for old in life.supersedes if life.public(self.today) or life.withdrawn(self.today) else ():
            if self.remove_record(f"{key.partition('/')[0]}/{old}"):
                self.progress.tell(f"{old} is removed too, as {key.partition('/')[2]} had taken its place.")
        return held is not None

    def purge(self, key: str) -> bool:
        """Erase a record from every version. True if any held it."""
        found = self.source.purge(key)
        self._changed |= found
        self._purged |= found
        return found

    @cached_property
    def derivation(self) -> VersionBuild:
        """The next version in the making. Settings are fixed from here on."""
        folder = self.folder.new_version_folder(self.number)
        created = max(now(), self.current.created if self.current else "")  # a clock may be set back
        snapshot = Snapshot(folder, self.number, self.settings, created=created)
        previous = None if self.afresh or self._purged else self._sound(self.current, self.settings)
        return VersionBuild(self.source, snapshot, previous, self.today, self.progress, not self.dry)

    def _sound(self, version: VersionRow | None, settings: Settings) -> Snapshot | None:
        """A version's files, if another can be built on them."""
        if version is None:
            return None
        folder, built_under = self.folder.version_folder(version), _settings(version)
        if built_under.shape != settings.shape or fault(folder, self.thorough):
            return None
        return Snapshot(folder, version.number, built_under)

    def finish(self) -> None:
        derivation = self.derivation
        differs = derivation.settle_documents()
        if self.dry:
            return
        reshaped = self.current is not None and _settings(self.current).shape != self.settings.shape
        # A release must go on answering as it did, whatever newer parsers make of its records.
        cited = self.afresh and any(release.version == self.number - 1 for release in self.source.releases())
        if self._changed or reshaped or cited or (differs and derivation.previous):
            self._complete(derivation)
            self.source.save_version(self._described(derivation.snapshot))
            self.version = self.number
        elif differs and self.current:  # only its files were made again
            self._complete(derivation, self.current.number)
            self.source.save_version(self.current._replace(folder=derivation.snapshot.folder.name))
        self.source.set_settings(self.settings)
        self._amend_releases()
        self.folder.commit(self.source)

    def _complete(self, derivation: VersionBuild, number: int | None = None) -> None:
        databases = (derivation.documents.db, self.source.db)
        # Stamped last, so that nobody harvests between the stamp and the switch.
        derivation.complete(
            lambda moment: ledger.keep(*databases, derivation.snapshot, derivation.previous, moment)
        )
        self.source.enter(derivation.new_paths, number or self.number)
        self.source.publish(derivation.documents.settled())

    def _described(self, snapshot: Snapshot) -> VersionRow:
        added, replaced, removed = (self.counts[name] for name in ("added", "replaced", "removed"))
        settings = msgspec.json.encode(self.settings).decode()
        counts = (added, replaced, removed, self.source.count())
        return VersionRow(
            self.number, snapshot.created, self.note, *counts, self.undo, settings, snapshot.folder.name
        )

    def _amend_releases(self) -> None:
        """Take out of every release what is no longer public, and mend its files where they are damaged."""
        releases = self.source.releases()
        for number in sorted({release.version for release in releases}):
            version = self.source.version(number)
            if version and version != self.source.version() and self._amend(version):
                for release in releases:
                    if release.version == number:
                        self.source.save_release(release._replace(amended=True))

    def _amend(self, version: VersionRow) -> bool:
        """True if the version has lost something."""
        before = _settings(version)
        private = tuple(dict.fromkeys((*before.private_fields, *self.settings.private_fields)))
        settings = replace(before, base_uri=self.settings.base_uri, private_fields=private)
        previous = None if self._purged else self._sound(version, settings)
        if (
            previous
            and previous.fact(WITHHELD) == Selection(self.source, version.number, self.today).signature()
        ):
            return False
        snapshot = Snapshot(
            self.folder.new_version_folder(version.number), version.number, settings, created=now()
        )
        # Copyright is worked out for the day of the release, and withdrawals for today.
        made = date.fromisoformat(version.created[:10])
        with closing(
            VersionBuild(self.source, snapshot, previous, self.today, self.progress, as_of=made)
        ) as again:
            if not again.settle_documents():
                return False
            again.complete()
        encoded = msgspec.json.encode(settings).decode()
        self.source.save_version(version._replace(folder=snapshot.folder.name, settings=encoded))
        return _lost(self.folder.version_folder(version), snapshot, private != before.private_fields)


def _settings(version: VersionRow) -> Settings:
    return msgspec.json.decode(version.settings, type=Settings)


def _lost(old_folder: Path, new: Snapshot, more_private: bool) -> bool:
    """Whether a release now has fewer records, images or fields than before."""
    if more_private or fault(old_folder, thorough=True):
        return more_private
    query = "SELECT count(*) FROM parts JOIN owners ON id = owner WHERE record IS NOT NULL"
    old = Snapshot(old_folder, new.version, new.settings)
    return bool(new.db.execute(query).fetchone() < old.db.execute(query).fetchone())


@contextmanager
def revise(
    folder: Folder,
    note: str,
    progress: Progress | None = None,
    today: date | None = None,
    *,
    create: bool = True,
    dry: bool = False,
) -> Iterator[Revision]:
    """What is put and deleted inside the block becomes one version, unless nothing changes or it is cancelled."""
    progress = progress or Progress()
    with folder.scratch() if dry else folder.writing(progress.waiting, create) as source:
        revision = Revision(folder, source, note, progress, today)
        revision.dry = dry
        try:
            yield revision
            if not revision.cancelled:
                revision.finish()
        finally:
            if "derivation" in revision.__dict__:
                revision.derivation.close()
