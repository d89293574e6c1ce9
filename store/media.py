"""Store and delete the JPEG files in a catalogue's media folder. Each is named by a digest of its original."""

from collections.abc import Iterable
from pathlib import Path

from ..ontology.record import Record
from ..ontology.standards.iptc_files import digest_of, original_of

MEDIA = "media"
SIDES = {"large": 2048, "small": 480}  # the longer side, in pixels; the largest first


def picture_file(folder: Path, digest: str, size: str) -> Path:
    return folder / MEDIA / digest[:2] / f"{digest}-{size}.jpg"


def keep(folder: Path, record: Record) -> None:
    """Make the pictures of a record's image file, if it has one and they are not held yet."""
    for image in (record, *record.images):
        digest = digest_of(image)
        if digest:
            files = {size: picture_file(folder, digest, size) for size in SIDES}
            if not all(file.is_file() for file in files.values()):
                _write_pictures(Path(original_of(image)), files)


def _write_pictures(original: Path, files: dict[str, Path]) -> None:
    from .pictures import for_screen

    picture = for_screen(original, max(SIDES.values()))
    for size, file in files.items():
        picture.thumbnail((SIDES[size], SIDES[size]))
        file.parent.mkdir(parents=True, exist_ok=True)
        partial = file.with_suffix(".part")
        picture.save(partial, "JPEG", quality=88)
        partial.replace(file)


def sweep(folder: Path, records: Iterable[Record]) -> None:
    """Delete the pictures that none of these records has."""
    used = {digest_of(image) for record in records for image in (record, *record.images)}
    for file in (folder / MEDIA).glob("*/*"):
        if file.name.partition("-")[0] not in used:
            file.unlink()
