"""Readers: from a file to records. Each module here that has a `READER` reads one kind of input."""

import importlib
import pkgutil
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from ...ontology.findings import ArtlodError
from ...ontology.standards import standards
from .images.sidecars import without_sidecars
from .interface import Account, Reader, ReadItem, ReadOptions, Unreadable, as_refusal

__all__ = ["Account", "ReadItem", "ReadOptions", "Reader", "Unreadable", "input_files", "read"]

# Hidden files, the lock files of office programs, and the notes that lie beside data.
_LEFT_OUT = re.compile(
    r"(\.|~\$).*|.*\.lock|__MACOSX|thumbs\.db|desktop\.ini|(readme|licen[cs]e|source|copying)(\.txt|\.md)?",
    re.IGNORECASE | re.DOTALL,
)


@cache
def _readers() -> tuple[Reader, ...]:
    modules = (
        importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)
    )
    readers: list[Reader] = [module.READER for module in modules if hasattr(module, "READER")]
    return tuple(sorted(readers, key=lambda reader: reader.rank))


def read(path: Path, options: ReadOptions) -> Iterator[ReadItem]:
    """What a file holds. Raises `InputError` when the rest of it cannot be read."""
    with as_refusal(path):
        reader = next((reader for reader in _readers() if reader.accepts(path, options)), None)
        if reader is None:
            known = ", ".join(sorted(standards()))
            raise ArtlodError(
                f"{path} cannot be read with the profile {options.profile}. Tables take: {known}."
            )
        yield from reader.read(path, options)


def input_files(paths: Iterable[Path]) -> list[Path]:
    """The files named, each once, with every folder replaced by the files in and below it."""
    files: dict[Path, Path] = {}
    for path in paths:
        for file in _files_in(path) if path.is_dir() else (path,):
            files.setdefault(file.absolute(), file)
    return without_sidecars(list(files.values()))


def _files_in(folder: Path) -> list[Path]:
    return sorted(
        file
        for file in folder.rglob("*")
        if file.is_file() and not any(map(_LEFT_OUT.fullmatch, file.relative_to(folder).parts))
    )
