"""The field tables for any other table, of works or of artists. Their headings are in the language files."""

import re
from collections.abc import Iterator
from typing import Any

from msgspec.structs import replace

from ..fields import Field
from ..labels import fold
from ..languages import keys, listed, written
from ..record import Form, Kind, Record
from .element import Element, Standard
from .rights import Detail

_PATTERN = re.compile(r"\{(\w+)\}")
_SECTIONS = ("works", "ids", "details", "vague-details", "artists", "linked")
_FILLED = {section: keys(f"headings.{section}") for section in _SECTIONS}
_ID_RANKS = sorted(_FILLED["ids"])


def _headings(section: str, name: str) -> tuple[str, ...]:
    """The headings that a section lists under a name, with each {pattern} spelt out."""
    if name not in _FILLED[section]:
        return ()
    return tuple(spelt for heading in written(f"headings.{section}.{name}") for spelt in _spelt_out(heading))


def _spelt_out(heading: str) -> list[str]:
    found = _PATTERN.search(heading)
    if not found:
        return [heading]
    return [heading.replace(found[0], word) for word in written(f"headings.patterns.{found[1]}")]


# What a table may say of an agent. The attribute is the name in lower case, with underscores.
_DETAILS = (
    *("Forename", "Role", "Attribution", "Suffix", "Sort Name", "Bio", "Nationality", "Gender"),
    *("Born", "Died", "Active From", "Active To", "Agent Type", "ULAN", "VIAF", "Wikidata"),
)


def _attribute(name: str) -> str:
    return name.lower().replace("place", " place").replace(" ", "_")


def _element(name: str, field: Field | None, **details: Any) -> Element:
    return Element(name, field, **{"aliases": _headings("works", name), **details})


def _detail_headings(name: str, *bare: str) -> tuple[str, ...]:
    """Every heading such as "artist role", and those of the sections that need no "artist"."""
    details = _headings("details", name) + _headings("vague-details", name)
    makers = written("headings.patterns.maker", "headings.patterns.people")
    beside = (f"{maker} {detail}" for maker in makers for detail in details)
    return (*beside, *(heading for section in bare for heading in _headings(section, name)))


def _maker_details() -> Iterator[Element]:
    yield _element("Creator Surname", Field.CREATOR, qualifies="Creator", attribute="surname")
    for name in (*_DETAILS, "ID", "Link", "Birthplace", "Deathplace"):
        aliases = _detail_headings(name, "details")
        yield Element(
            f"Creator {name}", Field.CREATOR, aliases=aliases, qualifies="Creator", attribute=_attribute(name)
        )


def _link(name: str, field: Field, authority: str) -> Element:
    owners = (name, *_headings("linked", name))
    endings = ("", *written("headings.link-endings"))
    aliases = tuple(f"{owner} {authority} {ending}" for owner in owners for ending in endings)
    return Element(f"{name} {authority}", field, aliases=aliases, qualifies=name, attribute=authority.lower())


def _size(name: str) -> Element:
    return _element(name, Field.DIMENSION, type=name.lower(), group="Size", form=Form.INDEXED)


def _in_role(name: str) -> Element:
    return _element(name, Field.CREATOR, type=name.lower(), listed=True)


# The publish flags. Under the first a yes publishes the record, and under the second it withholds it.
PUBLIC = _element("Public", Field.ADMINISTRATION, type=Detail.STATUS.value, private=True)
RESTRICTED = _element("Restricted", Field.ADMINISTRATION, type=Detail.STATUS.value, private=True)

_WORKS = (
    Element("ID", None, aliases=tuple(heading for rank in _ID_RANKS for heading in _headings("ids", rank))),
    _element("Accession Number", Field.ACCESSION_NUMBER),
    _element("Other Number", Field.IDENTIFIER),
    _element("Call Number", Field.IDENTIFIER, type="call number"),
    _element("Title", Field.TITLE),
    _element("Other Title", Field.TITLE, type="alternative"),
    _element("Series", Field.NOTE, type="series"),
    _element("Creator", Field.CREATOR, listed=True),
    *_maker_details(),
    *map(_in_role, ("Contributor", "Architect", "Designer", "Manufacturer", "Photographer")),
    *map(_in_role, ("Painter", "Sculptor", "Printmaker", "Engraver", "Illustrator")),
    _element("Publisher", Field.PUBLISHER, listed=True),
    _element("Date", Field.DATE),
    _element("Year", Field.DATE),
    _element("Century", Field.DATE),
    _element("Earliest Date", Field.EARLIEST),
    _element("Latest Date", Field.LATEST),
    _element("Work Type", Field.WORK_TYPE, listed=True),
    _element("Classification", Field.CLASSIFICATION, listed=True),
    _element("Culture", Field.CULTURE, listed=True),
    _element("Style", Field.STYLE, listed=True),
    _element("Subject", Field.SUBJECT, listed=True),
    _element("Language", Field.LANGUAGE, listed=True),
    _element("Measurements", Field.MEASUREMENTS),
    _element("Medium", Field.MEDIUM),
    _element("Material", Field.MATERIAL, listed=True),
    _element("Technique", Field.TECHNIQUE, listed=True),
    *map(_size, ("Height", "Width", "Depth", "Diameter", "Length", "Circumference", "Weight", "Duration")),
    _element("Size Value", Field.DIMENSION, group="Size", form=Form.INDEXED, listed=True),
    _element("Size Type", Field.DIMENSION, qualifies="Size Value", attribute="type"),
    _element("Unit", Field.DIMENSION, qualifies="Size", attribute="unit"),
    _element("Part Measured", Field.DIMENSION, qualifies="Size", attribute="extent"),
    _element("Country", Field.COUNTRY, listed=True),
    _element("City", Field.PLACE, type="city"),
    _element("County", Field.PLACE, type="county"),
    _element("Province", Field.PLACE, type="province"),
    _element("Region", Field.PLACE, type="region"),
    _element("Geography Type", Field.NOTE, type="geography type"),
    _element("Place Made", Field.MADE_AT),
    _element("Place Found", Field.FOUND_AT),
    _element("Site", Field.SITE),
    _element("Place", Field.PLACE, listed=True),
    _element("Location", Field.LOCATION),
    _element("Repository", Field.REPOSITORY),
    _element("Collection", Field.COLLECTION),
    _element("Department", Field.COLLECTION, type="department"),
    _element("Description", Field.DESCRIPTION),
    _element("Edition", Field.STATE_EDITION),
    _element("Inscription", Field.INSCRIPTION),
    _element("Provenance", Field.PROVENANCE),
    _element("Bibliography", Field.BIBLIOGRAPHY),
    _element("Exhibitions", Field.NOTE, type="exhibitions"),
    _element("Credit Line", Field.CREDIT_LINE),
    _element("Acquired", Field.NOTE, type="date acquired"),
    _element("Public Note", Field.NOTE),
    _element("Rights", Field.RIGHTS),
    _element("Source", Field.SOURCE),
    _element("Relation", Field.RELATION),
    _element("Web Page", Field.WEB_PAGE),
    _element("Wikidata", Field.SAME_AS, type="wikidata", aliases=_headings("vague-details", "Wikidata")),
    _element("Same As", Field.SAME_AS),
    _link("Subject", Field.SUBJECT, "AAT"),
    _link("Subject", Field.SUBJECT, "Wikidata"),
    _link("Work Type", Field.WORK_TYPE, "AAT"),
    _link("Classification", Field.CLASSIFICATION, "AAT"),
    _link("Material", Field.MATERIAL, "AAT"),
    _link("Technique", Field.TECHNIQUE, "AAT"),
    _link("Style", Field.STYLE, "AAT"),
    _link("Culture", Field.CULTURE, "AAT"),
    _link("Place", Field.PLACE, "TGN"),
    _link("Place Made", Field.MADE_AT, "TGN"),
    _link("Location", Field.LOCATION, "TGN"),
    _element("Image ID", None, on_image=True),
    _element("Image URL", Field.FILE, on_image=True, listed=True),
    _element("Image File", Field.IDENTIFIER, type="file name", on_image=True, listed=True),
    _element("Image Rights", Field.RIGHTS, on_image=True),
    _element("Image View", Field.VIEW, on_image=True),
    _element("Image Date", Field.DATE, on_image=True),
    _element("Image Source", Field.SOURCE, on_image=True),
    _element("Storage", Field.ADMINISTRATION, type="location", private=True),
    PUBLIC,
    RESTRICTED,
)

_ARTISTS = (
    Element("ID", None, aliases=_headings("artists", "ID")),
    Element("Name", Field.NAME, aliases=_headings("artists", "Name"), form=Form.INDEXED),
    Element(
        "Surname", Field.NAME, aliases=_headings("artists", "Surname"), qualifies="Name", attribute="surname"
    ),
    *(
        Element(name, Field.NAME, aliases=headings, qualifies="Name", attribute=_attribute(name))
        for name in _DETAILS
        for headings in [_detail_headings(name, "details", "vague-details")]
    ),
    Element(
        "Birthplace", Field.EVENT, "birth", aliases=_headings("details", "Birthplace"), attribute="place"
    ),
    Element(
        "Deathplace", Field.EVENT, "death", aliases=_headings("details", "Deathplace"), attribute="place"
    ),
    Element("Biography", Field.BIOGRAPHY, aliases=_headings("artists", "Biography")),
    _element("Web Page", Field.WEB_PAGE),
    PUBLIC,
    RESTRICTED,
)

_PLACE_PARTS = ("City", "County", "Province", "Region")
_PLACE_KINDS = {Field.MADE_AT: tuple(listed("places.made")), Field.FOUND_AT: tuple(listed("places.found"))}


def _join_place(record: Record) -> Record:
    """City, county, province and region in columns of their own are one place, within the country."""
    parts = [value for value in record.values if value.element in _PLACE_PARTS]
    if not parts:
        return record
    countries = list(record.all(Field.COUNTRY))
    if len({value.element for value in parts}) < len(parts) or len(countries) > 1:
        return record
    if any(value.private for value in parts + countries):
        return record
    parts.sort(key=lambda value: _PLACE_PARTS.index(value.element))
    text = ", ".join(dict.fromkeys(value.text for value in parts + countries))
    kind = next((fold(value.text) for value in record.values if value.element == "Geography Type"), "")
    field = next((field for field, starts in _PLACE_KINDS.items() if kind.startswith(starts)), Field.PLACE)
    rest = (value for value in record.values if value.element not in _PLACE_PARTS)
    return replace(record, values=(*rest, replace(parts[0], field=field, text=text, type="")))


STANDARD = Standard("generic", "a table of works", _WORKS, finish=_join_place)
ARTISTS = Standard("generic", "a table of artists", _ARTISTS, kind=Kind.AGENT)
