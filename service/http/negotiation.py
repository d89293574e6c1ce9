"""Content negotiation: choose a media type or format by the Accept header and `?format=`."""

from functools import lru_cache
from typing import NamedTuple
from wsgiref.types import WSGIEnvironment

from flask import abort, request
from werkzeug.http import parse_list_header, parse_options_header

from ...ontology.rdf.formats import BY_MEDIA_TYPE, SYNTAXES, format_named, media_type_of

EXPANDED = "http://www.w3.org/ns/json-ld#expanded"
_LONGEST_HEADER = 2000
# A wildcard gets the first that it covers.
_FORMATS = {
    **{media_type_of(name): name for name in ("jsonld", *SYNTAXES)},
    "text/html": "html",
    "application/xhtml+xml": "html",
    **BY_MEDIA_TYPE,
}


class _MediaRange(NamedTuple):
    quality: float
    position: int
    profile: str


class _Rank(NamedTuple):
    """Higher for a type that is better liked, more exactly named, and named earlier."""

    quality: float
    exactness: int
    earliness: int


def choose_media_type(*offered: str) -> str | None:
    """The offered type that the client likes best; among equals, the first. None if it takes none of them.

    Parameters other than `q` are ignored, so that JSON-LD with a `profile` is still JSON-LD.
    """
    return _choose(_accept(request.environ), offered)


def wants_page() -> bool:
    """Whether the client is a browser."""
    return choose_media_type("text/plain", "text/html") == "text/html"


def requested_format() -> str:
    """What `?format=` names, or else `html`, `expanded` or an RDF syntax, by the Accept header."""
    named = request.args.get("format")
    if named:
        return format_named(named)
    format_name = accepted_format(request.environ)
    if format_name is None:
        offered = ", ".join(syntax.media_type for syntax in SYNTAXES.values())
        abort(406, f"This resource is available as {offered} and text/html.")
    return format_name


def accepted_format(environ: WSGIEnvironment) -> str | None:
    return _best_format(_accept(environ))


def _accept(environ: WSGIEnvironment) -> str:
    header: str = environ.get("HTTP_ACCEPT", "")
    return header[:_LONGEST_HEADER]


@lru_cache(maxsize=512)
def _choose(accept: str, offered: tuple[str, ...]) -> str | None:
    ranges = _ranges(accept)
    ranks = {media_type: _rank(ranges, media_type) for media_type in offered}
    best = max(ranks, key=lambda media_type: (ranks[media_type].quality, ranks[media_type].exactness))
    if ranks[best].quality <= 0:
        return None
    return best


@lru_cache(maxsize=512)
def _best_format(accept: str) -> str | None:
    """Among equals the client's own order decides: RDF libraries list all that they can read, best first."""
    ranges = _ranges(accept)
    best = max(_FORMATS, key=lambda media_type: _rank(ranges, media_type))
    if _rank(ranges, best).quality <= 0:
        return None
    if _FORMATS[best] == "jsonld" and best in ranges and EXPANDED in ranges[best].profile.split():
        return "expanded"
    return _FORMATS[best]


def _ranges(accept: str) -> dict[str, _MediaRange]:
    ranges: dict[str, _MediaRange] = {}
    for position, item in enumerate(parse_list_header(accept)):
        name, parameters = parse_options_header(item)
        name = name.lower()
        if name == "*":
            name = "*/*"
        found = _MediaRange(_quality(parameters.get("q", "1")), position, parameters.get("profile", ""))
        if name and (name not in ranges or found.quality > ranges[name].quality):
            ranges[name] = found
    return ranges or {"*/*": _MediaRange(1, 0, "")}


def _rank(ranges: dict[str, _MediaRange], media_type: str) -> _Rank:
    for vagueness, name in enumerate((media_type, f"{media_type.partition('/')[0]}/*", "*/*")):
        if name in ranges:
            return _Rank(ranges[name].quality, -vagueness, -ranges[name].position)
    return _Rank(0, 0, 0)


def _quality(text: str) -> float:
    try:
        return min(1.0, max(0.0, float(text)))
    except ValueError:
        return 1.0
