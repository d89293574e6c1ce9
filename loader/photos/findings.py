"""List the files that records name and a load does not bring, and the photos that match no record."""

from collections.abc import Container, Iterator, Mapping
from functools import partial
from pathlib import Path

from ...ontology.findings import Finding, Severity, placed_at
from ...ontology.record import Origin
from .names import folders_of, full_path, is_file_name
from .standing import LOOSE, PRIVATE
from .stored import StoredPhotos

_MISSING = "No photo of this name has been loaded. Correct the name, or load the file."
_AMBIGUOUS = "Several photos have this name, so none is shown. Give the folder too, as in “1987.2/front.jpg”."
_UNMATCHED = (
    "No record names this file, and nothing shows that it is a view of one, so it is not published. "
    "Name it in an image column, or add --publish-photos to publish such photos on their own."
)
_ONCE_PRIVATE = "This belonged to a record that is not public. It is published only if a public one names it."
_ELSEWHERE = "This is taken to be {file}, which was loaded before and lies elsewhere. If it is not, load the right one."
_HELD_BACK = (
    "This photo may belong to a row that was held back, so it is not published. Mend that row, and load both."
)


def missing_files(
    stored: StoredPhotos, records: Mapping[str, Origin], severity: Severity
) -> Iterator[Finding]:
    """`records` has the place of each record to report on."""
    matching = stored.matching
    for namings in stored.namers.by_stem.values():
        for naming in namings:
            origin, text = records.get(naming.record), naming.reference.text
            if origin is None or not naming.reference.image or (naming.record, text) in matching.found:
                continue
            finding = partial(placed_at, origin, record=naming.record.partition("/")[2], value=text)
            if (naming.record, text) in matching.ambiguous:
                yield finding(Severity.WARNING, "several photos of one name", _AMBIGUOUS)
            elif is_file_name(text):
                yield finding(severity, "photo missing", _MISSING)


def unmatched(file: str, standing: str) -> Finding:
    message = _ONCE_PRIVATE if standing == PRIVATE else _UNMATCHED
    return Finding(Severity.WARNING, "photo matches no record", message, file, value=Path(file).name)


def held_back(file: str) -> Finding:
    return Finding(Severity.WARNING, "photo held back", _HELD_BACK, file, value=Path(file).name)


def from_elsewhere(
    stored: StoredPhotos, records: Mapping[str, Origin], standings: Mapping[str, str], loaded: Container[str]
) -> Iterator[Finding]:
    """Cameras use names again, so an earlier load's stray photo may not be the one that a new record means."""
    for photo in stored.photos:
        if photo.key in loaded or standings.get(photo.key) != LOOSE:
            continue
        for claim in stored.matching.claims.get(photo.key, ()):
            origin = records.get(claim.record)
            if origin and claim.image and not photo.lies_under(folders_of(full_path(origin.file))):
                message = _ELSEWHERE.format(file=stored.names[photo.key].file)
                id, cause = claim.record.partition("/")[2], "photo from an earlier load"
                yield placed_at(origin, Severity.WARNING, cause, message, record=id, value=photo.place.name)
