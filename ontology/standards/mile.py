"""MILE: an image library's master record, numbered as in section 9 of its guide."""

import re
from dataclasses import replace as changed
from typing import Any

from msgspec.structs import replace

from ..fields import Field
from ..languages.patterns import pattern
from ..record import Form, Kind, Record, Value
from .element import Element, Standard
from .rights import ADMINISTRATION, flag_of

_TITLES, _DESCRIPTIONS, _CREATORS = "Title group", "Description group", "Creator group"
_DATES, _WORK_TYPES, _CATEGORIES = "Creation date group", "Work type group", "Category group"
_SUBJECTS, _RELATED = "Subject group", "Related image group"
_CALENDAR = pattern(
    r"(?P<date>.*\d)[ ,]*[(\[]?(?:(?P<julian><~dates.calendars.julian>)|<~dates.calendars.gregorian>)[)\]]?",
    re.IGNORECASE,
)


def _element(number: str, name: str, field: Field, group: str = "", *aliases: str, **details: Any) -> Element:
    return Element(name, field, number=number, group=group, aliases=aliases, **details)


def _terms(number: str, name: str, field: Field, group: str = "", *aliases: str, **details: Any) -> Element:
    return _element(number, name, field, group, *aliases, form=Form.INDEXED, listed=True, **details)


def _qualifier(
    number: str, name: str, of: Element, attribute: str, *aliases: str, scheme: str = ""
) -> Element:
    """Also known by the paths that it has in JSON, such as `titles.language`, here written "Titles > Language"."""
    parents = (of.name, *_parents(of), f"{of.group} {of.name}")
    paths = (
        f"{parent} > {leaf}" for parent in parents for leaf in (name, f"{number} {name}".strip(), attribute)
    )
    known = tuple(dict.fromkeys((*aliases, *paths)))
    return Element(
        name, of.field, "", number, of.group, known, qualifies=of.name, attribute=attribute, scheme=scheme
    )


def _facet(number: int, name: str, facet: str) -> Element:
    return _terms(f"4.4.{number}", name, Field.SUBJECT, _SUBJECTS, f"Subjects > {name}", type=facet)


def _parents(element: Element) -> tuple[str, ...]:
    """The names of the group that an element leads."""
    plural = f"{element.group.removesuffix(' group')}s".replace("ys", "ies")
    return element.group, f"{element.number.rpartition('.')[0]} {element.group}", plural


def _leading(element: Element) -> Element:
    """The first element of a group also goes by the group's names, and by its paths in JSON."""
    leaves = (element.name, f"{element.number} {element.name}")
    paths = (f"{parent} > {leaf}" for parent in (element.name, *_parents(element)) for leaf in leaves)
    return changed(element, aliases=(*element.aliases, *_parents(element), *paths))


_TITLE = _leading(_element("1.2.1", "Title", Field.TITLE, _TITLES, marks=("|",)))
_DESCRIPTION = _leading(_element("1.3.1", "Description", Field.DESCRIPTION, _DESCRIPTIONS, marks=("|",)))
_CREATOR = _leading(_element("1.4.1", "Creator", Field.CREATOR, _CREATORS, listed=True))
_WORK_TYPE = _leading(_terms("3.4.1", "Work type", Field.WORK_TYPE, _WORK_TYPES))
_CATEGORY = _leading(_terms("4.3.1", "Category", Field.CLASSIFICATION, _CATEGORIES))
_PEOPLE = changed(
    _facet(12, "People depicted", "people"),
    aliases=("People depicted > People", "People depicted > People depicted", "Subjects > People depicted"),
)
_IMAGE = _leading(_terms("5.1.1", "Image", Field.RELATION, _RELATED, "Related image", attribute="target"))


def _end(number: str, which: str, field: Field) -> Element:
    spelt_out = f"{which} creation date"
    names = (
        spelt_out,
        *(f"{parent} > {spelt_out}" for parent in (number, _DATES)),
        f"Creation date > {which} date",
    )
    return _element(number, f"{which} date", field, _DATES, *names, form=Form.INDEXED)


_ELEMENTS = (
    Element("Image id", None, number="1.1"),
    _TITLE,
    _qualifier("1.2.2", "Language", _TITLE, "lang", "Title language", scheme="language"),
    _qualifier("1.2.3", "Primary?", _TITLE, "primary", "Primary title"),
    _DESCRIPTION,
    _qualifier("1.3.2", "Language", _DESCRIPTION, "lang", "Description language", scheme="language"),
    _CREATOR,
    _qualifier("1.4.2", "Creator's role", _CREATOR, "role", "Role", scheme="role"),
    # The guide asks for these facts of a creator, but gives them no element.
    _qualifier("", "Primary creator?", _CREATOR, "primary"),
    _qualifier("", "Creator's nationality", _CREATOR, "nationality", "Nationality"),
    _qualifier("", "Creator's birth date", _CREATOR, "born", "Birth date", "Creator birth date"),
    _qualifier("", "Creator's death date", _CREATOR, "died", "Death date", "Creator death date"),
    _end("1.5.1", "Earliest", Field.EARLIEST),
    _end("1.5.2", "Latest", Field.LATEST),
    _element("1.5.3", "Display date", Field.DATE, _DATES, "Creation date > Display date"),
    _element("", "Calendar", Field.NOTE, _DATES, "Creation date > Calendar", type="calendar"),
    *ADMINISTRATION,
    _element("3.1", "Dimensions", Field.MEASUREMENTS),
    _element("3.2", "Orientation", Field.NOTE, type="orientation"),
    _element("3.3", "Image location", Field.LOCATION),
    _WORK_TYPE,
    _qualifier("3.4.2", "Significance", _WORK_TYPE, "significance", scheme="mile-significance"),
    _terms("3.5", "Materials", Field.MATERIAL),
    _element("3.6", "Medium", Field.MEDIUM, form=Form.DISPLAY),
    _element(
        "4.1",
        "Image type",
        Field.CLASSIFICATION,
        type="image type",
        scheme="mile-image-type",
        marks=("|", ";"),
    ),
    _terms("4.2", "Style/period", Field.STYLE),
    _CATEGORY,
    _qualifier("4.3.2", "Category scheme", _CATEGORY, "scheme"),
    _facet(1, "Uncontrolled terms", "uncontrolled"),
    _facet(2, "Event depicted", "event"),
    _facet(3, "Event type depicted", "event type"),
    _facet(4, "Personality depicted", "person"),
    _facet(5, "Location depicted", "place"),
    _facet(6, "Design element depicted", "design element"),
    _facet(7, "Object depicted", "object"),
    _facet(8, "Activity depicted", "activity"),
    _facet(9, "Abstract concept depicted", "concept"),
    _facet(10, "Organism depicted", "organism"),
    _facet(11, "Organisation depicted", "organisation"),
    _PEOPLE,
    _qualifier("4.4.12.1", "Number", _PEOPLE, "number"),
    _qualifier("4.4.12.2", "Gender", _PEOPLE, "gender", scheme="mile-gender"),
    _qualifier("4.4.12.3", "Ethnicity", _PEOPLE, "ethnicity"),
    _qualifier("4.4.12.4", "Age group", _PEOPLE, "age_group"),
    _facet(13, "Date/era depicted", "date"),
    _facet(14, "Work of art depicted", "work"),
    _IMAGE,
    _qualifier("5.1.2", "Relation type", _IMAGE, "type", scheme="relation-type"),
    _terms("5.2", "Image set", Field.COLLECTION, "", "Image sets"),
)


def _finish(record: Record) -> Record:
    """A record describes a work together with the library's image of it, and both have its id."""
    values = tuple(map(_settled, record.values))
    if not record.id:
        return replace(record, values=values, images=())
    first, *others = record.images or (Record(Kind.IMAGE, "", record.profile, origin=record.origin),)
    return replace(record, values=values, images=(replace(first, id=first.id or record.id), *others))


def _settled(value: Value) -> Value:
    if len(value.attributes) > 1:  # so that the order of the columns does not show in the graph
        value = replace(value, attributes=tuple(sorted(value.attributes)))
    if value.field is Field.RELATION and value.attribute("target"):
        return replace(value, text="")
    dated = value.field in (Field.EARLIEST, Field.LATEST) and _CALENDAR.fullmatch(value.text[:80])
    if dated:
        calendar = "Julian" if dated["julian"] else "Gregorian"
        return replace(value, text=dated["date"], attributes=(("calendar", calendar),))
    if value.attribute("significance").lower() == "primary":
        return replace(value, preferred=True)
    primary = flag_of(value.attribute("primary"))
    if primary is not None:
        others = tuple(pair for pair in value.attributes if pair[0] != "primary")
        return replace(value, preferred=primary, attributes=others)
    return value


STANDARD = Standard(
    "mile",
    "MILE",
    _ELEMENTS,
    finish=_finish,
    signatures=(
        ("1.1 Image id",),
        ("Image id", "Title group"),
        ("Image id", "Image location", "Image type"),
        ("Image id", "Significance"),
        ("Image id", "Earliest creation date"),
    ),
    requires_ids=True,
)
