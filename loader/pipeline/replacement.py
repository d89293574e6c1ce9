"""Compare each record of a load with the one that it would replace: is it the same object, and was it public?"""

import shlex
from collections import Counter
from collections.abc import Iterator
from pathlib import PurePath
from typing import NamedTuple

from msgspec.structs import replace

from ...ontology.findings import Finding, Severity, about, place_of, placed_at
from ...ontology.record import Origin, Record
from ...ontology.standards import iptc
from ...ontology.standards.iptc_files import digest_of
from ...ontology.standards.rights import Detail
from ...store.database import RECORD, CurrentItem, Database
from ...store.packing import unpack_record
from ..readers.columns.reading import heading_key
from ..readers.rows.withholding import HIDDEN_ROW
from ..rights.carrying import FLAGGED, as_record, carried
from ..rights.lifecycle import flag_value, lifecycle, unpack_lifecycle
from ..sources.likeness import Likeness, fingerprint, likeness, traits_of
from ..sources.memory import Delivery, SourceMemory
from .options import LoadOptions
from .update import Columns, dropped_fields, updated

_STILL_WITHHELD = (
    "What was not public before stays so in {records}, since this file does not say otherwise. "
    "To publish, load it with a yes in the column that withheld it "
    "or, if it was hidden, from a workbook that shows it."
)
_FLAG_GONE = (
    "Earlier files like this say in this column what may be published, and this one lacks it. So nothing new "
    "is published: {records}. Add the column, or make it “ignore” in a mapping."
)
_DROPPED = (
    "The file does not have this, so it is dropped from {records}. "
    "To change only the columns that a file has, roll back and load it with --update."
)
_NOT_HELD = "The catalogue did not have this id, so it is added. Check for a slip in {records}."
_EMPTIED = "This is empty now in {records}."
_MOVED = (
    "Objects have moved from one id to another, so their addresses now lead elsewhere. That is so of {records}. "
    "Roll back, and give each object a number that stays with it."
)


class _Tallied(NamedTuple):
    """A finding that is made once for a file or sheet, however many records it concerns."""

    severity: Severity
    cause: str
    message: str
    file: str
    sheet: str
    column: str


class _Stranger(NamedTuple):
    """A record that has taken the id of another object."""

    finding: Finding
    fingerprint: str
    displaced: str  # the other's fingerprint


class Replacements:
    def __init__(self, earlier: Database, memory: SourceMemory, options: LoadOptions) -> None:
        """`earlier` holds the records that were loaded before."""
        self._earlier, self._memory, self._options = earlier, memory, options
        version = earlier.version()
        self._version = version.number if version else 0
        self._findings: list[Finding] = []
        self._counts: Counter[_Tallied] = Counter()
        self._firsts: dict[_Tallied, tuple[Origin, str]] = {}
        self._strangers: list[_Stranger] = []
        self._delivery = Delivery("", "")
        self._columns = Columns(self._delivery)
        self._headings: frozenset[str] = frozenset()

    @property
    def has_earlier(self) -> bool:
        """Whether anything was loaded before."""
        return self._version > 0

    def held(self, key: str) -> CurrentItem | None:
        return self._earlier.current(RECORD, key) if self.has_earlier else None

    def stored(self, key: str) -> Record | None:
        body = self._earlier.body(RECORD, key, self._version)
        return unpack_record(body) if body else None

    def is_unchanged(self, key: str, digest: bytes, held: CurrentItem | None) -> bool:
        """Whether the record is stored as it is, and nothing has withheld it since."""
        if held is None or held.digest != digest:
            return False
        return self._earlier.standing(key) in (None, held.lifecycle)

    def settle(self, record: Record, key: str, delivery: Delivery) -> Record | Finding:
        """The record as it is to be stored, or the reason for holding it back. `key` is its earlier self's."""
        if not self.has_earlier:
            return record
        self._follow(delivery)
        held, earlier = self.held(key), self.stored(key)
        if held and earlier and record.profile == iptc.STANDARD.profile == earlier.profile:
            self._compare_photos(record, earlier)
            return record
        if not (held and earlier):
            if self._options.update and record.profile != iptc.STANDARD.profile:
                self._tally(record, Severity.WARNING, "nothing to update", _NOT_HELD, "")
            return self._still_withheld(self._without_its_flags(record), key, None, None)
        verdict = likeness(traits_of(record), traits_of(earlier))
        if self._is_a_clash(verdict, held):
            return self._clash(record, earlier, held)
        if verdict in (Likeness.DIFFERENT, Likeness.RETITLED):
            self._note_stranger(record, earlier, verdict, held)
        if verdict is Likeness.DIFFERENT:
            record = self._without_its_flags(record)
        record = self._still_withheld(record, key, held, earlier)
        if self._options.update and verdict is not Likeness.DIFFERENT:
            record = updated(record, earlier, self._columns)
        self._note_dropped(record, earlier)
        return record

    def _follow(self, delivery: Delivery) -> None:
        if delivery is not self._delivery:
            self._delivery, self._columns = delivery, Columns(delivery)
            self._headings = _spoken_for(delivery)

    def _is_a_clash(self, verdict: Likeness, held: CurrentItem) -> bool:
        delivery = self._delivery
        if self._memory.source_of(held.source) != delivery.source:
            retitled = verdict is Likeness.RETITLED and delivery.plan is not None
            return verdict is Likeness.DIFFERENT or retitled
        is_own = delivery.whole or delivery.label == held.source or bool(self._options.named_source)
        return verdict is Likeness.DIFFERENT and not is_own

    def _clash(self, record: Record, earlier: Record, held: CurrentItem) -> Finding:
        source = self._memory.source_of(held.source)
        message = (
            f"“{record.label[:80]}” would replace another object with this id: {_described(earlier)}. "
            f"To keep both, add --prefix. To replace it, add --source {shlex.quote(source)}."
        )
        return about(record, None, Severity.VIOLATION, "id of another object", message)

    def _note_stranger(self, record: Record, earlier: Record, verdict: Likeness, held: CurrentItem) -> None:
        """A new title, in a file of the same name, is most likely a correction."""
        severity = Severity.WARNING
        if verdict is Likeness.RETITLED and held.source == self._delivery.label:
            severity = Severity.INFO
        message = f"“{record.label[:80]}” replaces {_described(earlier)}. If they are two objects, roll back."
        finding = replace(about(record, None, severity, "may be another object", message), value=record.id)
        self._strangers.append(
            _Stranger(finding, fingerprint(traits_of(record)), fingerprint(traits_of(earlier)))
        )

    def _note_dropped(self, record: Record, earlier: Record) -> None:
        for name, lacking in dropped_fields(record, earlier, self._columns):
            if lacking:
                self._tally(record, Severity.WARNING, "field dropped", _DROPPED, name)
            else:
                self._tally(record, Severity.INFO, "field emptied", _EMPTIED, name)

    def _without_its_flags(self, record: Record) -> Record:
        """A new record is withheld if its source has a publish flag that its file lacks."""
        plan = self._delivery.plan
        for heading, flag in plan.precedent.gone_flags if plan else ():
            status = flag_value(False, heading)
            if flag.of_image:
                images = tuple(replace(image, values=(*image.values, status)) for image in record.images)
                record = replace(record, images=images)
            else:
                record = replace(record, values=(*record.values, status))
            self._tally(record, Severity.WARNING, "publish flag missing", _FLAG_GONE, heading)
        return record

    def _still_withheld(
        self, record: Record, key: str, held: CurrentItem | None, earlier: Record | None
    ) -> Record:
        """After a rollback, or a row that was held back, the newest word is not that of the stored record."""
        selves = [earlier] if earlier and held and held.lifecycle else []
        standing = self._earlier.standing(key)
        if standing and not (held and standing == held.lifecycle):
            body = self._earlier.body_with(key, standing)
            selves.append(unpack_record(body) if body else as_record(unpack_lifecycle(standing), record))
        as_given = record
        for before in selves:
            record = carried(record, before, self._headings)
        if record is not as_given and _hides_more(record, as_given):
            self._tally(record, Severity.WARNING, "still not public", _STILL_WITHHELD, "")
        return record

    def _compare_photos(self, record: Record, earlier: Record) -> None:
        pictures = {digest_of((each.images or (each,))[0]) for each in (record, earlier)}
        folders = {PurePath(each.origin.file).parent.name for each in (record, earlier)}
        if len(pictures) > 1 and len(folders) > 1:
            message = f"This takes the place of another picture of its name, {earlier.origin.file}."
            self._findings.append(about(record, None, Severity.WARNING, "photo replaced", message))

    def _tally(self, record: Record, severity: Severity, cause: str, message: str, column: str) -> None:
        tallied = _Tallied(severity, cause, message, record.origin.file, record.origin.sheet, column)
        self._counts[tallied] += 1
        self._firsts.setdefault(tallied, (record.origin, record.id))

    def findings(self) -> Iterator[Finding]:
        displaced = {stranger.displaced for stranger in self._strangers}
        moved = [stranger.finding for stranger in self._strangers if stranger.fingerprint in displaced]
        if moved:
            message = _MOVED.format(records=_records(len(moved)))
            yield replace(moved[0], severity=Severity.WARNING, cause="ids have shifted", message=message)
        yield from (stranger.finding for stranger in self._strangers)
        yield from self._findings
        for tallied, count in self._counts.items():
            origin, id = self._firsts[tallied]
            message = tallied.message.format(records=_records(count))
            yield placed_at(
                origin, tallied.severity, tallied.cause, message, column=tallied.column, record=id
            )


def _spoken_for(delivery: Delivery) -> frozenset[str]:
    """The keys of the headings under which a file may release what was withheld."""
    plan = delivery.plan
    if plan is None:
        return frozenset()
    headings = {*delivery.names, *map(heading_key, plan.given.dismissed)}
    if any(column.element.type == Detail.STATUS and column.standard for column in plan.columns):
        headings.add(FLAGGED)
    shows_rows = plan.grid.format.startswith(("XLS", "ODS")) and delivery.whole and not plan.precedent.gone
    if shows_rows or plan.mapping.hidden == "read":
        headings.add(heading_key(HIDDEN_ROW))
    return frozenset(headings)


def _hides_more(record: Record, as_given: Record) -> bool:
    life, own = lifecycle(record), lifecycle(as_given)
    return (life.status, life.withdrawal, life.images) != (own.status, own.withdrawal, own.images)


def _described(record: Record) -> str:
    return f"“{record.label[:80]}”, from {place_of(record.origin)}"


def _records(count: int) -> str:
    if count == 1:
        return "this record"
    return f"{count:,} records, of which this is the first"
