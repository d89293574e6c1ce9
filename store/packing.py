"""Records and triples as the bytes that SQLite keeps."""

import hashlib
from operator import attrgetter

import msgspec
import zstandard

from ..ontology.record import Record

_SAID = attrgetter(
    "field", "text", "type", "form", "lang", "preferred", "links", "attributes", "private", "element"
)
_FIELD = attrgetter("field")
_RECORDS = msgspec.msgpack.Decoder(Record)


def pack_text(text: str) -> bytes:
    return zstandard.compress(text.encode(), 1)


def unpack_text(blob: bytes) -> str:
    return zstandard.decompress(blob).decode()


def pack(thing: object) -> bytes:
    return zstandard.compress(msgspec.msgpack.encode(thing), 1)


def unpack_bytes(blob: bytes) -> bytes:
    return zstandard.decompress(blob)


def unpack_record(blob: bytes) -> Record:
    return _RECORDS.decode(zstandard.decompress(blob))


def digest(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()[:16]


def record_digest(record: Record) -> bytes:
    """Of what a record says, wherever in a file it stands and in whatever order its fields come."""
    values = list(map(_SAID, sorted(record.values, key=_FIELD)))
    images = list(map(record_digest, record.images))
    return digest(msgspec.msgpack.encode((record.kind, record.id, record.profile, values, images)))
