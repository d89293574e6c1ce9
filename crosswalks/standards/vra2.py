"""The crosswalk to VRA Core 2, for records of other standards."""

from ...ontology.standards.vra2 import STANDARD
from ..selectors import content, links, names, places, plain_text, production
from ..selectors.plain_text import labelled
from ..sheets import column
from ..tables.writer import StandardSheet

_NOTES = names.DESCRIPTION + (names.ORIENTATION + names.NOTE + production.OTHER_DATE).worded(labelled)

_COLUMNS = (
    column("Record ID", names.RECORD_ID),
    column("Work Type", plain_text.WORK_TYPE | plain_text.CLASSIFICATION),
    column("Title", names.TITLE),
    column("W3 Measurements", production.MEASUREMENTS.joined),
    column("Material", production.SUBSTANCE),
    column("Technique", production.TECHNIQUE),
    column("Creator", production.MAKER),
    column("Role", production.MAKER, "role"),
    column("W8 Date", production.DATE_TEXT.joined),
    column("Repository Name", places.REPOSITORY.joined),
    column("Repository Place", places.REPOSITORY_PLACE.joined),
    column("Repository Number", names.ACCESSION_NUMBER.joined),
    column("Current Site", places.CURRENT_SITE.joined),
    column("Original Site", places.ORIGIN.joined),
    column("Style/Period/Group/Movement", plain_text.STYLE),
    column("Nationality/Culture", plain_text.CULTURE),
    column("W16 Subject", content.SUBJECT),
    column("Related Work", links.RELATED),
    column("Relationship Type", links.RELATED, "type"),
    column("Notes", _NOTES.joined),
    column("Type", plain_text.WORK_TYPE.joined),
    column("Format", production.MEDIUM),
    column("V3 Measurements", production.MEASUREMENTS.joined),
    column("V4 Date", production.DATE_TEXT.joined),
    column("Owner", places.REPOSITORY.joined),
    column("Owner Number", names.RECORD_ID),
    column("View Description", (plain_text.VIEW | names.TITLE).joined),
    column("V8 Subject", content.SUBJECT),
    column("Source", plain_text.SOURCE.joined),
)

FORMATS = (StandardSheet(name="vra2", title=STANDARD.title, standard=STANDARD, rows=_COLUMNS, numbered=True),)
