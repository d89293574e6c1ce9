"""Read IPTC IIM and EXIF, the older carriers of metadata, under the names that XMP has for the same things."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from PIL import ExifTags

from ..xml import composed
from .xmp import Properties, XmpText

_IIM = {
    4: "Iptc4xmpCore:IntellectualGenre",
    5: "dc:title",
    12: "Iptc4xmpCore:SubjectCode",
    25: "dc:subject",
    40: "photoshop:Instructions",
    55: "photoshop:DateCreated",
    80: "dc:creator",
    85: "photoshop:AuthorsPosition",
    90: "photoshop:City",
    92: "Iptc4xmpCore:Location",
    95: "photoshop:State",
    100: "Iptc4xmpCore:CountryCode",
    101: "photoshop:Country",
    103: "photoshop:TransmissionReference",
    105: "photoshop:Headline",
    110: "photoshop:Credit",
    115: "photoshop:Source",
    116: "dc:rights",
    120: "dc:description",
    122: "photoshop:CaptionWriter",
}
_BINARY = (0, 125, 202)  # the version, and two kinds of preview
_DATE_CREATED = 55
_EXIF = {
    "ImageDescription": "dc:description",
    "Artist": "dc:creator",
    "Copyright": "dc:rights",
    "DateTimeOriginal": "photoshop:DateCreated",
    "Make": "tiff:Make",
    "Model": "tiff:Model",
}
_LONG_DATASET = 0x8000
_POINTER_TAG = re.compile("Offset$|Offsets|ByteCounts|GPSInfo|IPTC")  # these say where other data is


def iim_properties(block: bytes) -> Properties:
    found: Properties = {}
    for number, data in _datasets(block):
        if number in _BINARY:
            continue
        text = _decoded(data)
        if not text:
            continue
        if number == _DATE_CREATED:
            text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text).replace("-00", "")
        found.setdefault(_IIM.get(number, f"iim:{number}"), []).append(XmpText(text))
    return found


def _datasets(block: bytes) -> Iterator[tuple[int, bytes]]:
    """The datasets of the application record. Each is a marker, its record, its number, a length and data."""
    at = 0
    while block[at : at + 1] == b"\x1c" and at + 5 <= len(block):
        start, size = at + 5, int.from_bytes(block[at + 3 : at + 5])
        if size >= _LONG_DATASET:
            start += size - _LONG_DATASET
            size = int.from_bytes(block[at + 5 : start])
        if block[at + 1] == 2:
            yield block[at + 2], block[start : start + size]
        at = start + size


def _decoded(data: bytes) -> str:
    """Neither carrier marks its encoding reliably. Text that is not UTF-8 is taken for Windows-1252."""
    try:
        text = data.decode()
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    return composed(text).replace("\0", " ").replace("\r\n", "\n").replace("\r", "\n").strip()


def exif_properties(tags: Mapping[int, Any], gps: Mapping[int, Any]) -> Properties:
    found: Properties = {}
    for names, table in ((ExifTags.TAGS, tags), (ExifTags.GPSTAGS, gps)):
        for tag, value in table.items():
            name = names.get(tag, "")
            if not name or _POINTER_TAG.search(name):
                continue
            items = _tag_texts(name, _text(value))
            if items:
                found[_EXIF.get(name, f"exif:{name}")] = [*items]
    return found


def _tag_texts(name: str, text: str) -> list[XmpText]:
    if name == "DateTimeOriginal":
        text = _iso_timestamp(text)
    parts = text.split(";") if name == "Artist" else [text]
    return [XmpText(part.strip()) for part in parts if part.strip()]


def _text(value: Any) -> str:
    if isinstance(value, str):
        return _decoded(value.encode("latin-1", "replace"))  # as Pillow decoded it
    if isinstance(value, tuple) and len(value) <= 4:
        return " ".join(map(_text, value))
    if isinstance(value, tuple | bytes | dict):
        return ""
    return str(value)


def _iso_timestamp(text: str) -> str:
    """An EXIF date and time as ISO 8601. A camera whose clock was never set writes zeros or blanks."""
    if not text.strip("0: "):
        return ""
    return text.replace(":", "-", 2).replace(" ", "T", 1)
