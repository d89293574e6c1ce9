"""Finding the metadata in a JPEG, TIFF or PNG file."""

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from PIL import ExifTags, Image, JpegImagePlugin, TiffImagePlugin

from ....store.pictures import DAMAGE, PictureError, decode, opened
from .legacy import exif_properties, iim_properties
from .xmp import Properties

_EXTENDED = b"http://ns.adobe.com/xmp/extension/\0"
_EXTENDED_HEAD = len(_EXTENDED) + 40  # a checksum of 32 characters, the full length, and this part's offset
_IIM_RESOURCE = 0x0404


MetadataFault = tuple[str, str]  # cause and message


class Contents(NamedTuple):
    size: tuple[int, int]
    packets: list[bytes]
    older: Properties
    showable: bool
    faults: list[MetadataFault]


def contents_of(file: Path) -> Contents:
    """Raises `PictureError` if it is no image at all."""
    with opened(file) as image:
        size, showable, faults = image.size, True, list[MetadataFault]()
        # A TIFF's tags do not outlast its decoding, whereas a PNG's may only follow its pixels.
        metadata = None if image.format == "PNG" else (list(_packets(image)), _older(image, faults))
        try:
            decode(image, 1)
        except PictureError as error:
            showable = False
            faults.append(("picture not readable", f"{error} Its metadata is loaded."))
        return Contents(size, *(metadata or (list(_packets(image)), _older(image, faults))), showable, faults)


def _packets(image: Image.Image) -> Iterator[bytes]:
    """The XMP packet, and for a JPEG the further one that holds what did not fit in 64 KB."""
    if isinstance(image, TiffImagePlugin.TiffImageFile):
        packet = _raw_tag(image, TiffImagePlugin.XMP)
    else:
        packet = image.info.get("xmp") or image.info.get("XML:com.adobe.xmp", "").encode()
    if packet:
        yield packet
    if isinstance(image, JpegImagePlugin.JpegImageFile):
        parts = sorted(data for _, data in image.applist if data.startswith(_EXTENDED))
        if parts:
            yield b"".join(part[_EXTENDED_HEAD:] for part in parts)


def _older(image: Image.Image, faults: list[MetadataFault]) -> Properties:
    """EXIF, and IIM where the two differ."""
    found: Properties = {}
    try:
        exif = Image.Image.getexif(image)  # a PNG's own would decode it again
        tags = {**exif, **exif.get_ifd(ExifTags.IFD.Exif)}
        found = exif_properties(tags, exif.get_ifd(ExifTags.IFD.GPSInfo))
    except DAMAGE:
        faults.append(
            ("EXIF not readable", "The EXIF block is damaged, and is passed over. Export the file again.")
        )
    return found | iim_properties(_iim(image))


def _iim(image: Image.Image) -> bytes:
    if isinstance(image, TiffImagePlugin.TiffImageFile):
        return _raw_tag(image, TiffImagePlugin.IPTC_NAA_CHUNK)
    if profile := image.info.get("Raw profile type iptc"):
        # A name, a length, and then the block in hexadecimal, perhaps inside a Photoshop resource.
        with suppress(ValueError):
            block = bytes.fromhex("".join(profile.split()[2:]))
            return block[block.index(b"\x1c\x01" if b"\x1c\x01" in block[:40] else b"\x1c\x02") :]
    return bytes(image.info.get("photoshop", {}).get(_IIM_RESOURCE, b""))


def _raw_tag(image: TiffImagePlugin.TiffImageFile, tag: int) -> bytes:
    # Writers give these tags several types, so Pillow's own IPTC reader takes the bytes from here too.
    return image.tag_v2._tagdata.get(tag, b"")
