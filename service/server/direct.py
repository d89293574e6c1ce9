"""A WSGI fast path around Flask for the commonest requests: RDF at a minted URI, and GET /sparql?query=.

Flask's handling of a request costs as much as making such an answer. Whatever is not plain is passed on to the
app, which gives the same answers. Only `artlod serve` takes this way, so hooks added to an app are never skipped.
"""

from collections.abc import Iterable
from contextlib import suppress
from time import perf_counter
from urllib.parse import quote
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask

from ...ontology.findings import ArtlodError
from ...store.snapshot import ReadError
from ..context import state
from ..http.negotiation import accepted_format
from ..http.path_prefix import PathPrefixMiddleware
from ..http.responses import CONTENT_TYPES, EXPOSED_HEADERS, Headers, check_etag
from ..resources.entities import FOLDERS, entity_at
from ..resources.representations import alternates_header, rdf_content
from .direct_queries import DirectQueries

_RESOURCE_PREFIXES = tuple(f"/{folder}/" for folder in FOLDERS)
_SHARED_HEADERS = (
    ("Access-Control-Allow-Origin", "*"),
    ("Access-Control-Expose-Headers", EXPOSED_HEADERS),
    ("X-Content-Type-Options", "nosniff"),
)


def answer_directly(app: Flask) -> None:
    app.wsgi_app = PathPrefixMiddleware(_FastPath(app), state(app).published, app.url_map)  # type: ignore[method-assign]


class _FastPath:
    def __init__(self, app: Flask) -> None:
        self._app, self._published = app.wsgi_app, state(app).published
        self._metrics = app.extensions["artlod.metrics"]
        self._queries = DirectQueries(app, list(_SHARED_HEADERS))

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ["PATH_INFO"] == "/sparql" and environ["REQUEST_METHOD"] == "GET":
            sent = self._queries.answer(environ, start_response)
            if sent is None:
                return self._app(environ, start_response)
            return sent
        started, answer = perf_counter(), None
        plain = environ["REQUEST_METHOD"] == "GET" and not environ.get("QUERY_STRING")
        if plain and environ["PATH_INFO"].startswith(_RESOURCE_PREFIXES):
            with suppress(ArtlodError, ReadError, UnicodeError):
                answer = self._answer(environ)
        if answer is None:
            return self._app(environ, start_response)
        body, headers = answer
        if body:
            status, status_line = 200, "200 OK"
        else:
            status, status_line = 304, "304 NOT MODIFIED"
        start_response(status_line, headers)
        self._metrics.count("resources", status, perf_counter() - started)
        return [body]

    def _answer(self, environ: WSGIEnvironment) -> tuple[bytes, Headers] | None:
        """The body and headers, or None to leave the request to Flask. The body of a 304 is empty."""
        format_name = accepted_format(environ)
        if format_name is None or format_name not in CONTENT_TYPES:
            return None
        snapshot = self._published.snapshot()
        entity = entity_at(snapshot, environ["PATH_INFO"][1:].encode("latin-1").decode())
        if entity is None or entity.gone or snapshot.amended:
            return None
        content = rdf_content(snapshot, entity, format_name)
        not_modified, headers = check_etag(content, environ)
        root = quote(environ["SCRIPT_NAME"], encoding="latin-1") + "/"
        headers += (
            alternates_header(entity, format_name, root),
            *_SHARED_HEADERS,
            ("Artlod-Version", str(snapshot.version)),
        )
        if not_modified:
            return b"", headers
        headers += (("Content-Type", content.content_type), ("Content-Length", str(len(content.body))))
        return content.body, headers
