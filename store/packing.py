"""Serialise and compress records and triples for SQLite (MessagePack, Zstandard), and compute digests."""

import hashlib
import threading
from operator import attrgetter

import msgspec
import zstandard

from ..ontology.record import Record

_DIGESTED_ATTRIBUTES = attrgetter(
    "field", "text", "type", "form", "lang", "preferred", "links", "attributes", "private", "element"
)
_FIELD = attrgetter("field")
_RECORD_DECODER = msgspec.msgpack.Decoder(Record)


class _Codec(threading.local):
    """Zstandard contexts for each thread. They cost more to make than to use, and cannot be shared."""

    def __init__(self) -> None:
        self.compressor = zstandard.ZstdCompressor(1)
        self.quick_compressor = zstandard.ZstdCompressor(-1)
        self.decompressor = zstandard.ZstdDecompressor()


_codec = _Codec()


def pack_triples(data: bytes) -> bytes:
    """Compress N-Triples, which repeat so much that the quickest level does nearly as well as any."""
    return _codec.quick_compressor.compress(data)


def unpack_bytes(blob: bytes) -> bytes:
    return _codec.decompressor.decompress(blob)


def unpack_text(blob: bytes) -> str:
    return unpack_bytes(blob).decode()


def pack(value: object, quickly: bool = False) -> bytes:
    compressor = _codec.quick_compressor if quickly else _codec.compressor
    return compressor.compress(msgspec.msgpack.encode(value))


def unpack_record(blob: bytes) -> Record:
    return _RECORD_DECODER.decode(unpack_bytes(blob))


def digest(data: bytes) -> bytes:
    return hashlib.sha256(data).digest()[:16]


def record_digest(record: Record) -> bytes:
    """Hash what a record says, wherever in a file it stands and in whatever order its fields come."""
    values = list(map(_DIGESTED_ATTRIBUTES, sorted(record.values, key=_FIELD)))
    images = list(map(record_digest, record.images))
    return digest(msgspec.msgpack.encode((record.kind, record.id, record.profile, values, images)))
