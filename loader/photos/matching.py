"""Match photos with records: by the files that the records name, and else by their numbers."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from ...ontology.labels import fold
from ...ontology.languages import listed
from ...ontology.record import Kind
from ..readers.columns.flag_words import is_set_aside
from .names import NamedFile, PhotoNames, PhotoPlace, folders_of, place_of

_PARTS = re.compile(r"([^\W_]+)")
_MOST_RIVALS = 100
_PAPERWORK = listed("values.paperwork")

Number = tuple[str, ...]  # its letters and digits, however they are parted: 1987.2, 1987_2


class Claim(NamedTuple):
    record: str  # its key
    image: str  # the id of its image that the photo is the picture of; empty if it is a further one
    shown: bool = True  # otherwise a private column names it, or its folder is not for the public


class Photo(NamedTuple):
    key: str
    place: PhotoPlace
    stems: frozenset[str]

    @classmethod
    def of(cls, key: str, names: PhotoNames) -> "Photo":
        places = [reference.place for reference in names.references] or [place_of(key.partition("/")[2])]
        if names.file:
            places.insert(0, place_of(names.file))
        return cls(key, places[0], frozenset(place.stem for place in places))

    @property
    def is_set_aside(self) -> bool:
        return any(map(is_set_aside, self.place.folders[-1:]))

    def lies_under(self, folders: tuple[str, ...]) -> bool:
        return self.place.folders[: len(folders)] == folders


class Naming(NamedTuple):
    """One file that one record names."""

    record: str
    reference: NamedFile
    place: PhotoPlace
    table: tuple[str, ...]  # the folders above the table
    numbers: frozenset[Number]  # of the record


def _number(text: str) -> Number:
    return tuple(_PARTS.findall(fold(text)))


class Namers:
    """The records that photos may belong to."""

    def __init__(self, named: Iterable[tuple[str, PhotoNames]], keys: Callable[[], Iterable[str]]) -> None:
        """`keys` gives those of all records, and is called only if a photo is left that no record names."""
        self._keys = keys
        self._other_numbers: list[tuple[str, str]] = []
        self.by_stem: defaultdict[str, list[Naming]] = defaultdict(list)
        for key, names in named:
            self._other_numbers += ((key, number) for number in names.numbers)
            numbers = frozenset(map(_number, (key.partition("/")[2], *names.numbers)))
            table = folders_of(names.file)
            for reference in names.references:
                place = reference.place
                self.by_stem[place.stem].append(Naming(key, reference, place, table, numbers))

    @cached_property
    def by_number(self) -> Mapping[Number, dict[str, str]]:
        """The works with each number: the key, and the number as it is written."""
        works: defaultdict[Number, dict[str, str]] = defaultdict(dict)
        ids = ((key, key.partition("/")[2]) for key in self._keys())
        for key, text in (*ids, *self._other_numbers):
            if key.startswith(Kind.WORK):
                works[_number(text)][key] = fold(text)
        return dict(works)


class Matching:
    def __init__(self, photos: Sequence[Photo], namers: Namers) -> None:
        self.claims: defaultdict[str, list[Claim]] = defaultdict(list)  # by the photo's key
        self.found: set[tuple[str, str]] = set()  # each record, with a file that it names and has been given
        self.ambiguous: set[tuple[str, str]] = set()  # likewise, where several files would do
        self._namers = namers
        by_stem: defaultdict[str, list[Photo]] = defaultdict(list)
        for photo in photos:
            for stem in photo.stems:
                by_stem[stem].append(photo)
        for stem in by_stem.keys() & namers.by_stem.keys():
            self._by_name(by_stem[stem], namers.by_stem[stem])
        for photo in photos:
            if photo.key not in self.claims and photo.place.folders:
                self._by_number(photo)

    def owners(self, key: str) -> set[str]:
        return {claim.record for claim in self.claims.get(key, ())}

    def _by_name(self, photos: list[Photo], namings: list[Naming]) -> None:
        """Each photo goes to the records that fit it best, and each record takes the folder that fits it best."""
        offered: defaultdict[Naming, list[Photo]] = defaultdict(list)
        rivals = _Rivals(namings)
        for photo in photos:
            candidates = rivals.for_photo(photo)
            if len(candidates) > _MOST_RIVALS and len(photos) > _MOST_RIVALS:
                continue  # nothing tells so many apart
            for naming in _likeliest(photo, candidates):
                offered[naming].append(photo)
        for naming, fitting in offered.items():
            best = max(_fit(naming, photo) for photo in fitting)
            taken = [photo for photo in fitting if _fit(naming, photo) == best]
            if len({photo.place.folders for photo in taken}) > 1:
                self.ambiguous.add((naming.record, naming.reference.text))
                continue
            self.found.add((naming.record, naming.reference.text))
            image = naming.reference.image
            for photo in taken:
                if image and _is_meant_for_the_public(photo, naming):
                    self.claims[photo.key].append(Claim(naming.record, image))
                else:
                    self.claims[photo.key].append(Claim(naming.record, "", shown=False))

    def _by_number(self, photo: Photo) -> None:
        """As in 1987.2_back.jpg, or else 1987.2/back.jpg and 1987.2 Ewer/back.jpg."""
        if not _PAPERWORK.isdisjoint((*_number(photo.place.stem), *_number(photo.place.folders[-1]))):
            return
        has_artworks = photo.key.startswith(Kind.WORK)
        folder = photo.place.folders[-1]
        owner = self._work_at_start(folder, plain_too=len(folder) > 4 and folder.isdigit())  # or a year
        for stem in sorted(photo.stems):
            owner = self._work_at_start(stem, plain_too=not (has_artworks or owner)) or owner
        if owner:
            self.claims[photo.key].append(Claim(owner, "", shown=not photo.is_set_aside))

    def _work_at_start(self, stem: str, plain_too: bool) -> str:
        """`plain_too`: whether a bare number such as 17 counts."""
        pieces = _PARTS.split(stem)
        parts, marks = pieces[1::2], pieces[2::2]
        for length in range(min(len(parts), 12), 0, -1):
            number = tuple(parts[:length])
            if number not in self._namers.by_number:
                continue
            if length == 1 and number[0].isdigit() and not plain_too:
                return ""
            if _may_go_on(marks[:length], parts[length:]):
                return ""
            return self._work(number, stem)
        return ""

    def _work(self, number: Number, text: str) -> str:
        works = self._namers.by_number.get(number, {})
        if len(works) > 1:
            works = {key: written for key, written in works.items() if text.startswith(written)}
        return next(iter(works)) if len(works) == 1 else ""


def _is_meant_for_the_public(photo: Photo, naming: Naming) -> bool:
    """Not if it lies in a folder such as "Do not publish", unless the table lies there too or names that folder."""
    return not photo.is_set_aside or photo.place.folders == naming.table or _shared_folders(naming, photo) > 0


def _may_go_on(marks: list[str], rest: list[str]) -> bool:
    """Whether the name may be the number of another object, as 1987.2.1 is beside 1987.2.

    `marks` follow each part of the number that was found, and `rest` is the parts after it.
    """
    if not rest or not (rest[0][0].isdigit() or len(rest[0]) == 1):
        return False
    *within, after = marks
    if after == "." or len(rest[0]) > 3:
        return True
    if not within:
        return after == "-" and len(rest) > 1  # a date
    return after == within[-1] and not rest[0].startswith("0")


class _Rivals:
    """The records that name files of one name, by the folders that they give and by their numbers."""

    def __init__(self, namings: list[Naming]) -> None:
        self._all = namings
        self._by_folder: defaultdict[Number, list[Naming]] = defaultdict(list)
        for naming in namings:
            for number in {*map(_number, naming.place.folders[-2:]), *naming.numbers}:
                self._by_folder[number].append(naming)
        self._otherwise = namings
        if len({naming.place.folders for naming in namings} - {()}) > 1:  # so each means its own folder
            self._otherwise = [naming for naming in namings if not naming.place.folders]

    def for_photo(self, photo: Photo) -> list[Naming]:
        """Those of the more telling of its last two folders."""
        if not photo.place.folders:
            return self._all
        inner, *outer = (self._by_folder.get(_number(name), []) for name in photo.place.folders[:-3:-1])
        if not inner and self._otherwise is not self._all:
            return self._otherwise
        return min(filter(None, (inner, *outer)), key=len, default=self._otherwise)


def _likeliest(photo: Photo, rivals: list[Naming]) -> list[Naming]:
    """Of the records that name a file like this one, those that mean this one."""
    if not photo.place.folders:
        return rivals
    ranks = [_rank(naming, photo) for naming in rivals]
    best = max(ranks, default=None)
    return [naming for naming, rank in zip(rivals, ranks, strict=True) if rank == best]


def _rank(naming: Naming, photo: Photo) -> tuple[int, bool, bool]:
    """The folders that the name gives, whether the photo lies under the table's, and whether its extension fits."""
    place = naming.place
    under_the_table = photo.lies_under(naming.table)
    return _shared_folders(naming, photo), under_the_table, place.name in (photo.place.name, place.stem)


def _fit(naming: Naming, photo: Photo) -> tuple[int, bool, int]:
    folders = photo.place.folders
    own_folder = bool(folders) and _number(folders[-1]) in naming.numbers
    return _shared_folders(naming, photo), own_folder, _common_start(naming.table, folders)


def _shared_folders(naming: Naming, photo: Photo) -> int:
    return _common_start(naming.place.folders[::-1], photo.place.folders[::-1])


def _common_start(one: Sequence[str], other: Sequence[str]) -> int:
    count = 0
    while count < min(len(one), len(other)) and one[count] == other[count]:
        count += 1
    return count
