"""The IIIF manifests of works and images."""

from flask import Blueprint, Response, abort, request

from ..context import snapshot
from ..http.addresses import query_string
from ..http.responses import json_ld, tagged
from ..linkedart.references import Json
from ..resources.entities import served
from .manifests import CONTEXT, PARTS, manifest

blueprint = Blueprint("iiif", __name__)


@blueprint.get("/iiif/<any(object, image):folder>/<anything:name>")
def presentation(folder: str, name: str) -> Response:
    current = snapshot()
    record = current.record(served(current, f"{folder}/{name}", "iiif/").path)
    found = (record and manifest(current, record)) or abort(
        404, "This record has no picture, and so no manifest."
    )
    part = next((part for part in PARTS if part in request.args), None)
    return tagged(json_ld({"@context": CONTEXT, **_part(found, part)} if part else found, CONTEXT))


def _part(whole: Json, part: str) -> Json:
    items: list[Json] = whole["items"]
    for _ in range(PARTS.index(part)):
        items = [item["items"][0] for item in items]
    ending = query_string(**{part: request.args[part]})
    found = [item for item in items if ending and item["id"].endswith(ending)]
    return found[0] if found else abort(404, "This manifest has no such part.")
