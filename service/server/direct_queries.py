"""The fast path for `GET /sparql?query=…`, used by `direct.py`. Its answers are those of the Flask route."""

from collections.abc import Callable, Iterable
from functools import lru_cache, partial
from time import perf_counter
from typing import NamedTuple
from urllib.parse import unquote_plus
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, Response, g
from werkzeug.datastructures import MultiDict

from ...ontology.findings import ArtlodError
from ...ontology.rdf.formats import SYNTAXES
from ...queries.errors import QueryError
from ...queries.results.formats import ROW_FORMATS
from ...queries.workers.messages import TABLE, Job
from ...store.snapshot import Snapshot
from ..context import state
from ..http.responses import Headers
from ..sparql import protocol, responses
from ..sparql.endpoint import Endpoint, fingerprint

_FIELD = "query="
_LONGEST_ACCEPT = 1000  # characters of Accept and Accept-Encoding


class _Negotiated(NamedTuple):
    """What a client's Accept and Accept-Encoding come to."""

    row_format: str
    graph_format: str
    media_types: dict[str, str]
    gzip: bool


class DirectQueries:
    def __init__(self, app: Flask, shared_headers: Headers) -> None:
        """`shared_headers` are the headers that the app adds to every response."""
        self._app, self._state = app, state(app)
        self._endpoint: Endpoint = app.extensions["sparql"]
        self._metrics = app.extensions["artlod.metrics"]
        self._negotiated = lru_cache(maxsize=128)(self._negotiate)
        self._headers = [("Vary", ", ".join(responses.VARY)), responses.EXPOSED_HINT, *shared_headers]

    def answer(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes] | None:
        """None, before any query has run, if the request is not plain."""
        started = perf_counter()
        text = _only_query(environ)
        accept, encodings = environ.get("HTTP_ACCEPT", ""), environ.get("HTTP_ACCEPT_ENCODING", "")
        if not text or len(accept) + len(encodings) > _LONGEST_ACCEPT:
            return None
        negotiated = self._negotiated(accept, encodings)
        if TABLE in (negotiated.row_format, negotiated.graph_format):
            return None
        try:
            snapshot = self._state.published.snapshot()
        except ArtlodError:
            return None
        if snapshot.release or snapshot.amended or len(text.encode()) > snapshot.settings.query_max_bytes:
            return None
        job = Job(
            str(snapshot.folder),
            snapshot.version,
            snapshot.settings,
            text,
            row_format=negotiated.row_format,
            graph_format=negotiated.graph_format,
            backend=self._state.options.sparql_backend or "",
        )
        tag = fingerprint(job)
        through_app = partial(self._send_through_app, environ, start_response, snapshot, started)
        try:
            head, body, rest = self._endpoint.run(job, tag, self._state.options, environ)
        except QueryError as error:
            return through_app(partial(responses.failure, error))
        if rest is not None or head.hints or not head.repeatable:
            return through_app(partial(responses.answer, head, body, rest, tag))
        headers = [
            ("Content-Type", negotiated.media_types[head.format]),
            ("Cache-Control", "no-cache"),
            ("ETag", f'W/"{tag}"'),
            *self._headers,
            ("Artlod-Version", str(snapshot.version)),
        ]
        if negotiated.gzip and responses.is_worth_compressing(body):
            body = responses.gzipped(body)
            headers.append(("Content-Encoding", "gzip"))
        start_response("200 OK", [*headers, ("Content-Length", str(len(body)))])
        self._metrics.count("sparql", 200, perf_counter() - started)
        return [body]

    def _send_through_app(
        self,
        environ: WSGIEnvironment,
        start_response: StartResponse,
        snapshot: Snapshot,
        started: float,
        respond: Callable[[], Response],
    ) -> Iterable[bytes]:
        """The query has run, and the app sends its failure, or an answer that is out of the ordinary."""
        with self._app.request_context(environ):
            g.snapshot, g.started = snapshot, started
            try:
                response = respond()
            except QueryError as error:  # a large answer for HTTP/1.0 is finished before it is sent
                response = responses.failure(error)
            return self._app.process_response(response)(environ, start_response)

    def _negotiate(self, accept: str, encodings: str) -> _Negotiated:
        environ = {"HTTP_ACCEPT": accept, "HTTP_ACCEPT_ENCODING": encodings}
        with self._app.test_request_context(environ_overrides=environ):
            media_types = {name: protocol.media_type(name) for name in (*ROW_FORMATS, *SYNTAXES)}
            return _Negotiated(*protocol.choose_formats(MultiDict()), media_types, responses.takes_gzip())


def _only_query(environ: WSGIEnvironment) -> str:
    """Empty if the request has any other parameter, a body or a condition, or cannot be read."""
    fields: str = environ.get("QUERY_STRING", "")
    if not fields.startswith(_FIELD) or "&" in fields or not fields.isascii():
        return ""
    if environ.get("CONTENT_TYPE") or environ.get("HTTP_IF_NONE_MATCH"):
        return ""
    try:
        text = unquote_plus(fields.removeprefix(_FIELD), errors="strict")
    except UnicodeDecodeError:
        return ""
    if text.isspace():
        return ""
    return text
