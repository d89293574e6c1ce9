"""Whether the service is well."""

from flask import Blueprint, Response, jsonify

from .. import context

blueprint = Blueprint("health", __name__)


@blueprint.get("/health")
def health() -> Response:
    snapshot = context.snapshot()
    snapshot.entity("")  # fails if the documents cannot be read
    response = jsonify(status="ok", version=snapshot.version, created=snapshot.created)
    response.cache_control.no_store = True
    return response
