"""Select titles, descriptions, notes and identifiers."""

from collections.abc import Iterator

from msgspec.structs import replace

from ...ontology.fields import PUBLIC_FIELDS, Field
from ...ontology.meaning import PLACE_ROLES, PlaceRole, place_role
from ...ontology.record import Kind
from ..record_view import Datum, RecordView, Selector, selector
from .plain_text import datum, indexed, labelled, texts, web_address


@selector("description (English first)")
def DESCRIPTION(source: RecordView) -> Iterator[Datum]:
    values = indexed(source.values(Field.DESCRIPTION))
    return map(datum, sorted(values, key=lambda value: value.lang.lower().partition("-")[0] != "en"))


@selector("title (primary first)", "preferred", "primary")
def OWN_TITLE(source: RecordView) -> Iterator[Datum]:
    titles = [value for value in indexed(source.values(Field.TITLE)) if not value.derived]
    titles.sort(
        key=lambda value: not value.preferred and (value.preferred is False or "altern" in value.type)
    )
    for position, value in enumerate(titles):
        yield datum(value, preference="alternate" if position else "preferred")


@selector("description")
def _STAND_IN(source: RecordView) -> Iterator[Datum]:
    for each in (DESCRIPTION | _VIEW).first.pick(source):
        yield replace(each, details={**each.details, "type": "descriptive", "preference": "preferred"})


@selector("view")
def _VIEW(source: RecordView) -> Iterator[Datum]:
    if source.record.kind is Kind.IMAGE:
        yield from map(datum, source.values(Field.VIEW))


TITLE = OWN_TITLE | _STAND_IN
PRIMARY_TITLE = Selector("primary title", TITLE.first.pick, TITLE.says)
OTHER_TITLE = Selector("other title", TITLE.rest.pick, TITLE.says)


@selector("URI")
def URI(source: RecordView) -> Iterator[Datum]:
    yield Datum(source.uri)


@selector("record id")
def RECORD_ID(source: RecordView) -> Iterator[Datum]:
    id = source.record.id
    if id:
        same = [value for value in source.values(Field.IDENTIFIER) if value.text == id]
        yield Datum(id, same, {"catalogue": source.context.settings.base_uri})


@selector("kind of record")
def KIND(source: RecordView) -> Iterator[Datum]:
    yield Datum({Kind.WORK: "item"}.get(source.record.kind, source.record.kind))


@selector("accession number")
def ACCESSION_NUMBER(source: RecordView) -> Iterator[Datum]:
    return (datum(value, type="accession number") for value in source.values(Field.ACCESSION_NUMBER))


@selector("other identifier")
def OTHER_NUMBER(source: RecordView) -> Iterator[Datum]:
    for value in source.values(Field.IDENTIFIER):
        if value.text != source.record.id:
            yield datum(value, type=value.type or "other number")


NUMBER = ACCESSION_NUMBER + OTHER_NUMBER


@selector("identifiers, labelled", "type", "institution")
def LABELLED_ID(source: RecordView) -> Iterator[Datum]:
    """The record's id needs a label only beside others, or where it names an agency's image."""
    record = source.record
    others = [replace(each, text=labelled(each)) for each in NUMBER.pick(source)]
    label = ""
    if record.profile == "mile":
        label = "Image id: "
    elif others:
        label = "Record id: "
    yield from (replace(own, text=label + own.text) for own in RECORD_ID.pick(source))
    yield from others


def _addresses(name: str, field: Field) -> Selector:
    def pick(source: RecordView) -> Iterator[Datum]:
        for value in source.values(field):
            uri = web_address(value.text)
            if uri:
                yield datum(value, uri)

    return Selector(name, pick)


WEB_PAGE = _addresses("web page", Field.WEB_PAGE)
SAME_AS = _addresses("outside URI", Field.SAME_AS)
ORIENTATION = texts("", Field.NOTE).where("orientation", lambda note: note.detail("type") == "orientation")
# Any other field of prose is exported as a note under its label, so a new one needs no row in any crosswalk.
_WITH_OWN_SELECTOR = frozenset(
    {Field.TITLE, Field.NAME, Field.DESCRIPTION, Field.VIEW, Field.NOTE, Field.STATE_EDITION, Field.BIOGRAPHY}
    | {Field.CONDITION, Field.CONSERVATION, Field.PROVENANCE, Field.RIGHTS, Field.CREDIT_LINE}
)
_AS_NOTES = tuple(
    field for field, use in PUBLIC_FIELDS.items() if use.prose and field not in _WITH_OWN_SELECTOR
)


@selector("note")
def NOTE(source: RecordView) -> Iterator[Datum]:
    yield from (datum(note) for note in indexed(source.values(Field.NOTE)) if note.type != "orientation")
    for value in source.values(*_AS_NOTES):
        yield datum(value, type=PUBLIC_FIELDS[value.field].label.lower())
    for value in source.values(*PLACE_ROLES):
        if place_role(value) is PlaceRole.INTENDED_FOR:
            yield datum(value, type="intended location")


FORMAT = NOTE.where("format", lambda note: note.detail("type") == "format")
REMARKS = (ORIENTATION + NOTE).worded(labelled)
