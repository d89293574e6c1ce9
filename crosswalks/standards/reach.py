"""The REACH element set, as a table, by the mappings of VRA Core 2.0."""

from ..facts import content, links, making, naming, plain, whereabouts
from ..sheets import FactSheet, column

_COLUMNS = (
    column("Record ID", naming.RECORD_ID),
    column("Type of Object", plain.WORK_TYPE | plain.CLASSIFICATION),
    column("Object Name/Title", naming.TITLE),
    column("Dimensions", making.MEASUREMENTS),
    column("Medium/Materials", making.SUBSTANCE),
    column("Techniques/Process", making.TECHNIQUE),
    column("Creator/Maker", making.MAKER),
    column("Date of Creation/Date Range", making.DATE_TEXT),
    column("Current Repository Name", whereabouts.REPOSITORY),
    column("Current Repository Place", whereabouts.REPOSITORY_PLACE),
    column("Current Object ID Number", naming.ACCESSION_NUMBER),
    column("Place of Origin/Discovery", whereabouts.ORIGIN | whereabouts.OTHER_PLACE),
    column("Style/Period/Group/Movement/School", plain.STYLE),
    column("Nationality/Culture of Creator/Maker", plain.CULTURE | making.NATIONALITY),
    column("Subject Matter", content.SUBJECT),
    column("Related Objects", links.RELATED),
    column("Notes", naming.DESCRIPTION + naming.NOTE.worded(plain.labelled)),
)

FORMATS = (FactSheet(name="reach", title="REACH", rows=_COLUMNS),)
