"""ARTstor Core, for records of other standards."""

from collections.abc import Iterator
from functools import cache, lru_cache

from ...ontology.fields import Field
from ...ontology.record import Term
from ...ontology.standards.artstor import STANDARD
from ...vocabularies.thesaurus import Thesaurus
from ..facts import content, making, naming, plain, rights, whereabouts
from ..facts.plain import labelled
from ..rows import expected
from ..sheets import column
from ..source import Datum, Fact, Source
from ..tables.writer import StandardSheet

_thesaurus = cache(Thesaurus)


@lru_cache(maxsize=4096)
def _listed(scheme: str, label: str) -> str:
    matches = _thesaurus().find(Term(scheme, label))
    return matches[0].concept.label if len(matches) == 1 else ""


def _controlled(name: str, scheme: str, *fields: Field) -> Fact:
    """Only terms that are on ARTstor's list, as it spells them."""

    def pick(source: Source) -> Iterator[Datum]:
        for value in source.values(*fields):
            if term := _listed(scheme, value.text):
                yield Datum(term, (value,))

    return Fact(f"{name}, if on the list", pick)


_CLASSES = _controlled("classification", "classification", Field.CLASSIFICATION)
_COUNTRIES = _controlled("country", "geography", Field.COUNTRY)
_RIGHTS = (rights.RIGHTS + rights.CREDIT_LINE + (rights.HOLDER + rights.PERMISSIONS).worded(labelled)).joined
_NOTES = plain.named("Other title", naming.OTHER_TITLE) + naming.REMARKS

_COLUMNS = (
    column("Creator", making.CREATOR_TEXT),
    column("Culture", plain.CULTURE),
    column("ARTstor Country", _COUNTRIES),
    expected(column("Title", naming.PRIMARY_TITLE)),
    column("Work Type", plain.WORK_TYPE | plain.CLASSIFICATION),
    column("ARTstor Classification", _CLASSES),
    column("Style/Period", plain.STYLE),
    column("Date", making.DATE_TEXT.joined),
    column("Image Date", making.DATE_TEXT.joined),
    column("ARTstor Earliest Date", making.YEARS, "first_year"),
    column("ARTstor Latest Date", making.YEARS, "last_year"),
    column("Location", whereabouts.LOCATION.joined),
    column("Creation/Discovery Site", (whereabouts.ORIGIN | whereabouts.OTHER_PLACE).joined),
    column("Materials/Techniques", making.MEDIUM.joined),
    column("Measurements", making.MEASUREMENTS.joined),
    column("Image View Description", (plain.VIEW | naming.TITLE).joined),
    column("Description", (naming.DESCRIPTION + _NOTES).joined),
    column("State/Edition", plain.STATE_EDITION.joined),
    column("Inscriptions", plain.INSCRIPTION.joined),
    column("Condition", plain.CONDITION.joined),
    column("Conservation/Treatment", plain.CONSERVATION.joined),
    column("Photographer", making.MAKER),
    column("Repository", whereabouts.REPOSITORY.joined),
    column("Repos. Accession Number", naming.ACCESSION_NUMBER),
    column("Provenance", (plain.PROVENANCE + whereabouts.FORMER_REPOSITORY).joined),
    column("Bibliography", plain.BIBLIOGRAPHY.joined),
    column("Subject", content.SUBJECT),
    column("Collection", plain.COLLECTION.joined),
    column("Record ID", naming.RECORD_ID),
    expected(column("Image ID", naming.RECORD_ID)),
    column("Record Source", plain.SOURCE.joined),
    column("Image Source", plain.SOURCE.joined),
    column("Rights", _RIGHTS),
)

FORMATS = (
    StandardSheet(name="artstor", title=STANDARD.title, standard=STANDARD, rows=_COLUMNS, semicolons=True),
)
