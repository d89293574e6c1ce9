"""Responses that a client can ask for again cheaply."""

import zlib
from collections.abc import Sequence
from typing import NamedTuple
from wsgiref.types import WSGIEnvironment

import msgspec
from flask import Response, abort, request
from werkzeug.http import parse_etags

from ...ontology.rdf.formats import SYNTAXES, content_type_of
from ...ontology.rdf.writing import serialize

CONTENT_TYPES = {name: content_type_of(name) for name in SYNTAXES} | {"expanded": content_type_of("jsonld")}
EXPOSED = (
    "Artlod-Version, Artlod-Release, Artlod-Amended, Content-Location, ETag, Link, Location, Retry-After"
)

Headers = list[tuple[str, str]]


class Content(NamedTuple):
    body: bytes
    content_type: str


def conditional(content: Content, environ: WSGIEnvironment, salt: str = "") -> tuple[bool, Headers]:
    """Whether the client has it already, and the headers that let it ask.

    The ETag depends on the content alone, so it outlasts versions and holds on every replica.
    """
    tag = f"{len(content.body):x}-{zlib.crc32(content.body):08x}{salt}"
    held = environ.get("HTTP_IF_NONE_MATCH")
    headers = [("ETag", f'"{tag}"'), ("Vary", "Accept"), ("Cache-Control", "no-cache")]
    return bool(held) and parse_etags(held).contains_weak(tag), headers


def tagged(content: Content, headers: Sequence[tuple[str, str]] = (), salt: str = "") -> Response:
    held, own = conditional(content, request.environ, salt)
    return Response(content.body, 304 if held else 200, [*own, *headers], content_type=content.content_type)


def html(text: str) -> Content:
    return Content(text.encode(), "text/html; charset=utf-8")


def json_ld(document: object, profile: str) -> Content:
    return Content(msgspec.json.encode(document), f'application/ld+json;profile="{profile}"')


def rdf(triples: str, form: str) -> Content:
    """All of some N-Triples, in a form that `negotiation.asked_form` gave."""
    if form not in CONTENT_TYPES:
        abort(406, f"This resource is available in the formats html, {', '.join(CONTENT_TYPES)}.")
    return Content(serialize(triples, form if form in SYNTAXES else "jsonld"), CONTENT_TYPES[form])
