"""Read input files as records. Each module here that has a `READER` reads one kind of input."""

import importlib
import pkgutil
import re
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from ...ontology.findings import ArtlodError
from ...ontology.standards import standards
from .images.sidecars import without_sidecars
from .images.unread import is_unread, unread_warning, with_unread_marked
from .interface import Account, Reader, ReadItem, ReadOptions, Unreadable, as_refusal
from .own_files import is_catalogue, is_part_of_a_catalogue, is_report_or_mapping

__all__ = ["Account", "ReadItem", "ReadOptions", "Reader", "Unreadable", "input_files", "read"]

# Hidden files, the lock files of office programs, and the notes that lie beside data.
_LEFT_OUT = re.compile(
    r"(\.|~\$).*|.*\.lock|__MACOSX|thumbs\.db|desktop\.ini|(readme|licen[cs]e|source|copying)(\.txt|\.md)?",
    re.IGNORECASE | re.DOTALL,
)


@cache
def _readers() -> tuple[Reader, ...]:
    readers: list[Reader] = []
    for found in pkgutil.iter_modules(__path__):
        module = importlib.import_module(f"{__name__}.{found.name}")
        if hasattr(module, "READER"):
            readers.append(module.READER)
    return tuple(sorted(readers, key=lambda reader: reader.rank))


def read(path: Path, options: ReadOptions) -> Iterator[ReadItem]:
    """Read a file with the first reader that accepts it. Raises `InputError` when the rest cannot be read."""
    with as_refusal(path):
        if is_unread(path):
            yield unread_warning(path)
            return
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
    named = list(paths)
    for path in named:
        for file in _files_at(path):
            files.setdefault(file.absolute(), file)
    return with_unread_marked(without_sidecars(list(files.values())), named)


def _files_at(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    return sorted(_files_in(path))


def _files_in(folder: Path) -> Iterator[Path]:
    """Links to folders are not followed, since they may lead in a circle."""
    for path in folder.glob("*"):
        if _LEFT_OUT.fullmatch(path.name) or is_part_of_a_catalogue(path):
            continue
        if path.is_file() and not is_report_or_mapping(path):
            yield path
        elif path.is_dir() and not (path.is_symlink() or is_catalogue(path)):
            yield from _files_in(path)
