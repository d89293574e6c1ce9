"""Count what a load has made public, from the version that it built."""

from ...store.database import RECORD
from .report import Changes, Report
from .revision import Revision
from .selection import Selection


def count_public(revision: Revision, report: Report) -> None:
    build = revision.start_build()
    assert build.selection
    report.public = build.documents.record_count()
    report.not_public = revision.database.count() - len(build.selection.covered) - report.public


def changes(revision: Revision, before: Selection | None, added: list[str], replaced: list[str]) -> Changes:
    """`before` is the selection as it was ahead of the load. The lists hold keys."""
    after = revision.start_build().selection
    assert after

    def ids(keys: list[str]) -> list[str]:
        return [key.partition("/")[2] for key in keys if key not in after.covered]

    def held(keys: set[str]) -> list[str]:
        return [key for key in sorted(keys) if revision.database.current(RECORD, key)]

    hidden_before: set[str] = set()
    photos = after.shown_photos
    if before:
        hidden_before = before.unpublished | before.covered
        photos = photos - before.shown_photos
    opened = dict.fromkeys((*added, *held(hidden_before)))
    return Changes(
        added=ids(added),
        replaced=ids(replaced),
        removed=ids(revision.removed),
        newly_public=ids([key for key in opened if key not in after.unpublished]),
        newly_public_photos=[key.partition("/")[2] for key in sorted(photos)],
        no_longer_public=ids(held(after.unpublished - hidden_before - set(added))),
    )
