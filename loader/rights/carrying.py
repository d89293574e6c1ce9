"""Carry into a record what kept its earlier self from the public, unless its file says otherwise."""

from collections.abc import Container, Sequence

from msgspec.structs import replace

from ...ontology.record import Kind, Record, Value
from ...ontology.standards.generic import PUBLIC
from ...ontology.standards.rights import Detail, Right, Status, status_of
from ..readers.columns.reading import heading_key
from .lifecycle import Lifecycle, flag_value
from .statements import statements

FLAGGED = "(any flag)"  # among the headings of a table that has a publish flag or a status
_OF_THE_LIFECYCLE = (Detail.STATUS, Right.WITHDRAWAL, Detail.NEW_ID, Detail.PREVIOUS_ID)


def carried(record: Record, earlier: Record, headings: Container[str]) -> Record:
    """`headings` has the keys of the columns that the record's table speaks for."""
    images = {image.id: image for image in record.images}
    for before in earlier.images:
        image = images.get(before.id)
        kept = _unanswered(statements(image) if image else (), before, headings)
        if kept and image:
            images[before.id] = replace(image, values=(*image.values, *kept))
        elif kept and record.profile == "generic":  # it keeps other photos off the work
            images[before.id] = Record(Kind.IMAGE, before.id, record.profile, kept, origin=record.origin)
    kept = _unanswered(statements(record), earlier, headings)
    if not kept and tuple(images.values()) == tuple({image.id: image for image in record.images}.values()):
        return record
    return replace(record, values=(*record.values, *kept), images=tuple(images.values()))


def as_record(life: Lifecycle, like: Record) -> Record:
    """Stands in for an earlier self that was never stored, since it was held back."""
    values: tuple[Value, ...] = ()
    if life.status is not Status.ACCEPTED:
        values = (replace(flag_value(False, ""), text=life.status.value),)
    return Record(like.kind, like.id, like.profile, values)


def is_released(record: Record) -> bool:
    """Whether it says in so many words that it is public."""
    return any(map(is_a_yes, statements(record)))


def _unanswered(now: Sequence[Value], earlier: Record, headings: Container[str]) -> tuple[Value, ...]:
    before = [value for value in statements(earlier) if value.type in _OF_THE_LIFECYCLE]
    # A yes under one flag does not answer a no under another, which stood beside a yes before.
    released = any(map(is_a_yes, now)) and not any(map(is_a_yes, before))
    stated = {(value.type, value.column) for value in now}
    stated_types = {value.type for value in now} - {Detail.STATUS}
    kept = []
    for value in before:
        answered = heading_key(value.column) in headings or (value.type, value.column) in stated
        if answered or value.type in stated_types:
            continue
        if value.type == Detail.STATUS and (released or _has_own_status(now, value)):
            continue
        if not value.column and FLAGGED in headings:
            continue
        kept.append(replace(value, row=None))
    if all(map(is_a_yes, kept)):
        return ()
    return tuple(kept)


def _has_own_status(now: Sequence[Value], value: Value) -> bool:
    """A record has one status of MILE's, whatever the column, beside any number of flags."""
    return value.element != PUBLIC.name and any(
        said.type == Detail.STATUS and said.element != PUBLIC.name for said in now
    )


def is_a_yes(value: Value) -> bool:
    return value.type == Detail.STATUS and status_of(value.text) is Status.ACCEPTED
