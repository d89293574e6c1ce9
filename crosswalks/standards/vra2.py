"""VRA Core 2, for records of other standards."""

from ...ontology.standards.vra2 import STANDARD
from ..facts import content, links, making, naming, plain, whereabouts
from ..facts.plain import labelled
from ..sheets import column
from ..tables.writer import StandardSheet

_NOTES = naming.DESCRIPTION + (naming.ORIENTATION + naming.NOTE + making.OTHER_DATE).worded(labelled)

_COLUMNS = (
    column("Record ID", naming.RECORD_ID),
    column("Work Type", plain.WORK_TYPE | plain.CLASSIFICATION),
    column("Title", naming.TITLE),
    column("W3 Measurements", making.MEASUREMENTS.joined),
    column("Material", making.SUBSTANCE),
    column("Technique", making.TECHNIQUE),
    column("Creator", making.MAKER),
    column("Role", making.MAKER, "role"),
    column("W8 Date", making.DATE_TEXT.joined),
    column("Repository Name", whereabouts.REPOSITORY.joined),
    column("Repository Place", whereabouts.REPOSITORY_PLACE.joined),
    column("Repository Number", naming.ACCESSION_NUMBER.joined),
    column("Current Site", whereabouts.CURRENT_SITE.joined),
    column("Original Site", whereabouts.ORIGIN.joined),
    column("Style/Period/Group/Movement", plain.STYLE),
    column("Nationality/Culture", plain.CULTURE),
    column("W16 Subject", content.SUBJECT),
    column("Related Work", links.RELATED),
    column("Relationship Type", links.RELATED, "type"),
    column("Notes", _NOTES.joined),
    column("Type", plain.WORK_TYPE.joined),
    column("Format", making.MEDIUM),
    column("V3 Measurements", making.MEASUREMENTS.joined),
    column("V4 Date", making.DATE_TEXT.joined),
    column("Owner", whereabouts.REPOSITORY.joined),
    column("Owner Number", naming.RECORD_ID),
    column("View Description", (plain.VIEW | naming.TITLE).joined),
    column("V8 Subject", content.SUBJECT),
    column("Source", plain.SOURCE.joined),
)

FORMATS = (StandardSheet(name="vra2", title=STANDARD.title, standard=STANDARD, rows=_COLUMNS, numbered=True),)
