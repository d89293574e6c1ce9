"""Responses that a client can ask for again cheaply."""

import zlib
from collections.abc import Sequence

import msgspec
from flask import Response, abort, request

from ..ontology.syntaxes import SYNTAXES, serialize

HTML = "text/html; charset=utf-8"
CONTENT_TYPES = {
    "jsonld": "application/ld+json",
    "expanded": "application/ld+json",
    "ttl": "text/turtle; charset=utf-8",
    "nt": "application/n-triples",
    "rdfxml": "application/rdf+xml",
}


def tagged(
    body: bytes, content_type: str, headers: Sequence[tuple[str, str]] = (), salt: str = ""
) -> Response:
    """The ETag depends on the content alone, so it outlasts versions and holds on every replica."""
    tag = f"{len(body):x}-{zlib.crc32(body):08x}{salt}"
    shared = [("ETag", f'"{tag}"'), ("Vary", "Accept"), ("Cache-Control", "no-cache"), *headers]
    if "HTTP_IF_NONE_MATCH" in request.environ and request.if_none_match.contains_weak(tag):
        return Response(None, 304, shared, content_type=content_type)
    return Response(body, 200, shared, content_type=content_type)


def as_json_ld(document: object, profile: str, salt: str = "") -> Response:
    return tagged(msgspec.json.encode(document), json_ld_type(profile), salt=salt)


def json_ld_type(profile: str) -> str:
    return f'application/ld+json;profile="{profile}"'


def as_rdf(triples: str, form: str, headers: Sequence[tuple[str, str]] = ()) -> Response:
    """All of some N-Triples, in a form that `negotiation.asked_form` gave."""
    if form not in CONTENT_TYPES:
        abort(406, f"This resource is available in the formats html, {', '.join(CONTENT_TYPES)}.")
    return tagged(serialize(triples, form if form in SYNTAXES else "jsonld"), CONTENT_TYPES[form], headers)
