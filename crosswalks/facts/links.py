"""Related records, and a work's images."""

import mimetypes
from collections.abc import Iterator
from urllib.parse import urlsplit

from ...ontology.fields import Field
from ...ontology.record import Kind, Record, Value
from ...ontology.relations import Sense, relation
from ..source import Datum, Fact, Source, fact
from .naming import addresses
from .plain import datum, indexed

# Dublin Core's name for a relation, by its sense and whether that holds from the other end.
_REFINEMENTS = {
    (Sense.PART_OF, False): "isPartOf",
    (Sense.PART_OF, True): "hasPart",
    (Sense.IMAGE_OF, False): "isFormatOf",
    (Sense.IMAGE_OF, True): "hasFormat",
    (Sense.DERIVED_FROM, False): "isVersionOf",
    (Sense.DERIVED_FROM, True): "hasVersion",
}


def target(value: Value, source: Source) -> Record | None:
    id = value.attribute("target")
    return source.context.find(id) if id else None


@fact("related work", "target", "target_kind")
def RELATED(source: Source) -> Iterator[Datum]:
    """An id that cannot be found may be that of an unpublished record, so it is not repeated."""
    base = source.context.settings.base_uri
    for value in indexed(source.values(Field.RELATION)):
        kind, other = relation(value.type), target(value, source)
        details = {
            "type": kind.name,
            "refinement": _REFINEMENTS.get((kind.sense, kind.reversed), "") if kind.sense else "",
        }
        if other:
            yield datum(value, value.text or other.label, **details, link=base + other.path, id=other.id)
        elif text := value.text or (value.attribute("target") if source.context.private else ""):
            yield datum(value, text, **details)


def related(refinement: str) -> Fact:
    name = f"related work ({refinement})" if refinement else "other related work"
    return RELATED.where(name, lambda each: each.detail("refinement") == refinement)


def described(each: Datum) -> str:
    """A relation in one text: "part of: Ghent Altarpiece (http://…)"."""
    link = each.detail("link")
    return f"{each.detail('type')}: {each.text}" + (f" ({link})" if link else "")


def images_of(source: Source) -> list[Record]:
    """The images described with a record, and those that it points to."""
    images = list(source.record.images)
    for value in source.values(Field.RELATION):
        kind = relation(value.type)
        other = target(value, source) if kind.sense is Sense.IMAGE_OF and kind.reversed else None
        if other and other.kind is Kind.IMAGE:
            images.append(other)
    return images


@fact("image")
def IMAGE(source: Source) -> Iterator[Datum]:
    own = [source.record] if source.record.kind is Kind.IMAGE else []
    for image in own or images_of(source):
        described = Source(image, source.context)
        file = next(iter(FILE.pick(described)), None)
        details = {"uri": described.uri, "address": file.text if file else described.uri}
        yield Datum(image.id, file.values if file else (), details, described)


def _with_media_type(each: Datum) -> Datum:
    media_type = mimetypes.guess_type(urlsplit(each.text).path)[0] or ""
    return Datum(each.text, each.values, {"media_type": media_type})


_ADDRESS = addresses("", Field.FILE)
FILE = Fact("image file", lambda source: map(_with_media_type, _ADDRESS.pick(source)))


@fact("image file")
def IMAGE_FILE(source: Source) -> Iterator[Datum]:
    for image in IMAGE.pick(source):
        yield from FILE.pick(image.source or source)
