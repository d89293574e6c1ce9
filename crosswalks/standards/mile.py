"""The crosswalk to MILE's master record, for records of other standards."""

from collections.abc import Iterator

from ...ontology.standards.mile import STANDARD
from ..record_view import Datum, RecordView, Selector
from ..rows import expected
from ..selectors import content, links, names, places, plain_text, production, rights
from ..sheets import column
from ..tables.writer import StandardSheet


def _ranked(selector: Selector, first: str, others: str) -> Selector:
    def pick(view: RecordView) -> Iterator[Datum]:
        for position, each in enumerate(selector.pick(view)):
            yield Datum(each.text, each.values, {**each.details, "rank": others if position else first})

    return Selector(selector.name, pick, selector.says)


_TITLE = _ranked(names.OWN_TITLE, "true", "false")
_FACETS = {
    "Event depicted": content.EVENT_SHOWN,
    "Personality depicted": content.PERSON_SHOWN,
    "Location depicted": content.PLACE_SHOWN,
    "Abstract concept depicted": content.CONCEPT_SHOWN,
    "Organisation depicted": content.ORGANISATION_SHOWN,
}

_COLUMNS = (
    column("Image id", names.RECORD_ID),
    column("Title", _TITLE),
    expected(column("1.2.2 Language", _TITLE, "lang")),
    column("Primary?", _TITLE, "rank"),
    column("Description", names.DESCRIPTION),
    column("1.3.2 Language", names.DESCRIPTION, "lang"),
    expected(column("Creator", production.MAKER)),
    expected(column("Creator's role", production.MAKER, "role")),
    column("Creator's nationality", production.MAKER, "nationality"),
    column("Creator's birth date", production.MAKER, "born"),
    column("Creator's death date", production.MAKER, "died"),
    expected(column("Earliest date", production.YEARS, "earliest")),
    column("Latest date", production.YEARS, "latest"),
    column("Display date", production.DATE_TEXT.joined),
    column("Source id(s)", names.NUMBER.worded(plain_text.labelled)),
    expected(column("Image supplier", rights.SUPPLIER)),
    column("Copyright handler", rights.HANDLER),
    column("Copyright holder", rights.HOLDER.joined),
    column("Copyright status", rights.STATUS),
    column("Permissions", rights.PERMISSIONS),
    column("Bacs agency", rights.COLLECTING_AGENCY),
    column("Withdrawal date", rights.WITHDRAWAL),
    column("Extended credit line", rights.CREDIT_LINE.joined),
    column("Dimensions", production.MEASUREMENTS.joined),
    expected(column("Image location", places.KEPT_AT)),
    expected(column("Work type", _ranked(plain_text.WORK_TYPE, "primary", "secondary"))),
    column("Significance", plain_text.WORK_TYPE, "rank"),
    expected(column("Materials", production.MATERIAL)),
    column("Medium", production.MEDIUM.joined),
    expected(column("Image type", plain_text.IMAGE_TYPE)),
    column("Style/period", plain_text.STYLE),
    column("Category", plain_text.CLASSIFICATION),
    column("Category scheme", plain_text.CLASSIFICATION, "vocab"),
    column("Uncontrolled terms", content.other_than(*_FACETS.values())),
    *(column(heading, facet) for heading, facet in _FACETS.items()),
    column("Image", links.RELATED.where("related record", lambda other: other.detail("id")), "id"),
    column("Relation type", links.RELATED, "type"),
    column("Image set", plain_text.COLLECTION),
)

FORMATS = (StandardSheet(name="mile", title=STANDARD.title, standard=STANDARD, rows=_COLUMNS, numbered=True),)
