"""`artlod embed`: write IPTC and PLUS metadata as XMP, into copies of image files or into sidecars."""

import shutil
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path

from ...ontology.findings import ArtlodError, Finding, Severity
from ...ontology.record import Record
from ..outcome import Outcome
from ..record_view import Context
from .containers import UnsupportedImage, container_writer
from .file_matches import ImageMatch, match_files
from .packet import packet
from .table import TITLE, properties

__all__ = ["Embedded", "embed", "is_image"]

_EMBEDDABLE = (".jpg", ".jpeg", ".jpe", ".png", ".tif", ".tiff", ".webp")
_OTHER = (".gif", ".bmp", ".jp2", ".jpx", ".psd", ".heic", ".avif", ".dng", ".cr2", ".cr3", ".nef", ".arw")


def is_image(path: Path) -> bool:
    return path.suffix.lower() in _EMBEDDABLE + _OTHER


@dataclass
class Embedded:
    """What `embed` wrote, and what went wrong."""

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
    destinations = dict(_destinations(images, folder))
    if not destinations:
        raise ArtlodError("No image files were found. Name them, or a folder that holds them.")
    _refuse_overwriting(destinations, sidecars)
    matches = match_files(destinations, records, context)
    result = Embedded()
    sidecars_written: set[Path] = set()
    for file, destination in destinations.items():
        match = matches[file]
        if isinstance(match, str):
            result.note(Severity.VIOLATION, file, "no record for the image", match)
            continue
        try:
            _write_metadata(file, destination, match, context, result, sidecars, sidecars_written)
        except OSError as error:
            message = f"{error.filename or file} cannot be read or written ({error.strerror})."
            result.note(Severity.VIOLATION, file, "file not written", message)
    return result


def _destinations(images: Iterable[Path], folder: Path) -> Iterator[tuple[Path, Path]]:
    """Each image file, with the path of its copy."""
    for path in images:
        if not path.is_dir():
            yield path, folder / path.name
            continue
        # Copies from an earlier run are no originals.
        within = path.resolve() in folder.resolve().parents
        for file in sorted(filter(is_image, path.rglob("[!.]*"))):
            if file.is_file() and not (within and file.resolve().is_relative_to(folder.resolve())):
                yield file, folder / file.relative_to(path)


def _refuse_overwriting(destinations: dict[Path, Path], sidecars: bool) -> None:
    originals = {file.resolve() for file in destinations}
    taken: dict[Path, Path] = {}
    for file, destination in destinations.items():
        if not sidecars and destination.resolve() in originals:
            raise ArtlodError(
                f"The copy would replace the original {destination}. Give another folder with -o."
            )
        other = taken.setdefault(destination, file)
        if other.resolve() != file.resolve():
            raise ArtlodError(
                f"{other} and {file} would both become {destination}. Name the folder above them."
            )


def _write_metadata(
    file: Path,
    destination: Path,
    match: ImageMatch,
    context: Context,
    result: Embedded,
    sidecars: bool,
    sidecars_written: set[Path],
) -> None:
    markup = properties(match, context, result.outcome)
    file.stat()  # a missing file is an error even where only a sidecar is written
    destination.parent.mkdir(parents=True, exist_ok=True)
    if not sidecars:
        try:
            _copy(file, destination, markup)
        except UnsupportedImage as reason:
            result.note(
                Severity.WARNING, file, "sidecar instead", f"{reason} Its copy has a sidecar instead."
            )
            shutil.copyfile(file, destination)
        else:
            result.copies += 1
            return
    sidecar = destination.with_suffix(".xmp")
    if sidecar in sidecars_written:
        sidecar = destination.with_name(f"{destination.name}.xmp")  # a.tif beside a.jpg
    sidecars_written.add(sidecar)
    earlier = file.with_name(sidecar.name)
    try:
        sidecar.write_bytes(packet(markup, earlier.read_bytes() if earlier.is_file() else b""))
        result.sidecars += 1
    except UnsupportedImage as reason:
        result.note(Severity.VIOLATION, earlier, "sidecar not readable", f"{reason} Mend or remove it.")


def _copy(file: Path, destination: Path, markup: str) -> None:
    with file.open("rb") as source:
        write = container_writer(source.read(12))
        if write is None or file.suffix.lower() not in _EMBEDDABLE:
            raise UnsupportedImage("Metadata is embedded only in JPEG, PNG, TIFF and WebP files.")
        partial = destination.with_name(f".{destination.name}.part")
        try:
            with partial.open("w+b") as out:
                source.seek(0)
                write(source, out, lambda old: packet(markup, old))
            partial.replace(destination)
        finally:
            partial.unlink(missing_ok=True)
