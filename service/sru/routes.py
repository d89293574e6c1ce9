"""The route of SRU 1.2: /sru, by GET or POST."""

from flask import Blueprint, Response, request

from ..context import snapshot
from .operations import respond

blueprint = Blueprint("sru", __name__)


@blueprint.route("/sru", methods=["GET", "POST"])
def sru() -> Response:
    given = [*request.args.items(multi=True), *request.form.items(multi=True)]
    return Response(respond(snapshot(), given), mimetype="text/xml")
