"""Records and triples as the bytes that SQLite keeps."""

import hashlib

import msgspec
import zstandard

from ..ontology.record import Record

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
