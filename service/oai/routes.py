"""Routes of OAI-PMH 2.0: /oai, and /oai/egms.xsd for the one schema that has no other home."""

from flask import Blueprint, Response, g, request

from ...crosswalks.standards import egms
from ..context import state
from .verbs import respond

blueprint = Blueprint("oai", __name__)


@blueprint.route("/oai", methods=["GET", "POST"])
def oai() -> Response:
    # The protocol allows no further argument, so there is no `version`.
    g.snapshot = state().published.snapshot()
    given = [*request.args.items(multi=True), *request.form.items(multi=True)]
    return Response(respond(g.snapshot, given), mimetype="text/xml")


@blueprint.get("/oai/egms.xsd")
def egms_schema() -> Response:
    return Response(egms.schema(), mimetype="application/xml")
