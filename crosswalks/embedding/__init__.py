"""IPTC and PLUS metadata, as XMP, in copies of image files or beside them."""

import shutil
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ...ontology.findings import ArtlodError, Finding, Severity
from ...ontology.record import Record
from ..outcome import Outcome
from ..record_view import Context
from .containers import CONTAINERS, UnsupportedImage
from .file_matches import ImageMatch, pictures
from .packet import packet
from .table import TITLE, properties

__all__ = ["Embedded", "embed", "is_image"]

_EMBEDDABLE = (".jpg", ".jpeg", ".jpe", ".png", ".tif", ".tiff", ".webp")
_OTHER = (".gif", ".bmp", ".jp2", ".jpx", ".psd", ".heic", ".avif", ".dng", ".cr2", ".cr3", ".nef", ".arw")


def is_image(path: Path) -> bool:
    return path.suffix.lower() in _EMBEDDABLE + _OTHER


@dataclass
class Embedded:
    copies: int = 0
    sidecars: int = 0
    findings: list[Finding] = field(default_factory=list)
    outcome: Outcome = field(default_factory=lambda: Outcome(TITLE))

    @property
    def failed(self) -> bool:
        return any(finding.severity is Severity.VIOLATION for finding in self.findings)

    def note(self, severity: Severity, file: Path, cause: str, message: str) -> None:
        self.findings.append(Finding(severity, cause, message, str(file)))

    def lines(self) -> list[str]:
        notes = [f"{finding.file}: {finding.message}" for finding in self.findings]
        counts = f"Copies with metadata: {self.copies:,}. Sidecars: {self.sidecars:,}."
        return [*notes, counts, *self.outcome.lines()[1:]]


def embed(
    images: Iterable[Path], records: Iterable[Record], folder: Path, context: Context, sidecars: bool = False
) -> Embedded:
    """Describe each image file by its record. A folder of images keeps its layout in `folder`."""
    places = dict(_places(images, folder))
    if not places:
        raise ArtlodError("No image files were found. Name them, or a folder that holds them.")
    _refuse_overwriting(places, sidecars)
    found, result = pictures(places, records, context), Embedded()
    described: set[Path] = set()
    for file, place in places.items():
        if isinstance(picture := found[file], str):
            result.note(Severity.VIOLATION, file, "no record for the image", picture)
            continue
        try:
            _describe(file, place, picture, context, result, sidecars, described)
        except OSError as error:
            message = f"{error.filename or file} cannot be read or written ({error.strerror})."
            result.note(Severity.VIOLATION, file, "file not written", message)
    return result


def _places(images: Iterable[Path], folder: Path) -> Iterator[tuple[Path, Path]]:
    for path in images:
        if not path.is_dir():
            yield path, folder / path.name
            continue
        # Copies from an earlier run are no originals.
        within = path.resolve() in folder.resolve().parents
        for file in sorted(filter(is_image, path.rglob("[!.]*"))):
            if file.is_file() and not (within and file.resolve().is_relative_to(folder.resolve())):
                yield file, folder / file.relative_to(path)


def _refuse_overwriting(places: dict[Path, Path], sidecars: bool) -> None:
    originals, taken = {file.resolve() for file in places}, dict[Path, Path]()
    for file, place in places.items():
        if not sidecars and place.resolve() in originals:
            raise ArtlodError(f"The copy would replace the original {place}. Give another folder with -o.")
        if (other := taken.setdefault(place, file)).resolve() != file.resolve():
            raise ArtlodError(f"{other} and {file} would both become {place}. Name the folder above them.")


def _describe(
    file: Path,
    place: Path,
    picture: ImageMatch,
    context: Context,
    result: Embedded,
    sidecars: bool,
    described: set[Path],
) -> None:
    markup = properties(picture, context, result.outcome)
    file.stat()
    place.parent.mkdir(parents=True, exist_ok=True)
    if not sidecars:
        try:
            _copy(file, place, markup)
        except UnsupportedImage as reason:
            result.note(
                Severity.WARNING, file, "sidecar instead", f"{reason} Its copy has a sidecar instead."
            )
            shutil.copyfile(file, place)
        else:
            result.copies += 1
            return
    sidecar = place.with_suffix(".xmp")
    if sidecar in described:
        sidecar = place.with_name(f"{place.name}.xmp")  # a.tif beside a.jpg
    described.add(sidecar)
    earlier = file.with_name(sidecar.name)
    try:
        sidecar.write_bytes(packet(markup, earlier.read_bytes() if earlier.is_file() else b""))
        result.sidecars += 1
    except UnsupportedImage as reason:
        result.note(Severity.VIOLATION, earlier, "sidecar not readable", f"{reason} Mend or remove it.")


def _copy(file: Path, place: Path, markup: str) -> None:
    with file.open("rb") as source:
        start = source.read(12)
        write = next((write for looks, write in CONTAINERS if looks.match(start)), None)
        if write is None or file.suffix.lower() not in _EMBEDDABLE:
            raise UnsupportedImage("Metadata is embedded only in JPEG, PNG, TIFF and WebP files.")
        partial = place.with_name(f".{place.name}.part")
        try:
            with partial.open("w+b") as out:
                source.seek(0)
                write(source, out, lambda old: packet(markup, old))
            partial.replace(place)
        finally:
            partial.unlink(missing_ok=True)
