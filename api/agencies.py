"""A catalogue's agency file and its table of copyright terms."""

from collections.abc import Iterable
from datetime import date
from pathlib import Path

import msgspec

from ..loader.rights.copyright import CopyrightTerm
from ..loader.rights.files import read_rights_file
from ..loader.rights.inheritance import Agency, name_key
from ..loader.rights.publication import AGENCY, TERM, Policy, policy
from ..ontology.findings import ArtlodError
from ..ontology.labels import fold
from .storage import FileName, Storage


class Agencies:
    """The methods that change something give the new version, or None if nothing changed."""

    def __init__(self, catalogue: Storage) -> None:
        self._catalogue = catalogue

    def load(self, *files: FileName) -> int | None:
        """Add or replace agencies by code or name, and copyright terms by nationality."""
        entries = [
            entry for file in files for entry in read_rights_file(Path(file), self._catalogue.progress.tell)
        ]
        with self._catalogue.change(f"agency load {' '.join(Path(file).name for file in files)}") as revision:
            held = _decoded(revision.items(AGENCY))
            agencies = _merged(held, (entry for entry in entries if isinstance(entry, Agency)))
            for key in held.keys() - agencies.keys():
                revision.delete(AGENCY, key)
            for key, agency in agencies.items():
                revision.put(AGENCY, key, msgspec.msgpack.encode(agency))
            terms = {fold(entry.nationality): entry for entry in entries if isinstance(entry, CopyrightTerm)}
            for key, term in terms.items():
                revision.put(TERM, key, msgspec.msgpack.encode(term))
        return revision.version

    def remove(self, *names: str) -> int | None:
        """Take out agencies by code or name, or loaded terms by nationality."""
        known = {(TERM, key): {name_key(key)} for key in self._catalogue.items(TERM)}
        known |= {(AGENCY, name_key(agency.name)): _names(agency) for agency in self.all()}
        for name in names:
            if not any(name_key(name) in called for called in known.values()):
                raise ArtlodError(f"No agency or loaded term is called “{name}”. See artlod agency list.")
        with self._catalogue.change(f"agency remove {' '.join(names)}") as revision:
            for item, called in known.items():
                if not called.isdisjoint(map(name_key, names)):
                    revision.delete(*item)
        return revision.version

    def all(self) -> list[Agency]:
        return list(_decoded(self._catalogue.items(AGENCY).items()).values())

    def terms(self) -> list[CopyrightTerm]:
        """The terms in force: the built-in ones, under those that were loaded."""
        return [term for _, term in sorted(self._policy().terms.items())]

    def _policy(self) -> Policy:
        catalogue = self._catalogue
        return policy(catalogue.settings, lambda kind: catalogue.items(kind).items(), date.today())


def _decoded(items: Iterable[tuple[str, bytes]]) -> dict[str, Agency]:
    return {key: msgspec.msgpack.decode(data, type=Agency) for key, data in items}


def _names(agency: Agency) -> set[str]:
    return {name_key(agency.name), name_key(agency.code)} - {""}


def _merged(held: dict[str, Agency], loaded: Iterable[Agency]) -> dict[str, Agency]:
    """By name. A loaded agency takes the place of any with its code or name, and of the default."""
    agencies = dict(held)
    keys = {name: key for key, agency in held.items() for name in _names(agency)}
    for agency in loaded:
        for name in _names(agency):
            if name in keys and keys[name] in agencies and name in _names(agencies[keys[name]]):
                del agencies[keys[name]]
            keys[name] = name_key(agency.name)
        if agency.default:
            agencies = {key: msgspec.structs.replace(a, default=False) for key, a in agencies.items()}
        agencies[name_key(agency.name)] = agency
    return agencies
