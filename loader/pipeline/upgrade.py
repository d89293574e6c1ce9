"""Bring the database of an earlier format up to today's, within the first change that is made to it."""

from datetime import date

from ...ontology.record import Kind
from ...ontology.standards import iptc
from ...store.database import RECORD, Database
from ...store.packing import unpack_record
from ..photos.names import pack_names, photo_names
from ..photos.standing import settle_photos
from ..photos.stored import StoredPhotos
from ..sources.likeness import system_id
from ..sources.source import save_source


def upgrade(database: Database, today: date) -> None:
    """Format 2 has the sources, the system ids, and more of what photos are matched by."""
    if database.format >= 2:
        return
    from ..sources.migration import derived_sources

    database.add_format_2()
    current = database.version()
    if current is None:
        return
    for source in derived_sources(database).values():
        save_source(database, source, 0)
    names = []
    for key, body in database.items(RECORD, current.number):
        record = unpack_record(body)
        # A photo that is published as a work keeps its address, so it is not matched by its number.
        if not (record.profile == iptc.STANDARD.profile and record.kind is Kind.WORK):
            names.append((pack_names(photo_names(record)), system_id(record), key))
    database.set_names(names)
    settle_photos(database, StoredPhotos(database, current.number), current.number, today)
