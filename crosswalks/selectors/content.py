"""Select subjects by facet, and the DCMI and Europeana types."""

from collections.abc import Iterator

from ...ontology.fields import Field
from ...ontology.labels import words
from ...ontology.record import Kind
from ..record_view import Datum, RecordView, Selector, selector
from .plain_text import datum, indexed

# MILE draws each facet from a vocabulary of its own.
_OWN_LISTS = {
    "event": "Event",
    "person": "Personality",
    "place": "Location/Landmarks",
    "date": "Style/Period/Movement",
    "work": "Named works",
}


@selector("subject")
def SUBJECT(source: RecordView) -> Iterator[Datum]:
    for value in indexed(source.values(Field.SUBJECT)):
        facet = value.type
        free = facet == "uncontrolled" or (facet == "date" and value.text.lstrip("-")[:1].isdigit())
        if source.record.profile != "mile" or free or value.links:
            yield datum(value)
        elif facet in _OWN_LISTS:
            yield datum(value, vocab=f"{_OWN_LISTS[facet]} CV")
        else:
            yield datum(value, vocab=f"Subject Thesaurus: {facet}")


def _facet(name: str, *types: str) -> Selector:
    return SUBJECT.where(f"{name} depicted", lambda subject: subject.detail("type") in types)


EVENT_SHOWN = _facet("event", "event")
PERSON_SHOWN = _facet("person", "person", "personalName", "familyName")
PLACE_SHOWN = _facet("place", "place", "geographicPlace", "builtworkPlace", "otherPlace")
OBJECT_SHOWN = _facet("object", "object")
ACTIVITY_SHOWN = _facet("activity", "activity")
CONCEPT_SHOWN = _facet("concept", "concept", "conceptTopic")
ORGANISATION_SHOWN = _facet("organisation", "organisation", "corporateName")
PEOPLE_SHOWN = _facet("people", "people")
DATE_SHOWN = _facet("date or era", "date")
WORK_SHOWN = _facet("work of art", "work")

_MEDIA = {"video": "VIDEO", "videos": "VIDEO", "film": "VIDEO", "films": "VIDEO", "audio": "SOUND"}


@selector("kind of medium, from the work type")
def EUROPEANA_TYPE(source: RecordView) -> Iterator[Datum]:
    kinds = (" ".join(words(value.text)) for value in source.values(Field.WORK_TYPE, Field.CLASSIFICATION))
    yield Datum(next((_MEDIA[kind] for kind in kinds if kind in _MEDIA), "IMAGE"))


@selector("DCMI type")
def DCMI_TYPE(source: RecordView) -> Iterator[Datum]:
    record = source.record
    if record.kind is Kind.COLLECTION:
        yield Datum("Collection")
    elif record.kind is Kind.IMAGE or record.profile == "mile":
        yield Datum("StillImage")


@selector("note that the holding is an image of the work")
def IMAGE_NOTE(source: RecordView) -> Iterator[Datum]:
    if source.record.profile == "mile":
        yield Datum("photograph or digitisation of the work, not the work itself")


def other_than(*facets: Selector) -> Selector:
    def pick(source: RecordView) -> Iterator[Datum]:
        taken = {id(each.values[0]) for facet in facets for each in facet.pick(source)}
        return (each for each in SUBJECT.pick(source) if id(each.values[0]) not in taken)

    return Selector("other subject", pick)
