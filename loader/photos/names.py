"""What a record and a photo go by. It is stored beside each, so that they can be matched without being read."""

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import msgspec
from msgspec import Struct

from ...ontology.fields import Field
from ...ontology.labels import fold
from ...ontology.record import Kind, Record
from ...ontology.standards import iptc
from ...ontology.standards.iptc_files import is_held, original_of
from ..readers.file_names import legible

ANY_IMAGE = "*"
_SUFFIX = re.compile(r"\.(jpe?g|tiff?|png|hei[cf])$", re.IGNORECASE)
_ATTACHMENT = re.compile(r" \(https?://[^()]*\)$")  # "jug.jpg (https://…)"
_LISTED = re.compile(r"[|;,\n\ufdd0]")


class NamedFile(Struct, frozen=True, array_like=True, gc=False):
    """A file, as a record names it."""

    text: str
    image: str = ""  # the id of the record's image that it is the picture of; empty if the column is private

    @property
    def place(self) -> "PhotoPlace":
        return place_of(self.text)


class PhotoNames(Struct, frozen=True, omit_defaults=True, gc=False):
    references: tuple[NamedFile, ...] = ()
    numbers: tuple[str, ...] = ()  # a work's accession numbers, other than its id
    file: str = ""  # the full path of the photo, or of the table that names it


class PhotoPlace(NamedTuple):
    """A path, folded."""

    folders: tuple[str, ...]
    name: str
    stem: str  # the name without an image file's extension


def place_of(path: str) -> PhotoPlace:
    *folders, name = fold(_ATTACHMENT.sub("", path)).replace("\\", "/").split("/")
    if folders and not _SUFFIX.search(name):  # an id such as "1987/2"
        return PhotoPlace((), fold(path), fold(path))
    return PhotoPlace(tuple(folder for folder in folders if folder.strip(".")), name, _SUFFIX.sub("", name))


def folders_of(path: str) -> tuple[str, ...]:
    """Those above any file, folded."""
    return place_of(f"{path}.jpg").folders


def full_path(file: str | Path) -> str:
    return legible(str(Path(file).absolute()))


def is_file_name(text: str) -> bool:
    """Whether it is that of an image file, and no web address."""
    return "://" not in _ATTACHMENT.sub("", text) and _SUFFIX.search(_ATTACHMENT.sub("", text)) is not None


def file_names_in(cells: Iterable[str]) -> Iterator[str]:
    for cell in cells:
        if "." in cell and len(cell) < 5_000:
            yield from filter(is_file_name, map(str.strip, _LISTED.split(cell)))


def photo_names(record: Record) -> PhotoNames:
    images = record.images
    if record.kind is Kind.IMAGE and not images:
        images = (record,)
    references = [reference for image in images for reference in _references(image, record)]
    if record.profile == iptc.STANDARD.profile:
        return PhotoNames(tuple(references), file=original_of(images[0]) if images else "")
    references += map(NamedFile, file_names_in(value.text for value in record.all(Field.UNMAPPED)))
    numbers = [value.text for value in record.all(Field.ACCESSION_NUMBER) if value.text != record.id]
    file = ""
    if references:
        file = full_path(record.origin.file)
    return PhotoNames(tuple(references), tuple(numbers), file)


def _references(image: Record, record: Record) -> Iterator[NamedFile]:
    """An image that has its work's id, for want of its own, goes by that only if it names no file."""
    named = []
    for value in image.values:
        file = value.field is Field.FILE and not is_held(value) and "://" not in value.text
        if file or (value.field is Field.IDENTIFIER and value.element in ("Image ID", "Image File")):
            named.append(value.text)
            yield NamedFile(value.text, "" if value.private else image.id)
    borrowed = image is not record and image.id.partition("~")[0] == record.id and record.profile == "generic"
    if image.id and not (borrowed and named):
        yield NamedFile(image.id, image.id)


def claimed_names(record: Record) -> tuple[str, ...]:
    """All the names and numbers by which a record would have had photos."""
    if record.profile == iptc.STANDARD.profile:
        return ()
    names = photo_names(record)
    return tuple(filter(None, (record.id, *names.numbers, *(found.text for found in names.references))))


def share_a_name(image: Record, photo: Record) -> bool:
    one, other = ({found.place.stem for found in _references(each, each)} for each in (image, photo))
    return not one.isdisjoint(other)


def pack_names(names: PhotoNames) -> str:
    if not (names.references or names.numbers):
        return ""
    return msgspec.json.encode(names).decode()


def unpack_names(text: str) -> PhotoNames:
    """Format 1 has only names, one to a line, which then stand for whichever image goes by them."""
    if text.startswith(('{"references":', '{"numbers":')):
        return msgspec.json.decode(text, type=PhotoNames)
    return PhotoNames(tuple(NamedFile(name, ANY_IMAGE) for name in text.split("\n") if name))
