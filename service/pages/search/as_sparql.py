"""Write a search for works as a SPARQL query that returns the same works."""

import re
from collections.abc import Iterator

from ....ontology.rdf.terms import PREFIXES, literal
from ....store.search import Link
from ....store.snapshot import Snapshot
from .request import FACETS, SearchRequest

_MAKING = "crm:P108i_was_produced_by"
_PATHS = {
    Link.CLASSIFICATION: "art:classification",
    Link.COUNTRY: "art:country",
    Link.MAKER: "dcterms:creator",
    Link.ROLE: f"{_MAKING}/crm:P9_consists_of/crm:P2_has_type",
    Link.TYPE: "crm:P2_has_type",
    Link.MATERIAL: "crm:P45_consists_of",
    Link.TECHNIQUE: f"{_MAKING}/crm:P32_used_general_technique",
    Link.STYLE: "crm:P65_shows_visual_item/crm:P2_has_type",
    Link.SUBJECT: "dcterms:subject",
    Link.MEMBER_OF: "la:member_of",
}
_AT_OR_BELOW = "(skos:broader|crm:P89_falls_within)*"


def as_sparql(snapshot: Snapshot, search_request: SearchRequest) -> str:
    lines = [
        *_texts(search_request),
        *_links(snapshot, search_request),
        "?work a crm:E22_Human-Made_Object ; rdfs:label ?title .",
        *_dates(search_request),
    ]
    body = "".join(f"  {line}\n" for line in lines)
    prefixes = "".join(
        f"PREFIX {name}: <{uri}>\n" for name, uri in PREFIXES.items() if re.search(rf"\b{name}:", body)
    )
    return f"{prefixes}\nSELECT DISTINCT ?work ?title WHERE {{\n{body}}}\n"


def _texts(search_request: SearchRequest) -> Iterator[str]:
    texts = []
    if search_request.text:
        texts.append(search_request.text)
    texts += (f'rights="{statement}"' for statement in search_request.chosen.get(Link.RIGHTS, ()))
    if search_request.pictured:
        texts.append("has:image")
    return (f"?work art:search {literal(text)} ." for text in texts)


def _links(snapshot: Snapshot, search_request: SearchRequest) -> Iterator[str]:
    roles = []
    for number, (link, path) in enumerate(search_request.filters, 1):
        if link in _PATHS:
            value = _term(snapshot, path)
            if path.startswith(("vocab/", "place/")):
                variable = f"?{FACETS[link].parameter}{number}"
                yield f"{variable} {_AT_OR_BELOW} {value} ."
                value = variable
            yield f"?work {_PATHS[link]} {value} ."
            if link is Link.ROLE:
                roles.append(value)
    for maker in search_request.chosen.get(Link.MAKER, ()):
        for role in roles:
            share = f"[ crm:P14_carried_out_by {_term(snapshot, maker)} ; crm:P2_has_type {role} ]"
            yield f"?work {_MAKING}/crm:P9_consists_of {share} ."


def _dates(search_request: SearchRequest) -> Iterator[str]:
    if search_request.dates:
        yield "OPTIONAL { ?work art:earliestYear ?earliest }"
        yield "OPTIONAL { ?work art:latestYear ?latest }"
    if search_request.earliest is not None:
        yield f"FILTER(COALESCE(?latest, ?earliest) >= {search_request.earliest})"
    if search_request.latest is not None:
        yield f"FILTER(COALESCE(?earliest, ?latest) <= {search_request.latest})"


def _term(snapshot: Snapshot, path: str) -> str:
    entity = snapshot.entity(path)
    if not entity:
        return literal(path)  # which matches nothing
    return f"<{entity.uri or snapshot.base + entity.path}>"
