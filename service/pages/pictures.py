"""The images that a page can show."""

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
        files = sorted(image.all(Field.FILE), key=lambda value: not is_held(value))
        if file := next((value.text for value in files if is_held(value) or web(value.text)), ""):
            yield Picture(file, image)


def _images(snapshot: Snapshot, record: Record) -> Iterator[Record]:
    if record.kind is Kind.IMAGE:
        yield record
    elif record.kind is not Kind.AGENT:
        yield from record.images
        yield from filter(None, map(snapshot.record, search.pictures(snapshot, record.path)))
