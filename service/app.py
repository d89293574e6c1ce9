"""Create the Flask app: register every blueprint, the CORS and version headers, and the error handlers."""

import importlib
from pathlib import Path

from flask import Flask, Response, current_app, g, render_template, request
from werkzeug.exceptions import HTTPException, NotFound, ServiceUnavailable
from werkzeug.routing import BaseConverter

from ..ontology.findings import ArtlodError
from ..store.published import Published, UnknownVersionError
from .context import ServeOptions, ServiceState, state
from .http.negotiation import wants_page
from .http.path_prefix import PathPrefixMiddleware
from .http.responses import EXPOSED_HEADERS

LARGEST_BODY = 4 << 20
# The modules that have a `blueprint`.
_ROUTES = (
    "changes.routes",
    "discovery.ontology_routes",
    "discovery.routes",
    "discovery.sitemap_routes",
    "iiif.routes",
    "linkedart.routes",
    "media.routes",
    "monitoring.routes",
    "oai.routes",
    "pages.search.routes",
    "pages.site.routes",
    "reconcile.routes",
    "resources.routes",
    "skosmos.routes",
    "sparql.routes",
    "sru.routes",
    "vocab.routes",
)


class _AnythingConverter(BaseConverter):
    """The rest of the path, whatever it holds."""

    regex = r"[\s\S]+"
    part_isolating = False
    weight = 300


def create_app(root: Path, options: ServeOptions) -> Flask:
    published = Published(root)
    published.snapshot()
    app = Flask(__name__)
    app.config |= {"MAX_CONTENT_LENGTH": LARGEST_BODY, "MAX_FORM_MEMORY_SIZE": LARGEST_BODY}
    app.extensions["artlod"] = ServiceState(published, options)
    app.url_map.merge_slashes = False
    app.url_map.converters["anything"] = _AnythingConverter
    for name in _ROUTES:
        app.register_blueprint(importlib.import_module(f"{__package__}.{name}").blueprint)
    app.after_request(_shared_headers)
    app.register_error_handler(HTTPException, _http_error)
    app.register_error_handler(ArtlodError, _artlod_error)
    app.wsgi_app = PathPrefixMiddleware(app.wsgi_app, published, app.url_map)  # type: ignore[method-assign]
    return app


def _shared_headers(response: Response) -> Response:
    """Everything served is public and read-only, so any site may read it."""
    headers = response.headers
    if "Access-Control-Allow-Origin" not in headers:
        headers.add("Access-Control-Allow-Origin", "*")
    headers.add("Access-Control-Expose-Headers", EXPOSED_HEADERS)
    headers["X-Content-Type-Options"] = "nosniff"
    if request.method == "OPTIONS":
        headers.setdefault("Access-Control-Allow-Methods", headers.get("Allow", "GET"))
        headers.setdefault("Access-Control-Allow-Headers", "Accept, Content-Type, If-None-Match")
        headers.setdefault("Access-Control-Max-Age", "86400")
    snapshot = g.get("snapshot")
    version = snapshot.version if snapshot else state().published.version()
    headers.add("Artlod-Version", str(version))
    if snapshot and snapshot.release:
        headers.add("Artlod-Release", snapshot.release)
    if snapshot and snapshot.amended:
        headers.add("Artlod-Amended", "true")
    return response


def _http_error(error: HTTPException) -> Response | HTTPException:
    """Answer an HTTP error with a page for a browser, and with plain text for any other client."""
    status, message = error.code or 500, error.description or ""
    if status < 400 or error.response is not None:
        return error
    if wants_page() and status != 503:
        g.setdefault("snapshot", state().published.snapshot())
        response = Response(
            render_template("error.html", status=status, title=error.name, message=message), status
        )
    else:
        response = Response(f"{error.name}: {message}\n", status, mimetype="text/plain")
    response.headers.extend((name, value) for name, value in error.get_headers() if name != "Content-Type")
    response.vary.add("Accept")
    return response


def _artlod_error(error: ArtlodError) -> Response | HTTPException:
    if isinstance(error, UnknownVersionError):
        return _http_error(NotFound(str(error)))
    current_app.logger.error("%s", error)
    return _http_error(ServiceUnavailable("The catalogue cannot be read just now.", retry_after=10))
