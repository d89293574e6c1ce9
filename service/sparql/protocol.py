"""Read a query request as the SPARQL 1.1 Protocol defines it, and negotiate the result format."""

from typing import NamedTuple, TypeAlias
from urllib.parse import parse_qsl

from flask import request
from werkzeug.datastructures import MultiDict

from ...ontology.rdf.formats import BY_MEDIA_TYPE, format_named
from ...ontology.settings import Settings
from ...queries.errors import QueryError, Refused, with_status
from ...queries.guard import too_long
from ...queries.remote import FORM
from ...queries.syntax.parser import READ_ONLY
from ...queries.workers.messages import TABLE
from ..http.negotiation import choose_media_type

Fields: TypeAlias = "MultiDict[str, str]"

# The first media type of each format is its proper one.
ROW_TYPES = {
    "application/sparql-results+json": "json",
    "application/sparql-results+xml": "xml",
    "text/csv": "csv",
    "text/tab-separated-values": "tsv",
    "application/json": "json",
    "application/xml": "xml",
    "text/xml": "xml",
    "text/html": TABLE,
}
GRAPH_TYPES = {**BY_MEDIA_TYPE, "text/html": TABLE}
_DIRECT = "application/sparql-query"
_MOST_FIELDS = 200
_ROOM_FOR_FIELDS = 10_000


class ResultFormats(NamedTuple):
    """The format for SELECT and ASK, and that for CONSTRUCT and DESCRIBE. Each is empty if the client takes none."""

    rows: str
    graph: str


def read_fields(settings: Settings) -> Fields:
    """The parameters from the URL and the body together. A query sent as the body is among them."""
    fields = _decoded(request.query_string)
    if request.method == "POST" and (request.content_length or request.mimetype):
        fields.update(_posted(settings))
    if "update" in fields:
        raise Refused(READ_ONLY)
    if len(fields.getlist("query")) > 1:
        raise QueryError("a request holds one query, and this has several")
    return fields


def _posted(settings: Settings) -> Fields:
    if request.mimetype == "application/sparql-update":
        raise Refused(READ_ONLY)
    charset = request.mimetype_params.get("charset", "utf-8").lower()
    if request.mimetype not in (FORM, _DIRECT) or charset not in ("utf-8", "utf8", "us-ascii"):
        raise with_status(415, f"send the query in UTF-8, as {_DIRECT} or as {FORM}")
    most = 3 * settings.query_max_bytes + _ROOM_FOR_FIELDS  # percent-encoding triples a byte
    body = request.get_data()
    if len(body) > most:
        raise too_long(settings)
    if request.mimetype == FORM:
        return _decoded(body)
    try:
        return MultiDict({"query": body.decode()})
    except UnicodeDecodeError:
        raise QueryError("the query is not in UTF-8") from None


def _decoded(encoded: bytes) -> Fields:
    try:
        pairs = parse_qsl(
            encoded.decode(), keep_blank_values=True, errors="strict", max_num_fields=_MOST_FIELDS
        )
    except UnicodeDecodeError:
        raise QueryError("the parameters are not in UTF-8") from None
    except ValueError:
        raise QueryError(f"a request holds at most {_MOST_FIELDS} parameters") from None
    return MultiDict(pairs)


def choose_formats(fields: Fields) -> ResultFormats:
    """By `format`, or else by Accept. Some clients send `format` in each spelling that a server might know."""
    asked = [name.lower() for name in fields.getlist("format") if name]
    if asked:
        rdf_names = [format_named(name) for name in asked]
        return ResultFormats(_first_known(asked, ROW_TYPES), _first_known(rdf_names, GRAPH_TYPES))
    return ResultFormats(_accepted(ROW_TYPES), _accepted(GRAPH_TYPES))


def _accepted(types: dict[str, str]) -> str:
    return types.get(choose_media_type(*types) or "", "")


def _first_known(asked: list[str], types: dict[str, str]) -> str:
    """The first format that is asked for by its name or its media type."""
    names = types | {"html": TABLE}
    for spelling in asked:
        name = names.get(spelling, spelling)
        if name in types.values():
            return name
    return ""


def media_type(name: str) -> str:
    """A format's proper media type, unless the client takes the format only under another."""
    offered = [offer for types in (ROW_TYPES, GRAPH_TYPES) for offer in types if types[offer] == name]
    proper = offered[0]
    chosen = choose_media_type(proper) or choose_media_type(*offered) or proper
    if chosen.startswith("text/"):
        return f"{chosen}; charset=utf-8"
    return chosen
