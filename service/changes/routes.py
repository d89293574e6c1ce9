"""Routes of the IIIF Change Discovery feed: /changes and /changes/page."""

import re

from flask import Blueprint, Response, abort, request

from ..context import snapshot
from ..http.responses import etag_response, json_ld
from . import feed

blueprint = Blueprint("changes", __name__)

_POSITION = re.compile(r"(\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\dZ)?)(?:,(.*))?", re.ASCII)


@blueprint.get("/changes")
def collection() -> Response:
    """Its ETag changes with every version, so that a client can poll with it."""
    current = snapshot()
    return etag_response(json_ld(feed.collection(current), feed.CONTEXT), salt=f"-{current.folder.name}")


@blueprint.get("/changes/page")
def page() -> Response:
    start = feed.START
    text = request.args.get("from")
    if text:
        found = _POSITION.fullmatch(text) or abort(400, "Give `from` as 2026-01-31 or 2026-01-31T09:30:00Z.")
        start = found[1], found[2] or ""
    return etag_response(json_ld(feed.page(snapshot(), start), feed.CONTEXT))
