"""Routes of SPARQL: /sparql, the library's queries at /sparql/<name>, /sparql/terms.json and /sparql/yasgui/."""

from functools import partial
from typing import cast

from flask import Blueprint, Flask, Response, current_app, jsonify, request
from flask.blueprints import BlueprintSetupState
from msgspec import msgpack

from ...queries import library, remote
from ...queries.errors import QueryError
from ...queries.results.table import ResultTable
from ...queries.workers.messages import TABLE
from .. import context
from . import description, editor, protocol, responses
from .endpoint import Endpoint, fingerprint, make_job

blueprint = Blueprint("sparql", __name__)

_NOT_PARAMETERS = ("format", "version")


@blueprint.record_once
def _set_up(state: BlueprintSetupState) -> None:
    app = cast(Flask, state.app)
    backend = context.state(app).options.sparql_backend
    if backend:
        remote.checked(backend)
    endpoint = app.extensions["sparql"] = Endpoint()
    context.on_close(app, endpoint.close)


@blueprint.route("/sparql", methods=["GET", "POST"], strict_slashes=False)
def query() -> Response:
    fields = protocol.read_fields(context.state().published.settings())
    snapshot = context.snapshot()
    if fields.get("query", "").strip():
        return _answer(editor.EditorQuery(fields["query"]), fields)
    graph_format = protocol.choose_formats(fields).graph
    if graph_format == TABLE:
        return editor.page(snapshot, editor.EditorQuery(editor.FIRST_QUERY))
    if request.method == "POST" or "query" in fields or not graph_format:
        raise QueryError(
            "there is no query; send one in the parameter `query`, or as application/sparql-query"
        )
    return description.describe(snapshot, graph_format)


@blueprint.get("/sparql/<name>")
def question(name: str) -> Response:
    found = library.question(name)
    fields = protocol.read_fields(context.snapshot().settings)
    parameters = {key: value for key, value in fields.items() if key not in _NOT_PARAMETERS}
    found.check(parameters)
    return _answer(editor.EditorQuery(found.text, found, parameters), fields)


@blueprint.get("/sparql/terms.json")
def terms() -> Response:
    return jsonify(editor.terms(context.snapshot()))


@blueprint.get("/sparql/yasgui/<name>")
def yasgui(name: str) -> Response:
    return editor.local_yasgui(context.snapshot().settings, name)


def _answer(asked: editor.EditorQuery, fields: protocol.Fields) -> Response:
    snapshot = context.snapshot()
    job = make_job(snapshot, asked.text, asked.parameters, fields)
    tag = fingerprint(job)
    # Only repeatable answers are given a tag, so a client that holds this one holds the answer.
    if request.method != "POST" and request.if_none_match.is_weak(tag):
        return responses.with_cache_headers(Response(status=304), tag)
    endpoint: Endpoint = current_app.extensions["sparql"]
    page = partial(editor.page, snapshot, asked)
    try:
        head, start, rest = endpoint.answer(job)
        if head.format == TABLE:
            return page((head, msgpack.decode(start + b"".join(rest or ()), type=ResultTable)))
        return responses.answer(head, start, rest, tag)
    except QueryError as error:
        if job.row_format == TABLE:
            return responses.failure(error, page(error=str(error)))
        return responses.failure(error)


@blueprint.errorhandler(QueryError)
def _refuse(error: QueryError) -> Response:
    return responses.failure(error)


@blueprint.after_request
def _headers(response: Response) -> Response:
    response.vary.update(responses.VARY)
    response.headers.add(*responses.EXPOSED_HINT)
    return response
