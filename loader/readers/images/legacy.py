"""The older carriers of metadata, IPTC's IIM and EXIF, under the names that XMP has for the same things."""

import re
from collections.abc import Iterator, Mapping
from typing import Any

from PIL import ExifTags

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
_EXIF = {
    "ImageDescription": "dc:description",
    "Artist": "dc:creator",
    "Copyright": "dc:rights",
    "DateTimeOriginal": "photoshop:DateCreated",
    "Make": "tiff:Make",
    "Model": "tiff:Model",
}
_LONG_DATASET = 0x8000


def iim_properties(block: bytes) -> Properties:
    found: Properties = {}
    for number, data in _datasets(block):
        if number not in _BINARY and (text := _decoded(data)):
            if number == 55:
                text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text).replace("-00", "")
            found.setdefault(_IIM.get(number, f"iim:{number}"), []).append(XmpText(text))
    return found


def _datasets(block: bytes) -> Iterator[tuple[int, bytes]]:
    """Those of the application record. Each is a marker, its record, its number, a length and the data."""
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
    return text.replace("\0", " ").replace("\r\n", "\n").replace("\r", "\n").strip()


def exif_properties(tags: Mapping[int, Any], gps: Mapping[int, Any]) -> Properties:
    found: Properties = {}
    for names, table in ((ExifTags.TAGS, tags), (ExifTags.GPSTAGS, gps)):
        for tag, said in table.items():
            name = names.get(tag, "")
            if (
                name
                and not re.search("Offset$|Offsets|ByteCounts|GPSInfo|IPTC", name)
                and (text := _text(said))
            ):
                if name == "DateTimeOriginal":
                    text = _moment(text)
                parts = text.split(";") if name == "Artist" else [text]
                if items := [XmpText(part.strip()) for part in parts if part.strip()]:
                    found[_EXIF.get(name, f"exif:{name}")] = [*items]
    return found


def _text(said: Any) -> str:
    if isinstance(said, str):
        return _decoded(said.encode("latin-1", "replace"))  # as Pillow decoded it
    if isinstance(said, tuple):
        return " ".join(map(_text, said)) if len(said) <= 4 else ""
    return "" if isinstance(said, bytes | dict) else str(said)


def _moment(text: str) -> str:
    """A camera whose clock was never set writes zeros or blanks."""
    return text.replace(":", "-", 2).replace(" ", "T", 1) if text.strip("0: ") else ""
