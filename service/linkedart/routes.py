"""Routes of the Linked Art backlink lists: /links/<name>/<path>, and /links/<name> for what a link means."""

import re

from flask import Blueprint, Response, abort, request

from ..context import snapshot
from ..http.responses import etag_response, json_ld
from ..resources.entities import entity_or_abort
from .backlink_pages import SEARCH_CONTEXT, backlink_page
from .hal import OWN_LINKS

blueprint = Blueprint("links", __name__)


@blueprint.get("/links/<name>/<anything:path>")
def page(name: str, path: str) -> Response:
    number = _page_number()
    current = snapshot()
    if not name.isalpha():
        abort(404, "There is no such list.")
    entity = entity_or_abort(current, path, f"links/{name}/")
    return etag_response(json_ld(backlink_page(current, entity, name, number), SEARCH_CONTEXT))


def _page_number() -> int | None:
    text = request.args.get("page")
    if text is None:
        return None
    if not re.fullmatch("[1-9][0-9]{0,6}", text):
        abort(400, f"“{text[:40]}” is not a page number. Pages are counted from 1.")
    return int(text)


@blueprint.get("/links/<name>")
def meaning(name: str) -> Response:
    if name not in OWN_LINKS:
        abort(404, f"artlod's own links are {', '.join(OWN_LINKS)}.")
    return Response(f"{name}: {OWN_LINKS[name]}\n", mimetype="text/plain")
