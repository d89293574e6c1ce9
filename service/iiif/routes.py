"""Routes of the IIIF manifests: /iiif/object/<id> and /iiif/image/<id>."""

from flask import Blueprint, Response, abort, request

from ..context import snapshot
from ..http.addresses import query_string
from ..http.responses import Json, etag_response, json_ld
from ..resources.entities import entity_or_abort
from .manifests import CONTEXT, PARTS, manifest

blueprint = Blueprint("iiif", __name__)


@blueprint.get("/iiif/<any(object, image):folder>/<anything:name>")
def presentation(folder: str, name: str) -> Response:
    current = snapshot()
    record = current.record(entity_or_abort(current, f"{folder}/{name}", "iiif/").path)
    found = record and manifest(current, record)
    if not found:
        abort(404, "This record has no picture, and so no manifest.")
    for part in PARTS:
        if part in request.args:
            return etag_response(json_ld({"@context": CONTEXT, **_part(found, part)}, CONTEXT))
    return etag_response(json_ld(found, CONTEXT))


def _part(whole: Json, part: str) -> Json:
    """The canvas, annotation page or annotation that the request's parameter names."""
    items: list[Json] = whole["items"]
    for _ in range(PARTS.index(part)):
        items = [item["items"][0] for item in items]
    ending = query_string(**{part: request.args[part]})
    found = [item for item in items if ending and item["id"].endswith(ending)]
    if not found:
        abort(404, "This manifest has no such part.")
    return found[0]
