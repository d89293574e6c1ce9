"""MILE's master record, for records of other standards."""

from collections.abc import Iterator

from ...ontology.standards.mile import STANDARD
from ..facts import content, links, making, naming, plain, rights, whereabouts
from ..rows import expected
from ..sheets import column
from ..source import Datum, Fact, Source
from ..tables.writer import StandardSheet


def _ranked(facts: Fact, first: str, others: str) -> Fact:
    def pick(source: Source) -> Iterator[Datum]:
        for position, each in enumerate(facts.pick(source)):
            yield Datum(each.text, each.values, {**each.details, "rank": others if position else first})

    return Fact(facts.name, pick, facts.says)


_TITLE = _ranked(naming.OWN_TITLE, "true", "false")
_FACETS = {
    "Event depicted": content.EVENT_SHOWN,
    "Personality depicted": content.PERSON_SHOWN,
    "Location depicted": content.PLACE_SHOWN,
    "Abstract concept depicted": content.CONCEPT_SHOWN,
    "Organisation depicted": content.ORGANISATION_SHOWN,
}

_COLUMNS = (
    column("Image id", naming.RECORD_ID),
    column("Title", _TITLE),
    expected(column("1.2.2 Language", _TITLE, "lang")),
    column("Primary?", _TITLE, "rank"),
    column("Description", naming.DESCRIPTION),
    column("1.3.2 Language", naming.DESCRIPTION, "lang"),
    expected(column("Creator", making.MAKER)),
    expected(column("Creator's role", making.MAKER, "role")),
    column("Creator's nationality", making.MAKER, "nationality"),
    column("Creator's birth date", making.MAKER, "born"),
    column("Creator's death date", making.MAKER, "died"),
    expected(column("Earliest date", making.YEARS, "earliest")),
    column("Latest date", making.YEARS, "latest"),
    column("Display date", making.DATE_TEXT.joined),
    column("Source id(s)", naming.NUMBER.worded(plain.labelled)),
    expected(column("Image supplier", rights.SUPPLIER)),
    column("Copyright handler", rights.HANDLER),
    column("Copyright holder", rights.HOLDER.joined),
    column("Copyright status", rights.STATUS),
    column("Permissions", rights.PERMISSIONS),
    column("Bacs agency", rights.COLLECTING_AGENCY),
    column("Withdrawal date", rights.WITHDRAWAL),
    column("Extended credit line", rights.CREDIT_LINE.joined),
    column("Dimensions", making.MEASUREMENTS.joined),
    expected(column("Image location", whereabouts.KEPT_AT)),
    expected(column("Work type", _ranked(plain.WORK_TYPE, "primary", "secondary"))),
    column("Significance", plain.WORK_TYPE, "rank"),
    expected(column("Materials", making.MATERIAL)),
    column("Medium", making.MEDIUM.joined),
    expected(column("Image type", plain.IMAGE_TYPE)),
    column("Style/period", plain.STYLE),
    column("Category", plain.CLASSIFICATION),
    column("Category scheme", plain.CLASSIFICATION, "vocab"),
    column("Uncontrolled terms", content.other_than(*_FACETS.values())),
    *(column(heading, facet) for heading, facet in _FACETS.items()),
    column("Image", links.RELATED.where("related record", lambda other: other.detail("id")), "id"),
    column("Relation type", links.RELATED, "type"),
    column("Image set", plain.COLLECTION),
)

FORMATS = (StandardSheet(name="mile", title=STANDARD.title, standard=STANDARD, rows=_COLUMNS, numbered=True),)
