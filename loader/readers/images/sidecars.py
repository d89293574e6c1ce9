"""Pair images with their XMP sidecars: a.xmp or a.jpg.xmp, beside a.jpg."""

from collections.abc import Iterable
from pathlib import Path

SUFFIXES = (".jpg", ".jpeg", ".tif", ".tiff", ".png")


def is_image_file(path: Path) -> bool:
    return path.suffix.lower() in (*SUFFIXES, ".xmp")


def sidecar_of(image: Path) -> Path | None:
    names = (stem + suffix for stem in (image.name, image.stem) for suffix in (".xmp", ".XMP"))
    return _first_existing(image.with_name(name) for name in names)


def image_of(sidecar: Path) -> Path | None:
    if Path(sidecar.stem).suffix.lower() in SUFFIXES:
        return _first_existing([sidecar.with_name(sidecar.stem)])
    return _first_existing(
        sidecar.with_suffix(spelt) for suffix in SUFFIXES for spelt in (suffix, suffix.upper())
    )


def without_sidecars(files: list[Path]) -> list[Path]:
    """The files, but for the sidecars that will be read with an image among them."""
    images = (file.absolute() for file in files if file.suffix.lower() in SUFFIXES)
    taken = set(map(sidecar_of, images))
    return [file for file in files if file.absolute() not in taken]


def _first_existing(paths: Iterable[Path]) -> Path | None:
    return next((path for path in paths if path.is_file()), None)
