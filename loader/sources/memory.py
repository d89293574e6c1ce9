"""The catalogue's sources during one load: it asks how a table was read before, and tells how it is read now."""

from collections.abc import Container
from copy import deepcopy
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ...ontology.record import Kind, Record
from ...store.database import Database
from ...store.packing import unpack_record
from ..readers.columns.id_history import as_loaded_before
from ..readers.columns.plan import Precedent, TablePlan
from ..readers.columns.reading import Reading, heading_key
from ..readers.file_names import legible
from .learning import first_reading, later_reading, mapped_only
from .likeness import Likeness
from .migration import sources_of
from .precedent import decoded_as_before, gone_flags, read_as_before
from .recognition import Overlap, StoredMatch, closest_reading, lacks_only_flags, overlaps, with_like_headings
from .renames import Pairing
from .source import Source, save_source


class Delivery(NamedTuple):
    """One file or sheet of a load, and what was made of its origin."""

    label: str  # that its records are stored under
    source: str  # the name of its source
    prefix: str = ""  # that goes before its ids
    plan: TablePlan | None = None  # of a table
    names: frozenset[str] = frozenset()  # the keys of its headings, present and former

    @property
    def whole(self) -> bool:
        return self.plan is None or self.plan.precedent.whole


class _Recognised(NamedTuple):
    label: str
    source: Source | None = None
    reading: Reading | None = None
    pairing: Pairing | None = None


class SourceMemory:
    """A table is compared with earlier loads alone, so the order of one load's files does not matter."""

    def __init__(
        self, database: Database, named: str, prefix: str, profile: str | None, update: bool = False
    ) -> None:
        """`named` is the source that the user named, if any. The others are the load's options too."""
        self._database, self._version = database, database.version()
        self._named, self._profile, self._update = named, profile, update
        self._given_prefix = self._prefix = prefix  # the second is that of the table in hand
        self._table_prefixes: set[str] = set()
        self._before = sources_of(database)
        self._by_label = {label: source for source in self._before.values() for label in source.labels}
        readings = [reading for source in self._before.values() for reading in source.readings]
        self._headings = frozenset(name for reading in readings for name in reading.names)
        self._id_headings = frozenset(heading_key(reading.id) for reading in readings if reading.id)
        self._changed: dict[str, Source] = {}
        self._recognised = _Recognised("")
        self.delivery = Delivery("", "")  # the one being read

    @property
    def headings(self) -> Container[str]:
        return self._headings

    def source_of(self, label: str) -> str:
        """The name of the source that had this label before the load. Any other label is a source by itself."""
        source = self._by_label.get(label)
        return source.name if source else label

    def source(self, name: str) -> Source:
        return self._changed.get(name) or self._before.get(name) or Source(name, {name}, {name})

    def begin(self, file: Path, image_id: str = "") -> None:
        """A file is about to be read. If it is a table, `keep` will know more. A photo has its tables' prefix."""
        label = self._named or image_id or legible(file.name)
        prefix = self._usual_prefix()
        if image_id:
            prefix = self.photo_prefix
        self.delivery = Delivery(label, self.source_of(label), prefix)

    @property
    def photo_prefix(self) -> str:
        if len(self._table_prefixes) == 1:
            return min(self._table_prefixes)
        return self._usual_prefix()

    def _usual_prefix(self) -> str:
        """The one that is given, or else the one that the named source has always had."""
        source = self._by_label.get(self._named)
        if source and len(source.prefixes) == 1 and not self._given_prefix:
            return min(source.prefixes)
        return self._given_prefix

    def as_before(self, plan: TablePlan) -> TablePlan:
        label = self._named or legible(Path(plan.grid.file).name)
        self._recognised, self._prefix = _Recognised(label), self._usual_prefix()
        if self._version is None:
            return plan
        for reading in self._by_label[label].readings if label in self._by_label else ():
            plan = decoded_as_before(plan, reading, self._profile)
        self._prefix, found = self._overlaps(plan)
        source = self._source_for(plan, label, found)
        if source is None or self._prefix not in source.prefixes:
            self._prefix = self._usual_prefix()
        if source is None and label in self._by_label:
            label = _qualified(Path(plan.grid.file))  # another source has a file of this name
        self._recognised = _Recognised(label, source)
        plan = self._read_like(plan, source, found)
        kind = plan.standard.kind
        return as_loaded_before(plan, lambda id: self._record(kind, id))

    def _overlaps(self, plan: TablePlan) -> tuple[str, dict[str, Overlap]]:
        """The prefix under which the catalogue holds most of the table's rows, and whose those records are."""
        prefixes = [self._prefix]
        if not (self._prefix or self._named):
            prefixes += sorted(
                {prefix for source in self._before.values() for prefix in source.prefixes} - {""}
            )
        tried = [
            (prefix, overlaps(plan, self._by_label, self._id_headings, partial(self._held, prefix)))
            for prefix in prefixes
        ]
        return max(tried, key=lambda each: max((0, *(overlap.weight for overlap in each[1].values()))))

    def _source_for(self, plan: TablePlan, label: str, found: dict[str, Overlap]) -> Source | None:
        """By the name that the user gave, else by the records under its ids, else by the file's name."""
        namesake = self._by_label.get(label)
        if namesake and self._named:
            return namesake
        weights = {name: overlap.weight for name, overlap in found.items() if overlap.weight > 0}
        if self._named:  # a new name is for an old source only if the records are evidently its own
            weights = {name: n for name, n in weights.items() if found[name].likenesses[Likeness.SAME]}
        if namesake and namesake.name in weights:
            return namesake
        if namesake and self._lies_as_before(plan, namesake) and not (weights and self._prefix):
            return namesake
        if weights:
            return self._before[max(weights, key=weights.__getitem__)]
        return self._by_label.get(_qualified(Path(plan.grid.file)))

    def _lies_as_before(self, plan: TablePlan, source: Source) -> bool:
        return not source.folders or _folder(Path(plan.grid.file)) in source.folders

    def _read_like(self, plan: TablePlan, source: Source | None, found: dict[str, Overlap]) -> TablePlan:
        reading = source and closest_reading(plan, source)
        if source and reading and _is_one_of(plan, reading, source, found):
            plan = decoded_as_before(plan, reading, self._profile)
            overlap = found.get(source.name)
            precedent = Precedent(source.name, whole=self._is_an_export(source, overlap))
            if overlap and overlap.weight <= 0:
                overlap = None
            plan, pairing = read_as_before(plan, reading, precedent, overlap, self._profile)
            if self._prefix != self._given_prefix:
                plan = replace(plan, precedent=replace(plan.precedent, prefix=self._prefix))
            self._recognised = self._recognised._replace(reading=reading, pairing=pairing)
            return plan
        alike = with_like_headings(plan, self._before.values())
        if alike is None:
            return plan
        model, reading = alike
        plan = decoded_as_before(plan, reading, self._profile)
        precedent = Precedent(model.name, alike_only=True)
        keeps_flags = self._update or (not self._named and lacks_only_flags(plan, reading))
        plan, pairing = read_as_before(plan, reading, precedent, None, self._profile)
        if keeps_flags:
            return replace(plan, precedent=replace(plan.precedent, gone_flags=gone_flags(plan, pairing)))
        return plan

    def _is_an_export(self, source: Source, overlap: Overlap | None) -> bool:
        """A file under another name, with few of the source's records, holds additions."""
        if self._recognised.label in source.exports or self._named:
            return True
        return overlap is not None and 2 * overlap.likenesses.total() > overlap.rows

    def keep(self, plan: TablePlan) -> None:
        label, recognised, before, pairing = self._recognised
        file = Path(plan.grid.file)
        one_record = plan.grid.keyed and len(plan.sample) == 1 and not (before and before.id)
        name = label
        if recognised:
            name = recognised.name
            if _qualified(file) in recognised.labels:
                label = _qualified(file)
        elif one_record and not self._named:
            name = f"{_folder(file)}/"
        if name not in self._changed:
            self._changed[name] = deepcopy(self._before.get(name) or Source(name))
        source = self._changed[name]
        if one_record:
            reading = mapped_only(plan, next(iter(source.readings), Reading()))
        elif before and pairing:
            reading = later_reading(plan, before, pairing)
        else:
            reading = first_reading(plan)
        if recognised and before:
            source.readings[recognised.readings.index(before)] = reading
        elif one_record:
            source.readings[:1] = [reading]
        elif all(other.names != reading.names for other in source.readings):
            source.readings.append(reading)
        source.folders.add(_folder(file))
        source.prefixes.add(self._prefix)
        self._table_prefixes.add(self._prefix)
        if self.source_of(label) in (label, name):
            source.labels.add(label)
        if plan.precedent.whole and not one_record:
            source.exports.add(label)
        names = {heading_key(column.heading) for column in plan.columns}
        former = [column.names for column in reading.columns if not column.names.isdisjoint(names)]
        self.delivery = Delivery(label, name, self._prefix, plan, frozenset(names.union(*former)))

    def save(self, database: Database, version: int) -> None:
        for name, source in self._changed.items():
            if source != self._before.get(name):
                save_source(database, source, version)

    def _held(self, prefix: str, kind: Kind, id: str, system_id: str = "") -> StoredMatch | None:
        assert self._version
        found = self._database.labelled_body(f"{kind}/{prefix}{id}", self._version.number)
        if found is None and system_id:
            keys = self._database.with_system_id(system_id)
            key = next((key for key in keys if key.startswith(f"{kind}/{prefix}")), "")
            found = self._database.labelled_body(key, self._version.number)
        if found is None:
            return None
        label, body = found
        return StoredMatch(unpack_record(body), label)

    def _record(self, kind: Kind, id: str) -> Record | None:
        match = self._held(self._prefix, kind, id)
        return match.record if match else None


def _is_one_of(plan: TablePlan, reading: Reading, source: Source, found: dict[str, Overlap]) -> bool:
    """Whether a table is a remembered sheet of its source, and not a further one or one laid out anew."""
    if source.name in found and found[source.name].weight > 0:
        return True
    headings = plan.heading_keys
    fewer = min(len(headings), len(reading.columns))
    return reading.sheet == plan.grid.sheet and 2 * len(headings & reading.names) >= fewer


def _folder(file: Path) -> str:
    return legible(file.absolute().parent.name)


def _qualified(file: Path) -> str:
    return f"{_folder(file)}/{legible(file.name)}"
