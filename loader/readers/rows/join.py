"""Join consecutive rows that repeat an id, to add a maker or an image, into one record."""

from collections.abc import Iterable, Iterator
from typing import TypeVar

from msgspec.structs import replace

from ....ontology.fields import Field
from ....ontology.findings import Severity
from ....ontology.labels import fold
from ....ontology.record import Record, Value
from ....ontology.standards import Standard
from ...rights.statements import is_status, spelt_out
from ..files.grid import MAX_SLOTS
from .cleanup import ColumnFault, ColumnFaults

_Other = TypeVar("_Other")

_JOINED = ColumnFault(
    Severity.INFO,
    "rows joined",
    "The id is that of the row above, in {cells}. Such rows are read as one record, with the values of all.",
)
# Rows that differ in one of these describe different things.
_TELLING = frozenset(
    {Field.TITLE, Field.NAME, Field.ACCESSION_NUMBER, Field.DATE, Field.EARLIEST, Field.LATEST, Field.MEDIUM}
    | {Field.MEASUREMENTS, Field.DIMENSION, Field.REPOSITORY, Field.LOCATION}
)


def joined(
    items: Iterable[Record | _Other], standard: Standard, tally: ColumnFaults
) -> Iterator[Record | _Other]:
    run: list[Record] = []
    told: dict[str, set[str]] = {}
    for item in items:
        if not isinstance(item, Record):
            yield item
            continue
        if run and item.id and item.id == run[0].id:
            told, own = told or _telling(run[0]), _telling(item)
            if all(told.get(element, texts) == texts for element, texts in own.items()):
                told |= own
                run.append(item)
                tally.add(_JOINED, "", item.origin.row or 0, item.id)
                continue
        if run:
            yield _one(run, standard)
        run, told = [item], {}
    if run:
        yield _one(run, standard)


def _telling(record: Record) -> dict[str, set[str]]:
    told: dict[str, set[str]] = {}
    for value in record.values:
        if value.field in _TELLING:
            told.setdefault(value.element, set()).add(fold(value.text))
    return told


def _one(run: list[Record], standard: Standard) -> Record:
    record = run[0]
    if len(run) > 1:
        run = _with_own_rights(run)
        images: dict[object, list[Record]] = {}
        for image in (image for row in run for image in row.images):
            images.setdefault(_image_key(image), []).append(image)
        record = replace(_united(run), images=tuple(map(_united, images.values())))
    if not record.images or not record.id or standard.requires_ids:
        return record
    named = (_named(image, record.id, number) for number, image in enumerate(record.images, 1))
    return replace(record, images=tuple(named))


def _named(image: Record, record_id: str, number: int) -> Record:
    """An image without an id takes that of its record."""
    if image.id:
        return image
    if number > 1:
        return replace(image, id=f"{record_id}~{number}")
    return replace(image, id=record_id)


def _with_own_rights(run: list[Record]) -> list[Record]:
    """Rights that change with the image, from row to row, are the images'. The work keeps those of every row."""
    said = {number: _rights(row) for number, row in enumerate(run) if row.images}
    said = {number: rights for number, rights in said.items() if rights}
    stated = {frozenset(map(_said, rights)) for rights in said.values()}
    pictured = {tuple(map(_image_key, run[number].images)) for number in said}
    if len(stated) < 2 or len(pictured) < 2:
        return run
    common, rows = frozenset.intersection(*stated), list(run)
    for number, rights in said.items():
        row, moved = run[number], {value for value in rights if _said(value) not in common}
        if len(rights) * len(row.images) <= MAX_SLOTS:
            rows[number] = replace(
                row,
                values=tuple(value for value in row.values if value not in moved),
                images=tuple(replace(image, values=(*image.values, *rights)) for image in row.images),
            )
    return rows


def _rights(row: Record) -> list[Value]:
    """The plain statements. A status or a day of withdrawal stays with the record that it governs."""
    return [value for value in row.all(Field.RIGHTS) if not spelt_out(value).type]


def _image_key(image: Record) -> object:
    return image.id or tuple(_said(value) for value in image.values if value.field is not Field.RIGHTS)


def _said(value: Value) -> Value:
    """What a value says, wherever it stands. Of a status, the column counts too: each flag has its say."""
    if is_status(value):
        return replace(value, row=None)
    return replace(value, row=None, column="")


def _united(records: list[Record]) -> Record:
    values: dict[Value, Value] = {}
    for record in records:
        for value in record.values:
            values.setdefault(_said(value), replace(value, row=record.origin.row))
    return replace(records[0], values=tuple(values.values()))
