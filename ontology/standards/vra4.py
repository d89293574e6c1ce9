"""VRA Core 4: 18 elements in the wrapper of a work, image or collection. Tables may use Core 3's names."""

import re
from collections.abc import Iterator, Mapping
from itertools import zip_longest
from types import MappingProxyType
from typing import Any, NamedTuple

from msgspec.structs import replace

from ..fields import Field
from ..record import Form, Kind, Record, Value
from .element import Element, Standard
from .vra4_values import settled


class Set(NamedTuple):
    """An element, with the `display` and `notes` that stand beside its indexed values."""

    name: str
    field: Field
    head: str = ""  # the sub-element that holds a value's text
    display: Field | None = None  # if not `field`


SETS: Mapping[str, Set] = MappingProxyType(
    {
        "agent": Set("Agent", Field.CREATOR, "name"),
        "culturalContext": Set("Cultural Context", Field.CULTURE),
        "date": Set("Date", Field.DATE),
        "description": Set("Description", Field.DESCRIPTION),
        "inscription": Set("Inscription", Field.INSCRIPTION, "text"),
        "location": Set("Location", Field.LOCATION, "name"),
        "material": Set("Material", Field.MATERIAL, display=Field.MEDIUM),
        "measurements": Set("Measurements", Field.DIMENSION, display=Field.MEASUREMENTS),
        "relation": Set("Relation", Field.RELATION),
        "rights": Set("Rights", Field.RIGHTS, "text"),
        "source": Set("Source", Field.SOURCE, "name"),
        "stateEdition": Set("State Edition", Field.STATE_EDITION, "name"),
        "stylePeriod": Set("Style Period", Field.STYLE),
        "subject": Set("Subject", Field.SUBJECT, "term"),
        "technique": Set("Technique", Field.TECHNIQUE),
        "textref": Set("Textref", Field.BIBLIOGRAPHY, "name"),
        "title": Set("Title", Field.TITLE),
        "worktype": Set("Work Type", Field.WORK_TYPE),
    }
)

_TERMS = ("Cultural Context", "Material", "Style Period", "Subject", "Technique", "Work Type")
_LISTED = (*_TERMS, "Agent", "Relation")
_AUTHORITY = {"Vocab": "vocab", "Refid": "refid"}
_REFERENCE = {"Type": "type", "Refid": "reference", "Refid Type": "reference.type"}
# The columns that qualify each element's values: the end of the heading, and the attribute.
_DETAILS = {
    **dict.fromkeys(_TERMS, _AUTHORITY),
    "Agent": {
        "Type": "name.type",
        "Role": "role",
        "Attribution": "attribution",
        "Culture": "nationality",
        "Dates": "bio",
        "Earliest Date": "born",
        "Latest Date": "died",
        "Extent": "extent",
        **_AUTHORITY,
    },
    "Date": {"Type": "type"},
    "Inscription": {"Type": "type", "Author": "author", "Position": "position"},
    "Location": {"Type": "type", "Name Type": "name.type", "Vocab": "vocab", "Name Refid": "refid"},
    "Material": {"Type": "type", "Extent": "extent", **_AUTHORITY},
    "Measurements": {"Type": "type", "Unit": "unit", "Extent": "extent"},
    "Relation": {"Type": "type", "Relids": "target", "Href": "href"},
    "Rights": {"Type": "type", "Holder": "rightsHolder"},
    "Source": _REFERENCE,
    "State Edition": {"Type": "type", "Num": "num", "Count": "count", "Description": "description"},
    "Subject": {"Type": "type", **_AUTHORITY},
    "Textref": _REFERENCE,
    "Title": {"Type": "type", "Lang": "lang"},
}
# The details that XML puts on an element's head, and a heading may too: agent.name.type.
_OF_HEAD = {
    *((tag, ending) for tag in ("agent", "subject") for ending in ("Type", *_AUTHORITY)),
    *((tag, "Type") for tag in ("inscription", "source", "textref")),
    ("location", "Vocab"),
}
_ALIASES = {
    "Agent": ("Creator",),
    "Agent Role": ("Creator.Role",),
    "Agent Attribution": ("Creator.Attribution",),
    "Cultural Context": ("Culture",),
    "Material": ("Materials",),
    "Measurements": ("Measurements.Dimensions", "Measurements.Format"),
    "Relation": ("Relation.Identity",),
    "Relation Relids": ("Relation Refid", "Relation ID"),
    "Rights Holder": ("rights.rightsHolder",),
    "Style Period": tuple(
        f"Style/Period.{kind}" for kind in ("Style", "Period", "Group", "School", "Dynasty", "Movement")
    ),
    "Work Type": ("Type",),
}
# Core 3's qualified names: the element that took their place, and its type.
_CORE_3 = {
    "Creator.Personal Name": ("Agent", "personal"),
    "Creator.Corporate Name": ("Agent", "corporate"),
    "Date.Creation": ("Date", "creation"),
    "Date.Design": ("Date", "design"),
    "Date.Alteration": ("Date", "alteration"),
    "Date.Restoration": ("Date", "restoration"),
    "Location.Current Site": ("Location", "site"),
    "Location.Former Site": ("Location", "formerSite"),
    "Location.Creation Site": ("Location", "creation"),
    "Location.Discovery Site": ("Location", "discovery"),
    "Location.Current Repository": ("Location", "repository"),
    "Location.Former Repository": ("Location", "formerRepository"),
    "Material.Medium": ("Material", "medium"),
    "Material.Support": ("Material", "support"),
    "Measurements.Resolution": ("Measurements", "resolution"),
    "Title.Variant": ("Title", "other"),
    "Title.Translation": ("Title", "translated"),
    "Title.Series": ("Relation", "partOf"),
    "Title.Larger Entity": ("Relation", "partOf"),
}
_FORMER_NUMBERS = ("ID Number.Former Accession", "ID Number.Former Repository")
_OF_IMAGE = (
    *("Agent", "Date", "Description", "Inscription", "Measurements"),
    *("Rights", "Source", "Subject", "Technique", "Title", "Work Type"),
)
_GROUPS = {"Agent": "Agents"}  # three columns name agents, and the same details qualify them all
_FIELDS = {element.name: element.field for element in SETS.values()}
_IMAGE_FILE = re.compile(r"\.(jpe?g|tiff?|png|gif|webp|jp2)$", re.IGNORECASE)


def _element(name: str, field: Field | None, *aliases: str, **details: Any) -> Element:
    return Element(name, field, aliases=(*aliases, *_ALIASES.get(name, ())), **details)


def _columns(tag: str, element: Set) -> Iterator[Element]:
    name, field = element.name, element.field
    group = _GROUPS.get(name, "")
    aliases: tuple[str, ...] = (f"Work {name}", f"{tag}Set")
    if element.head:
        aliases += (f"{tag}.{element.head}",)
    yield _element(name, field, *aliases, group=group, listed=name in _LISTED)
    for ending, attribute in _DETAILS.get(name, {}).items():
        aliases = (f"Work {name} {ending}",)
        if (tag, ending) in _OF_HEAD:
            aliases += (f"{tag}.{element.head}.{ending.lower()}",)
        yield _element(f"{name} {ending}", field, *aliases, qualifies=group or name, attribute=attribute)
    display = element.display or field
    yield _element(f"{name} Display", display, f"{tag}Set.display", f"Work {name} Display", form=Form.DISPLAY)
    yield _element(f"{name} Notes", Field.NOTE, f"{tag}Set.notes", f"Work {name} Notes", type=tag)


def _elements() -> Iterator[Element]:
    yield _element("ID", None, "Record ID", "Work ID")
    yield _element("Refid", None, "Work Refid", "Refid")
    yield _element("Record Type", Field.NOTE, "Work, Collection or Image")
    yield _element("Href", Field.WEB_PAGE, "Work Href")
    for tag, element in SETS.items():
        yield from _columns(tag, element)
    yield _element(
        "Earliest Date", Field.EARLIEST, "date.earliestDate", "Work Earliest Date", "Date.Beginning"
    )
    yield _element("Latest Date", Field.LATEST, "date.latestDate", "Work Latest Date", "Date.Completion")
    numbers = ("ID Number", "ID Number.Current Accession", "ID Number.Current Repository")
    yield _element("Location Refid", Field.ACCESSION_NUMBER, *numbers, type="accession", listed=True)
    yield _element("Location Refid Type", Field.IDENTIFIER, qualifies="Location Refid", attribute="type")
    for name in _FORMER_NUMBERS:
        yield _element(name, Field.IDENTIFIER, type="accession", listed=True)
    for name, (now, kind) in _CORE_3.items():
        yield _element(name, _FIELDS[now], type=kind, group=_GROUPS.get(now, ""), listed=now in _LISTED)
    yield _element("Image ID", None, "Image Refid", on_image=True)
    yield _element("Image Href", Field.WEB_PAGE, on_image=True)
    for name in _OF_IMAGE:
        yield _element(f"Image {name}", _FIELDS[name], on_image=True, listed=name in _LISTED)


def addressed(value: Value, kind: Kind) -> Value:
    """A record's `href` is its file if it is an image's and names one, else a page about it."""
    if kind is Kind.IMAGE and _IMAGE_FILE.search(value.text):
        return replace(value, field=Field.FILE)
    return replace(value, field=Field.WEB_PAGE)


def _as_core_4(value: Value, kind: Kind) -> Value:
    """A cell's value under the name of its element."""
    name = value.element
    if name in _FORMER_NUMBERS:
        value = replace(value, element="Location Refid", attributes=(("location", "formerRepository"),))
    elif name in _CORE_3:
        value = replace(value, element=_CORE_3[name][0])
    elif name.removeprefix("Image ") in (*_OF_IMAGE, "Href"):
        value = replace(value, element=name.removeprefix("Image "))
    if value.element == "Agent" and value.type:
        value = replace(value, type="", attributes=(*value.attributes, ("name.type", value.type)))
    elif value.element == "Material" and not value.attributes and not value.type:
        value = replace(value, field=Field.MEDIUM)  # may be a phrase
    elif value.element == "Relation" and not value.attribute("target"):
        value = replace(value, attributes=(*value.attributes, *named_target(value.text)))
    elif value.element == "Href":
        return addressed(value, kind)
    return settled(value)


def named_target(text: str) -> tuple[tuple[str, str], ...]:
    """The target of a relation whose text is an id, and not a description of the other record."""
    if re.fullmatch(r"(?=.*[\d_])\S+", text) and "://" not in text:
        return (("target", text),)
    return ()


def _loose_details(values: tuple[Value, ...]) -> Iterator[Value]:
    """Settle the details that the table reader kept as notes, since their own column was empty."""
    placed = {text for value in values if value.field is Field.CREATOR for _, text in value.attributes}
    notes = {value.element: value for value in values if value.field is Field.NOTE}
    ids, types = notes.get("Relation Relids"), notes.get("Relation Type")
    if ids and not any(value.element == "Relation" for value in values):
        kinds = _parts(types.text if types else "")
        targets = _parts(ids.text)
        if len(kinds) in (1, len(targets)):
            values = tuple(value for value in values if value is not ids and value is not types)
            for target, kind in zip_longest(targets, kinds, fillvalue=kinds[0]):
                found = (("target", target),)
                yield replace(
                    ids, field=Field.RELATION, text="", type=kind, attributes=found, element="Relation"
                )
    for value in values:
        spare = value.field is Field.NOTE and value.element.startswith("Agent ") and value.type != "agent"
        if not (spare and placed.issuperset(filter(None, _parts(value.text)))):
            yield value


def _parts(cell: str) -> list[str]:
    return [part.strip() for part in re.split("[|;\n]", cell)]


def _finish(record: Record) -> Record:
    stated = {value.text.lower() for value in record.values if value.element == "Record Type"}
    values, images, kind = record.values, record.images, record.kind
    if stated in ({Kind.WORK}, {Kind.IMAGE}, {Kind.COLLECTION}):
        kind = Kind(stated.pop())
        values = tuple(value for value in values if value.element != "Record Type")
    if kind is Kind.IMAGE:
        # The row is the image, so its Image columns describe the same thing as the rest.
        for image in images:
            values += image.values
            if image.id not in ("", record.id):
                values += (Value(Field.IDENTIFIER, image.id, element="Refid"),)
        images = ()
    values = tuple(_as_core_4(value, kind) for value in _loose_details(values))
    return Record(kind, record.id, "vra4", values, tuple(map(_finish, images)), record.origin)


STANDARD = Standard(
    "vra4",
    "VRA Core 4",
    tuple(_elements()),
    finish=_finish,
    signatures=(
        ("Agent", "Work Type"),
        ("Agent Name", "Work Type"),
        ("Agent", "Record Type"),
        ("Agent", "Cultural Context"),
        ("Record Type", "Type", "Title"),
        ("Work Agent",),
        ("Agent Display",),
        ("agentSet",),
        ("Creator.Personal Name",),
        ("Location.Current Repository",),
        ("Location.Current Site",),
        ("ID Number.Current Accession",),
    ),
)
