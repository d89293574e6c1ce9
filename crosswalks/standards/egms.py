"""The crosswalk to e-GMS, the UK e-Government Metadata Standard: Dublin Core, and elements of its own.

It has no official XML form, so its own elements are in a namespace of ours, with a schema made here.
"""

from ..format import XmlFormat
from ..markup import DECLARATION, parent
from ..rows import expected, row
from ..selectors import links, names, places, plain_text, production, rights
from .dublin_core import DESCRIPTIONS, IDENTIFIERS, NAMESPACES, PLACES, SUBJECTS, TYPES, text

EGMS = XmlFormat(
    name="egms",
    title="e-GMS",
    namespaces={"egms": "https://w3id.org/artlod/egms/", **NAMESPACES},
    schema="oai/egms.xsd",
    root="egms:record",
    rows=(
        row("dc:identifier", IDENTIFIERS),
        expected(text("dc:title", names.TITLE)),
        text("dc:description", DESCRIPTIONS),
        expected(row("dc:creator", production.CREATOR)),
        row("dc:contributor", production.CONTRIBUTOR),
        expected(row("dcterms:created", production.DATE_TEXT)),
        expected(text("dc:subject", SUBJECTS)),
        row("dc:publisher", production.PUBLISHER | plain_text.PUBLISHED_BY),
        text("dc:type", TYPES),
        row("dcterms:extent", production.MEASUREMENTS),
        text("dcterms:medium", production.MEDIUM),
        text("dcterms:temporal", plain_text.STYLE),
        text("dcterms:spatial", PLACES),
        row("dc:language", plain_text.LANGUAGE),
        row("dc:source", plain_text.SOURCE),
        row("dc:relation", links.RELATED.worded(links.described, "type")),
        text("dc:rights", rights.PERMISSIONS + rights.CREDIT_LINE),
        row("egms:copyright", rights.RIGHTS + rights.HOLDER),
        row("egms:custodian", rights.HANDLER),
        row("egms:disposal", rights.WITHDRAWAL),
        row("egms:location", places.KEPT_AT),
    ),
)
FORMATS = (EGMS,)


def schema() -> str:
    """The XML Schema that is served at /oai/egms.xsd."""
    own = (
        parent("element", name=each.name, type="string")
        for each in EGMS.rows
        if each.path.startswith("egms:")
    )
    borrowed = parent("any", namespace=" ".join(NAMESPACES.values()), processContents="lax")
    content = parent("complexType", parent("choice", borrowed, *own, minOccurs="0", maxOccurs="unbounded"))
    return DECLARATION + parent(
        "schema",
        parent("element", content, name="record"),
        xmlns="http://www.w3.org/2001/XMLSchema",
        targetNamespace=EGMS.namespace,
        elementFormDefault="qualified",
    )
