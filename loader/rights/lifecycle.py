"""Read a record's status, withdrawal date and successor: whether it is public, withdrawn or superseded."""

import re
from datetime import date

import msgspec
from msgspec import Struct
from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.record import Record, Value
from ...ontology.standards.generic import PUBLIC
from ...ontology.standards.rights import Detail, Right, Status, status_of
from ..text.dates.parse import parse_date
from .statements import statements

_ISO = re.compile(r"(\d{4})(?:-?(\d\d)(?:-?(\d\d)(?:[T ].*)?)?)?", re.ASCII)
_NUMERIC = re.compile(r"(\d\d?)[-/. ]+(\d\d?)[-/. ]+(\d{4})", re.ASCII)


class Lifecycle(Struct, frozen=True, omit_defaults=True, gc=False):
    """Stored beside each record. A record that states no status is accepted."""

    status: Status = Status.ACCEPTED
    withdrawal: date | None = None
    superseded_by: str = ""
    supersedes: tuple[str, ...] = ()
    images: tuple[tuple[str, "Lifecycle"], ...] = ()  # those nested in it that have one of their own, by id

    def withdrawn(self, today: date) -> bool:
        """Whether its address answers 410. That of a record in preparation answers 404."""
        due = self.withdrawal is not None and self.withdrawal <= today
        return self.status is Status.WITHDRAWN or (due and self.status is Status.ACCEPTED)

    def public(self, today: date) -> bool:
        return self.status is Status.ACCEPTED and not self.superseded_by and not self.withdrawn(today)

    def hidden_images(self, today: date) -> set[str]:
        return {id for id, life in self.images if not life.public(today)}


_PLAIN = Lifecycle()


def lifecycle(record: Record) -> Lifecycle:
    of_images = ((image.id, _own(image)) for image in record.images)
    images = tuple((image_id, life) for image_id, life in of_images if life != _PLAIN)
    return replace(_own(record), images=images) if images else _own(record)


def flag_value(public: bool, heading: str) -> Value:
    """The status that a publish flag gives a record or an image."""
    status = Status.ACCEPTED if public else Status.EDITED
    return Value(
        Field.ADMINISTRATION, status.value, PUBLIC.type, private=True, element=PUBLIC.name, column=heading
    )


def pack_lifecycle(life: Lifecycle) -> bytes | None:
    """As the database keeps it: nothing for a record that is simply public."""
    return None if life == _PLAIN else msgspec.msgpack.encode(life)


def unpack_lifecycle(data: bytes | None) -> Lifecycle:
    return msgspec.msgpack.decode(data, type=Lifecycle) if data else _PLAIN


def _own(record: Record) -> Lifecycle:
    """Where a record says two things, or one that cannot be read, the more cautious reading holds."""
    values = statements(record)
    if not values:
        return _PLAIN

    def texts(type: str) -> list[str]:
        return [value.text for value in values if value.type == type]

    def ids(type: str) -> tuple[str, ...]:
        listed = (id.strip() for text in texts(type) for id in text.split(";"))
        return tuple(dict.fromkeys(id for id in listed if id and id != record.id))

    days = [withdrawal_day(text) for text in texts(Right.WITHDRAWAL)]
    statuses = {status_of(text) for text in texts(Detail.STATUS)} - {Status.ACCEPTED}
    if Status.WITHDRAWN in statuses:
        status = Status.WITHDRAWN
    elif statuses or None in days:
        status = min(filter(None, statuses), default=Status.EDITED)
    else:
        status = Status.ACCEPTED
    successor = next(iter(ids(Detail.NEW_ID)), "")
    return Lifecycle(status, min(filter(None, days), default=None), successor, ids(Detail.PREVIOUS_ID))


def withdrawal_day(text: str) -> date | None:
    """The day that a text names, or the first day of its month or year. None if it could be two days."""
    try:
        iso = _ISO.fullmatch(text)
        if iso:
            return date(int(iso[1]), int(iso[2] or 1), int(iso[3] or 1))
        numeric = _NUMERIC.fullmatch(text)
        if numeric:
            month, day = sorted((int(numeric[1]), int(numeric[2])))
            return date(int(numeric[3]), month, day) if day > 12 or day == month else None
        years = parse_date(text, 0)
        if years and years.earliest and years.earliest == years.latest and years.first_day:
            return date(years.earliest, *years.first_day)
    except ValueError:
        pass
    return None
