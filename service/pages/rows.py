"""A record as the rows of a catalogue entry."""

from collections import Counter
from typing import NamedTuple

from ...ontology.fields import Field
from ...ontology.record import Form, Kind, Record, Value
from ...ontology.relations import relation
from ...ontology.standards.iptc_files import is_held
from ...ontology.standards.rights import Right
from ...ontology.visibility import displayed
from ...store.snapshot import Snapshot
from . import wording
from .items import Item, item_of

# In the order of the entry.
_HEADINGS = {
    Field.TITLE: "Title",
    Field.NAME: "Name",
    Field.CREATOR: "Maker",
    Field.PUBLISHER: "Publisher",
    Field.DATE: "Date",
    Field.EARLIEST: "Earliest date",
    Field.LATEST: "Latest date",
    Field.EVENT: "Event",
    Field.VIEW: "View",
    Field.WORK_TYPE: "Type",
    Field.CLASSIFICATION: "Classification",
    Field.MEDIUM: "Medium",
    Field.MATERIAL: "Material",
    Field.TECHNIQUE: "Technique",
    Field.MEASUREMENTS: "Dimensions",
    Field.DIMENSION: "Dimensions",
    Field.STATE_EDITION: "State or edition",
    Field.INSCRIPTION: "Inscription",
    Field.LANGUAGE: "Language",
    Field.CULTURE: "Culture",
    Field.STYLE: "Style or period",
    Field.COUNTRY: "Country",
    Field.MADE_AT: "Place made",
    Field.FOUND_AT: "Place found",
    Field.SITE: "Site",
    Field.PLACE: "Place",
    Field.LOCATION: "Location",
    Field.BIOGRAPHY: "Biography",
    Field.DESCRIPTION: "Description",
    Field.SUBJECT: "Subjects",
    Field.RELATION: "Related",
    Field.CONDITION: "Condition",
    Field.CONSERVATION: "Conservation",
    Field.PROVENANCE: "Provenance",
    Field.REPOSITORY: "Repository",
    Field.COLLECTION: "Collection",
    Field.CREDIT_LINE: "Credit line",
    Field.NOTE: "Note",
    Field.ACCESSION_NUMBER: "Accession number",
    Field.IDENTIFIER: "Other number",
    Field.RIGHTS: "Rights",
    Field.BIBLIOGRAPHY: "Bibliography",
    Field.SOURCE: "Source",
    Field.FILE: "File",
    Field.WEB_PAGE: "Web page",
    Field.SAME_AS: "Elsewhere",
}
_ORDER = {name: position for position, name in enumerate(_HEADINGS)}
_RIGHTS = frozenset(Right)
_MANY_TERMS = 3


class Row(NamedTuple):
    heading: str
    items: list[Item]

    @property
    def as_chips(self) -> bool:
        return len(self.items) > _MANY_TERMS and all(item.is_term for item in self.items)


def rows_of(snapshot: Snapshot, record: Record) -> list[Row]:
    values = [value for value in displayed(record) if value.field in _ORDER]
    present = Counter(value.field for value in values if not value.derived)
    items: dict[str, dict[Item, None]] = {}
    for value in sorted(values, key=lambda value: (_ORDER[value.field], value.form is not Form.DISPLAY)):
        if not _needless(value, record, present):
            heading = _own_heading(value)
            years = record.years if value.field is Field.DATE and present[Field.DATE] == 1 else None
            if item := item_of(snapshot, value, years or value.years, typed=not heading):
                items.setdefault(heading or _HEADINGS[value.field], {})[item] = None
    rows = [Row(heading, list(found)) for heading, found in items.items()]
    numbers = {value.text for value in record.all(Field.ACCESSION_NUMBER, Field.IDENTIFIER)}
    if record.kind is not Kind.AGENT and record.id not in numbers:
        rows.append(Row("Record", [Item(record.id)]))
    return rows


def _own_heading(value: Value) -> str:
    """Where a value's type says more than its field does."""
    if value.field is Field.RELATION:
        return wording.sentence(relation(value.type).name)
    telling = value.field in (Field.NOTE, Field.EVENT) or (
        value.field is Field.RIGHTS and value.type in _RIGHTS
    )
    return wording.sentence(value.type) if telling else ""


def _needless(value: Value, record: Record, present: Counter[Field]) -> bool:
    """Whether the page says it elsewhere."""
    if is_held(value):
        return True
    if value.field is Field.TITLE:
        return value.derived or (value.text == record.label and present[Field.TITLE] == 1)
    if value.field in (Field.EARLIEST, Field.LATEST):
        ends = (record.years.earliest, record.years.latest) if record.years else ()
        return present[Field.DATE] > 0 and value.text in map(str, ends)
    if value.field is Field.DIMENSION and present[Field.MEASUREMENTS]:
        told = {size.axis for phrase in record.all(Field.MEASUREMENTS) for size in phrase.sizes}
        return all(size.axis in told for size in value.sizes)
    return False
