"""Metadata embedded in image files: IPTC Core and Extension, PLUS and EXIF.

An element's number is its XMP property; after a slash comes a field of that property's structure.
"""

import re
from collections.abc import Iterable, Iterator, Mapping
from types import MappingProxyType
from typing import Any

from msgspec.structs import replace

from ..fields import Field
from ..record import Form, Kind, Record, Value
from .element import Element, Standard
from .rights import Right

NAMESPACES: Mapping[str, str] = MappingProxyType(
    {
        "dc": "http://purl.org/dc/elements/1.1/",
        "photoshop": "http://ns.adobe.com/photoshop/1.0/",
        "xmp": "http://ns.adobe.com/xap/1.0/",
        "xmpRights": "http://ns.adobe.com/xap/1.0/rights/",
        "Iptc4xmpCore": "http://iptc.org/std/Iptc4xmpCore/1.0/xmlns/",
        "Iptc4xmpExt": "http://iptc.org/std/Iptc4xmpExt/2008-02-29/",
        "plus": "http://ns.useplus.org/ldf/xmp/1.0/",
        "exif": "http://ns.adobe.com/exif/1.0/",
        "tiff": "http://ns.adobe.com/tiff/1.0/",
        "artstor": "http://www.artstor.org/ARTstorCore/",
        "vrae": "http://www.vraweb.org/vracore/4.0/essential/",
    }
)
ARTWORK = "Iptc4xmpExt:ArtworkOrObject"
_CORE, _EXT = "Iptc4xmpCore:", "Iptc4xmpExt:"


def _element(name: str, path: str, field: Field | None, type: str = "", **details: Any) -> Element:
    # ExifTool heads its columns with the last name in the path.
    aliases: tuple[str, ...] = ()
    if "/" not in path:
        aliases = (path.rpartition(":")[2],)
    return Element(name, field, type, path, aliases=aliases, **details)


def _term(name: str, path: str, field: Field, type: str = "") -> Element:
    return _element(name, path, field, type, form=Form.INDEXED, listed=True)


def _note(name: str, path: str) -> Element:
    return _element(name, path, Field.NOTE, name.lower())


def _private(name: str, path: str) -> Element:
    return _element(name, path, Field.ADMINISTRATION, name.lower(), private=True)


def _detail(owner: Element, name: str, part: str, attribute: str) -> Element:
    """A further field of the structure that `owner` is in."""
    path = f"{owner.number.partition('/')[0]}/{part}"
    return _element(f"{owner.name} {name}", path, owner.field, qualifies=owner.name, attribute=attribute)


def _identified(name: str, path: str, id: str, field: Field, type: str = "") -> Iterator[Element]:
    owner = _term(name, path, field, type)
    yield owner
    yield _detail(owner, "ID", id, "link")


def _location(name: str, path: str, field: Field, type: str = "") -> Iterator[Element]:
    """The text of a location is made of all its names, smallest first."""
    owner = _element(name, path, field, type, form=Form.INDEXED)
    yield owner
    yield _detail(owner, "ID", f"{_EXT}LocationId", "link")
    yield _detail(owner, "Country Code", f"{_EXT}CountryCode", "country code")
    yield _detail(owner, "World Region", f"{_EXT}WorldRegion", "world region")


def _artwork(name: str, part: str, field: Field, type: str = "", **details: Any) -> Element:
    return _element(f"Artwork {name}", f"{ARTWORK}/{_EXT}AO{part}", field, type, **details)


def _plus(name: str, stem: str, field: Field, type: str) -> Iterator[Element]:
    return _identified(name, f"plus:{stem}/plus:{stem}Name", f"plus:{stem}ID", field, type)


_CV_NAME, _CV_ID = f"{_EXT}CvTermName", f"{_EXT}CvTermId"
_ELEMENTS = (
    Element("File Name", None, aliases=("SourceFile",)),
    # IPTC Core
    _element("Title", "dc:title", Field.TITLE),
    _element("Headline", "photoshop:Headline", Field.TITLE, "headline"),
    _element("Description", "dc:description", Field.DESCRIPTION),
    _element("Alt Text", f"{_CORE}AltTextAccessibility", Field.DESCRIPTION, "alt text"),
    _element(
        "Extended Description", f"{_CORE}ExtDescrAccessibility", Field.DESCRIPTION, "extended description"
    ),
    _term("Keywords", "dc:subject", Field.SUBJECT),
    _element("Creator", "dc:creator", Field.CREATOR, listed=True),
    _note("Creator's Job Title", "photoshop:AuthorsPosition"),
    _private("Creator's Contact Info", f"{_CORE}CreatorContactInfo"),
    _element("Date Created", "photoshop:DateCreated", Field.DATE),
    _note("Intellectual Genre", f"{_CORE}IntellectualGenre"),
    _note("Scene Code", f"{_CORE}Scene"),
    _note("Subject Code", f"{_CORE}SubjectCode"),
    _note("Sublocation", f"{_CORE}Location"),
    _note("City", "photoshop:City"),
    _note("Province or State", "photoshop:State"),
    _note("Country", "photoshop:Country"),
    _note("Country Code", f"{_CORE}CountryCode"),
    _element("Copyright Notice", "dc:rights", Field.RIGHTS),
    _element("Rights Usage Terms", "xmpRights:UsageTerms", Field.RIGHTS, Right.PERMISSION),
    _element("Credit Line", "photoshop:Credit", Field.CREDIT_LINE),
    _element("Source", "photoshop:Source", Field.SOURCE),
    _private("Instructions", "photoshop:Instructions"),
    _private("Job ID", "photoshop:TransmissionReference"),
    _private("Description Writer", "photoshop:CaptionWriter"),
    # IPTC Extension
    _artwork("Title", "Title", Field.TITLE),
    _artwork("Creator", "Creator", Field.CREATOR, listed=True),
    _artwork("Creator ID", "CreatorId", Field.CREATOR, qualifies="Artwork Creator", attribute="link"),
    _artwork("Date Created", "DateCreated", Field.DATE),
    _artwork("Circa Date Created", "CircaDateCreated", Field.DATE),
    _artwork("Style Period", "StylePeriod", Field.STYLE, listed=True),
    _artwork("Content Description", "ContentDescription", Field.DESCRIPTION),
    _artwork("Contribution Description", "ContributionDescription", Field.NOTE, "contribution"),
    _artwork("Physical Description", "PhysicalDescription", Field.NOTE, "physical description"),
    _artwork("Source", "Source", Field.REPOSITORY),
    _artwork("Source Inventory Number", "SourceInvNo", Field.ACCESSION_NUMBER),
    _artwork("Source Inventory URL", "SourceInvURL", Field.WEB_PAGE),
    _artwork("Copyright Notice", "CopyrightNotice", Field.RIGHTS),
    _artwork("Copyright Owner", "CurrentCopyrightOwnerName", Field.RIGHTS, Right.HOLDER),
    _artwork("Copyright Owner ID", "CurrentCopyrightOwnerId", Field.NOTE, "copyright owner id"),
    _artwork("Licensor", "CurrentLicensorName", Field.RIGHTS, Right.HANDLER),
    _artwork("Licensor ID", "CurrentLicensorId", Field.NOTE, "licensor id"),
    *_location("Location Created", f"{_EXT}LocationCreated", Field.MADE_AT),
    *_location("Location Shown", f"{_EXT}LocationShown", Field.SUBJECT, "geographicPlace"),
    _term("Person Shown", f"{_EXT}PersonInImage", Field.SUBJECT, "personalName"),
    *_identified(
        "Person Shown with Details",
        f"{_EXT}PersonInImageWDetails/{_EXT}PersonName",
        f"{_EXT}PersonId",
        Field.SUBJECT,
        "personalName",
    ),
    _term("Organisation Shown", f"{_EXT}OrganisationInImageName", Field.SUBJECT, "corporateName"),
    _note("Organisation Code", f"{_EXT}OrganisationInImageCode"),
    _term("Product Shown", f"{_EXT}ProductInImage/{_EXT}ProductName", Field.SUBJECT, "product"),
    _term("Event", f"{_EXT}Event", Field.SUBJECT, "event"),
    _note("Event ID", f"{_EXT}EventId"),
    *_identified("CV-Term About Image", f"{_EXT}AboutCvTerm/{_CV_NAME}", _CV_ID, Field.SUBJECT),
    *_identified("Genre", f"{_EXT}Genre/{_CV_NAME}", _CV_ID, Field.WORK_TYPE),
    _element("Digital Image GUID", f"{_EXT}DigImageGUID", Field.IDENTIFIER, "GUID"),
    _element("Registry Entry", f"{_EXT}RegistryId/{_EXT}RegItemId", Field.IDENTIFIER, "registry entry"),
    _element("Digital Source Type", f"{_EXT}DigitalSourceType", Field.NOTE, attribute="link"),
    _note("Max Avail Height", f"{_EXT}MaxAvailHeight"),
    _note("Max Avail Width", f"{_EXT}MaxAvailWidth"),
    _element("Web Statement of Rights", "xmpRights:WebStatement", Field.RIGHTS, attribute="link"),
    _element("Linked Rights Expression", f"{_EXT}LinkedEncRightsExpr/{_EXT}LinkedRightsExpr", Field.RIGHTS),
    _private("Embedded Rights Expression", f"{_EXT}EmbdEncRightsExpr"),
    _private("Image Region", f"{_EXT}ImageRegion"),
    _private("Model Age", f"{_EXT}ModelAge"),
    _private("Additional Model Information", f"{_EXT}AddlModelInfo"),
    _private("Image Rating", "xmp:Rating"),
    _element("Copyright Marked", "xmpRights:Marked", Field.RIGHTS),
    # PLUS
    *_plus("Image Creator", "ImageCreator", Field.CREATOR, ""),
    *_plus("Copyright Owner", "CopyrightOwner", Field.RIGHTS, Right.HOLDER),
    *_plus("Image Supplier", "ImageSupplier", Field.RIGHTS, Right.SUPPLIER),
    *_plus("Licensor", "Licensor", Field.RIGHTS, Right.HANDLER),
    _element("Image Creator Image ID", "plus:ImageCreatorImageID", Field.IDENTIFIER, "creator's id"),
    _element("Image Supplier Image ID", "plus:ImageSupplierImageID", Field.IDENTIFIER, "supplier's id"),
    _note("Data Mining", "plus:DataMining"),
    _private("Minor Model Age Disclosure", "plus:MinorModelAgeDisclosure"),
    _private("Model Release ID", "plus:ModelReleaseID"),
    _private("Model Release Status", "plus:ModelReleaseStatus"),
    _private("Property Release ID", "plus:PropertyReleaseID"),
    _private("Property Release Status", "plus:PropertyReleaseStatus"),
    # EXIF, and the picture itself
    _note("Camera Make", "tiff:Make"),
    _note("Camera Model", "tiff:Model"),
    _private("GPS Latitude", "exif:GPSLatitude"),
    _private("GPS Longitude", "exif:GPSLongitude"),
    _element("Pixel Width", "tiff:ImageWidth", Field.DIMENSION, "width"),
    _element("Pixel Height", "tiff:ImageLength", Field.DIMENSION, "height"),
)
_OF_ARTWORK = frozenset(element.name for element in _ELEMENTS if element.number.startswith(ARTWORK))
_MARKS = {"true": ("copyrighted", "copyrighted"), "false": ("public domain", "publicDomain")}


def _artwork_id(file: str, position: int) -> str:
    """Embedded metadata has no id for a work, so one takes its file's name."""
    if not position:
        return file
    return f"{file}~{position + 1}"


def with_artworks(image: Record, artworks: Iterable[Iterable[Value]]) -> list[Record]:
    """Each artwork that an image shows, with the image nested in it; or else the image alone."""
    image = replace(image, values=tuple(map(_settled, image.values)))
    works = [
        Record(
            Kind.WORK, _artwork_id(image.id, at), "iptc", tuple(map(_settled, values)), (image,), image.origin
        )
        for at, values in enumerate(artworks)
    ]
    return works or [image]


def _settled(value: Value) -> Value:
    if value.element == "Copyright Marked" and value.text.lower() in _MARKS:
        text, type = _MARKS[value.text.lower()]
        return replace(value, text=text, type=type)
    if value.element == "Digital Source Type" and value.links:
        return replace(value, type=re.sub(r"(?=[A-Z])", " ", value.text.rpartition("/")[2]).lower())
    if value.element in ("Pixel Width", "Pixel Height"):
        return replace(value, attributes=(("unit", "px"),))
    return value


def _finish(row: Record) -> Record:
    artwork = [value for value in row.values if value.element in _OF_ARTWORK]
    own = tuple(value for value in row.values if value.element not in _OF_ARTWORK)
    image = replace(row, id=row.id.replace("\\", "/").rpartition("/")[2], values=own)
    return with_artworks(image, filter(None, [artwork]))[0]


STANDARD = Standard(
    "iptc",
    "IPTC Photo Metadata",
    _ELEMENTS,
    kind=Kind.IMAGE,
    finish=_finish,
    signatures=(("SourceFile",), ("File Name", "Headline", "Keywords")),
)
