"""Routes of the dataset's description and dumps: /.well-known/void, /dump and /dump/<name>."""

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
from ..http.negotiation import requested_format
from ..http.responses import etag_response, html, rdf
from .description import description
from .dumps import DUMPS, DumpCache, DumpsBusyError, dump_key

blueprint = Blueprint("discovery", __name__)


@blueprint.record_once
def _set_up(setup: BlueprintSetupState) -> None:
    cache = setup.app.extensions["artlod.dumps"] = DumpCache()
    on_close(cast(Flask, setup.app), cache.close)


@blueprint.get("/.well-known/void")
def void() -> Response:
    format_name = requested_format()
    if format_name == "html":
        return _downloads_page()
    triples = description(snapshot(), state().published.releases())
    return etag_response(rdf(triples, format_name))


@blueprint.get("/dump")
def downloads() -> AnyResponse:
    """A browser gets the list. Any other client is sent on to the graph."""
    format_name = requested_format()
    if format_name == "html":
        return _downloads_page()
    if request.args.get("format") and format_name not in ("nt", "ttl"):
        abort(
            406, f"The formats are nt and ttl. The files are {', '.join(f'dump/{name}' for name in DUMPS)}."
        )
    if format_name != "ttl":
        format_name = "nt"
    response = redirect(href(f"dump/graph.{format_name}.gz"), 303)
    response.vary.add("Accept")
    return response


def _downloads_page() -> Response:
    current = snapshot()
    page = render_template(
        "data/downloads.html",
        snapshot=current,
        dumps=DUMPS,
        counted=statistics.read(current.folder),
        releases=state().published.releases(),
    )
    return etag_response(html(page))


@blueprint.get("/dump/<name>")
def dump(name: str) -> AnyResponse:
    if name not in DUMPS:
        abort(404, f"The dumps are {', '.join(DUMPS)}.")
    current, cache = snapshot(), current_app.extensions["artlod.dumps"]
    key = dump_key(current, name)
    response = Response(iter(()), mimetype="application/gzip")
    response.headers.set("Content-Disposition", "attachment", filename=name)
    response.cache_control.no_cache = True
    response.set_etag(key)
    if request.if_none_match.contains_weak(key):
        response.status_code = 304
        return response
    file = cache.open(key)
    if file:
        response.response, response.direct_passthrough = wrap_file(request.environ, file), True
        response.content_length = size = os.fstat(file.fileno()).st_size
        return response.make_conditional(request, accept_ranges=True, complete_length=size)
    if request.method != "HEAD":
        try:
            response.response = cache.make(current, name)
        except DumpsBusyError:
            raise ServiceUnavailable(
                "Other dumps are being made. Ask again shortly.", retry_after=30
            ) from None
    return response
