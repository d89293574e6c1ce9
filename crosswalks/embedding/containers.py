"""Copy a JPEG, PNG, TIFF or WebP file with a new XMP packet. The pixels are copied, never decoded."""

import re
import shutil
import struct
import zlib
from collections.abc import Callable
from typing import BinaryIO, NamedTuple

PacketMaker = Callable[[bytes], bytes]  # from the packet that the file had, if any

_JPEG_XMP = b"http://ns.adobe.com/xap/1.0/\0"
_PNG_XMP = b"XML:com.adobe.xmp\0"
_TIFF_XMP = 700
_LONGEST_PACKET = 32 << 20


class _TiffLayout(NamedTuple):
    """The binary forms of an offset, of a directory's length, and of a directory entry."""

    pointer: struct.Struct
    counter: struct.Struct
    entry: struct.Struct


class _TiffEntry(NamedTuple):
    tag: int
    type: int
    length: int
    value: bytes  # or a pointer to it


class _WebpChunk(NamedTuple):
    kind: bytes
    data: bytes

    def encoded(self) -> bytes:
        padding = b"\0" * (len(self.data) % 2)
        return self.kind + len(self.data).to_bytes(4, "little") + self.data + padding


class UnsupportedImage(Exception):
    """Why a file cannot take the metadata."""


def _read_exactly(source: BinaryIO, count: int) -> bytes:
    here, end = source.tell(), source.seek(0, 2)
    if not 0 <= count <= end - here:
        raise UnsupportedImage("The file is damaged or cut short.")
    source.seek(here)
    return source.read(count)


def _jpeg(source: BinaryIO, out: BinaryIO, packet: PacketMaker) -> None:
    """The packet follows the JFIF and EXIF segments, which readers expect first."""
    out.write(source.read(2))
    leading, later, old = list[bytes](), list[bytes](), b""
    while True:
        marker = _read_exactly(source, 2)
        while marker == b"\xff\xff":
            marker = b"\xff" + _read_exactly(source, 1)
        if marker[0] != 0xFF:
            raise UnsupportedImage("The file is damaged.")
        if marker[1] == 0xDA:  # start of scan
            break
        length = _read_exactly(source, 2)
        data = _read_exactly(source, int.from_bytes(length) - 2)
        if marker[1] == 0xE1 and data.startswith(_JPEG_XMP):
            old = old or data[len(_JPEG_XMP) :]
        elif not later and (marker[1] == 0xE0 or data.startswith(b"Exif\0")):
            leading.append(marker + length + data)
        else:
            later.append(marker + length + data)
    new = _JPEG_XMP + packet(old)
    if len(new) > 0xFFFD:
        raise UnsupportedImage("The metadata is larger than the 64 kB that a JPEG segment holds.")
    out.writelines([*leading, b"\xff\xe1" + (len(new) + 2).to_bytes(2) + new, *later, marker])
    shutil.copyfileobj(source, out)


def _png(source: BinaryIO, out: BinaryIO, packet: PacketMaker) -> None:
    out.write(source.read(8))
    kept, old, kind = [], b"", b""
    while kind != b"IEND":
        start = source.tell()
        length, kind = struct.unpack(">I4s", _read_exactly(source, 8))
        data = _read_exactly(source, length) if kind == b"iTXt" else b""
        if data.startswith(_PNG_XMP):
            old = old or _png_text(data[len(_PNG_XMP) :])
        else:
            kept.append((start, length + 12))
        source.seek(start + length + 12)
    chunk = b"iTXt" + _PNG_XMP + b"\0\0\0\0" + packet(old)
    for number, (start, length) in enumerate(kept):
        source.seek(start)
        out.write(_read_exactly(source, length))
        if number == 0:
            out.write((len(chunk) - 4).to_bytes(4) + chunk + zlib.crc32(chunk).to_bytes(4))


def _png_text(data: bytes) -> bytes:
    text = data[2:].split(b"\0", 2)[-1]
    is_compressed = data[:1] == b"\1"
    if not is_compressed:
        return text
    try:
        return zlib.decompressobj().decompress(text, _LONGEST_PACKET)
    except zlib.error as error:
        raise UnsupportedImage("The XMP that it holds is damaged.") from error


def _tiff(source: BinaryIO, out: BinaryIO, packet: PacketMaker) -> None:
    """A new first directory is added at the end, so nothing that is pointed to moves."""
    pointer, counter, entry = _tiff_layout(_read_exactly(source, 4))
    size = source.seek(0, 2)
    source.seek(pointer.size)
    source.seek(min(size, *pointer.unpack(_read_exactly(source, pointer.size))))
    (count,) = counter.unpack(_read_exactly(source, counter.size))
    listed = map(_TiffEntry._make, entry.iter_unpack(_read_exactly(source, count * entry.size)))
    entries = {each.tag: each for each in listed}
    following = _read_exactly(source, pointer.size)
    old = b""
    xmp = entries.get(_TIFF_XMP)
    if xmp and xmp.length > pointer.size:
        source.seek(min(size, *pointer.unpack(xmp.value)))
        old = _read_exactly(source, xmp.length)
    new = packet(old)
    start = size + size % 2
    directory = start + len(new) + len(new) % 2
    if directory >= 256**pointer.size:
        raise UnsupportedImage("With the metadata, the file would be larger than a TIFF file can be.")
    entries[_TIFF_XMP] = _TiffEntry(_TIFF_XMP, 1, len(new), pointer.pack(start))
    source.seek(0)
    shutil.copyfileobj(source, out)
    out.write(b"\0" * (size % 2) + new + b"\0" * (len(new) % 2) + counter.pack(len(entries)))
    out.writelines([*(entry.pack(*entries[tag]) for tag in sorted(entries)), following])
    out.seek(pointer.size)
    out.write(pointer.pack(directory))


def _tiff_layout(header: bytes) -> _TiffLayout:
    order = "<" if header[:2] == b"II" else ">"
    is_bigtiff = b"+" in header
    codes = ("Q", "Q", "HHQ8s") if is_bigtiff else ("I", "H", "HHI4s")
    return _TiffLayout(*(struct.Struct(order + code) for code in codes))


def _webp(source: BinaryIO, out: BinaryIO, packet: PacketMaker) -> None:
    chunks = _webp_chunks(source)
    if chunks[0].kind != b"VP8X":
        chunks.insert(0, _WebpChunk(b"VP8X", _webp_header(*chunks[0])))
    header = chunks.pop(0).data
    flagged = bytes([header[0] | 0x04]) + header[1:]  # "has XMP"
    old = next((chunk.data for chunk in chunks if chunk.kind == b"XMP "), b"")
    kept = [chunk for chunk in chunks if chunk.kind != b"XMP "]
    chunks = [_WebpChunk(b"VP8X", flagged), *kept, _WebpChunk(b"XMP ", packet(old))]
    parts = [chunk.encoded() for chunk in chunks]
    out.writelines([b"RIFF", (4 + sum(map(len, parts))).to_bytes(4, "little"), b"WEBP", *parts])


def _webp_chunks(source: BinaryIO) -> list[_WebpChunk]:
    """All the chunks, of which the first is long enough to give the picture's size."""
    end = 8 + int.from_bytes(source.read(12)[4:8], "little")
    chunks = []
    while source.tell() < end:
        kind, length = struct.unpack("<4sI", _read_exactly(source, 8))
        chunks.append(_WebpChunk(kind, _read_exactly(source, length)))
        source.read(length % 2)
    if chunks:
        shortest = 5 if chunks[0].kind == b"VP8L" else 10
        if len(chunks[0].data) >= shortest:
            return chunks
    raise UnsupportedImage("The file is damaged.")


def _webp_header(kind: bytes, data: bytes) -> bytes:
    """The extended header that a simple file lacks: flags, then width and height less one."""
    if kind == b"VP8L":
        bits = int.from_bytes(data[1:5], "little")
        width, height, flags = bits & 0x3FFF, bits >> 14 & 0x3FFF, bits >> 24 & 0x10
    else:
        width, height = (max((side & 0x3FFF) - 1, 0) for side in struct.unpack("<HH", data[6:10]))
        flags = 0
    return bytes([flags, 0, 0, 0]) + width.to_bytes(3, "little") + height.to_bytes(3, "little")


_CONTAINERS = (
    (re.compile(rb"\xff\xd8\xff"), _jpeg),
    (re.compile(rb"\x89PNG\r\n\x1a\n"), _png),
    (re.compile(rb"II[*+]\0|MM\0[*+]"), _tiff),
    (re.compile(rb"RIFF....WEBP", re.DOTALL), _webp),
)


def container_writer(start: bytes) -> Callable[[BinaryIO, BinaryIO, PacketMaker], None] | None:
    """The function that copies a file which starts with these twelve bytes."""
    for signature, write in _CONTAINERS:
        if signature.match(start):
            return write
    return None
