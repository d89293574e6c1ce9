"""Notice the records whose ids have changed, as when a temporary number becomes an accession number."""

from collections.abc import Container, Iterator
from typing import NamedTuple

from msgspec.structs import replace

from ...ontology.findings import Finding, Severity, about, placed_at
from ...ontology.record import Origin, Record
from ...store.database import RECORD, Database
from ..rights.carrying import is_released
from ..rights.lifecycle import Lifecycle, pack_lifecycle, unpack_lifecycle
from ..sources.likeness import Likeness, fingerprint, likeness, system_id, traits_of
from ..sources.memory import Delivery, SourceMemory
from .replacement import Replacements
from .revision import Revision
from .selection import MOVE, latest_keys


class _Arrival(NamedTuple):
    """A record that is new to a source that was loaded before."""

    key: str
    origin: Origin
    released: bool


class Renumbering:
    def __init__(self, earlier: Database, memory: SourceMemory, replacements: Replacements) -> None:
        self._earlier, self._memory, self._replacements = earlier, memory, replacements
        self._arrivals: dict[str, dict[str, _Arrival]] = {}  # by source, and then by fingerprint

    def former_key(self, record: Record, delivery: Delivery) -> str:
        """That of the source's record with the same system id, for a record whose own key is new."""
        id = self._replacements.has_earlier and system_id(record)
        if not id:
            return ""
        for key in self._earlier.with_system_id(id):
            held, earlier = self._replacements.held(key), self._replacements.stored(key)
            if not (held and earlier and self._memory.source_of(held.source) == delivery.source):
                continue
            alike = likeness(traits_of(record), traits_of(earlier)) is not Likeness.DIFFERENT
            if alike and earlier.kind is record.kind:
                return key
        return ""

    def note_new(self, record: Record, key: str, delivery: Delivery) -> None:
        precedent = delivery.plan.precedent if delivery.plan else None
        if precedent and precedent.source and precedent.whole and not precedent.alike_only:
            arrivals = self._arrivals.setdefault(delivery.source, {})
            arrivals[fingerprint(traits_of(record))] = _Arrival(key, record.origin, is_released(record))

    def twins(self, revision: Revision, seen: Container[str]) -> Iterator[Finding]:
        """Without a system id, a new record that reads like one which its export has lost is only reported."""
        for name, arrivals in self._arrivals.items():
            labels = sorted(self._memory.source(name).labels)
            lost = [key for label in labels for key in self._earlier.keys_from(label) if key not in seen]
            for key in lost:
                earlier = self._replacements.stored(key)
                said = fingerprint(traits_of(earlier)) if earlier else ""
                arrival = arrivals.get(said) if said else None
                if earlier and arrival:
                    yield self._twin(revision, key, earlier, arrival)

    def _twin(self, revision: Revision, key: str, earlier: Record, arrival: _Arrival) -> Finding:
        standing = _status_alone(self._earlier.standing(key))
        message = (
            f"This reads like {earlier.id}, which the file no longer has. If its number has changed, "
            f"the object is there twice: take {earlier.id} out with artlod remove, or with --prune."
        )
        if standing and not arrival.released:
            revision.database.set_standing(arrival.key, standing)
            message += " It is not published, as that one was not."
        id, cause = arrival.key.partition("/")[2], "number may have changed"
        return placed_at(arrival.origin, Severity.WARNING, cause, message, record=id, value=id)


def renumbered(record: Record, former: str) -> Finding:
    message = (
        f"This was {former.partition('/')[2]} before. That address now leads here, if the record is public."
    )
    return replace(about(record, None, Severity.WARNING, "number changed", message), value=record.id)


def move(revision: Revision, former: str, key: str) -> None:
    revision.delete(RECORD, former)
    revision.put(MOVE, former, key.encode())


def pass_on_standings(revision: Revision) -> None:
    """A release has a record under its former key, which therefore is as public as the record is now."""
    database = revision.database
    for former, key in latest_keys(database, revision.number).items():
        if database.current(RECORD, former):
            revision.delete(MOVE, former)
        else:
            database.set_standing(former, _status_alone(database.standing(key)))


def _status_alone(standing: bytes | None) -> bytes | None:
    life = unpack_lifecycle(standing)
    return pack_lifecycle(Lifecycle(life.status, life.withdrawal))
