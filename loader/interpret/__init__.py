"""Adds to a record what its text means."""

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.findings import Finding
from ...ontology.record import Place, Record, Term, Value
from ...ontology.settings import Settings
from ..text.creators import parse_creators
from ..text.dates import parse_date
from ..text.measurements import parse_measurements

_SCHEMES = {
    Field.WORK_TYPE: "work-type",
    Field.CLASSIFICATION: "classification",
    Field.COUNTRY: "geography",
    Field.CULTURE: "culture",
    Field.STYLE: "style",
    Field.SUBJECT: "subject",
    Field.LANGUAGE: "language",
    Field.MATERIAL: "material",
    Field.TECHNIQUE: "technique",
}


def interpret(record: Record, settings: Settings) -> tuple[Record, list[Finding]]:
    values = tuple(_value(value, settings) for value in record.values if not value.derived)
    images = tuple(interpret(image, settings)[0] for image in record.images)
    years = next((value.years for value in values if value.field is Field.DATE), None)
    return replace(record, values=values, images=images, years=years), []


def _value(value: Value, settings: Settings) -> Value:
    if value.field in (Field.CREATOR, Field.PUBLISHER, Field.NAME, Field.REPOSITORY):
        return replace(value, makers=tuple(parse_creators(value.text)))
    if value.field in (Field.DATE, Field.EVENT, Field.EARLIEST, Field.LATEST):
        return replace(value, years=parse_date(value.text, settings.circa_years))
    if value.field is Field.MEASUREMENTS:
        return replace(value, sizes=tuple(parse_measurements(value.text)))
    if value.field in _SCHEMES:
        return replace(value, terms=(Term(_SCHEMES[value.field], value.text, value.lang, value.links),))
    if value.field in (Field.LOCATION, Field.MADE_AT, Field.FOUND_AT, Field.SITE, Field.PLACE):
        return replace(value, places=(Place(tuple(name.strip() for name in value.text.split(","))),))
    return value
