"""Decode JPEG, TIFF and PNG files with Pillow, and convert them to pictures that a browser can show."""

import io
import struct
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

from PIL import Image, ImageCms, ImageOps, JpegImagePlugin, PngImagePlugin, TiffImagePlugin

from ..ontology.findings import ArtlodError

MAX_PIXELS = 170_000_000
# Opened by these directly, a file too large to decode still gives its metadata.
_FORMATS: dict[tuple[bytes, ...], Callable[[IO[bytes]], Image.Image]] = {
    (b"\xff\xd8",): JpegImagePlugin.JpegImageFile,
    (b"\x89PNG",): PngImagePlugin.PngImageFile,
    (b"II", b"MM"): TiffImagePlugin.TiffImageFile,
}
# Pillow has no one error for damage.
DAMAGE = (OSError, SyntaxError, ValueError, TypeError, LookupError, EOFError, ArithmeticError, struct.error)


class PictureError(ArtlodError):
    """A file is not an image, or is damaged."""


@contextmanager
def opened(file: Path) -> Iterator[Image.Image]:
    """Open an image file without decoding its pixels. Damage found while it is open raises PictureError."""
    with file.open("rb") as stream, warnings.catch_warnings(action="ignore"):
        reader = _reader_for(stream.peek(4))
        try:
            yield reader(stream)
        except DAMAGE as error:
            raise PictureError(f"The image file is damaged ({error}). Copy or export it again.") from error


def _reader_for(start: bytes) -> Callable[[IO[bytes]], Image.Image]:
    for signatures, reader in _FORMATS.items():
        if start.startswith(signatures):
            return reader
    raise PictureError("This is not a JPEG, TIFF or PNG file, whatever its name. Convert it to one.")


def decode(image: Image.Image, side: int) -> None:
    """Read the pixels; of a JPEG, only as many as a picture of that side needs."""
    if image.width * image.height > MAX_PIXELS:
        raise PictureError(f"A picture of more than {MAX_PIXELS:,} pixels is not shown. Load a smaller copy.")
    try:
        image.draft(None, (side, side))
        image.load()
    except DAMAGE as error:
        raise PictureError(f"The picture is damaged ({error}). Copy or export it again.") from error


def for_screen(file: Path, side: int) -> Image.Image:
    """The picture upright, in sRGB, no longer than `side`, and without any of the file's metadata."""
    with opened(file) as image:
        decode(image, side)
        profile = image.info.get("icc_profile")
        with suppress(*DAMAGE):
            ImageOps.exif_transpose(image, in_place=True)
        picture = _eight_bit(image)
        picture.thumbnail((side, side))
        picture = _in_srgb(picture, profile)
        return Image.frombytes("RGB", picture.size, picture.tobytes())


def _eight_bit(image: Image.Image) -> Image.Image:
    if image.mode.startswith("I"):
        return image.convert("I").point(lambda level: level / 257).convert("L")
    if image.has_transparency_data:
        white = Image.new("RGBA", image.size, "white")
        return Image.alpha_composite(white, image.convert("RGBA")).convert("RGB")
    if image.mode in ("RGB", "CMYK", "L"):
        return image
    return image.convert("RGB")


def _in_srgb(picture: Image.Image, profile: bytes | None) -> Image.Image:
    if profile:
        with suppress(ImageCms.PyCMSError):
            srgb = ImageCms.createProfile("sRGB")
            return ImageCms.profileToProfile(picture, io.BytesIO(profile), srgb, outputMode="RGB") or picture
    return picture.convert("RGB")
