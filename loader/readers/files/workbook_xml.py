"""Scan and rewrite the XML in an XLSX or ODS archive by its tags, which is many times quicker than parsing."""

import io
import re
from collections.abc import Iterable, Iterator, Mapping
from html import unescape
from zipfile import ZIP_DEFLATED, ZipFile

_PIECE = 1 << 22  # bytes
_LONGEST_TAG = 100_000
_ATTRIBUTE = re.compile(r"""[\s:]([\w-]++)\s*=\s*(["'])(.*?)\2""", re.DOTALL)


def pieces(archive: ZipFile, member: str) -> Iterator[bytes]:
    """A member's content, never cut inside a tag."""
    rest = b""
    with archive.open(member) as stream:
        for chunk in iter(lambda: stream.read(_PIECE), b""):
            piece = rest + chunk
            cut = piece.rfind(b"<", -_LONGEST_TAG)
            if cut < 0:
                cut = len(piece)
            rest = piece[cut:]
            yield piece[:cut]
    yield rest


def rewritten(archive: ZipFile, contents: Mapping[str, Iterable[bytes]]) -> bytes:
    """A copy of the archive, with new content for some members."""
    copy = io.BytesIO()
    with ZipFile(copy, "w", ZIP_DEFLATED, compresslevel=1) as target:
        for member in dict.fromkeys(archive.namelist()):
            with target.open(member, "w", force_zip64=True) as stream:
                stream.writelines(contents.get(member, pieces(archive, member)))
    return copy.getvalue()


def tags(archive: ZipFile, member: str, tag: str, within: str = "") -> list[dict[str, str]]:
    """The attributes of each such tag."""
    if member not in archive.namelist():
        return []
    content = archive.read(member)
    if within:
        content = b"".join(re.split(rf"</?(?:\w+:)?{within}\b".encode(), content)[1:2])
    return list(map(attributes, re.findall(rf"<(?:\w+:)?{tag}(\s[^<>]*)?/?>".encode(), content)))


def attributes(tag: bytes) -> dict[str, str]:
    """A tag's attributes, by their names without a prefix."""
    return {key: unescape(value) for key, _, value in _ATTRIBUTE.findall(tag.decode("utf-8", "replace"))}
