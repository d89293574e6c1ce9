"""The crosswalk to ARTstor Core, for records of other standards."""

from collections.abc import Iterator
from functools import cache, lru_cache

from ...ontology.fields import Field
from ...ontology.record import Term
from ...ontology.standards.artstor import STANDARD
from ...vocabularies.thesaurus import Thesaurus
from ..record_view import Datum, RecordView, Selector
from ..rows import expected
from ..selectors import content, names, places, plain_text, production, rights
from ..selectors.plain_text import labelled
from ..sheets import column
from ..tables.writer import StandardSheet

_thesaurus = cache(Thesaurus)


@lru_cache(maxsize=4096)
def _listed_label(scheme: str, label: str) -> str:
    matches = _thesaurus().find(Term(scheme, label))
    if len(matches) != 1:
        return ""
    return matches[0].concept.label


def _controlled(name: str, scheme: str, *fields: Field) -> Selector:
    """Only terms that are on ARTstor's list, as it spells them."""

    def pick(view: RecordView) -> Iterator[Datum]:
        for value in view.values(*fields):
            term = _listed_label(scheme, value.text)
            if term:
                yield Datum(term, (value,))

    return Selector(f"{name}, if on the list", pick)


_CLASSES = _controlled("classification", "classification", Field.CLASSIFICATION)
_COUNTRIES = _controlled("country", "geography", Field.COUNTRY)
_RIGHTS = (rights.RIGHTS + rights.CREDIT_LINE + (rights.HOLDER + rights.PERMISSIONS).worded(labelled)).joined
_NOTES = plain_text.named("Other title", names.OTHER_TITLE) + names.REMARKS

_COLUMNS = (
    column("Creator", production.CREATOR_TEXT),
    column("Culture", plain_text.CULTURE),
    column("ARTstor Country", _COUNTRIES),
    expected(column("Title", names.PRIMARY_TITLE)),
    column("Work Type", plain_text.WORK_TYPE | plain_text.CLASSIFICATION),
    column("ARTstor Classification", _CLASSES),
    column("Style/Period", plain_text.STYLE),
    column("Date", production.DATE_TEXT.joined),
    column("Image Date", production.DATE_TEXT.joined),
    column("ARTstor Earliest Date", production.YEARS, "first_year"),
    column("ARTstor Latest Date", production.YEARS, "last_year"),
    column("Location", places.LOCATION.joined),
    column("Creation/Discovery Site", (places.ORIGIN | places.OTHER_PLACE).joined),
    column("Materials/Techniques", production.MEDIUM.joined),
    column("Measurements", production.MEASUREMENTS.joined),
    column("Image View Description", (plain_text.VIEW | names.TITLE).joined),
    column("Description", (names.DESCRIPTION + _NOTES).joined),
    column("State/Edition", plain_text.STATE_EDITION.joined),
    column("Inscriptions", plain_text.INSCRIPTION.joined),
    column("Condition", plain_text.CONDITION.joined),
    column("Conservation/Treatment", plain_text.CONSERVATION.joined),
    column("Photographer", production.MAKER),
    column("Repository", places.REPOSITORY.joined),
    column("Repos. Accession Number", names.ACCESSION_NUMBER),
    column("Provenance", (plain_text.PROVENANCE + places.FORMER_REPOSITORY).joined),
    column("Bibliography", plain_text.BIBLIOGRAPHY.joined),
    column("Subject", content.SUBJECT),
    column("Collection", plain_text.COLLECTION.joined),
    column("Record ID", names.RECORD_ID),
    expected(column("Image ID", names.RECORD_ID)),
    column("Record Source", plain_text.SOURCE.joined),
    column("Image Source", plain_text.SOURCE.joined),
    column("Rights", _RIGHTS),
)

FORMATS = (
    StandardSheet(name="artstor", title=STANDARD.title, standard=STANDARD, rows=_COLUMNS, semicolons=True),
)
