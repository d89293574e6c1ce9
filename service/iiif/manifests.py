"""IIIF Presentation 3 manifests. They show what a record's page shows."""

import mimetypes
import re
from contextlib import suppress
from html import escape
from posixpath import splitext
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
from ..linkedart.references import Json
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


def manifest(snapshot: Snapshot, record: Record) -> Json | None:
    """None for a record without a picture."""
    pictures = list({picture.image.path: picture for picture in pictures_of(snapshot, record)}.values())
    if not pictures:
        return None
    card, uri = record_card(snapshot, record), snapshot.base + record.path
    address, label = f"{snapshot.base}iiif/{record.path}", _label(card.title)
    canvases = [_canvas(snapshot, address, card, picture) for picture in pictures]
    licences = {canvas.get("rights") for canvas in canvases}
    return _filled(
        {"@context": CONTEXT, "id": address + query_string(), "type": "Manifest", "label": label},
        summary=_text(", ".join(filter(None, (card.maker, card.date)))),
        metadata=_metadata(snapshot, record),
        requiredStatement=_credit(*(picture.image for picture in pictures), record),
        rights=licences.pop() if len(licences) == 1 else None,
        provider=_provider(snapshot),
        homepage=[{"id": uri + query_string(), "type": "Text", "label": label, "format": "text/html"}],
        seeAlso=[_as_linked_art(uri)],
        thumbnail=canvases[0].get("thumbnail"),
        items=canvases,
    )


def _filled(start: Json, **properties: object) -> Json:
    return start | {key: value for key, value in properties.items() if value}


def _as_linked_art(uri: str) -> Json:
    address = uri + query_string(format="jsonld")
    return {"id": address, "type": "Dataset", "format": "application/ld+json", "profile": linkedart.CONTEXT}


def _label(text: str) -> Json:
    return {"none": [text]}


def _text(*texts: str) -> Json | None:
    """Where IIIF allows HTML, it takes text that starts with a `<` for that."""
    safe = [f"<span>{escape(text)}</span>" if text.startswith("<") else text for text in texts if text]
    return {"none": list(dict.fromkeys(safe))} if safe else None


def _metadata(snapshot: Snapshot, record: Record) -> list[Json]:
    rows = (
        (row.heading, _text(*(f"{item.qualifier} {item.text}".strip() for item in row.items)))
        for row in rows_of(snapshot, record)
    )
    return [{"label": {"en": [heading]}, "value": value} for heading, value in rows if value]


def _provider(snapshot: Snapshot) -> list[Json]:
    publisher = snapshot.settings.publisher
    return [{"id": snapshot.base, "type": "Agent", "label": _label(publisher)}] if publisher else []


def _credit(*records: Record) -> Json | None:
    """What a viewer must show."""
    wanted = (Field.RIGHTS, Field.CREDIT_LINE)
    credit = _text(*(value.text for each in records for value in displayed(each) if value.field in wanted))
    return credit and {"label": {"en": ["Rights and credit"]}, "value": credit}


def _licence(image: Record) -> str:
    """Empty unless the image has exactly one."""
    rights = [value for value in displayed(image) if value.field is Field.RIGHTS]
    found = {text for value in rights for text in (value.text, *value.links) if _RIGHTS.fullmatch(text)}
    return found.pop().replace("https:", "http:") if len(found) == 1 else ""


def _canvas(snapshot: Snapshot, manifest: str, card: Card, picture: Picture) -> Json:
    image, held = picture.image, not web(picture.file)
    body = _held(snapshot, picture) if held else _elsewhere(picture.file)
    size = (body["width"], body["height"]) if "width" in body else _stated_size(image) or _in_proportion(card)
    canvas, page, annotation = (manifest + query_string(**{part: image.id}) for part in PARTS)
    painting = {"id": annotation, "type": "Annotation", "motivation": "painting", "target": canvas}
    view = next((value.text for value in displayed(image) if value.field is Field.VIEW and value.text), "")
    return _filled(
        {"id": canvas, "type": "Canvas", "label": _label(view or image.label)},
        width=size[0],
        height=size[1],
        thumbnail=held and [_jpeg(snapshot.base + picture.file + query_string(size="small"))],
        requiredStatement=_credit(image),
        rights=_licence(image),
        items=[{"id": page, "type": "AnnotationPage", "items": [{**painting, "body": body}]}],
    )


def _jpeg(address: str) -> Json:
    return {"id": address, "type": "Image", "format": "image/jpeg"}


def _held(snapshot: Snapshot, picture: Picture) -> Json:
    body = _jpeg(snapshot.base + picture.file + query_string())
    file = picture_file(snapshot.folder.parents[1], digest_of(picture.image), "large")
    with suppress(OSError, PictureError), opened(file) as held:
        body |= {"width": held.width, "height": held.height}
    return body


def _elsewhere(address: str) -> Json:
    """It is never fetched, so only its name can tell its format."""
    body = {"id": quote(address, safe="%/:?#[]@!$&'()*+,;="), "type": "Image"}
    media_type = mimetypes.types_map.get(splitext(address.partition("?")[0])[1].lower(), "")
    return _filled(body, format=media_type.startswith("image/") and media_type)


def _stated_size(image: Record) -> tuple[int, int] | None:
    pixels = {
        size.axis: round(size.value) for value in image.values for size in value.sizes if size.unit == "px"
    }
    width, height = pixels.get("width", 0), pixels.get("height", 0)
    return (width, height) if width > 0 and height > 0 else None


def _in_proportion(card: Card) -> tuple[int, int]:
    width, height = (card.width, card.height) if card.width and card.height else (1, 1)
    scale = _SIDE / max(width, height)
    return max(round(width * scale), 1), max(round(height * scale), 1)
