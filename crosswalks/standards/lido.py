"""LIDO, valid as 1.0 and as 1.1."""

from functools import partial

from .. import rows
from ..facts import content, links, making, naming, plain, rights, whereabouts
from ..format import XmlFormat
from ..rows import Row, required
from ..source import Fact

row = partial(rows.row, prefix="lido")


def _concept(path: str, fact: Fact) -> Row:
    return row(path, fact, row("conceptID[type=URI, source={vocab}]", "{link}"), row("term[xml:lang={lang}]"))


def _note(type: str, fact: Fact) -> Row:
    return row(f"objectDescriptionSet[type={type}]/descriptiveNoteValue[xml:lang={{lang}}]", fact)


def _body(path: str, fact: Fact) -> Row:
    return row(f"{path}/legalBodyName/appellationValue", fact)


def _place(fact: Fact) -> Row:
    identifier = row("placeID[type=URI, source={vocab}]", "{link}")
    return row(
        "eventPlace",
        fact,
        row("displayPlace"),
        row("place", identifier, row("namePlaceSet/appellationValue")),
    )


def _actor(fact: Fact) -> Row:
    actor = row(
        "actor[type={agent_type}]",
        row("actorID[type=URI, source={vocab}]", "{link}"),
        row("nameActorSet/appellationValue", "{name}"),
        row("nationalityActor/term", "{nationality}"),
        row("vitalDatesActor", row("earliestDate", "{born}"), row("latestDate", "{died}")),
        row("genderActor", "{gender}"),
    )
    role = (row("roleActor/term", "{role}"), row("attributionQualifierActor", "{attribution}"))
    return row("eventActor", fact, row("displayActorInRole"), row("actorInRole", actor, *role))


def _event(type: str, *parts: Row) -> Row:
    return row("eventSet/event", row("eventType/term", type), *parts)


def _rights(path: str) -> tuple[Row, ...]:
    return (
        row(f"{path}/rightsType/term", rights.RIGHTS + rights.PERMISSIONS),
        row(path, _body("rightsHolder", rights.HOLDER), row("creditLine", rights.CREDIT_LINE)),
    )


_SPAN = (row("earliestDate", "{earliest}"), row("latestDate", "{latest}"))
_DATE = (row("displayDate", making.DATE_TEXT), row("date", making.YEARS, *_SPAN))

_CLASSIFICATION = row(
    "objectClassificationWrap",
    required(
        row(
            "objectWorkTypeWrap",
            required(_concept("objectWorkType", plain.WORK_TYPE | plain.CLASSIFICATION.first)),
        )
    ),
    row(
        "classificationWrap",
        _concept("classification", plain.CLASSIFICATION),
        _concept("classification[type=language]", plain.LANGUAGE),
    ),
)
_TITLE = row("titleSet[type={type}]/appellationValue[pref={preference}, xml:lang={lang}]", naming.TITLE)
_IDENTIFICATION = row(
    "objectIdentificationWrap",
    required(row("titleWrap", required(_TITLE))),
    row("inscriptionsWrap", row("inscriptions/inscriptionTranscription", plain.INSCRIPTION)),
    row(
        "repositoryWrap",
        row(
            "repositorySet[type=current]",
            _body("repositoryName", whereabouts.REPOSITORY.joined),
            row("workID[type={type}]", naming.NUMBER),
            row("repositoryLocation/namePlaceSet/appellationValue", whereabouts.LOCATION.joined),
        ),
        _body("repositorySet[type=former]/repositoryName", whereabouts.FORMER_REPOSITORY),
    ),
    row("displayStateEditionWrap", row("displayState", plain.STATE_EDITION)),
    row(
        "objectDescriptionWrap",
        _note("description", naming.DESCRIPTION + content.IMAGE_NOTE),
        _note("condition", plain.CONDITION),
        _note("conservation", plain.CONSERVATION),
        _note("provenance", plain.PROVENANCE),
        _note("bibliography", plain.BIBLIOGRAPHY),
        _note("{type}", naming.ORIENTATION + naming.NOTE),
    ),
    row(
        "objectMeasurementsWrap",
        row("objectMeasurementsSet/displayObjectMeasurements", making.MEASUREMENTS),
        row(
            "objectMeasurementsSet/objectMeasurements",
            making.SIZE,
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
        _actor(making.MAKER),
        _concept("culture", plain.CULTURE),
        row("eventDate", *_DATE),
        _concept("periodName", plain.STYLE),
        _place(whereabouts.MADE_AT),
        row(
            "eventMaterialsTech",
            row("displayMaterialsTech", making.MEDIUM),
            row(
                "materialsTech",
                _concept("termMaterialsTech[type=material]", making.MATERIAL),
                _concept("termMaterialsTech[type=technique]", making.TECHNIQUE),
            ),
        ),
    ),
    _event("Publication", _actor(making.PUBLISHER)),
    _event("Finding", _place(whereabouts.FOUND_AT)),
    _event("(Non-specified)", _place(whereabouts.SITE + whereabouts.OTHER_PLACE)),
    row(
        "eventSet/event",
        making.OTHER_DATE,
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
            plain.COLLECTION,
            row("relatedWork/displayObject"),
            row("relatedWorkRelType/term", "part of"),
        ),
    ),
)
_RECORD = row(
    "recordWrap",
    row("recordID[type=local]", naming.RECORD_ID),
    row("recordType/term", naming.KIND),
    required(_body("recordSource", plain.SOURCE | whereabouts.PROVIDER)),
    row("recordRights/rightsType/term", rights.LICENCE_OF_RECORDS),
    row("recordInfoSet/recordInfoLink", naming.URI + naming.WEB_PAGE),
)
_IMAGE = row(
    "resourceSet",
    links.IMAGE,
    row("resourceID[type=local]"),
    row("resourceRepresentation/linkResource[formatResource={media_type}]", links.FILE),
    _concept("resourceType", plain.WORK_TYPE.first),
    row("resourceDescription[xml:lang={lang}]", plain.VIEW + naming.TITLE + naming.DESCRIPTION),
    row("resourceDateTaken", *_DATE),
    _body("resourceSource", plain.SOURCE + rights.SUPPLIER + making.CREATOR_TEXT),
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
            row("lidoRecID[type=local, source={catalogue}]", naming.RECORD_ID),
            row("objectPublishedID[type=URI]", naming.URI + naming.SAME_AS),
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
