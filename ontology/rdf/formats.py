"""The RDF formats that artlod writes, with every name and media type by which a client may ask for each."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import NamedTuple

import pyoxigraph as ox


class RdfFormat(NamedTuple):
    name: str
    syntax: ox.RdfFormat
    other_names: tuple[str, ...]  # for `?format=`
    other_media_types: tuple[str, ...]  # for the Accept header


# The first is the usual one for the answer to a query.
RDF_FORMATS = (
    RdfFormat("ttl", ox.RdfFormat.TURTLE, ("turtle", "n3"), ("application/x-turtle", "text/n3")),
    RdfFormat("nt", ox.RdfFormat.N_TRIPLES, ("ntriples",), ("text/plain",)),
    RdfFormat("rdfxml", ox.RdfFormat.RDF_XML, ("rdf", "xml", "rdf+xml"), ("application/xml",)),
    RdfFormat("jsonld", ox.RdfFormat.JSON_LD, ("json", "json-ld"), ("application/json",)),
)
SYNTAXES: Mapping[str, ox.RdfFormat] = MappingProxyType({each.name: each.syntax for each in RDF_FORMATS})
_OTHER_TYPES = {media_type: each.name for each in RDF_FORMATS for media_type in each.other_media_types}
# The name of the format for each media type. Where a client likes several as well, the earlier is sent.
BY_MEDIA_TYPE: Mapping[str, str] = MappingProxyType(
    {each.syntax.media_type: each.name for each in RDF_FORMATS} | dict(sorted(_OTHER_TYPES.items()))
)
_BY_NAME = {name: each.name for each in RDF_FORMATS for name in each.other_names} | dict(BY_MEDIA_TYPE)


def format_named(asked: str) -> str:
    """The name of the format that a name or media type means. Any other name comes back in lower case."""
    name = asked.lower()
    return _BY_NAME.get(name.replace(" ", "+"), name)  # a plus in a URL arrives as a space


def media_type_of(name: str) -> str:
    return SYNTAXES[name].media_type


def content_type_of(name: str) -> str:
    """With the charset, where the media type needs one."""
    media_type = media_type_of(name)
    if media_type.startswith("text/"):
        return f"{media_type}; charset=utf-8"
    return media_type
