"""Build IIIF Presentation 3 manifests. They show what a record's page shows."""

import mimetypes
import re
from contextlib import suppress
from html import escape
from posixpath import splitext
from typing import NamedTuple
from urllib.parse import quote

from ...ontology.fields import Field
from ...ontology.record import Record
from ...ontology.standards.iptc_files import digest_of
from ...ontology.visibility import displayed
from ...store.media import picture_file
from ...store.pictures import PictureError, opened
from ...store.snapshot import Snapshot
from .. import linkedart
from ..http.addresses import query_string, web
from ..http.responses import Json
from ..pages.cards import Card, record_card
from ..pages.entry.rows import rows_of
from ..pages.pictures import Picture, pictures_of

CONTEXT = "http://iiif.io/api/presentation/3/context.json"
PARTS = ("canvas", "page", "annotation")  # of a manifest; each is the only item of the one before
_SIDE = 2000  # the longer side of a canvas whose picture's size is not known
# IIIF takes only these as rights, and only with http.
_RIGHTS = re.compile(
    r"https?://(creativecommons\.org/(?:licenses|publicdomain)/|rightsstatements\.org/vocab/)[\w./-]+"
)


class _Size(NamedTuple):
    width: int
    height: int


def manifest(snapshot: Snapshot, record: Record) -> Json | None:
    """None for a record without a picture."""
    pictures = list({picture.image.path: picture for picture in pictures_of(snapshot, record)}.values())
    if not pictures:
        return None
    card, uri = record_card(snapshot, record), snapshot.base + record.path
    address, label = f"{snapshot.base}iiif/{record.path}", _label(card.title)
    canvases = [_canvas(snapshot, address, card, picture) for picture in pictures]
    licences = {canvas.get("rights", "") for canvas in canvases}
    return _without_empty(
        {"@context": CONTEXT, "id": address + query_string(), "type": "Manifest", "label": label},
        summary=_language_map(", ".join(filter(None, (card.maker, card.date)))),
        metadata=_metadata(snapshot, record),
        requiredStatement=_required_statement(*(picture.image for picture in pictures), record),
        rights=_only(licences),
        provider=_provider(snapshot),
        homepage=[{"id": uri + query_string(), "type": "Text", "label": label, "format": "text/html"}],
        seeAlso=[_as_linked_art(uri)],
        thumbnail=canvases[0].get("thumbnail"),
        items=canvases,
    )


def _without_empty(start: Json, **properties: object) -> Json:
    return start | {key: value for key, value in properties.items() if value}


def _only(licences: set[str]) -> str:
    """The licence, if there is exactly one."""
    if len(licences) != 1:
        return ""
    return next(iter(licences))


def _as_linked_art(uri: str) -> Json:
    address = uri + query_string(format="jsonld")
    return {"id": address, "type": "Dataset", "format": "application/ld+json", "profile": linkedart.CONTEXT}


def _label(text: str) -> Json:
    return {"none": [text]}


def _language_map(*texts: str) -> Json | None:
    safe = dict.fromkeys(_never_html(text) for text in texts if text)
    if not safe:
        return None
    return {"none": list(safe)}


def _never_html(text: str) -> str:
    """Where IIIF allows HTML, it takes text that starts with a `<` for that."""
    if text.startswith("<"):
        return f"<span>{escape(text)}</span>"
    return text


def _metadata(snapshot: Snapshot, record: Record) -> list[Json]:
    entries = []
    for row in rows_of(snapshot, record):
        value = _language_map(*(f"{item.qualifier} {item.text}".strip() for item in row.items))
        if value:
            entries.append({"label": {"en": [row.heading]}, "value": value})
    return entries


def _provider(snapshot: Snapshot) -> list[Json]:
    publisher = snapshot.settings.publisher
    if not publisher:
        return []
    return [{"id": snapshot.base, "type": "Agent", "label": _label(publisher)}]


def _required_statement(*records: Record) -> Json | None:
    """What a viewer must show."""
    wanted = (Field.RIGHTS, Field.CREDIT_LINE)
    credit = _language_map(
        *(value.text for each in records for value in displayed(each) if value.field in wanted)
    )
    return credit and {"label": {"en": ["Rights and credit"]}, "value": credit}


def _licence(image: Record) -> str:
    """Empty unless the image has exactly one."""
    rights = [value for value in displayed(image) if value.field is Field.RIGHTS]
    found = {text for value in rights for text in (value.text, *value.links) if _RIGHTS.fullmatch(text)}
    return _only(found).replace("https:", "http:")


def _canvas(snapshot: Snapshot, manifest: str, card: Card, picture: Picture) -> Json:
    image = picture.image
    if web(picture.file):
        body, thumbnail = _remote_image(picture.file), []
    else:
        body = _local_image(snapshot, picture)
        thumbnail = [_jpeg(snapshot.base + picture.file + query_string(size="small"))]
    size = _file_size(body) or _stated_size(image) or _in_proportion(card)
    canvas, page, annotation = (manifest + query_string(**{part: image.id}) for part in PARTS)
    painting = {"id": annotation, "type": "Annotation", "motivation": "painting", "target": canvas}
    view = next((value.text for value in displayed(image) if value.field is Field.VIEW and value.text), "")
    return _without_empty(
        {"id": canvas, "type": "Canvas", "label": _label(view or image.label)},
        width=size.width,
        height=size.height,
        thumbnail=thumbnail,
        requiredStatement=_required_statement(image),
        rights=_licence(image),
        items=[{"id": page, "type": "AnnotationPage", "items": [{**painting, "body": body}]}],
    )


def _jpeg(address: str) -> Json:
    return {"id": address, "type": "Image", "format": "image/jpeg"}


def _local_image(snapshot: Snapshot, picture: Picture) -> Json:
    body = _jpeg(snapshot.base + picture.file + query_string())
    file = picture_file(snapshot.folder.parents[1], digest_of(picture.image), "large")
    with suppress(OSError, PictureError), opened(file) as held:
        body |= {"width": held.width, "height": held.height}
    return body


def _remote_image(address: str) -> Json:
    """It is never fetched, so only its name can tell its format."""
    body = {"id": quote(address, safe="%/:?#[]@!$&'()*+,;="), "type": "Image"}
    media_type = mimetypes.types_map.get(splitext(address.partition("?")[0])[1].lower(), "")
    if media_type.startswith("image/"):
        body["format"] = media_type
    return body


def _file_size(body: Json) -> _Size | None:
    if "width" not in body:
        return None
    return _Size(body["width"], body["height"])


def _stated_size(image: Record) -> _Size | None:
    pixels = {
        size.axis: round(size.value) for value in image.values for size in value.sizes if size.unit == "px"
    }
    width, height = pixels.get("width", 0), pixels.get("height", 0)
    if width > 0 and height > 0:
        return _Size(width, height)
    return None


def _in_proportion(card: Card) -> _Size:
    if not (card.width and card.height):
        return _Size(_SIDE, _SIDE)
    scale = _SIDE / max(card.width, card.height)
    return _Size(max(round(card.width * scale), 1), max(round(card.height * scale), 1))
