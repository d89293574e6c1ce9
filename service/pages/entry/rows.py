"""Arrange a record's values in the rows of its page, under the labels of the field table."""

import math
from collections import Counter
from typing import NamedTuple

from ....ontology.fields import PUBLIC_FIELDS, Field
from ....ontology.labels import words
from ....ontology.meaning import MAKER_FIELDS, dates_making
from ....ontology.record import Form, Kind, Record, Value
from ....ontology.relations import relation
from ....ontology.standards.iptc_files import is_held
from ....ontology.standards.rights import Right
from ....ontology.visibility import displayed
from ....store.snapshot import Snapshot
from .. import phrases
from ..cards import shown_years
from .values import NamedLink, ShownValue, shown_value

_ORDER = {name: position for position, name in enumerate(PUBLIC_FIELDS)}
_RIGHTS = frozenset(Right)


class EntryRow(NamedTuple):
    heading: str
    items: list[ShownValue]

    @property
    def chips(self) -> list[ShownValue]:
        """Its plain terms, if there are several."""
        terms = [item for item in self.items if item.is_term]
        return terms if len(terms) > 1 else []


def rows_of(snapshot: Snapshot, record: Record) -> list[EntryRow]:
    values = [value for value in displayed(record) if value.field in _ORDER]
    present = Counter(value.field for value in values if not value.derived)
    grouped: dict[str, dict[ShownValue, Value]] = {}
    for value in sorted(values, key=_position):
        if _needless(value, record, present):
            continue
        heading = _own_heading(value, record)
        years = value.years
        if present[Field.DATE] == 1 and dates_making([value]):
            years = shown_years(record) or years
        typed = not heading and value.field is not Field.SUBJECT
        item = shown_value(snapshot, record, value, years, typed)
        if item:
            grouped.setdefault(heading or PUBLIC_FIELDS[value.field].label, {}).setdefault(item, value)
    rows = [EntryRow(heading, _under_display(items)) for heading, items in grouped.items()]
    numbers = {value.text for value in record.all(Field.ACCESSION_NUMBER, Field.IDENTIFIER)}
    if present[Field.ACCESSION_NUMBER] and record.id not in numbers:
        rows.append(EntryRow("Record", [ShownValue(record.id)]))
    return rows


def _position(value: Value) -> tuple[int, bool, float]:
    """By field, the display text first. Events go by year."""
    year = math.inf
    if value.field is Field.EVENT and value.years and value.years.earliest is not None:
        year = value.years.earliest
    return _ORDER[value.field], value.form is not Form.DISPLAY, year


def _own_heading(value: Value, record: Record) -> str:
    """Where a value's type says more than its field does."""
    if value.field is Field.RELATION:
        return phrases.sentence(relation(value.type).name)
    if value.field is Field.RIGHTS:
        telling = value.type in _RIGHTS
    else:
        telling = value.field is Field.NOTE or (record.kind is Kind.AGENT and value.field is not Field.NAME)
    return phrases.sentence(value.type) if telling else ""


def _under_display(items: dict[ShownValue, Value]) -> list[ShownValue]:
    """Where a cataloguer wrote a text for display, the indexed values behind it shrink to links beneath it."""
    (display, first), *others = items.items()
    if first.form is not Form.DISPLAY:
        return list(items)
    told, named, kept = set(words(display.text)), list(display.named), []
    for item, value in others:
        if item.path and value.field not in MAKER_FIELDS:
            named.append(NamedLink(item.text, item.path))
        elif item.path or item.named or item.doubt or not told.issuperset(words(item.text)):
            kept.append(item)
    if len(named) == 1 and words(named[0].label) == words(display.text):
        return [display._replace(path=named[0].path, named=()), *kept]
    return [display._replace(named=tuple(dict.fromkeys(named))), *kept]


def _needless(value: Value, record: Record, present: Counter[Field]) -> bool:
    """Whether the page says it elsewhere."""
    if is_held(value):
        return True
    if value.field is Field.TITLE:
        return value.derived or all(
            title.derived or title.text == value.text for title in record.all(Field.TITLE)
        )
    if value.field in (Field.EARLIEST, Field.LATEST):
        ends = (record.years.earliest, record.years.latest) if record.years else ()
        return any(record.all(Field.DATE)) and value.text in map(str, ends)
    if value.field is Field.DIMENSION and present[Field.MEASUREMENTS]:
        told = {size.axis for phrase in record.all(Field.MEASUREMENTS) for size in phrase.sizes}
        return all(size.axis in told for size in value.sizes)
    return False
