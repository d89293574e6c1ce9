"""An entity as Linked Art or plain RDF, and the Link header that names its other formats."""

from ...ontology.rdf.formats import SYNTAXES
from ...store.snapshot import Entity, Snapshot
from .. import linkedart
from ..http.responses import Content, json_ld, rdf

_LINKED_ART = f"application/ld+json;profile='{linkedart.CONTEXT}'"
_MEDIA_TYPES = {name: syntax.media_type for name, syntax in SYNTAXES.items()} | {"html": "text/html"}


def rdf_content(snapshot: Snapshot, entity: Entity, format_name: str, pinned: str = "") -> Content:
    """`pinned` is the query parameter that keeps links to a version, if any."""
    if format_name == "jsonld":
        record = linkedart.record(snapshot, entity, pinned)
        if record:
            return json_ld(record, linkedart.CONTEXT)
    return rdf(snapshot.triples(entity.path), format_name)


def alternates_header(entity: Entity, format_name: str, root: str, pinned: str = "") -> tuple[str, str]:
    address = f"{root}{entity.path}?"
    if pinned:
        address += f"{pinned}&"
    links = [
        f'<{address}format={name}>; rel="alternate"; type="{media_type}"'
        for name, media_type in _MEDIA_TYPES.items()
        if name != format_name
    ]
    if format_name == "html" and entity.kind != "scheme":
        links.append(f'<{address}format=jsonld>; rel="describedby"; type="{_LINKED_ART}"')
    return "Link", ", ".join(links)
