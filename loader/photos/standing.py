"""Decide which photos may be published on their own, or at all. It holds in every version and release."""

from collections.abc import Container, Iterable
from datetime import date

from ...store.database import Database
from ..rights.lifecycle import unpack_lifecycle
from .matching import Claim, Matching, Namers
from .names import NamedFile, PhotoNames
from .stored import StoredPhotos

LOOSE = "loose"  # shown only on a record that it belongs to
PRIVATE = "private"  # shown nowhere


def of_held_back_rows(database: Database, stored: StoredPhotos) -> set[str]:
    """The keys of the photos that no record has, and that a row which was held back would have had."""
    names = database.held_back_names()
    unclaimed = [photo for photo in stored.photos if photo.key not in stored.matching.claims]
    if not (names and unclaimed):
        return set()
    references = tuple(map(NamedFile, names))
    rows = Namers([("", PhotoNames(references))], lambda: [f"work/{name}" for name in names])
    return {key for photo in unclaimed for key in Matching([photo], rows).claims}


def settle_photos(
    database: Database,
    stored: StoredPhotos,
    version: int,
    today: date,
    loose: Iterable[str] = (),
    freed: Container[str] = (),
) -> dict[str, str]:
    """Store the standing of each photo, and give it. A load names those that are newly `loose`, or `freed`."""
    if not stored.photos:
        return {}
    before = database.photo_standings()
    standings = before | {key: before.get(key, LOOSE) for key in loose}
    withheld = _Withheld(database, version, today)
    of_held_back = of_held_back_rows(database, stored)
    for key in stored.names:
        claims = stored.matching.claims.get(key)
        if key in of_held_back or (claims and all(map(withheld.covers, claims))):
            standings[key] = PRIVATE
        elif claims and key in standings:
            standings[key] = LOOSE
        elif key in freed and standings.get(key) == LOOSE:
            del standings[key]
    for key in before.keys() | standings.keys():
        if before.get(key) != standings.get(key):
            database.set_photo_standing(key, standings.get(key, ""))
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
