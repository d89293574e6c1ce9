"""Find a record's pictures: its images that have a stored file or a web address."""

from collections.abc import Iterator
from typing import NamedTuple

from ...ontology.fields import Field
from ...ontology.record import Kind, Record
from ...ontology.standards.iptc_files import is_held
from ...store import search
from ...store.snapshot import Snapshot
from ..http.addresses import web


class Picture(NamedTuple):
    file: str  # a web address, or the path of a picture that the catalogue holds
    image: Record


def pictures_of(snapshot: Snapshot, record: Record) -> Iterator[Picture]:
    for image in _images(snapshot, record):
        files = [value for value in image.all(Field.FILE) if is_held(value) or web(value.text)]
        files.sort(key=lambda value: not is_held(value))
        if files and files[0].text:
            yield Picture(files[0].text, image)


def _images(snapshot: Snapshot, record: Record) -> Iterator[Record]:
    if record.kind is Kind.IMAGE:
        yield record
    elif record.kind is not Kind.AGENT:
        yield from record.images
        yield from filter(None, map(snapshot.record, search.pictures(snapshot, record.path)))
