"""The description of the dataset, and its dumps."""

import os
from typing import cast

from flask import Blueprint, Flask, Response, abort, current_app, redirect, render_template, request
from flask.blueprints import BlueprintSetupState
from werkzeug.exceptions import ServiceUnavailable
from werkzeug.wrappers import Response as AnyResponse
from werkzeug.wsgi import wrap_file

from ...queries.planning import statistics
from ..context import on_close, snapshot, state
from ..http.addresses import href
from ..http.negotiation import asked_form
from ..http.responses import html, rdf, tagged
from .description import description
from .dumps import DUMPS, BusyError, DumpCache, key_of

blueprint = Blueprint("discovery", __name__)


@blueprint.record_once
def _set_up(setup: BlueprintSetupState) -> None:
    shelf = setup.app.extensions["artlod.dumps"] = DumpCache()
    on_close(cast(Flask, setup.app), shelf.close)


@blueprint.get("/.well-known/void")
def void() -> Response:
    form = asked_form()
    return (
        _page()
        if form == "html"
        else tagged(rdf(description(snapshot(), state().published.releases()), form))
    )


@blueprint.get("/dump")
def downloads() -> AnyResponse:
    """A browser gets the list. Any other client is sent on to the graph."""
    form = asked_form()
    if form == "html":
        return _page()
    if request.args.get("format") and form not in ("nt", "ttl"):
        abort(
            406, f"The formats are nt and ttl. The files are {', '.join(f'dump/{name}' for name in DUMPS)}."
        )
    response = redirect(href("dump/graph.ttl.gz" if form == "ttl" else "dump/graph.nt.gz"), 303)
    response.vary.add("Accept")
    return response


def _page() -> Response:
    current = snapshot()
    page = render_template(
        "data/downloads.html",
        snapshot=current,
        dumps=DUMPS,
        counted=statistics.read(current.folder),
        releases=state().published.releases(),
    )
    return tagged(html(page))


@blueprint.get("/dump/<name>")
def dump(name: str) -> AnyResponse:
    if name not in DUMPS:
        abort(404, f"The dumps are {', '.join(DUMPS)}.")
    current, shelf = snapshot(), current_app.extensions["artlod.dumps"]
    key = key_of(current, name)
    response = Response(iter(()), mimetype="application/gzip")
    response.headers.set("Content-Disposition", "attachment", filename=name)
    response.cache_control.no_cache = True
    response.set_etag(key)
    if request.if_none_match.contains_weak(key):
        response.status_code = 304
    elif file := shelf.open(key):
        response.response, response.direct_passthrough = wrap_file(request.environ, file), True
        response.content_length = size = os.fstat(file.fileno()).st_size
        return response.make_conditional(request, accept_ranges=True, complete_length=size)
    elif request.method != "HEAD":
        try:
            response.response = shelf.make(current, name)
        except BusyError:
            raise ServiceUnavailable(
                "Other dumps are being made. Ask again shortly.", retry_after=30
            ) from None
    return response
