"""The images that a page can show."""

from collections.abc import Iterator
from typing import NamedTuple

from ...ontology.fields import Field
from ...ontology.record import Kind, Record
from ...store import search
from ...store.snapshot import Snapshot
from .addresses import web


class Picture(NamedTuple):
    source: str
    image: Record


def pictures_of(snapshot: Snapshot, record: Record) -> Iterator[Picture]:
    for image in _images(snapshot, record):
        if source := next(filter(None, (web(value.text) for value in image.all(Field.FILE))), ""):
            yield Picture(source, image)


def _images(snapshot: Snapshot, record: Record) -> Iterator[Record]:
    if record.kind is Kind.IMAGE:
        yield record
    elif record.kind is not Kind.AGENT:
        yield from record.images
        yield from filter(None, map(snapshot.record, search.pictures(snapshot, record.path)))
