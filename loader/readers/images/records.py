"""Make the records of an image and its artworks, from the file's metadata and its XMP sidecar."""

import hashlib
from collections.abc import Iterator
from pathlib import Path

from ....ontology.fields import Field
from ....ontology.findings import Finding, InputError, Severity
from ....ontology.record import Kind, Origin, Record, Value
from ....ontology.standards.iptc import ARTWORK, with_artworks
from ....ontology.standards.iptc_files import file_values
from ....store.pictures import PictureError
from ..interface import ReadItem, refusal
from ..xml import MAX_RECORD
from .artstor_panel import artstor_values
from .containers import MetadataFault, contents_of
from .sidecars import image_of, sidecar_of
from .values import image_values, structure_values
from .vra_panel import vra_values
from .xmp import Properties, XmpText, properties, structures

MAX_ARTWORKS = 100
_SIZE = ("tiff:ImageWidth", "tiff:ImageLength")
# The fields that say the same thing in another form.
_ALIKE = {
    Field.MATERIAL: Field.MEDIUM,
    Field.TECHNIQUE: Field.MEDIUM,
    Field.DIMENSION: Field.MEASUREMENTS,
}


def read_image(path: Path, name: str = "") -> Iterator[ReadItem]:
    """A sidecar outweighs the file's own XMP, that its IIM, and that its EXIF, property by property."""
    file: Path | None
    sidecar: Path | None
    if path.suffix.lower() == ".xmp":
        file, sidecar = image_of(path), path
    else:
        file, sidecar = path, sidecar_of(path)
    id = path.stem
    findings: list[Finding] = []
    found: Properties = {}
    own: list[Value] = []
    if file:
        id = name or file.name
        found, own = _embedded(file, id, findings)
    if sidecar:
        with sidecar.open("rb") as stream:
            in_sidecar = properties(stream.read(4 * MAX_RECORD + 1), str(sidecar))
        if not in_sidecar and not file:
            raise refusal(str(path), "no metadata", "No XMP properties were found. Export the sidecar again.")
        found = found | in_sidecar | {name: found[name] for name in _SIZE if name in found}
    artworks, values = _values(found, str(path))
    if len(artworks) > MAX_ARTWORKS:
        message = f"The metadata names {len(artworks):,} artworks, and the limit is {MAX_ARTWORKS}."
        raise refusal(str(path), "too many artworks", message)
    yield from findings
    yield from with_artworks(
        Record(Kind.IMAGE, id, "iptc", (*own, *values), (), Origin(str(file or path))), artworks
    )


def _embedded(file: Path, id: str, findings: list[Finding]) -> tuple[Properties, list[Value]]:
    """The file's properties, and the values that stand for the file itself."""
    with file.open("rb") as stream:
        digest = hashlib.file_digest(stream, "sha256").hexdigest()[:32]
    original, picture = file_values(id, str(file.absolute()), digest)
    try:
        contents = contents_of(file)
    except PictureError as error:
        raise refusal(str(file), "not an image", str(error)) from error
    found, faults = contents.legacy, contents.faults
    for packet in contents.packets:
        try:
            found |= properties(packet, str(file))
        except InputError as error:
            place = f"The embedded XMP is passed over, because of its line {error.finding.row}."
            faults.append(MetadataFault("XMP not readable", f"{place} {error.finding.message}"))
    findings += (Finding(Severity.WARNING, *fault, str(file), record=file.name) for fault in faults)
    found |= {name: [XmpText(str(pixels))] for name, pixels in zip(_SIZE, contents.size, strict=True)}
    if not contents.showable:
        return found, [original]
    return found, [original, picture]


def _values(found: Properties, file: str) -> tuple[list[list[Value]], list[Value]]:
    """The values of each artwork, and those of the image. Panels about one work fill each other's gaps."""
    vra = vra_values(_pop_panel(found, "vrae:"), file)
    artstor = artstor_values(_pop_panel(found, "artstor:"))
    work = _fill_gaps(vra.work, artstor.work)
    image = _united(vra.image, artstor.image)
    artworks = []
    for structure in structures(found, ARTWORK):
        values = list(structure_values(ARTWORK, structure))
        if values:
            artworks.append(values)
    if work and len(artworks) == 1:
        artworks = [_fill_gaps(work, artworks[0])]
    elif work:
        artworks.insert(0, work)
    return artworks, _united(image, image_values(found))


def _pop_panel(found: Properties, prefix: str) -> Properties:
    return {name: found.pop(name) for name in list(found) if name.startswith(prefix)}


def _fill_gaps(first: list[Value], second: list[Value]) -> list[Value]:
    """Of a field that both have, the second's values are kept as private notes."""
    taken = {_ALIKE.get(value.field, value.field) for value in first} - {Field.UNMAPPED, Field.NOTE}
    values = list(first)
    for value in second:
        if _ALIKE.get(value.field, value.field) in taken:
            value = Value(Field.UNMAPPED, value.text, value.column, private=True, column=value.column)
        values.append(value)
    return values


def _united(first: list[Value], second: list[Value]) -> list[Value]:
    """Both lists, without the second's repeats of the first's public values."""
    public = {(value.field, value.text) for value in first if not value.private}
    return first + [value for value in second if (value.field, value.text) not in public]
