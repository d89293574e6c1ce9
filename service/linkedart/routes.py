"""The paged lists of the records that point to one."""

import re

from flask import Blueprint, Response, abort, request

from ..context import snapshot
from ..http.responses import json_ld, tagged
from ..resources.entities import served
from .hal import OWN_LINKS, SEARCH_CONTEXT, referring

blueprint = Blueprint("links", __name__)


@blueprint.get("/links/<name>/<anything:path>")
def page(name: str, path: str) -> Response:
    number = request.args.get("page")
    if number is not None and not re.fullmatch("[1-9][0-9]{0,6}", number):
        abort(400, f"“{number[:40]}” is not a page number. Pages are counted from 1.")
    current = snapshot()
    entity = (
        served(current, path, f"links/{name}/") if name.isalpha() else abort(404, "There is no such list.")
    )
    return tagged(json_ld(referring(current, entity, name, int(number) if number else None), SEARCH_CONTEXT))


@blueprint.get("/links/<name>")
def meaning(name: str) -> Response:
    if name not in OWN_LINKS:
        abort(404, f"artlod's own links are {', '.join(OWN_LINKS)}.")
    return Response(f"{name}: {OWN_LINKS[name]}\n", mimetype="text/plain")
