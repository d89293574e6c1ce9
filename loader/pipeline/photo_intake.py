"""Take in a load's photos once its records are stored, and account for each."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from ...ontology.findings import Severity
from ...ontology.record import Kind, Origin
from ..photos.findings import from_elsewhere, held_back, missing_files, unmatched
from ..photos.ids import photo_ids
from ..photos.names import full_path
from ..photos.standing import PRIVATE, of_clashing_rows, of_held_back_rows, settle_photos
from ..photos.stored import StoredPhotos
from .options import LoadOptions
from .report import PhotoCounts, Report
from .revision import Revision


class PhotoIntake:
    def __init__(self, revision: Revision, options: LoadOptions, files: Sequence[Path]) -> None:
        self._revision, self._options, self.files = revision, options, files
        self.origins: dict[str, Origin] = {}  # of each record that the files gave

    def _stored(self) -> StoredPhotos:
        return StoredPhotos(self._revision.database, self._revision.number)

    def admit(self, beside_works: bool, prefix: str, report: Report) -> dict[Path, str]:
        """The files to read, with their ids."""
        if not self.files:
            return {}
        stored = self._stored()
        waiting = of_clashing_rows(self._revision.database, stored, map(full_path, self.files))
        report.findings += (held_back(str(file)) for file in self.files if full_path(file) in waiting)
        report.files_read += len(waiting)
        report.photos = PhotoCounts(read=len(waiting), withheld=len(waiting))
        files = [file for file in self.files if full_path(file) not in waiting]
        ids = photo_ids(files, stored, prefix, beside_works)
        return {file: ids[file] for file in files}

    def settle(
        self, records: Mapping[str, Origin], added: set[str], beside_works: bool, report: Report
    ) -> bool:
        """Decide what is published, and report it. True if the photos are a picture library's own records.

        `records` has the place of each other record of the load, and `added` the keys of all that are new.
        """
        revision, stored = self._revision, self._stored()
        names_files = any(name == "Image File" for account in report.accounts for name, _ in account.columns)
        if names_files and not self.files:
            # In a catalogue without photos, they may be yet to come.
            severity = Severity.WARNING if stored.matching.claims else Severity.INFO
            report.findings += missing_files(stored, records, severity)
        if not stored.photos:
            return False
        keys = self.origins.keys() & stored.names.keys()
        claimed = keys & stored.matching.claims.keys()
        of_held_back = of_held_back_rows(revision.database, stored)
        is_library = not (beside_works or claimed or keys & of_held_back or self._lie_with_loose(stored))
        own = set(keys) if is_library or self._options.publish_photos else _self_described(keys, claimed)
        own -= {photo.key for photo in stored.photos if photo.is_set_aside}
        loose = (self.origins.keys() & added) - (own - claimed)
        freed = own if self._options.publish_photos else ()
        standings = settle_photos(
            revision.database, stored, revision.number, revision.today, loose, freed, of_held_back
        )
        strays = {self.origins[key].file: key for key in sorted(keys - claimed) if key in standings}
        for file, key in strays.items():
            report.findings.append(
                held_back(file) if key in of_held_back else unmatched(file, standings[key])
            )
        new_records = {key: origin for key, origin in records.items() if key in added}
        report.findings += from_elsewhere(stored, new_records, standings, keys)
        if not (claimed or strays):
            return True
        report.findings += missing_files(stored, records, Severity.WARNING)
        private = {self.origins[key].file for key in claimed if standings.get(key) == PRIVATE}
        joined = {self.origins[key].file for key in claimed} - private
        read = len({self.origins[key].file for key in keys})
        waiting = report.photos.withheld
        report.photos = PhotoCounts(read + waiting, len(joined), len(private) + len(strays) + waiting)
        return False

    def _lie_with_loose(self, stored: StoredPhotos) -> bool:
        """Whether a folder of these photos has brought the pictures of records before."""
        folders = {photo.place.folders for photo in stored.photos if photo.key in self.origins}
        standings = self._revision.database.photo_standings(self._revision.number)
        return any(photo.key in standings and photo.place.folders in folders for photo in stored.photos)


def _self_described(keys: set[str], claimed: set[str]) -> set[str]:
    """The photos whose own metadata describes an artwork, unless such photos also come for the records."""
    described = {key for key in keys if key.startswith(Kind.WORK)}
    return set() if described & claimed else described
