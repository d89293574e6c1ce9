"""SPECTRUM's units of information, as a table."""

from ..facts import content, links, making, naming, plain, rights, whereabouts
from ..rows import expected
from ..sheets import FactSheet, column

_PERSON = making.MAKER.where(
    "maker, unless a group", lambda maker: maker.detail("agent_type") != "corporateName"
)
_GROUP = making.MAKER.where("maker, a group", lambda maker: maker.detail("agent_type") == "corporateName")
_CONTENT = {
    "event name": content.EVENT_SHOWN,
    "person": content.PERSON_SHOWN,
    "place": content.PLACE_SHOWN,
    "object": content.OBJECT_SHOWN,
    "activity": content.ACTIVITY_SHOWN,
    "concept": content.CONCEPT_SHOWN,
    "organisation": content.ORGANISATION_SHOWN,
    "people": content.PEOPLE_SHOWN,
    "date": content.DATE_SHOWN,
}

_COLUMNS = (
    expected(column("Object number", naming.RECORD_ID)),
    column("Other number", naming.NUMBER),
    column("Other number type", naming.NUMBER, "type"),
    expected(column("Object name", plain.WORK_TYPE | plain.CLASSIFICATION)),
    column("Title", naming.TITLE),
    column("Title type", naming.TITLE, "type"),
    column("Object name/title language", naming.TITLE, "lang"),
    column("Brief description", naming.DESCRIPTION),
    column("Object production person", _PERSON),
    column("Person's association", _PERSON, "role"),
    column("Object production organisation", _GROUP),
    column("Organisation's association", _GROUP, "role"),
    column("Object production people", plain.CULTURE),
    column("Object production date", making.DATE_TEXT),
    column("Date - earliest/single", making.YEARS, "first_year"),
    column("Date - latest", making.YEARS, "last_year"),
    column("Object production place", whereabouts.MADE_AT),
    column("Field collection place", whereabouts.FOUND_AT),
    column("Associated place", whereabouts.SITE + whereabouts.OTHER_PLACE),
    column("Physical description", making.MEDIUM + making.MEASUREMENTS),
    column("Material", making.MATERIAL),
    column("Technique", making.TECHNIQUE),
    column("Dimension", making.SIZE, "axis"),
    column("Dimension measured part", making.SIZE, "extent"),
    column("Dimension measurement unit", making.SIZE, "unit"),
    column("Dimension value", making.SIZE),
    column("Inscription content", plain.INSCRIPTION),
    column("Edition number", plain.STATE_EDITION),
    column("Style", plain.STYLE),
    column("Associated cultural affinity", plain.STYLE),
    *(column(f"Content - {name}", facet) for name, facet in _CONTENT.items()),
    column("Content - other", content.other_than(*_CONTENT.values())),
    column("Current location", whereabouts.KEPT_AT),
    column("Named collection", plain.COLLECTION),
    column("Condition note", plain.CONDITION),
    column("Conservation note", plain.CONSERVATION),
    column("Object history note", plain.PROVENANCE + whereabouts.FORMER_REPOSITORY),
    column("Related object number", links.RELATED, "id"),
    column("Related object association", links.RELATED, "type"),
    column("Related object note", links.RELATED),
    column("Reference", plain.BIBLIOGRAPHY),
    column("Rights in holder", rights.HOLDER),
    column("Rights in note", rights.RIGHTS + rights.PERMISSIONS),
    column("Credit line", rights.CREDIT_LINE),
    column("Reproduction number", links.IMAGE),
    column("Comments", naming.REMARKS),
)

FORMATS = (FactSheet(name="spectrum", title="SPECTRUM", rows=_COLUMNS),)
