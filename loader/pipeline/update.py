"""Compare a record with its earlier self column by column: what a replacement drops, and what `--update` keeps."""

from collections.abc import Iterator

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.record import Record, Value
from ..readers.columns.reading import heading_key
from ..rights.carrying import is_a_yes
from ..rights.statements import is_status
from ..sources.memory import Delivery


class Columns:
    """Tells whether a file has the column that an earlier value came from."""

    def __init__(self, delivery: Delivery) -> None:
        self._names = delivery.names
        self.is_table = delivery.plan is not None
        columns = delivery.plan.columns if delivery.plan else ()
        new = delivery.plan.precedent.new if delivery.plan else ()
        # A column that the source has not had stands for any earlier one of its element.
        known = delivery.plan is not None and bool(delivery.plan.precedent.source)
        self._elements = {c.key for c in columns if c.key and (c.heading in new or not known)}
        self.qualified = {
            (column.standard.key(element), column.element.attribute)
            for column in columns
            if column.standard
            for element in column.standard.qualified_by(column.element)
        }
        self.of_images = any(column.element.on_image for column in columns)

    def has(self, value: Value, record: Record) -> bool:
        """Outside a table, a record has the fields that it fills."""
        if not self.is_table:
            return any((own.field, own.element) == (value.field, value.element) for own in record.values)
        return heading_key(value.column) in self._names or value.element in self._elements


def dropped_fields(record: Record, earlier: Record, columns: Columns) -> Iterator[tuple[str, bool]]:
    """The name of each field that has lost all its values, and whether the file lacks it or leaves it empty."""
    values = [value for part in (record, *record.images) for value in part.values]
    filled = {_topic(value) for value in values} | {heading_key(value.column) for value in values}
    lost = {
        value.column or value.element or value.field: not columns.has(value, record)
        for part in (earlier, *earlier.images)
        for value in part.values
        if _topic(value) not in filled and heading_key(value.column) not in filled and not is_status(value)
    }
    return iter(lost.items())


def _topic(value: Value) -> object:
    if value.field is Field.UNMAPPED:
        return value.text  # under whatever heading it stands now
    return value.field, value.element


def updated(record: Record, earlier: Record, columns: Columns) -> Record:
    """The earlier record, with the new one's values in the columns that its file has."""
    if columns.of_images or (record.images and not columns.is_table):
        before = {image.id: image for image in earlier.images}
        images = [_merged(image, before.get(image.id, image), columns) for image in record.images]
    else:  # any image that the record has only carries a status
        own = {image.id: image for image in record.images}
        images = [_merged(own.pop(i.id, replace(i, values=())), i, columns) for i in earlier.images]
        images += own.values()
    return replace(_merged(record, earlier, columns), images=tuple(images))


def _merged(record: Record, earlier: Record, columns: Columns) -> Record:
    """What withholds a record has been carried into it before, unless its file has answered that."""
    by_text = {(value.field, value.text): value for value in earlier.values}
    own = [_with_details(value, by_text.get((value.field, value.text)), columns) for value in record.values]
    lacking = (replace(value, row=None) for value in earlier.values if not columns.has(value, record))
    kept = [value for value in lacking if value not in own and (is_a_yes(value) or not is_status(value))]
    places = {heading_key(value.column): at for at, value in reversed(list(enumerate(earlier.values)))}
    values = sorted(
        (*kept, *own), key=lambda value: places.get(heading_key(value.column), len(earlier.values))
    )
    return replace(record, values=tuple(values))


def _with_details(value: Value, before: Value | None, columns: Columns) -> Value:
    """A name that stays the same keeps its role and dates, where the file has no column for them."""
    if before is None:
        return value
    own = {name for name, _ in value.attributes}
    kept = (
        (name, text)
        for name, text in before.attributes
        if name not in own and (value.element, name) not in columns.qualified
    )
    return replace(value, attributes=(*kept, *value.attributes), links=value.links or before.links)
