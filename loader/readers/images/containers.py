"""Extract the XMP packets, IPTC IIM block and EXIF tags from a JPEG, TIFF or PNG file."""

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
_ENVELOPE_RECORD, _APPLICATION_RECORD = b"\x1c\x01", b"\x1c\x02"  # how their IIM datasets start


class MetadataFault(NamedTuple):
    cause: str
    message: str


class ImageContents(NamedTuple):
    size: tuple[int, int]  # in pixels
    packets: list[bytes]  # of XMP
    legacy: Properties  # from EXIF and IIM
    showable: bool
    faults: list[MetadataFault]


def contents_of(file: Path) -> ImageContents:
    """An image file's size and metadata. Raises `PictureError` if it is no image at all."""
    faults: list[MetadataFault] = []
    with opened(file) as image:
        size = image.size
        # A TIFF's tags do not outlast its decoding, whereas a PNG's may only follow its pixels.
        if image.format == "PNG":
            showable = _decodes(image, faults)
            packets, legacy = list(_xmp_packets(image)), _legacy_properties(image, faults)
        else:
            packets, legacy = list(_xmp_packets(image)), _legacy_properties(image, faults)
            showable = _decodes(image, faults)
    return ImageContents(size, packets, legacy, showable, faults)


def _decodes(image: Image.Image, faults: list[MetadataFault]) -> bool:
    try:
        decode(image, 1)
    except PictureError as error:
        faults.append(MetadataFault("picture not readable", f"{error} Its metadata is loaded."))
        return False
    return True


def _xmp_packets(image: Image.Image) -> Iterator[bytes]:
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


def _legacy_properties(image: Image.Image, faults: list[MetadataFault]) -> Properties:
    """EXIF, and IIM where the two differ."""
    found: Properties = {}
    try:
        exif = Image.Image.getexif(image)  # a PNG's own would decode it again
        tags = {**exif, **exif.get_ifd(ExifTags.IFD.Exif)}
        found = exif_properties(tags, exif.get_ifd(ExifTags.IFD.GPSInfo))
    except DAMAGE:
        message = "The EXIF block is damaged, and is passed over. Export the file again."
        faults.append(MetadataFault("EXIF not readable", message))
    return found | iim_properties(_iim_block(image))


def _iim_block(image: Image.Image) -> bytes:
    if isinstance(image, TiffImagePlugin.TiffImageFile):
        return _raw_tag(image, TiffImagePlugin.IPTC_NAA_CHUNK)
    profile = image.info.get("Raw profile type iptc")
    if profile:
        # A name, a length, and then the block in hexadecimal, perhaps inside a Photoshop resource.
        with suppress(ValueError):
            block = bytes.fromhex("".join(profile.split()[2:]))
            first_record = _ENVELOPE_RECORD if _ENVELOPE_RECORD in block[:40] else _APPLICATION_RECORD
            return block[block.index(first_record) :]
    return bytes(image.info.get("photoshop", {}).get(_IIM_RESOURCE, b""))


def _raw_tag(image: TiffImagePlugin.TiffImageFile, tag: int) -> bytes:
    # Writers give these tags several types, so Pillow's own IPTC reader takes the bytes from here too.
    return image.tag_v2._tagdata.get(tag, b"")
