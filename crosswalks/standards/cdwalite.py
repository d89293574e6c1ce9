"""CDWA Lite 1.1, and museumdat 1.0, which arranges the same elements around events."""

from functools import partial

from .. import rows
from ..facts import content, links, making, naming, plain, rights, whereabouts
from ..facts.plain import labelled
from ..format import XmlFormat
from ..rows import Row, required
from ..source import Fact

_TERM = "[termsource={vocab}, termsourceID={link}]"


class _Shared:
    """The rows that both standards have, under either's prefix."""

    def __init__(self, prefix: str, lang: str) -> None:
        self.row = row = partial(rows.row, prefix=prefix)
        types = row(f"objectWorkType{_TERM}", plain.WORK_TYPE | plain.CLASSIFICATION.first)
        self.types = required(row("objectWorkTypeWrap", required(types)))
        title = row(f"titleSet/title[pref={{preference}}, type={{type}}, {lang}={{lang}}]", naming.TITLE)
        self.titles = required(row("titleWrap", required(title)))
        self.inscriptions = row("inscriptionsWrap", row("inscriptions", plain.INSCRIPTION))
        self.state = row("displayStateEditionWrap", row("displayState", plain.STATE_EDITION))
        self.notes = row(
            "descriptiveNoteWrap",
            row("descriptiveNoteSet/descriptiveNote", naming.DESCRIPTION + content.IMAGE_NOTE),
            row("descriptiveNoteSet/descriptiveNote", naming.REMARKS),
        )
        self.sizes = row(
            "indexingMeasurementsWrap",
            row(
                "indexingMeasurementsSet",
                making.SIZE,
                row("measurementsSet[value={text}, unit={unit}, type={axis}]", ""),
                row("extentMeasurements", "{extent}"),
            ),
        )
        self.materials = row(
            "indexingMaterialsTechWrap",
            row(
                "indexingMaterialsTechSet[type=material]/termMaterialsTech[termsource={vocab}]",
                making.MATERIAL,
            ),
            row(
                "indexingMaterialsTechSet[type=technique]/termMaterialsTech[termsource={vocab}]",
                making.TECHNIQUE,
            ),
        )
        self.styles = row("styleWrap", row(f"style{_TERM}", plain.STYLE))
        self.cultures = row("cultureWrap", row(f"culture{_TERM}", plain.CULTURE))
        subject = "indexingSubjectSet/subjectTerm[type={type}, termsource={vocab}, termsourceID={link}]"
        self.subjects = row("indexingSubjectWrap", row(subject, content.SUBJECT))
        self.related = row(
            "relatedWorksWrap",
            row(
                "relatedWorkSet",
                links.RELATED,
                row("linkRelatedWork", "{link}"),
                row("relatedWorkRelType", "{type}"),
                row("labelRelatedWork"),
            ),
            row(
                "relatedWorkSet",
                plain.COLLECTION,
                row("relatedWorkRelType", "part of"),
                row("labelRelatedWork"),
            ),
        )
        self.rights = row("rightsWork[type={type}]", rights.RIGHTS + rights.HOLDER + rights.CREDIT_LINE)
        self.record = (required(row("recordID", naming.RECORD_ID)), row("recordType", naming.KIND))
        self.links = row("recordInfoLink", naming.URI + naming.WEB_PAGE)
        self.images = row(
            "resourceWrap",
            row(
                "resourceSet",
                links.IMAGE,
                row("linkResource[formatResource={media_type}]", links.FILE.first),
                row("resourceID"),
                row(f"resourceType{_TERM}", plain.WORK_TYPE),
                row("rightsResource[type={type}]", rights.RIGHTS + rights.HOLDER + rights.CREDIT_LINE),
                row("resourceViewDescription", (plain.VIEW | naming.TITLE).joined),
                row(f"resourceViewSubjectTerm{_TERM}", content.SUBJECT),
                row(
                    "resourceViewDate[earliestdate={earliest}, latestdate={latest}]", making.DATE_TEXT.joined
                ),
                row("resourceSource", plain.SOURCE + rights.SUPPLIER + making.CREATOR_TEXT),
                row("resourceMetadataLoc", "{uri}"),
            ),
        )

    def makers(self, noun: str) -> Row:
        row = self.row
        name = f"name{noun}Set/name{noun}[type={{agent_type}}, termsource={{vocab}}, termsourceID={{link}}]"
        return row(
            f"indexing{noun}Set",
            making.MAKER,
            required(row(name, "{name}")),
            row(f"nationality{noun}", "{nationality}"),
            row(f"vitalDates{noun}[birthDate={{born}}, deathDate={{died}}]", "{life}"),
            row(f"gender{noun}", "{gender}"),
            required(row(f"role{noun}", "{role}")),
            row(f"attributionQualifier{noun}", "{attribution}"),
        )

    def span(self) -> tuple[Row, Row]:
        return required(self.row("earliestDate", "{earliest}")), required(self.row("latestDate", "{latest}"))


def _cdwalite() -> tuple[Row, ...]:
    shared = _Shared("cdwalite", "lang")
    row = shared.row

    def place(type: str, fact: Fact) -> Row:
        return row(
            f"locationSet/locationName[type={type}, termsource={{vocab}}, termsourceID={{link}}]", fact
        )

    dated = making.OTHER_DATE.where(making.OTHER_DATE.name, lambda date: date.detail("earliest"))
    descriptive = row(
        "descriptiveMetadata",
        shared.types,
        shared.titles,
        required(row("displayCreator", making.CREATOR_TEXT.joined)),
        required(row("indexingCreatorWrap", required(shared.makers("Creator")))),
        row("displayMeasurements", making.MEASUREMENTS.joined),
        shared.sizes,
        required(row("displayMaterialsTech", making.MEDIUM.joined)),
        shared.materials,
        shared.state,
        shared.styles,
        shared.cultures,
        required(row("displayCreationDate", making.DATE_TEXT.joined)),
        required(
            row(
                "indexingDatesWrap",
                required(row("indexingDatesSet", making.YEARS, *shared.span())),
                row("indexingDatesSet", dated, row("dateQualifier", "{type}"), *shared.span()),
            )
        ),
        required(
            row(
                "locationWrap",
                required(
                    row(
                        "locationSet",
                        required(row("locationName[type=currentRepository]", whereabouts.KEPT_AT)),
                        row("workID[type={type}]", naming.NUMBER),
                    )
                ),
                place("formerRepository", whereabouts.FORMER_REPOSITORY),
                place("creationLocation", whereabouts.MADE_AT),
                place("discoveryLocation", whereabouts.FOUND_AT),
                row(f"locationSet/locationName{_TERM}", whereabouts.SITE + whereabouts.OTHER_PLACE),
            )
        ),
        shared.subjects,
        row("classWrap", row(f"classification{_TERM}", plain.CLASSIFICATION)),
        shared.notes,
        shared.inscriptions,
        shared.related,
    )
    sources = row("recordSource", plain.SOURCE | plain.PUBLISHED_BY)
    record = row("recordWrap", *shared.record, sources, row("recordInfoWrap", shared.links))
    return required(descriptive), row("administrativeMetadata", shared.rights, record, shared.images)


def _museumdat() -> tuple[Row, ...]:
    shared = _Shared("museumdat", "xml:lang")
    row = shared.row

    def event(type: str, *parts: Row) -> Row:
        return row("indexingEventSet", row("eventType", type), *parts)

    def places(fact: Fact) -> Row:
        return row(
            "indexingLocationWrap", row(f"indexingLocationSet/nameLocationSet/nameLocation{_TERM}", fact)
        )

    repositories = row(
        "repositoryWrap",
        row(
            "repositorySet[type=current]",
            row("repositoryName", whereabouts.REPOSITORY.joined),
            row("workID[type={type}]", naming.NUMBER),
            row("repositoryLocationName", whereabouts.LOCATION.joined),
        ),
        row("repositorySet[type=former]/repositoryName", whereabouts.FORMER_REPOSITORY),
    )
    description = row(
        "descriptionWrap",
        row("displayCreator", making.CREATOR_TEXT.joined),
        row("displayCreationDate", making.DATE_TEXT.joined),
        row("displayCreationLocation", whereabouts.MADE_AT.joined),
        row("displayMeasurements", making.MEASUREMENTS.joined),
        row("displayMaterialsTech", making.MEDIUM.joined),
        shared.state,
        row("displayEventWrap", row("displayEvent", making.OTHER_DATE.worded(labelled) + plain.PROVENANCE)),
        shared.notes,
    )
    dates = row("indexingDates", making.YEARS, *shared.span())
    events = row(
        "indexingEventWrap",
        event("create", shared.makers("Actor"), dates, places(whereabouts.MADE_AT)),
        event("find", places(whereabouts.FOUND_AT)),
    )
    classes = row("classificationWrap", row(f"classification{_TERM}", plain.CLASSIFICATION))
    descriptive = row(
        "descriptiveMetadata",
        required(row("objectClassificationWrap", shared.types, classes)),
        required(row("identificationWrap", shared.titles, shared.inscriptions, repositories)),
        description,
        row("eventWrap", events, shared.sizes, shared.materials, shared.styles, shared.cultures),
        row("relationWrap", shared.subjects, shared.related),
    )
    sources = required(row("recordSource", plain.SOURCE | whereabouts.PROVIDER))
    record = row("recordWrap", *shared.record, sources, row("recordInfoSet", shared.links))
    return required(descriptive), row("administrativeMetadata", shared.rights, record, shared.images)


FORMATS = (
    XmlFormat(
        name="cdwalite",
        title="CDWA Lite",
        namespaces={"cdwalite": "http://www.getty.edu/CDWA/CDWALite"},
        schema="http://www.getty.edu/CDWA/CDWALite/CDWALite-xsd-public-v1-1.xsd",
        root="cdwalite:cdwalite",
        wrapper="cdwalite:cdwaliteWrap",
        rows=_cdwalite(),
    ),
    XmlFormat(
        name="museumdat",
        title="museumdat",
        namespaces={"museumdat": "http://museum.zib.de/museumdat"},
        schema="http://museum.zib.de/museumdat/museumdat-v1.0.xsd",
        root="museumdat:museumdat",
        wrapper="museumdat:museumdatWrap",
        rows=_museumdat(),
    ),
)
