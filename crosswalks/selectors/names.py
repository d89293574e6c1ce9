"""Titles, descriptions and identifiers."""

from collections.abc import Iterator

from msgspec.structs import replace

from ...ontology.fields import Field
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
    return map(datum, source.values(Field.VIEW) if source.record.kind is Kind.IMAGE else ())


TITLE = OWN_TITLE | _STAND_IN
PRIMARY_TITLE = Selector("primary title", TITLE.first.pick, TITLE.says)
OTHER_TITLE = Selector("other title", TITLE.rest.pick, TITLE.says)


@selector("URI")
def URI(source: RecordView) -> Iterator[Datum]:
    yield Datum(source.uri)


@selector("record id")
def RECORD_ID(source: RecordView) -> Iterator[Datum]:
    if id := source.record.id:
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
    label = "Image id: " if record.profile == "mile" else "Record id: " if others else ""
    yield from (replace(own, text=label + own.text) for own in RECORD_ID.pick(source))
    yield from others


def _addresses(name: str, field: Field) -> Selector:
    def pick(source: RecordView) -> Iterator[Datum]:
        return (datum(value, uri) for value in source.values(field) if (uri := web_address(value.text)))

    return Selector(name, pick)


WEB_PAGE = _addresses("web page", Field.WEB_PAGE)
SAME_AS = _addresses("outside URI", Field.SAME_AS)
ORIENTATION = texts("", Field.NOTE).where("orientation", lambda note: note.detail("type") == "orientation")
NOTE = texts("", Field.NOTE).where("note", lambda note: note.detail("type") != "orientation")
FORMAT = NOTE.where("format", lambda note: note.detail("type") == "format")
REMARKS = (ORIENTATION + NOTE).worded(labelled)
