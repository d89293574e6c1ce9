"""The crosswalk to SPECTRUM's units of information, as a table."""

from ..rows import expected
from ..selectors import content, links, names, places, plain_text, production, rights
from ..sheets import SelectorSheet, column

_PERSON = production.MAKER.where(
    "maker, unless a group", lambda maker: maker.detail("agent_type") != "corporateName"
)
_GROUP = production.MAKER.where("maker, a group", lambda maker: maker.detail("agent_type") == "corporateName")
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
    expected(column("Object number", names.RECORD_ID)),
    column("Other number", names.NUMBER),
    column("Other number type", names.NUMBER, "type"),
    expected(column("Object name", plain_text.WORK_TYPE | plain_text.CLASSIFICATION)),
    column("Title", names.TITLE),
    column("Title type", names.TITLE, "type"),
    column("Object name/title language", names.TITLE, "lang"),
    column("Brief description", names.DESCRIPTION),
    column("Object production person", _PERSON),
    column("Person's association", _PERSON, "role"),
    column("Object production organisation", _GROUP),
    column("Organisation's association", _GROUP, "role"),
    column("Object production people", plain_text.CULTURE),
    column("Object production date", production.DATE_TEXT),
    column("Date - earliest/single", production.YEARS, "first_year"),
    column("Date - latest", production.YEARS, "last_year"),
    column("Object production place", places.MADE_AT),
    column("Field collection place", places.FOUND_AT),
    column("Associated place", places.SITE + places.OTHER_PLACE),
    column("Physical description", production.MEDIUM + production.MEASUREMENTS),
    column("Material", production.MATERIAL),
    column("Technique", production.TECHNIQUE),
    column("Dimension", production.SIZE, "axis"),
    column("Dimension measured part", production.SIZE, "extent"),
    column("Dimension measurement unit", production.SIZE, "unit"),
    column("Dimension value", production.SIZE),
    column("Inscription content", plain_text.INSCRIPTION),
    column("Edition number", plain_text.STATE_EDITION),
    column("Style", plain_text.STYLE),
    column("Associated cultural affinity", plain_text.STYLE),
    *(column(f"Content - {name}", facet) for name, facet in _CONTENT.items()),
    column("Content - other", content.other_than(*_CONTENT.values())),
    column("Current location", places.KEPT_AT),
    column("Named collection", plain_text.COLLECTION),
    column("Condition note", plain_text.CONDITION),
    column("Conservation note", plain_text.CONSERVATION),
    column("Object history note", plain_text.PROVENANCE + places.FORMER_REPOSITORY),
    column("Related object number", links.RELATED, "id"),
    column("Related object association", links.RELATED, "type"),
    column("Related object note", links.RELATED),
    column("Reference", plain_text.BIBLIOGRAPHY),
    column("Rights in holder", rights.HOLDER),
    column("Rights in note", rights.RIGHTS + rights.PERMISSIONS),
    column("Credit line", rights.CREDIT_LINE),
    column("Reproduction number", links.IMAGE),
    column("Comments", names.REMARKS),
)

FORMATS = (SelectorSheet(name="spectrum", title="SPECTRUM", rows=_COLUMNS),)
