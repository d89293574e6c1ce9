"""The crosswalks to Europeana's formats: ESE 3.4, and EDM as providers deliver it."""

from collections.abc import Iterator

from ..format import XmlFormat
from ..record_view import Datum, RecordView, selector
from ..rows import expected, required, row
from ..selectors import content, links, names, places, plain_text, production, rights
from .dublin_core import HOLDERS, NAMESPACES, REFINED, text

_DESCRIPTION = (
    expected(REFINED[0]),
    *REFINED[1:],
    text("dc:rights", (rights.PERMISSIONS + HOLDERS).worded(plain_text.labelled)),
)
_DATA_PROVIDER = (places.REPOSITORY | plain_text.PUBLISHED_BY).first
_PAGE = (names.WEB_PAGE | names.URI).first
_RIGHTS = rights.RIGHTS_URI.first


@selector("the record")
def _RECORD(view: RecordView) -> Iterator[Datum]:
    yield Datum("", details={"uri": view.uri, "aggregation": f"{view.uri}#aggregation"})


_ESE = (
    *_DESCRIPTION,
    row("europeana:object", links.IMAGE_FILE.first),
    required(row("europeana:provider", places.PROVIDER)),
    row("europeana:type", content.EUROPEANA_TYPE),
    required(row("europeana:rights", _RIGHTS)),
    required(row("europeana:dataProvider", _DATA_PROVIDER)),
    row("europeana:isShownBy", links.IMAGE_FILE.first),
    row("europeana:isShownAt", _PAGE),
)
_EDM = (
    row(
        "edm:ProvidedCHO[rdf:about={uri}]",
        _RECORD,
        *_DESCRIPTION,
        row("edm:currentLocation", places.LOCATION.joined),
        row("edm:type", content.EUROPEANA_TYPE),
        row("owl:sameAs[rdf:resource={text}]", names.SAME_AS, ""),
    ),
    row(
        "edm:WebResource[rdf:about={address}]",
        links.IMAGE,
        row("dc:creator", production.MAKER),
        text("dc:description", plain_text.VIEW + names.DESCRIPTION),
        row("dc:format", links.FILE.first, "{media_type}"),
        text("dc:rights", rights.RIGHTS + rights.CREDIT_LINE),
        row("dc:source", plain_text.SOURCE),
        row("dcterms:created", production.DATE_TEXT),
    ),
    row(
        "ore:Aggregation[rdf:about={aggregation}]",
        _RECORD,
        row("edm:aggregatedCHO[rdf:resource={uri}]", ""),
        expected(row("edm:dataProvider", _DATA_PROVIDER)),
        row("edm:hasView[rdf:resource={text}]", links.IMAGE_FILE.rest, ""),
        row("edm:isShownAt[rdf:resource={text}]", _PAGE, ""),
        row("edm:isShownBy[rdf:resource={text}]", links.IMAGE_FILE.first, ""),
        row("edm:object[rdf:resource={text}]", links.IMAGE_FILE.first, ""),
        required(row("edm:provider", places.PROVIDER)),
        required(row("edm:rights[rdf:resource={text}]", _RIGHTS, "")),
    ),
)

FORMATS = (
    XmlFormat(
        name="ese",
        title="ESE",
        namespaces={"europeana": "http://www.europeana.eu/schemas/ese/", **NAMESPACES},
        schema="http://www.europeana.eu/schemas/ese/ESE-V3.4.xsd",
        root="europeana:record",
        wrapper="europeana:metadata",
        rows=_ESE,
    ),
    XmlFormat(
        name="edm",
        title="EDM",
        media_type="application/rdf+xml",
        namespaces={
            "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
            "edm": "http://www.europeana.eu/schemas/edm/",
            "ore": "http://www.openarchives.org/ore/terms/",
            "owl": "http://www.w3.org/2002/07/owl#",
            **NAMESPACES,
        },
        schema="http://www.europeana.eu/schemas/edm/EDM.xsd",
        root="rdf:RDF",
        wrapper="rdf:RDF",
        located=False,
        rows=_EDM,
    ),
)
