"""Refuse by name the image formats that are not read, such as HEIC and camera raw files."""

import sys
from collections.abc import Collection
from pathlib import Path

from ....ontology.findings import Finding, Severity
from ..interface import refusal

# Path itself can be subclassed only from Python 3.12 on.
if sys.platform == "win32":
    from pathlib import WindowsPath as SystemPath
else:
    from pathlib import PosixPath as SystemPath

_CAUSE = "image format not read"
_CAMERA_RAW = """
    .3fr .arw .cr2 .cr3 .crw .dcr .dng .eip .erf .fff .iiq .kdc .mef .mos .mrw .nef .nrw .orf .pef .raf .raw
    .rw2 .rwl .sr2 .srf .srw .x3f
"""
_FORMATS = {
    ".avif": "AVIF",
    ".heic": "HEIC",
    ".heif": "HEIF",
    ".hif": "HEIF",
    **dict.fromkeys(_CAMERA_RAW.split(), "Camera raw"),
}


class _PassedOver(SystemPath):
    """An unread image that draws only a warning. Readers are given nothing but a path, so that tells them."""


def is_unread(path: Path) -> bool:
    return path.suffix.lower() in _FORMATS


def with_unread_marked(files: list[Path], named: Collection[Path]) -> list[Path]:
    """The files, with those unread images marked that were only found in a folder, beside files to read."""
    if all(map(is_unread, files)):
        return files
    asked_for = {path.absolute() for path in named}
    marked = list(files)
    for index, file in enumerate(files):
        if is_unread(file) and file.absolute() not in asked_for:
            marked[index] = _PassedOver(file)
    return marked


def unread_warning(path: Path) -> Finding:
    """The warning about an image that `with_unread_marked` marked. Raises `InputError` for any other."""
    path.stat()  # a file that is missing is refused as that
    message = f"{_FORMATS[path.suffix.lower()]} files are not read. Save this image as JPEG or TIFF."
    if not isinstance(path, _PassedOver):
        raise refusal(str(path), _CAUSE, message)
    return Finding(Severity.WARNING, _CAUSE, message, str(path))
