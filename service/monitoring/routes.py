"""The routes /health and /metrics, and the hooks that time every request."""

from time import perf_counter

from flask import Blueprint, Response, current_app, g, jsonify, request
from flask.blueprints import BlueprintSetupState

from .. import context
from .metrics import MEDIA_TYPE, Metrics

blueprint = Blueprint("health", __name__)


@blueprint.record_once
def _set_up(setup: BlueprintSetupState) -> None:
    counted = setup.app.extensions["artlod.metrics"] = Metrics()

    @setup.app.before_request
    def start() -> None:
        g.started = perf_counter()

    @setup.app.after_request
    def count(response: Response) -> Response:
        route = (request.endpoint or "none").partition(".")[0]
        counted.count(route, response.status_code, perf_counter() - g.started)
        return response


@blueprint.get("/health")
def health() -> Response:
    snapshot = context.snapshot()
    snapshot.entity("")  # fails if the documents cannot be read
    response = jsonify(status="ok", version=snapshot.version, created=snapshot.created)
    response.cache_control.no_store = True
    return response


@blueprint.get("/metrics")
def metrics() -> Response:
    text = current_app.extensions["artlod.metrics"].text(context.snapshot())
    return Response(text, content_type=MEDIA_TYPE, headers={"Cache-Control": "no-store"})
