"""Dublin Core, simple and qualified."""

from ..facts import content, links, making, naming, plain, rights, whereabouts
from ..facts.plain import labelled, named, with_vocabulary
from ..format import XmlFormat
from ..rows import Row, row
from ..source import Fact

NAMESPACES = {"dc": "http://purl.org/dc/elements/1.1/", "dcterms": "http://purl.org/dc/terms/"}


def text(tag: str, fact: Fact) -> Row:
    return row(f"{tag}[xml:lang={{lang}}]", fact)


SUBJECTS = (content.SUBJECT + plain.CLASSIFICATION).worded(with_vocabulary, "vocab")
TYPES = content.DCMI_TYPE + plain.WORK_TYPE + plain.IMAGE_TYPE + content.IMAGE_NOTE
DESCRIPTIONS = (
    naming.DESCRIPTION
    + named("Orientation", naming.ORIENTATION)
    + named("View", plain.VIEW)
    + named("Inscription", plain.INSCRIPTION)
    + named("State or edition", plain.STATE_EDITION)
    + named("Culture", plain.CULTURE)
    + naming.NOTE.worded(labelled)
)
IDENTIFIERS = naming.URI + naming.LABELLED_ID + naming.WEB_PAGE + naming.SAME_AS
HOLDERS = rights.SUPPLIER + rights.HANDLER + rights.HOLDER
STATEMENTS = (
    rights.RIGHTS + rights.CREDIT_LINE + (rights.COLLECTING_AGENCY + rights.WITHDRAWAL).worded(labelled)
)
PLACES = whereabouts.ORIGIN + whereabouts.OTHER_PLACE
OTHER_DATES = making.OTHER_DATE.worded(labelled)
KEPT_AT = named("Current location", whereabouts.KEPT_AT)

SIMPLE = (
    text("dc:title", naming.TITLE),
    row("dc:creator", making.CREATOR),
    row("dc:contributor", making.CONTRIBUTOR),
    text("dc:subject", SUBJECTS),
    text("dc:description", DESCRIPTIONS + named("Provenance", plain.PROVENANCE) + KEPT_AT),
    row("dc:publisher", making.PUBLISHER),
    row("dc:date", making.DATE_TEXT + OTHER_DATES),
    text("dc:type", TYPES),
    text("dc:format", making.MEDIUM + making.MEASUREMENTS),
    row("dc:identifier", IDENTIFIERS),
    row("dc:source", plain.SOURCE),
    row("dc:language", plain.LANGUAGE),
    row("dc:relation", links.RELATED.worded(links.described, "type")),
    row("dc:relation", named("part of", plain.COLLECTION) + links.IMAGE_FILE),
    text("dc:coverage", PLACES + plain.STYLE),
    text("dc:rights", STATEMENTS + (rights.PERMISSIONS + HOLDERS).worded(labelled)),
)


def _refined(name: str) -> Row:
    return row(f"dcterms:{name}", links.related(name).worded(links.described, "type"))


# What ESE and EDM take too.
REFINED = (
    text("dc:title", naming.PRIMARY_TITLE),
    text("dcterms:alternative", naming.OTHER_TITLE),
    row("dc:creator", making.CREATOR),
    row("dc:contributor", making.CONTRIBUTOR),
    text("dc:subject", SUBJECTS),
    text("dc:description", DESCRIPTIONS),
    row("dc:publisher", making.PUBLISHER),
    row("dcterms:created", making.DATE_TEXT),
    row("dc:date", OTHER_DATES),
    text("dc:type", TYPES),
    text("dc:format", making.MEDIUM),
    text("dcterms:medium", making.MATERIAL),
    row("dcterms:extent", making.MEASUREMENTS),
    row("dc:identifier", IDENTIFIERS),
    row("dc:source", plain.SOURCE),
    row("dc:language", plain.LANGUAGE),
    row("dc:relation", links.related("").worded(links.described, "type")),
    *map(_refined, ("isPartOf", "hasPart", "isFormatOf", "hasFormat", "isVersionOf", "hasVersion")),
    row("dcterms:isPartOf", plain.COLLECTION),
    row("dcterms:isReferencedBy", plain.BIBLIOGRAPHY),
    text("dcterms:spatial", PLACES),
    text("dcterms:temporal", plain.STYLE),
    text("dcterms:provenance", plain.PROVENANCE + named("Formerly", whereabouts.FORMER_REPOSITORY) + KEPT_AT),
    text("dc:rights", STATEMENTS),
)

QUALIFIED = (
    text("dc:title", naming.TITLE),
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
