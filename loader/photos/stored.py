"""Match the photos of one version of a catalogue with its records."""

from collections import defaultdict
from functools import cached_property

from ...store.database import Database
from .matching import Matching, Namers, Photo
from .names import PhotoNames, unpack_names


class StoredPhotos:
    def __init__(self, database: Database, version: int) -> None:
        self._database, self._version = database, version
        self.digests: dict[str, bytes] = {}
        self.names: dict[str, PhotoNames] = {}
        for key, digest, names in database.stand_ins(version):
            self.digests[key] = digest
            self.names[key] = unpack_names(names)
        self.photos = [Photo.of(key, names) for key, names in self.names.items()]

    @cached_property
    def _named(self) -> list[tuple[str, bool, PhotoNames]]:
        rows = self._database.image_names(self._version)
        return [(key, holds, unpack_names(names)) for key, holds, names in rows]

    @cached_property
    def namers(self) -> Namers:
        def keys() -> list[str]:
            return [key for key, _, _ in self._database.digests(self._version) if key not in self.names]

        return Namers(((key, names) for key, holds, names in self._named if holds), keys)

    @cached_property
    def matching(self) -> Matching:
        if not self.photos:
            return Matching([], Namers([], list))
        return Matching(self.photos, self.namers)

    def ever_named(self) -> dict[str, set[str]]:
        """For each photo that has any, the records that it belongs to, or that named it in an earlier version."""
        found: defaultdict[str, set[str]] = defaultdict(set)
        for key in self.matching.claims:
            found[key] = self.matching.owners(key)
        if self.photos:
            former = Namers(((key, names) for key, holds, names in self._named if not holds), list)
            for key, claims in Matching(self.photos, former).claims.items():
                found[key] |= {claim.record for claim in claims}
        return dict(found)
