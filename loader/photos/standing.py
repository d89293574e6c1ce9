"""Decide which photos may be published on their own, or at all. It holds in every version and release."""

from collections import defaultdict
from collections.abc import Container, Iterable
from datetime import date
from pathlib import Path

from ...store.database import Database
from ..rights.lifecycle import unpack_lifecycle
from .matching import Claim, Matching, Namers, Photo
from .names import NamedFile, PhotoNames, folders_of
from .stored import StoredPhotos

LOOSE = "loose"  # shown only on a record that it belongs to
PRIVATE = "private"  # shown nowhere


def of_held_back_rows(database: Database, stored: StoredPhotos) -> set[str]:
    """The keys of the photos that no record has, and that a row which was held back would have had."""
    unclaimed = [photo for photo in stored.photos if photo.key not in stored.matching.claims]
    return _claimed_by([name for name, _ in database.held_back_names()], unclaimed)


def of_clashing_rows(database: Database, stored: StoredPhotos, paths: Iterable[str]) -> set[str]:
    """The paths of the new photos that lie with a row whose id is another object's, and would pass for that one's."""
    tables: defaultdict[tuple[str, ...], list[str]] = defaultdict(list)
    for name, file in database.held_back_names():
        if file and Path(file).exists():
            tables[folders_of(file)].append(name)
    if not tables:
        return set()
    photos = [Photo.of(path, PhotoNames(file=path)) for path in paths]
    found: set[str] = set()
    for folders, names in tables.items():
        near = [photo for photo in photos if photo.lies_under(folders) and not _named_nearby(photo, stored)]
        found |= _claimed_by(names, near)
    return found


def _named_nearby(photo: Photo, stored: StoredPhotos) -> bool:
    namings = stored.namers.by_stem.get(photo.place.stem, ())
    return any(naming.table and photo.lies_under(naming.table) for naming in namings)


def _claimed_by(names: list[str], photos: list[Photo]) -> set[str]:
    if not (names and photos):
        return set()
    rows = Namers(
        [("", PhotoNames(tuple(map(NamedFile, names))))], lambda: [f"work/{name}" for name in names]
    )
    return {key for photo in photos for key in Matching([photo], rows).claims}


def settle_photos(
    database: Database,
    stored: StoredPhotos,
    version: int,
    today: date,
    loose: Iterable[str] = (),
    freed: Container[str] = (),
    of_held_back: Container[str] = (),
) -> dict[str, str]:
    """Store the standing of each photo, and give it. A load names those newly loose, freed, or of held-back rows."""
    if not stored.photos:
        return {}
    before = database.photo_standings(version)
    standings = before | {key: before.get(key, LOOSE) for key in loose}
    withheld = _Withheld(database, version, today)
    for key in stored.names:
        claims = stored.matching.claims.get(key)
        if key in of_held_back or (claims and all(map(withheld.covers, claims))):
            standings[key] = PRIVATE
        elif claims and key in standings:
            standings[key] = LOOSE
        elif key in freed and standings.get(key) == LOOSE:
            del standings[key]
            database.free_photo(key, version)
    for key, standing in standings.items():
        if before.get(key) != standing:
            database.set_photo_standing(key, standing)
    return standings


class _Withheld:
    """The records and images that are not public."""

    def __init__(self, database: Database, version: int, today: date) -> None:
        self._records: set[str] = set()
        self._images: dict[str, set[str]] = {}
        for key, data in database.lifecycles(version):
            life = unpack_lifecycle(data)
            if not (life.public(today) or life.superseded_by):
                self._records.add(key)
            self._images.setdefault(key, set()).update(life.hidden_images(today))

    def covers(self, claim: Claim) -> bool:
        return claim.record in self._records or not is_shown(claim, self._images.get(claim.record, set()))


def is_shown(claim: Claim, hidden_images: set[str]) -> bool:
    """A record that hides any of its images takes no further ones."""
    if claim.image:
        return claim.image not in hidden_images
    return claim.shown and not hidden_images
