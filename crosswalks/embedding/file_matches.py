"""Match image files to records by file name."""

from collections.abc import Collection, Iterable, Iterator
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


class _Candidate(NamedTuple):
    rank: int  # the lower, the surer
    match: ImageMatch


# The ranks of the names that a file may have.
_IMAGE_ID, _IMAGE_FILE, _WORK_ID, _ACCESSION_NUMBER = 0, 2, 4, 6
# What a rank gains where the suffix of the file's name, or of the record's, had to be dropped.
_WITHOUT_FILE_SUFFIX, _WITHOUT_RECORD_SUFFIX = 1, 4


def _key(name: str) -> str:
    return normalize("NFC", name).casefold()


def _file_name(location: str) -> str:
    if "://" in location:
        location = unquote(location.partition("?")[0])
    return location.replace("\\", "/").rpartition("/")[2]


def _names(record: Record, context: Context) -> Iterator[tuple[str, _Candidate]]:
    """The names that a file of this record may have."""
    view = RecordView(record, context)
    if record.kind is Kind.IMAGE:
        matches = [ImageMatch(record, tuple(works_shown(view)))]
    else:
        matches = [ImageMatch(image, (record,)) for image in images_of(view)]
    for match in matches:
        yield match.image.id, _Candidate(_IMAGE_ID, match)
        for value in match.image.all(Field.FILE, Field.IDENTIFIER):
            yield _file_name(value.text), _Candidate(_IMAGE_FILE, match)
    if record.kind in (Kind.WORK, Kind.COLLECTION):
        work_alone = ImageMatch(Record(Kind.IMAGE, "", record.profile), (record,))
        match = matches[0] if len(matches) == 1 else work_alone
        yield record.id, _Candidate(_WORK_ID, match)
        for value in record.all(Field.ACCESSION_NUMBER):
            yield value.text, _Candidate(_ACCESSION_NUMBER, match)


def match_files(
    files: Collection[Path], records: Iterable[Record], context: Context
) -> dict[Path, ImageMatch | str]:
    """For each file its image and works, or a message that says why it has none."""
    named: dict[str, list[_Candidate]] = {_key(name): [] for file in files for name in (file.name, file.stem)}

    def add(name: str, rank: int, match: ImageMatch) -> None:
        key = _key(name)
        if key in named:
            named[key].append(_Candidate(rank, match))

    for record in records:
        for name, (rank, match) in _names(record, context):
            add(name, rank, match)
            # An image may be catalogued as a.tif, and delivered as a.jpg.
            stem, _, suffix = name.rpartition(".")
            if rank <= _IMAGE_FILE and suffix.isalpha():
                add(stem, rank + _WITHOUT_RECORD_SUFFIX, match)
    matches = {}
    for file in files:
        by_stem = [_Candidate(rank + _WITHOUT_FILE_SUFFIX, match) for rank, match in named[_key(file.stem)]]
        matches[file] = _best(named[_key(file.name)] + by_stem)
    return matches


def _best(candidates: list[_Candidate]) -> ImageMatch | str:
    if not candidates:
        return "No public record has this name as its image's id or file, or as its id or accession number."
    least = min(candidate.rank for candidate in candidates)
    best = [candidate.match for candidate in candidates if candidate.rank == least]
    works = {work.id: work for match in best for work in match.works}
    images = {match.image.id for match in best}
    if len(images) > 1 or (images == {""} and len(works) > 1):
        ids = ", ".join(sorted(works if len(works) > 1 else images)[:5])
        return f"The name fits several records ({ids}). Name the file after the id of its image."
    return ImageMatch(best[0].image, tuple(works.values()))
