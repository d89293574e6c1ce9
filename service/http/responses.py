"""Response bodies as HTML, JSON-LD or RDF, with ETags for conditional requests (If-None-Match)."""

import zlib
from collections.abc import Sequence
from typing import Any, NamedTuple
from wsgiref.types import WSGIEnvironment

import msgspec
from flask import Response, abort, request
from werkzeug.http import parse_etags

from ...ontology.rdf.formats import SYNTAXES, content_type_of
from ...ontology.rdf.writing import serialize

CONTENT_TYPES = {name: content_type_of(name) for name in SYNTAXES} | {"expanded": content_type_of("jsonld")}
EXPOSED_HEADERS = (
    "Artlod-Version, Artlod-Release, Artlod-Amended, Content-Location, ETag, Link, Location, Retry-After"
)

Headers = list[tuple[str, str]]
Json = dict[str, Any]


class Content(NamedTuple):
    body: bytes
    content_type: str


def check_etag(content: Content, environ: WSGIEnvironment, salt: str = "") -> tuple[bool, Headers]:
    """Whether the client has it already, and the headers that let it ask.

    The ETag depends on the content alone, so it outlasts versions and holds on every replica.
    """
    tag = f"{len(content.body):x}-{zlib.crc32(content.body):08x}{salt}"
    if_none_match = environ.get("HTTP_IF_NONE_MATCH")
    headers = [("ETag", f'"{tag}"'), ("Vary", "Accept"), ("Cache-Control", "no-cache")]
    return bool(if_none_match) and parse_etags(if_none_match).contains_weak(tag), headers


def etag_response(content: Content, headers: Sequence[tuple[str, str]] = (), salt: str = "") -> Response:
    """The content with its ETag, or 304 Not Modified."""
    not_modified, cache_headers = check_etag(content, request.environ, salt)
    return Response(
        content.body,
        304 if not_modified else 200,
        [*cache_headers, *headers],
        content_type=content.content_type,
    )


def html(text: str) -> Content:
    return Content(text.encode(), "text/html; charset=utf-8")


def json_ld(document: object, profile: str) -> Content:
    return Content(msgspec.json.encode(document), f'application/ld+json;profile="{profile}"')


def rdf(triples: str, format_name: str) -> Content:
    """Serialise N-Triples in a format that `negotiation.requested_format` gave."""
    if format_name not in CONTENT_TYPES:
        abort(406, f"This resource is available in the formats html, {', '.join(CONTENT_TYPES)}.")
    content_type = CONTENT_TYPES[format_name]
    if format_name == "expanded":
        return Content(serialize(triples, "jsonld"), content_type)
    return Content(serialize(triples, format_name), content_type)
