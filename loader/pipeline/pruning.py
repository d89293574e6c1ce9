"""Remove the records that a source no longer holds (`--prune`), or say why that cannot be done."""

import shlex
from collections.abc import Container, Iterator
from dataclasses import dataclass

from ...ontology.findings import Finding, Severity
from ..sources.memory import Delivery, SourceMemory
from .options import LoadOptions
from .revision import Revision


@dataclass
class _Label:
    """What a load has found of the files under one source label."""

    source: str
    complete: bool = True  # they were read in full, and every row has an id
    known: bool = False  # they have a record that was loaded before
    photos: bool = False


class Pruning:
    def __init__(self, revision: Revision, memory: SourceMemory, options: LoadOptions) -> None:
        self._revision, self._memory, self._options = revision, memory, options
        self._labels: dict[str, _Label] = {}

    def of(self, delivery: Delivery) -> _Label:
        label = self._labels.setdefault(delivery.label, _Label(delivery.source))
        label.source = delivery.source
        return label

    def prune(self, seen: Container[str]) -> Iterator[Finding]:
        for name, label in self._labels.items():
            held = [key for each in self._covered(name, label) for key in self._keys(each)]
            missing = [key for key in held if key not in seen]
            reason = self._against(label, staying=len(held) - len(missing))
            if missing and reason:
                yield _nothing_removed(name, f"{reason} Its {len(missing)} missing records were kept.")
                continue
            for key in missing:
                self._revision.remove_record(key)
        yield from self._out_of_reach(seen)

    def _keys(self, label: str) -> list[str]:
        return self._revision.database.keys_from(label)

    def _covered(self, name: str, label: _Label) -> list[str]:
        """A source's own name covers its later exports too, whatever they were called."""
        source = self._memory.source(label.source)
        if self._options.named_source or name == source.name:
            return sorted({name} | source.exports)
        return [name]

    def _against(self, label: _Label, staying: int) -> str:
        if not label.complete:
            return "Part of this source could not be read."
        if not staying:
            return "This source now holds no records, as a failed export would."
        if not (self._options.named_source or label.known):
            return "This file shares no record with the earlier one of its name. If it replaces it, add --source."
        return ""

    def _out_of_reach(self, seen: Container[str]) -> Iterator[Finding]:
        """The records that a file lacks, but that came from a file of another name."""
        covered = {each for name, label in self._labels.items() for each in self._covered(name, label)}
        for name, label in self._labels.items():
            others = sorted(self._memory.source(label.source).labels - covered)
            covered.update(others)
            kept = {other: sum(key not in seen for key in self._keys(other)) for other in others}
            files = [other for other, count in kept.items() if count]
            if files:
                yield _nothing_removed(name, self._advice(label, files, sum(kept.values())))
            elif not (label.known or label.photos or self._options.named_source) and self._revision.current:
                yield from self._first_of_its_name(name, seen)

    def _advice(self, label: _Label, files: list[str], count: int) -> str:
        source = self._memory.source(label.source)
        message = f"This file lacks {count:,} of the records from {', '.join(files[:3])}. They were kept."
        if source.exports.isdisjoint(files):
            return f"{message} Take them out with artlod remove."
        return f"{message} If it is the whole source, add --source {shlex.quote(source.name)}."

    def _first_of_its_name(self, name: str, seen: Container[str]) -> Iterator[Finding]:
        if all(key in seen for key in self._keys(name)):
            message = "No earlier file seems to be of this source. If one is, name it with --source."
            yield _nothing_removed(name, message)


def _nothing_removed(label: str, message: str) -> Finding:
    return Finding(Severity.WARNING, "nothing removed", message, label)
