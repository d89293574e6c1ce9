"""The crosswalks to CDWA Lite 1.1, and to museumdat 1.0, which arranges the same elements around events."""

from functools import partial

from .. import rows
from ..format import XmlFormat
from ..record_view import Selector
from ..rows import CrosswalkRow, required
from ..selectors import content, links, names, places, plain_text, production, rights
from ..selectors.plain_text import labelled

_TERM = "[termsource={vocab}, termsourceID={link}]"


class _SharedRows:
    """The rows that both standards have, under either's prefix."""

    def __init__(self, prefix: str, lang: str) -> None:
        self.row = row = partial(rows.row, prefix=prefix)
        types = row(f"objectWorkType{_TERM}", plain_text.WORK_TYPE | plain_text.CLASSIFICATION.first)
        self.types = required(row("objectWorkTypeWrap", required(types)))
        title = row(f"titleSet/title[pref={{preference}}, type={{type}}, {lang}={{lang}}]", names.TITLE)
        self.titles = required(row("titleWrap", required(title)))
        self.inscriptions = row("inscriptionsWrap", row("inscriptions", plain_text.INSCRIPTION))
        self.state = row("displayStateEditionWrap", row("displayState", plain_text.STATE_EDITION))
        self.notes = row(
            "descriptiveNoteWrap",
            row("descriptiveNoteSet/descriptiveNote", names.DESCRIPTION + content.IMAGE_NOTE),
            row("descriptiveNoteSet/descriptiveNote", names.REMARKS),
        )
        self.sizes = row(
            "indexingMeasurementsWrap",
            row(
                "indexingMeasurementsSet",
                production.SIZE,
                row("measurementsSet[value={text}, unit={unit}, type={axis}]", ""),
                row("extentMeasurements", "{extent}"),
            ),
        )
        self.materials = row(
            "indexingMaterialsTechWrap",
            row(
                "indexingMaterialsTechSet[type=material]/termMaterialsTech[termsource={vocab}]",
                production.MATERIAL,
            ),
            row(
                "indexingMaterialsTechSet[type=technique]/termMaterialsTech[termsource={vocab}]",
                production.TECHNIQUE,
            ),
        )
        self.styles = row("styleWrap", row(f"style{_TERM}", plain_text.STYLE))
        self.cultures = row("cultureWrap", row(f"culture{_TERM}", plain_text.CULTURE))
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
                plain_text.COLLECTION,
                row("relatedWorkRelType", "part of"),
                row("labelRelatedWork"),
            ),
        )
        self.rights = row("rightsWork[type={type}]", rights.RIGHTS + rights.HOLDER + rights.CREDIT_LINE)
        self.record = (required(row("recordID", names.RECORD_ID)), row("recordType", names.KIND))
        self.links = row("recordInfoLink", names.URI + names.WEB_PAGE)
        self.images = row(
            "resourceWrap",
            row(
                "resourceSet",
                links.IMAGE,
                row("linkResource[formatResource={media_type}]", links.FILE.first),
                row("resourceID"),
                row(f"resourceType{_TERM}", plain_text.WORK_TYPE),
                row("rightsResource[type={type}]", rights.RIGHTS + rights.HOLDER + rights.CREDIT_LINE),
                row("resourceViewDescription", (plain_text.VIEW | names.TITLE).joined),
                row(f"resourceViewSubjectTerm{_TERM}", content.SUBJECT),
                row(
                    "resourceViewDate[earliestdate={earliest}, latestdate={latest}]",
                    production.DATE_TEXT.joined,
                ),
                row("resourceSource", plain_text.SOURCE + rights.SUPPLIER + production.CREATOR_TEXT),
                row("resourceMetadataLoc", "{uri}"),
            ),
        )

    def makers(self, noun: str) -> CrosswalkRow:
        row = self.row
        name = f"name{noun}Set/name{noun}[type={{agent_type}}, termsource={{vocab}}, termsourceID={{link}}]"
        return row(
            f"indexing{noun}Set",
            production.MAKER,
            required(row(name, "{name}")),
            row(f"nationality{noun}", "{nationality}"),
            row(f"vitalDates{noun}[birthDate={{born}}, deathDate={{died}}]", "{life}"),
            row(f"gender{noun}", "{gender}"),
            required(row(f"role{noun}", "{role}")),
            row(f"attributionQualifier{noun}", "{attribution}"),
        )

    def span(self) -> tuple[CrosswalkRow, CrosswalkRow]:
        return required(self.row("earliestDate", "{earliest}")), required(self.row("latestDate", "{latest}"))


def _cdwalite() -> tuple[CrosswalkRow, ...]:
    shared = _SharedRows("cdwalite", "lang")
    row = shared.row

    def place(type: str, selector: Selector) -> CrosswalkRow:
        return row(
            f"locationSet/locationName[type={type}, termsource={{vocab}}, termsourceID={{link}}]", selector
        )

    dated = production.OTHER_DATE.where(production.OTHER_DATE.name, lambda date: date.detail("earliest"))
    descriptive = row(
        "descriptiveMetadata",
        shared.types,
        shared.titles,
        required(row("displayCreator", production.CREATOR_TEXT.joined)),
        required(row("indexingCreatorWrap", required(shared.makers("Creator")))),
        row("displayMeasurements", production.MEASUREMENTS.joined),
        shared.sizes,
        required(row("displayMaterialsTech", production.MEDIUM.joined)),
        shared.materials,
        shared.state,
        shared.styles,
        shared.cultures,
        required(row("displayCreationDate", production.DATE_TEXT.joined)),
        required(
            row(
                "indexingDatesWrap",
                required(row("indexingDatesSet", production.YEARS, *shared.span())),
                row("indexingDatesSet", dated, row("dateQualifier", "{type}"), *shared.span()),
            )
        ),
        required(
            row(
                "locationWrap",
                required(
                    row(
                        "locationSet",
                        required(row("locationName[type=currentRepository]", places.KEPT_AT)),
                        row("workID[type={type}]", names.NUMBER),
                    )
                ),
                place("formerRepository", places.FORMER_REPOSITORY),
                place("creationLocation", places.MADE_AT),
                place("discoveryLocation", places.FOUND_AT),
                row(f"locationSet/locationName{_TERM}", places.SITE + places.OTHER_PLACE),
            )
        ),
        shared.subjects,
        row("classWrap", row(f"classification{_TERM}", plain_text.CLASSIFICATION)),
        shared.notes,
        shared.inscriptions,
        shared.related,
    )
    sources = row("recordSource", plain_text.SOURCE | plain_text.PUBLISHED_BY)
    record = row("recordWrap", *shared.record, sources, row("recordInfoWrap", shared.links))
    return required(descriptive), row("administrativeMetadata", shared.rights, record, shared.images)


def _museumdat() -> tuple[CrosswalkRow, ...]:
    shared = _SharedRows("museumdat", "xml:lang")
    row = shared.row

    def event(type: str, *parts: CrosswalkRow) -> CrosswalkRow:
        return row("indexingEventSet", row("eventType", type), *parts)

    def event_place(selector: Selector) -> CrosswalkRow:
        return row(
            "indexingLocationWrap", row(f"indexingLocationSet/nameLocationSet/nameLocation{_TERM}", selector)
        )

    repositories = row(
        "repositoryWrap",
        row(
            "repositorySet[type=current]",
            row("repositoryName", places.REPOSITORY.joined),
            row("workID[type={type}]", names.NUMBER),
            row("repositoryLocationName", places.LOCATION.joined),
        ),
        row("repositorySet[type=former]/repositoryName", places.FORMER_REPOSITORY),
    )
    description = row(
        "descriptionWrap",
        row("displayCreator", production.CREATOR_TEXT.joined),
        row("displayCreationDate", production.DATE_TEXT.joined),
        row("displayCreationLocation", places.MADE_AT.joined),
        row("displayMeasurements", production.MEASUREMENTS.joined),
        row("displayMaterialsTech", production.MEDIUM.joined),
        shared.state,
        row(
            "displayEventWrap",
            row("displayEvent", production.OTHER_DATE.worded(labelled) + plain_text.PROVENANCE),
        ),
        shared.notes,
    )
    dates = row("indexingDates", production.YEARS, *shared.span())
    events = row(
        "indexingEventWrap",
        event("create", shared.makers("Actor"), dates, event_place(places.MADE_AT)),
        event("find", event_place(places.FOUND_AT)),
    )
    classes = row("classificationWrap", row(f"classification{_TERM}", plain_text.CLASSIFICATION))
    descriptive = row(
        "descriptiveMetadata",
        required(row("objectClassificationWrap", shared.types, classes)),
        required(row("identificationWrap", shared.titles, shared.inscriptions, repositories)),
        description,
        row("eventWrap", events, shared.sizes, shared.materials, shared.styles, shared.cultures),
        row("relationWrap", shared.subjects, shared.related),
    )
    sources = required(row("recordSource", plain_text.SOURCE | places.PROVIDER))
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
