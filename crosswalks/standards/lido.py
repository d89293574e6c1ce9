"""The crosswalk to LIDO, valid as 1.0 and as 1.1."""

from functools import partial

from .. import rows
from ..format import XmlFormat
from ..record_view import Selector
from ..rows import CrosswalkRow, required
from ..selectors import content, links, names, places, plain_text, production, rights

row = partial(rows.row, prefix="lido")


def _concept(path: str, selector: Selector) -> CrosswalkRow:
    return row(
        path, selector, row("conceptID[type=URI, source={vocab}]", "{link}"), row("term[xml:lang={lang}]")
    )


def _note(type: str, selector: Selector) -> CrosswalkRow:
    return row(f"objectDescriptionSet[type={type}]/descriptiveNoteValue[xml:lang={{lang}}]", selector)


def _legal_body(path: str, selector: Selector) -> CrosswalkRow:
    return row(f"{path}/legalBodyName/appellationValue", selector)


def _place(selector: Selector) -> CrosswalkRow:
    identifier = row("placeID[type=URI, source={vocab}]", "{link}")
    return row(
        "eventPlace",
        selector,
        row("displayPlace"),
        row("place", identifier, row("namePlaceSet/appellationValue")),
    )


def _actor(selector: Selector) -> CrosswalkRow:
    actor = row(
        "actor[type={agent_type}]",
        row("actorID[type=URI, source={vocab}]", "{link}"),
        row("nameActorSet/appellationValue", "{name}"),
        row("nationalityActor/term", "{nationality}"),
        row("vitalDatesActor", row("earliestDate", "{born}"), row("latestDate", "{died}")),
        row("genderActor", "{gender}"),
    )
    role = (row("roleActor/term", "{role}"), row("attributionQualifierActor", "{attribution}"))
    return row("eventActor", selector, row("displayActorInRole"), row("actorInRole", actor, *role))


def _event(type: str, *parts: CrosswalkRow) -> CrosswalkRow:
    return row("eventSet/event", row("eventType/term", type), *parts)


def _rights(path: str) -> tuple[CrosswalkRow, ...]:
    return (
        row(f"{path}/rightsType/term", rights.RIGHTS + rights.PERMISSIONS),
        row(path, _legal_body("rightsHolder", rights.HOLDER), row("creditLine", rights.CREDIT_LINE)),
    )


_SPAN = (row("earliestDate", "{earliest}"), row("latestDate", "{latest}"))
_DATE = (row("displayDate", production.DATE_TEXT), row("date", production.YEARS, *_SPAN))

_CLASSIFICATION = row(
    "objectClassificationWrap",
    required(
        row(
            "objectWorkTypeWrap",
            required(_concept("objectWorkType", plain_text.WORK_TYPE | plain_text.CLASSIFICATION.first)),
        )
    ),
    row(
        "classificationWrap",
        _concept("classification", plain_text.CLASSIFICATION),
        _concept("classification[type=language]", plain_text.LANGUAGE),
    ),
)
_TITLE = row("titleSet[type={type}]/appellationValue[pref={preference}, xml:lang={lang}]", names.TITLE)
_IDENTIFICATION = row(
    "objectIdentificationWrap",
    required(row("titleWrap", required(_TITLE))),
    row("inscriptionsWrap", row("inscriptions/inscriptionTranscription", plain_text.INSCRIPTION)),
    row(
        "repositoryWrap",
        row(
            "repositorySet[type=current]",
            _legal_body("repositoryName", places.REPOSITORY.joined),
            row("workID[type={type}]", names.NUMBER),
            row("repositoryLocation/namePlaceSet/appellationValue", places.LOCATION.joined),
        ),
        _legal_body("repositorySet[type=former]/repositoryName", places.FORMER_REPOSITORY),
    ),
    row("displayStateEditionWrap", row("displayState", plain_text.STATE_EDITION)),
    row(
        "objectDescriptionWrap",
        _note("description", names.DESCRIPTION + content.IMAGE_NOTE),
        _note("condition", plain_text.CONDITION),
        _note("conservation", plain_text.CONSERVATION),
        _note("provenance", plain_text.PROVENANCE),
        _note("bibliography", plain_text.BIBLIOGRAPHY),
        _note("{type}", names.ORIENTATION + names.NOTE),
    ),
    row(
        "objectMeasurementsWrap",
        row("objectMeasurementsSet/displayObjectMeasurements", production.MEASUREMENTS),
        row(
            "objectMeasurementsSet/objectMeasurements",
            production.SIZE,
            row(
                "measurementsSet",
                required(row("measurementType", "{axis}")),
                required(row("measurementUnit", "{unit}")),
                row("measurementValue"),
            ),
            row("extentMeasurements", "{extent}"),
        ),
    ),
)
_EVENTS = row(
    "eventWrap",
    _event(
        "Production",
        _actor(production.MAKER),
        _concept("culture", plain_text.CULTURE),
        row("eventDate", *_DATE),
        _concept("periodName", plain_text.STYLE),
        _place(places.MADE_AT),
        row(
            "eventMaterialsTech",
            row("displayMaterialsTech", production.MEDIUM),
            row(
                "materialsTech",
                _concept("termMaterialsTech[type=material]", production.MATERIAL),
                _concept("termMaterialsTech[type=technique]", production.TECHNIQUE),
            ),
        ),
    ),
    _event("Publication", _actor(production.PUBLISHER)),
    _event("Finding", _place(places.FOUND_AT)),
    _event("(Non-specified)", _place(places.SITE + places.OTHER_PLACE)),
    row(
        "eventSet/event",
        production.OTHER_DATE,
        row("eventType/term", "{type}"),
        row("eventDate", row("displayDate"), row("date", *_SPAN)),
    ),
)
_RELATIONS = row(
    "objectRelationWrap",
    row("subjectWrap", _concept("subjectSet/subject[type={type}]/subjectConcept", content.SUBJECT)),
    row(
        "relatedWorksWrap",
        row(
            "relatedWorkSet",
            links.RELATED,
            row("relatedWork", row("displayObject"), row("object/objectWebResource", "{link}")),
            row("relatedWorkRelType/term", "{type}"),
        ),
        row(
            "relatedWorkSet",
            plain_text.COLLECTION,
            row("relatedWork/displayObject"),
            row("relatedWorkRelType/term", "part of"),
        ),
    ),
)
_RECORD = row(
    "recordWrap",
    row("recordID[type=local]", names.RECORD_ID),
    row("recordType/term", names.KIND),
    required(_legal_body("recordSource", plain_text.SOURCE | places.PROVIDER)),
    row("recordRights/rightsType/term", rights.LICENCE_OF_RECORDS),
    row("recordInfoSet/recordInfoLink", names.URI + names.WEB_PAGE),
)
_IMAGE = row(
    "resourceSet",
    links.IMAGE,
    row("resourceID[type=local]"),
    row("resourceRepresentation/linkResource[formatResource={media_type}]", links.FILE),
    _concept("resourceType", plain_text.WORK_TYPE.first),
    row("resourceDescription[xml:lang={lang}]", plain_text.VIEW + names.TITLE + names.DESCRIPTION),
    row("resourceDateTaken", *_DATE),
    _legal_body("resourceSource", plain_text.SOURCE + rights.SUPPLIER + production.CREATOR_TEXT),
    *_rights("rightsResource"),
)

FORMATS = (
    XmlFormat(
        name="lido",
        title="LIDO",
        namespaces={"lido": "http://www.lido-schema.org"},
        schema="http://www.lido-schema.org/schema/v1.0/lido-v1.0.xsd",
        root="lido:lido",
        wrapper="lido:lidoWrap",
        rows=(
            row("lidoRecID[type=local, source={catalogue}]", names.RECORD_ID),
            row("objectPublishedID[type=URI]", names.URI + names.SAME_AS),
            # LIDO wants a language here, and a record does not say which it is written in.
            required(
                row(
                    "descriptiveMetadata[xml:lang=und]",
                    required(_CLASSIFICATION),
                    required(_IDENTIFICATION),
                    _EVENTS,
                    _RELATIONS,
                )
            ),
            row(
                "administrativeMetadata[xml:lang=und]",
                row("rightsWorkWrap", *_rights("rightsWorkSet")),
                _RECORD,
                row("resourceWrap", _IMAGE),
            ),
        ),
    ),
)
