"""Finding the record of an image file, by the file's name."""

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize
from urllib.parse import unquote

from ...ontology.fields import Field
from ...ontology.record import Kind, Record
from ..record_view import Context, RecordView
from ..selectors.links import images_of, works_shown


class ImageMatch(NamedTuple):
    image: Record
    works: tuple[Record, ...]  # those that it shows


def _key(name: str) -> str:
    return normalize("NFC", name).casefold()


def _names(record: Record, context: Context) -> Iterator[tuple[int, str, ImageMatch]]:
    """The names that a file may have, the surest with the lowest rank."""
    source = RecordView(record, context)
    if record.kind is Kind.IMAGE:
        found = [ImageMatch(record, tuple(works_shown(source)))]
    else:
        found = [ImageMatch(image, (record,)) for image in images_of(source)]
    for picture in found:
        yield 0, picture.image.id, picture
        for value in picture.image.all(Field.FILE, Field.IDENTIFIER):
            path = unquote(value.text.partition("?")[0]) if "://" in value.text else value.text
            yield 1, path.replace("\\", "/").rpartition("/")[2], picture
    if record.kind in (Kind.WORK, Kind.COLLECTION):
        alone = found[0] if len(found) == 1 else ImageMatch(Record(Kind.IMAGE, "", record.profile), (record,))
        yield 2, record.id, alone
        yield from ((3, value.text, alone) for value in record.all(Field.ACCESSION_NUMBER))


def pictures(
    files: Iterable[Path], records: Iterable[Record], context: Context
) -> dict[Path, ImageMatch | str]:
    """For each file its picture, or why it has none."""
    keys = {file: (_key(file.name), _key(file.stem)) for file in files}
    named: dict[str, list[tuple[int, ImageMatch]]] = {key: [] for pair in keys.values() for key in pair}
    for record in records:
        for rank, name, picture in _names(record, context):
            # An image may be catalogued as a.tif, and delivered as a.jpg.
            stem = name.rpartition(".")[0] if rank < 2 and name.rpartition(".")[2].isalpha() else ""
            for key, penalty in ((_key(name), 0), (_key(stem), 2)):
                if key in named:
                    named[key].append((2 * rank + 2 * penalty, picture))
    return {
        file: _best([*named[name], *((rank + 1, picture) for rank, picture in named[stem])])
        for file, (name, stem) in keys.items()
    }


def _best(candidates: list[tuple[int, ImageMatch]]) -> ImageMatch | str:
    if not candidates:
        return "No public record has this name as its image's id or file, or as its id or accession number."
    least = min(rank for rank, _ in candidates)
    best = [picture for rank, picture in candidates if rank == least]
    works = {work.id: work for picture in best for work in picture.works}
    images = {picture.image.id for picture in best}
    if len(images) > 1 or (images == {""} and len(works) > 1):
        ids = ", ".join(sorted(works if len(works) > 1 else images)[:5])
        return f"The name fits several records ({ids}). Name the file after the id of its image."
    return ImageMatch(best[0].image, tuple(works.values()))
