"""Copying an image file with a new XMP packet. The picture's own bytes are copied, never decoded."""

import re
import shutil
import struct
import zlib
from collections.abc import Callable
from typing import BinaryIO

Packet = Callable[[bytes], bytes]  # from the packet that the file had, if any

_JPEG_XMP = b"http://ns.adobe.com/xap/1.0/\0"
_PNG_XMP = b"XML:com.adobe.xmp\0"
_TIFF_XMP = 700
_LONGEST_PACKET = 32 << 20


class UnsupportedImage(Exception):
    """Why a file cannot take the metadata."""


def _exactly(source: BinaryIO, count: int) -> bytes:
    here, end = source.tell(), source.seek(0, 2)
    if not 0 <= count <= end - here:
        raise UnsupportedImage("The file is damaged or cut short.")
    source.seek(here)
    return source.read(count)


def _jpeg(source: BinaryIO, out: BinaryIO, packet: Packet) -> None:
    """The packet follows the JFIF and EXIF segments, which readers expect first."""
    out.write(source.read(2))
    leading, later, old = list[bytes](), list[bytes](), b""
    while True:
        marker = _exactly(source, 2)
        while marker == b"\xff\xff":
            marker = b"\xff" + _exactly(source, 1)
        if marker[0] != 0xFF:
            raise UnsupportedImage("The file is damaged.")
        if marker[1] == 0xDA:  # start of scan
            break
        length = _exactly(source, 2)
        data = _exactly(source, int.from_bytes(length) - 2)
        if marker[1] == 0xE1 and data.startswith(_JPEG_XMP):
            old = old or data[len(_JPEG_XMP) :]
        else:
            first = not later and (marker[1] == 0xE0 or data.startswith(b"Exif\0"))
            (leading if first else later).append(marker + length + data)
    new = _JPEG_XMP + packet(old)
    if len(new) > 0xFFFD:
        raise UnsupportedImage("The metadata is larger than the 64 kB that a JPEG segment holds.")
    out.writelines([*leading, b"\xff\xe1" + (len(new) + 2).to_bytes(2) + new, *later, marker])
    shutil.copyfileobj(source, out)


def _png(source: BinaryIO, out: BinaryIO, packet: Packet) -> None:
    out.write(source.read(8))
    kept, old, kind = [], b"", b""
    while kind != b"IEND":
        start = source.tell()
        length, kind = struct.unpack(">I4s", _exactly(source, 8))
        if kind == b"iTXt" and (data := _exactly(source, length)).startswith(_PNG_XMP):
            old = old or _png_text(data[len(_PNG_XMP) :])
        else:
            kept.append((start, length + 12))
        source.seek(start + length + 12)
    chunk = b"iTXt" + _PNG_XMP + b"\0\0\0\0" + packet(old)
    for number, (start, length) in enumerate(kept):
        source.seek(start)
        out.write(_exactly(source, length))
        if number == 0:
            out.write((len(chunk) - 4).to_bytes(4) + chunk + zlib.crc32(chunk).to_bytes(4))


def _png_text(data: bytes) -> bytes:
    text = data[2:].split(b"\0", 2)[-1]
    try:
        return zlib.decompressobj().decompress(text, _LONGEST_PACKET) if data[:1] == b"\1" else text
    except zlib.error as error:
        raise UnsupportedImage("The XMP that it holds is damaged.") from error


def _tiff(source: BinaryIO, out: BinaryIO, packet: Packet) -> None:
    """A new first directory is added at the end, so nothing that is pointed to moves."""
    header = _exactly(source, 4)
    order, big = "<" if header[:2] == b"II" else ">", b"+" in header
    pointer, counter = (
        struct.Struct(order + ("Q" if big else "I")),
        struct.Struct(order + ("Q" if big else "H")),
    )
    entry = struct.Struct(order + ("HHQ8s" if big else "HHI4s"))
    size = source.seek(0, 2)
    source.seek(pointer.size)
    source.seek(min(size, *pointer.unpack(_exactly(source, pointer.size))))
    (count,) = counter.unpack(_exactly(source, counter.size))
    entries = {fields[0]: fields for fields in entry.iter_unpack(_exactly(source, count * entry.size))}
    following, old = _exactly(source, pointer.size), b""
    if _TIFF_XMP in entries and (length := entries[_TIFF_XMP][2]) > pointer.size:
        source.seek(min(size, *pointer.unpack(entries[_TIFF_XMP][3])))
        old = _exactly(source, length)
    new = packet(old)
    start = size + size % 2
    directory = start + len(new) + len(new) % 2
    if directory >= 256**pointer.size:
        raise UnsupportedImage("With the metadata, the file would be larger than a TIFF file can be.")
    entries[_TIFF_XMP] = (_TIFF_XMP, 1, len(new), pointer.pack(start))
    source.seek(0)
    shutil.copyfileobj(source, out)
    out.write(b"\0" * (size % 2) + new + b"\0" * (len(new) % 2) + counter.pack(len(entries)))
    out.writelines([*(entry.pack(*entries[tag]) for tag in sorted(entries)), following])
    out.seek(pointer.size)
    out.write(pointer.pack(directory))


def _webp(source: BinaryIO, out: BinaryIO, packet: Packet) -> None:
    end = 8 + int.from_bytes(source.read(12)[4:8], "little")
    chunks = []
    while source.tell() < end:
        kind, length = struct.unpack("<4sI", _exactly(source, 8))
        chunks.append((kind, _exactly(source, length)))
        source.read(length % 2)
    if not chunks or len(chunks[0][1]) < (5 if chunks[0][0] == b"VP8L" else 10):
        raise UnsupportedImage("The file is damaged.")
    header = chunks.pop(0)[1] if chunks[0][0] == b"VP8X" else _webp_header(*chunks[0])
    old = next((data for kind, data in chunks if kind == b"XMP "), b"")
    has_xmp = bytes([header[0] | 0x04]) + header[1:]
    chunks = [(b"VP8X", has_xmp), *(chunk for chunk in chunks if chunk[0] != b"XMP "), (b"XMP ", packet(old))]
    parts = [kind + len(data).to_bytes(4, "little") + data + b"\0" * (len(data) % 2) for kind, data in chunks]
    out.writelines([b"RIFF", (4 + sum(map(len, parts))).to_bytes(4, "little"), b"WEBP", *parts])


def _webp_header(kind: bytes, data: bytes) -> bytes:
    """The extended header that a simple file lacks: flags, then width and height less one."""
    if kind == b"VP8L":
        bits = int.from_bytes(data[1:5], "little")
        width, height, flags = bits & 0x3FFF, bits >> 14 & 0x3FFF, bits >> 24 & 0x10
    else:
        width, height = (max((side & 0x3FFF) - 1, 0) for side in struct.unpack("<HH", data[6:10]))
        flags = 0
    return bytes([flags, 0, 0, 0]) + width.to_bytes(3, "little") + height.to_bytes(3, "little")


CONTAINERS = (
    (re.compile(rb"\xff\xd8\xff"), _jpeg),
    (re.compile(rb"\x89PNG\r\n\x1a\n"), _png),
    (re.compile(rb"II[*+]\0|MM\0[*+]"), _tiff),
    (re.compile(rb"RIFF....WEBP", re.DOTALL), _webp),
)
