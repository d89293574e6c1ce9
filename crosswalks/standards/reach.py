"""The crosswalk to the REACH element set, as a table, by the mappings of VRA Core 2.0."""

from ..selectors import content, links, names, places, plain_text, production
from ..sheets import SelectorSheet, column

_COLUMNS = (
    column("Record ID", names.RECORD_ID),
    column("Type of Object", plain_text.WORK_TYPE | plain_text.CLASSIFICATION),
    column("Object Name/Title", names.TITLE),
    column("Dimensions", production.MEASUREMENTS),
    column("Medium/Materials", production.SUBSTANCE),
    column("Techniques/Process", production.TECHNIQUE),
    column("Creator/Maker", production.MAKER),
    column("Date of Creation/Date Range", production.DATE_TEXT),
    column("Current Repository Name", places.REPOSITORY),
    column("Current Repository Place", places.REPOSITORY_PLACE),
    column("Current Object ID Number", names.ACCESSION_NUMBER),
    column("Place of Origin/Discovery", places.ORIGIN | places.OTHER_PLACE),
    column("Style/Period/Group/Movement/School", plain_text.STYLE),
    column("Nationality/Culture of Creator/Maker", plain_text.CULTURE | production.NATIONALITY),
    column("Subject Matter", content.SUBJECT),
    column("Related Objects", links.RELATED),
    column("Notes", names.DESCRIPTION + names.NOTE.worded(plain_text.labelled)),
)

FORMATS = (SelectorSheet(name="reach", title="REACH", rows=_COLUMNS),)
