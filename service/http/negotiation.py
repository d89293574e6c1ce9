"""Choosing a media type by the Accept header."""

from functools import lru_cache
from typing import NamedTuple
from wsgiref.types import WSGIEnvironment

from flask import abort, request
from werkzeug.http import parse_list_header, parse_options_header

from ...ontology.rdf.formats import BY_MEDIA_TYPE, SYNTAXES, format_named, media_type_of

EXPANDED = "http://www.w3.org/ns/json-ld#expanded"
_LONGEST_HEADER = 2000
# A wildcard gets the first that it covers.
_FORMS = {
    **{media_type_of(name): name for name in ("jsonld", *SYNTAXES)},
    "text/html": "html",
    "application/xhtml+xml": "html",
    **BY_MEDIA_TYPE,
}


class _Range(NamedTuple):
    quality: float
    position: int
    profile: str


def choose(*offered: str) -> str | None:
    """The offered type that the client likes best; among equals, the first. None if it takes none of them.

    Parameters other than `q` are ignored, so that JSON-LD with a `profile` is still JSON-LD.
    """
    return _choose(_accept(request.environ), offered)


def wants_page() -> bool:
    """Whether the client is a browser."""
    return choose("text/plain", "text/html") == "text/html"


def asked_form() -> str:
    """What `?format=` names, or else `html`, `expanded` or an RDF syntax, by the Accept header."""
    named = request.args.get("format")
    if named:
        return format_named(named)
    form = accepted_form(request.environ)
    if form is None:
        offered = ", ".join(syntax.media_type for syntax in SYNTAXES.values())
        abort(406, f"This resource is available as {offered} and text/html.")
    return form


def accepted_form(environ: WSGIEnvironment) -> str | None:
    return _form(_accept(environ))


def _accept(environ: WSGIEnvironment) -> str:
    header: str = environ.get("HTTP_ACCEPT", "")
    return header[:_LONGEST_HEADER]


@lru_cache(maxsize=512)
def _choose(accept: str, offered: tuple[str, ...]) -> str | None:
    ranges = _ranges(accept)
    best = max(offered, key=lambda media_type: _rank(ranges, media_type)[:2])
    return best if _rank(ranges, best)[0] > 0 else None


@lru_cache(maxsize=512)
def _form(accept: str) -> str | None:
    """Among equals the client's own order decides: RDF libraries list all that they can read, best first."""
    ranges = _ranges(accept)
    best = max(_FORMS, key=lambda media_type: _rank(ranges, media_type))
    if _rank(ranges, best)[0] <= 0:
        return None
    expanded = _FORMS[best] == "jsonld" and best in ranges and EXPANDED in ranges[best].profile.split()
    return "expanded" if expanded else _FORMS[best]


def _ranges(accept: str) -> dict[str, _Range]:
    ranges: dict[str, _Range] = {}
    for position, item in enumerate(parse_list_header(accept)):
        name, parameters = parse_options_header(item)
        name = "*/*" if name == "*" else name.lower()
        found = _Range(_quality(parameters.get("q", "1")), position, parameters.get("profile", ""))
        if name and (name not in ranges or found.quality > ranges[name].quality):
            ranges[name] = found
    return ranges or {"*/*": _Range(1, 0, "")}


def _rank(ranges: dict[str, _Range], media_type: str) -> tuple[float, int, int]:
    """Higher for a type that is better liked, more exactly named, and named earlier."""
    for vagueness, name in enumerate((media_type, f"{media_type.partition('/')[0]}/*", "*/*")):
        if name in ranges:
            return ranges[name].quality, -vagueness, -ranges[name].position
    return 0, 0, 0


def _quality(text: str) -> float:
    try:
        return min(1.0, max(0.0, float(text)))
    except ValueError:
        return 1.0
