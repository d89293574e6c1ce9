"""Give the photos of a load their ids: the file's name, with its folder where names repeat."""

from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path, PurePath

from .matching import Matching, Photo
from .names import NamedFile, PhotoNames, full_path
from .stored import StoredPhotos


def photo_ids(
    files: Sequence[Path], stored: StoredPhotos, prefix: str, beside_works: bool
) -> dict[Path, str]:
    """A file takes the id of the stored photo that it is a new copy of, and never that of another record's."""
    paths = {full_path(file): file for file in files}
    held = _held_ids(stored, prefix)
    ids = {file: held[path] for path, file in paths.items() if path in held}
    arrivals: defaultdict[str, list[str]] = defaultdict(list)
    for path in sorted(paths.keys() - held.keys()):
        arrivals[PurePath(path).name].append(path)
    namesakes: defaultdict[str, list[str]] = defaultdict(list)
    for path in held:
        namesakes[PurePath(path).name].append(path)
    taken = set(held.values())
    for name, new in arrivals.items():
        if len(new) == 1 and not namesakes[name]:
            ids[paths[new[0]]] = name
            continue
        owners = _Owners(new, namesakes[name], stored, prefix)
        gone = [path for path in namesakes[name] if path not in paths]
        replaced = owners.replaced(gone)
        for path in new:
            if path in replaced:
                ids[paths[path]] = held[replaced[path]]
            elif beside_works or owners.any:
                ids[paths[path]] = _with_folders(path, taken)
            else:
                ids[paths[path]] = name
    return ids


def _held_ids(stored: StoredPhotos, prefix: str) -> dict[str, str]:
    """The id of each stored photo that has the prefix, without it, by its path."""
    ids = {names.file: names.references[0].image for names in stored.names.values() if names.file}
    return {path: id.removeprefix(prefix) for path, id in ids.items() if id.startswith(prefix)}


def _with_folders(path: str, taken: set[str]) -> str:
    parts = PurePath(path).parts
    tails = ("/".join(parts[-count:]) for count in range(2, len(parts)))
    id = next((tail for tail in tails if tail not in taken), path)
    taken.add(id)
    return id


class _Owners:
    """Whose the files of one name are: the new ones alone, the stored ones alone, and all together."""

    def __init__(self, new: list[str], held: list[str], stored: StoredPhotos, prefix: str) -> None:
        def matching(paths: list[str]) -> Matching:
            names = {path: (NamedFile(prefix + PurePath(path).name),) for path in paths}
            return Matching(
                [Photo.of(path, PhotoNames(names[path], file=path)) for path in paths], stored.namers
            )

        self._new_paths = new
        self._new, self._held, self._together = matching(new), matching(held), matching(new + held)
        self.any = bool(self._new.claims or self._held.claims)

    def replaced(self, held: list[str]) -> dict[str, str]:
        """The stored path that each new one takes the place of, where it does."""
        by_owner = {owner: path for path in held for owner in self._held.owners(path)}
        unowned = [path for path in held if not self._held.owners(path)]
        replaced: dict[str, str] = {}
        taken: set[str] = set()
        for path in self._new_paths:
            owners = self._new.owners(path)
            rivals = [by_owner[owner] for owner in sorted(owners) if owner in by_owner]
            if not owners and len(self._new_paths) == 1:
                rivals = unowned
            for rival in rivals:
                apart = self._together.owners(path) and self._together.owners(rival)
                if not apart and rival not in taken:
                    replaced[path] = rival
                    taken.add(rival)
                    break
        return replaced
