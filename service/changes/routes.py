"""The change feed."""

import re

from flask import Blueprint, Response, abort, request

from ..context import snapshot
from ..http.responses import json_ld, tagged
from . import feed

blueprint = Blueprint("changes", __name__)

_PLACE = re.compile(r"(\d{4}-\d\d-\d\d(?:T\d\d:\d\d:\d\dZ)?)(?:,(.*))?", re.ASCII)


@blueprint.get("/changes")
def collection() -> Response:
    """Its ETag changes with every version, so that a client can poll with it."""
    current = snapshot()
    return tagged(json_ld(feed.collection(current), feed.CONTEXT), salt=f"-{current.folder.name}")


@blueprint.get("/changes/page")
def page() -> Response:
    start = feed.START
    if text := request.args.get("from"):
        found = _PLACE.fullmatch(text) or abort(400, "Give `from` as 2026-01-31 or 2026-01-31T09:30:00Z.")
        start = found[1], found[2] or ""
    return tagged(json_ld(feed.page(snapshot(), start), feed.CONTEXT))
