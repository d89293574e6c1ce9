"""Select related records, and a work's images."""

import mimetypes
from collections.abc import Iterator
from urllib.parse import urlsplit

from ...ontology.fields import Field
from ...ontology.meaning import relation_target
from ...ontology.record import Kind, Record, Value
from ...ontology.relations import Sense, relation
from ...ontology.standards.iptc_files import is_held
from ..record_view import Datum, RecordView, Selector, selector
from .plain_text import datum, indexed, web_address

# Dublin Core's name for a relation, by its sense and whether that holds from the other end.
_REFINEMENTS: dict[tuple[Sense | None, bool], str] = {
    (Sense.PART_OF, False): "isPartOf",
    (Sense.PART_OF, True): "hasPart",
    (Sense.IMAGE_OF, False): "isFormatOf",
    (Sense.IMAGE_OF, True): "hasFormat",
    (Sense.DERIVED_FROM, False): "isVersionOf",
    (Sense.DERIVED_FROM, True): "hasVersion",
}


def target(value: Value, source: RecordView) -> Record | None:
    """The other record that a relation points at, if the catalogue has it."""
    wanted, context = relation_target(value), source.context
    other = None
    if wanted and context.resolve:
        other = context.resolve(wanted)
    elif wanted and not wanted.by_title:
        other = context.find(wanted.id)
    if other and other.path == source.record.path:
        return None
    return other


@selector("related work", "target", "target_kind")
def RELATED(source: RecordView) -> Iterator[Datum]:
    base = source.context.settings.base_uri
    for value in indexed(source.values(Field.RELATION)):
        kind, other = relation(value.type), target(value, source)
        details = {
            "type": kind.name,
            "refinement": _REFINEMENTS.get((kind.sense, kind.reversed), ""),
        }
        if other:
            yield datum(value, value.text or other.label, **details, link=base + other.path, id=other.id)
        elif value.text or value.attribute("target"):
            yield datum(
                value, value.text or value.attribute("target"), **details, id=value.attribute("target")
            )


def related(refinement: str) -> Selector:
    name = f"related work ({refinement})" if refinement else "other related work"
    return RELATED.where(name, lambda each: each.detail("refinement") == refinement)


def described(each: Datum) -> str:
    """A relation in one text: "part of: Ghent Altarpiece (http://…)"."""
    link = each.detail("link")
    text = f"{each.detail('type')}: {each.text}"
    return f"{text} ({link})" if link else text


def _depiction(source: RecordView, reversed: bool) -> Iterator[Record]:
    for value in source.values(Field.RELATION):
        kind = relation(value.type)
        if kind.sense is Sense.IMAGE_OF and kind.reversed is reversed:
            other = target(value, source)
            if other:
                yield other


def images_of(source: RecordView) -> list[Record]:
    """The images described with a record, then those that it points to or that point to it."""
    others = {
        each.id: each for each in (*_depiction(source, True), *source.depictions) if each.kind is Kind.IMAGE
    }
    return [*source.record.images, *others.values()]


def works_shown(image: RecordView) -> Iterator[Record]:
    return (other for other in _depiction(image, False) if other.kind is not Kind.IMAGE)


@selector("image")
def IMAGE(source: RecordView) -> Iterator[Datum]:
    own = [source.record] if source.record.kind is Kind.IMAGE else []
    for image in own or images_of(source):
        described = RecordView(image, source.context)
        file = next(iter(FILE.pick(described)), Datum(described.uri))
        yield Datum(image.id, file.values, {"uri": described.uri, "address": file.text}, described)


@selector("image file")
def FILE(source: RecordView) -> Iterator[Datum]:
    for value in source.values(Field.FILE):
        if is_held(value):
            yield Datum(source.context.settings.base_uri + value.text, (value,), {"media_type": "image/jpeg"})
            continue
        address = web_address(value.text)
        if address:
            media_type = mimetypes.guess_type(urlsplit(address).path)[0] or ""
            yield Datum(address, (value,), {"media_type": media_type})


@selector("image file")
def IMAGE_FILE(source: RecordView) -> Iterator[Datum]:
    for image in IMAGE.pick(source):
        yield from FILE.pick(image.source or source)
