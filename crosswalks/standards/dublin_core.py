"""The crosswalks to Dublin Core, simple (oai_dc) and qualified."""

from ..format import XmlFormat
from ..record_view import Selector
from ..rows import CrosswalkRow, row
from ..selectors import content, links, names, places, plain_text, production, rights
from ..selectors.plain_text import labelled, named, with_vocabulary

NAMESPACES = {"dc": "http://purl.org/dc/elements/1.1/", "dcterms": "http://purl.org/dc/terms/"}


def text(tag: str, selector: Selector) -> CrosswalkRow:
    return row(f"{tag}[xml:lang={{lang}}]", selector)


SUBJECTS = (content.SUBJECT + plain_text.CLASSIFICATION).worded(with_vocabulary, "vocab")
TYPES = content.DCMI_TYPE + plain_text.WORK_TYPE + plain_text.IMAGE_TYPE + content.IMAGE_NOTE
DESCRIPTIONS = (
    names.DESCRIPTION
    + named("Orientation", names.ORIENTATION)
    + named("View", plain_text.VIEW)
    + named("Inscription", plain_text.INSCRIPTION)
    + named("State or edition", plain_text.STATE_EDITION)
    + named("Culture", plain_text.CULTURE)
    + names.NOTE.worded(labelled)
)
IDENTIFIERS = names.URI + names.LABELLED_ID + names.WEB_PAGE + names.SAME_AS
HOLDERS = rights.SUPPLIER + rights.HANDLER + rights.HOLDER
STATEMENTS = (
    rights.RIGHTS + rights.CREDIT_LINE + (rights.COLLECTING_AGENCY + rights.WITHDRAWAL).worded(labelled)
)
PLACES = places.ORIGIN + places.OTHER_PLACE
OTHER_DATES = production.OTHER_DATE.worded(labelled)
KEPT_AT = named("Current location", places.KEPT_AT)

SIMPLE = (
    text("dc:title", names.TITLE),
    row("dc:creator", production.CREATOR),
    row("dc:contributor", production.CONTRIBUTOR),
    text("dc:subject", SUBJECTS),
    text("dc:description", DESCRIPTIONS + named("Provenance", plain_text.PROVENANCE) + KEPT_AT),
    row("dc:publisher", production.PUBLISHER),
    row("dc:date", production.DATE_TEXT + OTHER_DATES),
    text("dc:type", TYPES),
    text("dc:format", production.MEDIUM + production.MEASUREMENTS),
    row("dc:identifier", IDENTIFIERS),
    row("dc:source", plain_text.SOURCE),
    row("dc:language", plain_text.LANGUAGE),
    row("dc:relation", links.RELATED.worded(links.described, "type")),
    row("dc:relation", named("part of", plain_text.COLLECTION) + links.IMAGE_FILE),
    text("dc:coverage", PLACES + plain_text.STYLE),
    text("dc:rights", STATEMENTS + (rights.PERMISSIONS + HOLDERS).worded(labelled)),
)


def _refined(name: str) -> CrosswalkRow:
    return row(f"dcterms:{name}", links.related(name).worded(links.described, "type"))


# What ESE and EDM take too.
REFINED = (
    text("dc:title", names.PRIMARY_TITLE),
    text("dcterms:alternative", names.OTHER_TITLE),
    row("dc:creator", production.CREATOR),
    row("dc:contributor", production.CONTRIBUTOR),
    text("dc:subject", SUBJECTS),
    text("dc:description", DESCRIPTIONS),
    row("dc:publisher", production.PUBLISHER),
    row("dcterms:created", production.DATE_TEXT),
    row("dc:date", OTHER_DATES),
    text("dc:type", TYPES),
    text("dc:format", production.MEDIUM),
    text("dcterms:medium", production.MATERIAL),
    row("dcterms:extent", production.MEASUREMENTS),
    row("dc:identifier", IDENTIFIERS),
    row("dc:source", plain_text.SOURCE),
    row("dc:language", plain_text.LANGUAGE),
    row("dc:relation", links.related("").worded(links.described, "type")),
    *map(_refined, ("isPartOf", "hasPart", "isFormatOf", "hasFormat", "isVersionOf", "hasVersion")),
    row("dcterms:isPartOf", plain_text.COLLECTION),
    row("dcterms:isReferencedBy", plain_text.BIBLIOGRAPHY),
    text("dcterms:spatial", PLACES),
    text("dcterms:temporal", plain_text.STYLE),
    text("dcterms:provenance", plain_text.PROVENANCE + named("Formerly", places.FORMER_REPOSITORY) + KEPT_AT),
    text("dc:rights", STATEMENTS),
)

QUALIFIED = (
    text("dc:title", names.TITLE),
    *REFINED[2:],
    row("dcterms:hasFormat", links.IMAGE_FILE),
    row("dcterms:rightsHolder", HOLDERS),
    text("dcterms:license", rights.PERMISSIONS),
)

DC = XmlFormat(
    name="dc",
    title="Dublin Core",
    namespaces={"oai_dc": "http://www.openarchives.org/OAI/2.0/oai_dc/", "dc": NAMESPACES["dc"]},
    schema="http://www.openarchives.org/OAI/2.0/oai_dc.xsd",
    root="oai_dc:dc",
    rows=SIMPLE,
)
QDC = XmlFormat(
    name="qdc",
    title="Qualified Dublin Core",
    namespaces={"oai_qdc": "http://worldcat.org/xmlschemas/qdc-1.0/", **NAMESPACES},
    schema="http://worldcat.org/xmlschemas/qdc/1.0/qdc-1.0.xsd",
    root="oai_qdc:qualifieddc",
    rows=QUALIFIED,
)
FORMATS = (DC, QDC)
