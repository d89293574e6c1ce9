"""Send a SPARQL result: with gzip and an ETag, streamed if it is large, and never cut short unnoticed."""

import tempfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import chain
from urllib.parse import quote

from flask import Response, request
from werkzeug.wsgi import wrap_file

from ...queries.errors import Busy, QueryError
from ...queries.workers.messages import Head
from ...queries.workers.pool import Chunks
from . import protocol

HINT = "Artlod-Hint"
EXPOSED_HINT = ("Access-Control-Expose-Headers", HINT)
VARY = ("Accept", "Accept-Encoding")
_RETRY_SECONDS = 5
_WORTH_COMPRESSING = 1024
_GZIP = 31
_EXTENSIONS = {"rdfxml": "rdf"}
_HEADER_SAFE = "".join(map(chr, range(0x20, 0x7F)))


def answer(head: Head, start: bytes, rest: Chunks | None, tag: str) -> Response:
    compress = is_worth_compressing(start) and takes_gzip()
    if rest is None and compress:
        response = Response(gzipped(start))
    elif rest is None:
        response = Response(start)
    elif request.environ.get("SERVER_PROTOCOL") == "HTTP/1.0":
        response = _spooled(chain([start], rest), compress)
    else:
        chunks = _marking_failure(chain([start], rest))
        if compress:
            chunks = _compressed(chunks)
        response = Response(chunks)
        response.call_on_close(rest.close)
    response.content_type = protocol.media_type(head.format)
    if compress:
        response.content_encoding = "gzip"
    if head.hints:
        response.headers[HINT] = quote(" | ".join(head.hints), _HEADER_SAFE)
    if "format" in request.args:
        name = f"results.{_EXTENSIONS.get(head.format, head.format)}"
        response.headers["Content-Disposition"] = f'inline; filename="{name}"'
    if not head.repeatable:
        tag = ""
    return with_cache_headers(response, tag)


def takes_gzip() -> bool:
    return bool(request.accept_encodings["gzip"])


def is_worth_compressing(body: bytes) -> bool:
    return len(body) > _WORTH_COMPRESSING


def gzipped(body: bytes) -> bytes:
    return zlib.compress(body, 1, _GZIP)


def with_cache_headers(response: Response, tag: str) -> Response:
    if tag:
        response.headers["Cache-Control"] = "no-cache"
        response.set_etag(tag, weak=True)
    else:
        response.headers["Cache-Control"] = "no-store"
    return response


def failure(error: QueryError, response: Response | None = None) -> Response:
    response = response or Response(f"{error}\n", mimetype="text/plain")
    response.status_code = error.status
    if error.status == Busy.status:
        response.headers["Retry-After"] = str(_RETRY_SECONDS)
    return with_cache_headers(response, "")


def _marking_failure(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Once the status is sent, a failure can only spoil the syntax and break off the transfer."""
    try:
        yield from chunks
    except QueryError as error:
        yield f'\n"INCOMPLETE RESULT: {error}\n'.encode()
        raise


def _compressed(chunks: Iterable[bytes]) -> Iterator[bytes]:
    compressor = zlib.compressobj(1, wbits=_GZIP)
    try:
        yield from filter(None, map(compressor.compress, chunks))
    except QueryError:
        yield compressor.flush(zlib.Z_SYNC_FLUSH)
        raise
    yield compressor.flush()


def _spooled(chunks: Iterable[bytes], compress: bool) -> Response:
    """HTTP/1.0, which proxies often speak, cannot break off a transfer. So the answer is finished first."""
    if compress:
        chunks = _compressed(chunks)
    with ExitStack() as on_failure:
        file = on_failure.enter_context(tempfile.TemporaryFile())
        file.writelines(chunks)
        on_failure.pop_all()
    length = file.tell()
    file.seek(0)
    response = Response(wrap_file(request.environ, file), direct_passthrough=True)
    response.content_length = length
    return response
