"""List the files that records name and a load does not bring, and the photos that match no record."""

from collections.abc import Iterator, Mapping
from pathlib import Path

from ...ontology.findings import Finding, Severity
from ...ontology.record import Origin
from .names import is_file_name
from .stored import StoredPhotos

_MISSING = "No photo of this name has been loaded. Correct the name, or load the file."
_AMBIGUOUS = "Several photos have this name, so none is shown. Give the folder too, as in “1987.2/front.jpg”."
_UNMATCHED = (
    "No record names this file, and its name starts with no record's number, so it is not published. "
    "Name it in an image column, or add --publish-photos to publish such photos on their own."
)
_HELD_BACK = "The row that this photo belongs to was held back, so the photo is not published."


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
            place = (origin.file, origin.sheet, origin.row, "", naming.record.partition("/")[2], text)
            if (naming.record, text) in matching.ambiguous:
                yield Finding(Severity.WARNING, "several photos of one name", _AMBIGUOUS, *place)
            elif is_file_name(text):
                yield Finding(severity, "photo missing", _MISSING, *place)


def unmatched(file: str, of_held_back_row: bool) -> Finding:
    if of_held_back_row:
        return Finding(Severity.WARNING, "photo held back", _HELD_BACK, file, value=Path(file).name)
    return Finding(Severity.WARNING, "photo matches no record", _UNMATCHED, file, value=Path(file).name)
