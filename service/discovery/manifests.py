"""IIIF Presentation 3 manifests. They show what a record's page shows."""

import mimetypes
import re
from contextlib import suppress
from html import escape
from urllib.parse import quote, urlsplit

from ...ontology.fields import Field
from ...ontology.record import Record
from ...ontology.standards.iptc_files import digest_of
from ...ontology.visibility import displayed
from ...store.media import picture_file
from ...store.pictures import PictureError, opened
from ...store.snapshot import Snapshot
from .. import linkedart
from ..linkedart.references import Json
from ..pages.addresses import query_string, web
from ..pages.cards import Card, record_card
from ..pages.pictures import Picture, pictures_of
from ..pages.rows import rows_of

CONTEXT = "http://iiif.io/api/presentation/3/context.json"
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
    address = f"{snapshot.base}iiif/{record.path}"
    canvases = [_canvas(snapshot, address, card, picture) for picture in pictures]
    said = {
        "@context": CONTEXT,
        "id": address + query_string(),
        "type": "Manifest",
        "label": _label(card.title),
        "summary": _text(", ".join(filter(None, (card.maker, card.date)))),
        "metadata": _metadata(snapshot, record),
        **_terms(record, pictures[0].image if len(pictures) == 1 else record),
        "provider": _provider(snapshot),
        "homepage": [
            {"id": uri + query_string(), "type": "Text", "label": _label(card.title), "format": "text/html"}
        ],
        "seeAlso": [_as_linked_art(uri)],
        "thumbnail": canvases[0].get("thumbnail"),
        "items": canvases,
    }
    return {key: value for key, value in said.items() if value}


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


def _terms(record: Record, image: Record) -> Json:
    """The credit that viewers must show, and the licence if it is the image's own."""
    wanted = (Field.RIGHTS, Field.CREDIT_LINE)
    values = [value for each in (image, record) for value in displayed(each) if value.field in wanted]
    terms: Json = {}
    if credit := _text(*(value.text for value in values)):
        terms["requiredStatement"] = {"label": {"en": ["Rights and credit"]}, "value": credit}
    own = (
        value for value in displayed(image) if value.field is Field.RIGHTS and image.path.startswith("image/")
    )
    found = {
        match[0] for value in own for text in (value.text, *value.links) if (match := _RIGHTS.fullmatch(text))
    }
    if len(found) == 1:
        terms["rights"] = found.pop().replace("https:", "http:")
    return terms


def _canvas(snapshot: Snapshot, manifest: str, card: Card, picture: Picture) -> Json:
    image = picture.image
    body, size = _body(snapshot, picture)
    width, height = size or _stated_size(image) or _in_proportion(card)
    canvas, page, annotation = (
        manifest + query_string(**{part: image.id}) for part in ("canvas", "page", "annotation")
    )
    painting = {
        "id": annotation,
        "type": "Annotation",
        "motivation": "painting",
        "body": body,
        "target": canvas,
    }
    view = next((value.text for value in displayed(image) if value.field is Field.VIEW and value.text), "")
    said = {
        "id": canvas,
        "type": "Canvas",
        "label": _label(view or image.label),
        "width": width,
        "height": height,
    }
    if size:
        small = snapshot.base + picture.file + query_string(size="small")
        said["thumbnail"] = [{"id": small, "type": "Image", "format": "image/jpeg"}]
    return (
        said | _terms(image, image) | {"items": [{"id": page, "type": "AnnotationPage", "items": [painting]}]}
    )


def _body(snapshot: Snapshot, picture: Picture) -> tuple[Json, tuple[int, int] | None]:
    """With the size of a picture that the catalogue holds. No other is ever fetched."""
    if web(picture.file):
        body = {"id": quote(picture.file, safe="%/:?#[]@!$&'()*+,;="), "type": "Image"}
        with suppress(ValueError):
            if (media_type := mimetypes.guess_type(urlsplit(picture.file).path)[0] or "").startswith(
                "image/"
            ):
                body["format"] = media_type
        return body, None
    body = {"id": snapshot.base + picture.file + query_string(), "type": "Image", "format": "image/jpeg"}
    file = picture_file(snapshot.folder.parents[1], digest_of(picture.image), "large")
    with suppress(OSError, PictureError), opened(file) as held:
        return {**body, "width": held.width, "height": held.height}, held.size
    return body, None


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
