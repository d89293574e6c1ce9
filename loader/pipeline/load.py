"""Load files into a catalogue, or only try them."""

import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, nullcontext
from functools import partial
from pathlib import Path

from msgspec.structs import replace

from ...ontology.findings import ArtlodError
from ...ontology.mentions import Target
from ...ontology.settings import Settings, is_local
from ...shapes.engines import choose_engine
from ...store.database import Database
from ...store.folder import Folder
from ...store.published import Published, read_pointer
from ...store.snapshot import Snapshot
from ..linking.aliases import find_target
from ..readers import input_files
from ..readers.file_names import legible
from .census import changes, count_public
from .mode import TRIAL, BuildMode
from .options import LoadOptions
from .progress import Progress
from .report import Report
from .revision import Revision, revise
from .selection import MOVE, Selection


def load(
    folder: Folder,
    paths: Sequence[Path],
    options: LoadOptions,
    progress: Progress,
    base_uri: str | None = None,
) -> Report:
    """Add or replace records by id, as one new version."""
    files = _files(paths, options)
    if not any(file.exists() for file in files):  # no reason to make a catalogue
        with trial(paths, options, progress, Settings()) as (report, _):
            return report
    if options.dry_run and not folder.has_version:
        with tempfile.TemporaryDirectory(prefix="artlod-") as scratch:
            return _load(Folder(Path(scratch)), files, "", options, progress, base_uri)
    return _load(folder, files, _note(paths), options, progress, base_uri)


def _load(
    folder: Folder,
    files: list[Path],
    note: str,
    options: LoadOptions,
    progress: Progress,
    base_uri: str | None,
) -> Report:
    """A dry run is a real one that is not committed."""
    from .intake import Intake  # with it come the readers, which commands that load nothing can do without

    with revise(folder, note, progress) as revision:
        if base_uri:
            _rebase(revision, base_uri)
        before = None
        if options.dry_run and revision.current:
            before = Selection(revision.database, revision.current.number, revision.today)
        intake = Intake(revision, options)
        intake.take(files)
        report = intake.report
        if not report.files_read or (options.strict and not report.ok):
            revision.cancel()
            revision.counts.clear()
            report.loaded = report.unchanged = 0
            intake.conclude(lambda target: True)
            return report
        intake.memory.save(revision.database, revision.number)
        revision.settle()
        count_public(revision, report)
        if options.dry_run:
            report.changes = changes(revision, before, intake.verdicts.added, intake.verdicts.replaced)
            intake.conclude(partial(_holds, revision.start_build().snapshot))
            revision.start_build().snapshot.close()
            revision.cancel()
            return report
    intake.conclude(partial(_holds, Published(folder.root).snapshot()))
    report.version = revision.version
    return report


def adopt_base(folder: Folder, base_uri: str, progress: Progress) -> None:
    with revise(folder, f"base URI {base_uri}", progress, create=False) as revision:
        _rebase(revision, base_uri)


def _rebase(revision: Revision, wanted: str) -> None:
    """URIs on this machine can be changed in passing. Public ones may have been cited."""
    held = revision.settings.base_uri
    if held != wanted and revision.current:
        if not is_local(held):
            raise ArtlodError(
                f"The catalogue's base URI is {held}. "
                f"To change every URI in it, run `artlod rebuild --base-uri {wanted}`."
            )
        revision.progress.tell(f"The base URI changes from {held} to {wanted}.")
    revision.settings = replace(revision.settings, base_uri=wanted)


@contextmanager
def trial(
    paths: Sequence[Path],
    options: LoadOptions,
    progress: Progress,
    settings: Settings,
    beside: Folder | None = None,
    mode: BuildMode = TRIAL,
) -> Iterator[tuple[Report, Snapshot]]:
    """What loading the files would give: the report, and their documents. It is all gone after the block.

    With `beside`, that catalogue's vocabularies and agencies apply, and relations may point into it.
    """
    from .intake import Intake

    files = _files(paths, options)
    with tempfile.TemporaryDirectory(prefix="artlod-") as scratch:
        with revise(Folder(Path(scratch)), "", progress, mode) as revision:
            revision.settings = settings
            reading = beside.reading() if beside else nullcontext()
            with reading as earlier:
                if earlier:
                    _borrow(earlier, revision)
                intake = Intake(revision, options, earlier)
                intake.take(files)
            snapshots = [revision.start_build().snapshot]
            if beside and read_pointer(beside.root):
                snapshots.append(Published(beside.root).snapshot())
        intake.conclude(lambda target: any(_holds(snapshot, target) for snapshot in snapshots))
        intake.report.added = 0
        try:
            yield intake.report, snapshots[0]
        finally:
            snapshots[0].close()


def _borrow(database: Database, revision: Revision) -> None:
    """Copy another catalogue's vocabularies, agencies and decisions."""
    current = database.version()
    assert current is not None
    for kind in set(database.kinds()) - {MOVE}:
        for key, body in database.items(kind, current.number):
            revision.put(kind, key, body)


def _holds(snapshot: Snapshot, target: Target) -> bool:
    return find_target(snapshot.aliases, target) is not None or snapshot.hides(target)


def _files(paths: Sequence[Path], options: LoadOptions) -> list[Path]:
    choose_engine(options.engine)
    files = input_files(paths)
    if not files:
        raise ArtlodError(f"There are no files to read in {', '.join(map(str, paths)) or 'what was named'}.")
    return files


def _note(paths: Sequence[Path]) -> str:
    more = f" and {len(paths) - 3} more" if len(paths) > 3 else ""
    return f"load {', '.join(legible(path.absolute().name) for path in paths[:3])}{more}"
