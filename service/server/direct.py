"""Answering the commonest requests without going through Flask: a record's data at its own URI, and a query by GET.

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
from ..http.negotiation import accepted_form
from ..http.path_prefix import Mounted
from ..http.responses import CONTENT_TYPES, EXPOSED, Headers, conditional
from ..resources.entities import FOLDERS, alternates, at, data
from .direct_queries import PlainQueries

_STARTS = tuple(f"/{folder}/" for folder in FOLDERS)
_PUBLIC = (
    ("Access-Control-Allow-Origin", "*"),
    ("Access-Control-Expose-Headers", EXPOSED),
    ("X-Content-Type-Options", "nosniff"),
)


def answer_directly(app: Flask) -> None:
    app.wsgi_app = Mounted(_Direct(app), state(app).published, app.url_map)  # type: ignore[method-assign]


class _Direct:
    def __init__(self, app: Flask) -> None:
        self._app, self._published = app.wsgi_app, state(app).published
        self._metrics = app.extensions["artlod.metrics"]
        self._queries = PlainQueries(app, list(_PUBLIC))

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if environ["PATH_INFO"] == "/sparql" and environ["REQUEST_METHOD"] == "GET":
            sent = self._queries.answer(environ, start_response)
            return self._app(environ, start_response) if sent is None else sent
        started, answer = perf_counter(), None
        plain = environ["REQUEST_METHOD"] == "GET" and not environ.get("QUERY_STRING")
        if plain and environ["PATH_INFO"].startswith(_STARTS):
            with suppress(ArtlodError, ReadError, UnicodeError):
                answer = self._answer(environ)
        if answer is None:
            return self._app(environ, start_response)
        body, headers = answer
        start_response("200 OK" if body else "304 NOT MODIFIED", headers)
        self._metrics.count("resources", 200 if body else 304, perf_counter() - started)
        return [body]

    def _answer(self, environ: WSGIEnvironment) -> tuple[bytes, Headers] | None:
        """Without a body if the client has it already."""
        form = accepted_form(environ)
        if form is None or form not in CONTENT_TYPES:
            return None
        snapshot = self._published.snapshot()
        entity = at(snapshot, environ["PATH_INFO"][1:].encode("latin-1").decode())
        if entity is None or entity.gone or snapshot.amended:
            return None
        content = data(snapshot, entity, form)
        held, headers = conditional(content, environ)
        root = quote(environ["SCRIPT_NAME"], encoding="latin-1") + "/"
        headers += (alternates(entity, form, root), *_PUBLIC, ("Artlod-Version", str(snapshot.version)))
        if held:
            return b"", headers
        headers += (("Content-Type", content.content_type), ("Content-Length", str(len(content.body))))
        return content.body, headers
