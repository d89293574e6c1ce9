"""VRA Core 2: 19 categories for a work and 9 for each visual document of it."""

from typing import Any

from msgspec.structs import replace

from ..fields import Field
from ..record import Record, Value
from .element import Element, Standard
from .vra4 import named_target


def _work(number: int, name: str, field: Field, *aliases: str, **details: Any) -> Element:
    return Element(name, field, number=f"W{number}", group="Work", aliases=aliases, **details)


def _visual(number: int, name: str, field: Field | None, *aliases: str, **details: Any) -> Element:
    aliases = (*aliases, f"Image {name}", f"Visual {name}")
    group = "Visual Document"
    return Element(name, field, number=f"V{number}", group=group, aliases=aliases, on_image=True, **details)


def _related(value: Value) -> Value:
    if value.field is not Field.RELATION or value.attribute("target"):
        return value
    return replace(value, attributes=(*value.attributes, *named_target(value.text)))


def _finish(record: Record) -> Record:
    return replace(record, values=tuple(map(_related, record.values)))


STANDARD = Standard(
    "vra2",
    "VRA Core 2",
    (
        Element("Record ID", None, aliases=("Work ID", "ID")),
        _work(1, "Work Type", Field.WORK_TYPE, listed=True),
        _work(2, "Title", Field.TITLE),
        _work(3, "Measurements", Field.MEASUREMENTS),
        _work(4, "Material", Field.MATERIAL, "Materials", listed=True),
        _work(5, "Technique", Field.TECHNIQUE, listed=True),
        _work(6, "Creator", Field.CREATOR, listed=True),
        _work(7, "Role", Field.CREATOR, "Creator Role", qualifies="Creator", attribute="role", scheme="role"),
        _work(8, "Date", Field.DATE),
        _work(9, "Repository Name", Field.REPOSITORY),
        _work(10, "Repository Place", Field.LOCATION),
        _work(11, "Repository Number", Field.ACCESSION_NUMBER, listed=True),
        _work(12, "Current Site", Field.LOCATION, type="site"),
        _work(13, "Original Site", Field.PLACE, type="original site"),
        _work(14, "Style/Period/Group/Movement", Field.STYLE, "Style/Period", listed=True),
        _work(15, "Nationality/Culture", Field.CULTURE, listed=True),
        _work(16, "Subject", Field.SUBJECT, listed=True),
        _work(17, "Related Work", Field.RELATION),
        _work(18, "Relationship Type", Field.RELATION, qualifies="Related Work", attribute="type"),
        _work(19, "Notes", Field.NOTE),
        _visual(1, "Type", Field.WORK_TYPE, listed=True),
        _visual(2, "Format", Field.NOTE, type="format", listed=True),
        _visual(3, "Measurements", Field.MEASUREMENTS),
        _visual(4, "Date", Field.DATE),
        _visual(5, "Owner", Field.REPOSITORY, type="owner"),
        _visual(6, "Owner Number", None, "Image ID"),
        _visual(7, "View Description", Field.VIEW),
        _visual(8, "Subject", Field.SUBJECT, listed=True),
        _visual(9, "Source", Field.SOURCE),
    ),
    finish=_finish,
    signatures=(
        ("W1",),
        ("W2",),
        ("W1 Work Type",),
        ("W2 Title",),
        ("W8 Date",),
        ("Repository Name", "Repository Place"),
        ("Repository Name", "Repository Number"),
        ("Style/Period/Group/Movement",),
        ("Owner Number", "View Description"),
        ("Related Work", "Relationship Type", "Work Type"),
    ),
)
