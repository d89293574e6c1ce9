"""Read the metadata of image files (XMP, IPTC IIM, EXIF) and XMP sidecars. Pillow is imported only then."""

from collections.abc import Iterator
from pathlib import Path

from ..interface import Reader, ReadItem, ReadOptions
from .sidecars import is_image_file


def _accepts(path: Path, options: ReadOptions) -> bool:
    return is_image_file(path)


def _read(path: Path, options: ReadOptions) -> Iterator[ReadItem]:
    from .records import read_image

    return read_image(path, options.image_id)


# Whatever the profile, so that a table in a named one can be loaded along with its images.
READER = Reader(_accepts, _read, rank=20)
