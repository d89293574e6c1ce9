"""Find concepts for the Skosmos REST API, and write them as its JSON-LD."""

from collections.abc import Iterator

from flask import Response, abort, jsonify, request

from ...ontology.rdf.terms import PREFIXES
from ...store.lookup.layout import ALTERNATIVE, HIDDEN, NOTATION, Summary
from ...store.lookup.reader import ConceptNode, Hit, language_for
from ...vocabularies.model import family, local_name
from ..context import snapshot
from ..http.parameters import text_parameter
from ..http.responses import Json
from ..vocab.access import asked_language, lookup
from ..vocab.tree import ancestors

_LINKS = ("broader", "narrower", "related")
_CONTEXT = {
    **{prefix: PREFIXES[prefix] for prefix in ("skos", "rdfs", "dcterms")},
    "onki": "http://schema.onki.fi/onki#",
    "uri": "@id",
    "type": "@type",
    "label": "rdfs:label",
    "title": "dcterms:title",
    "id": "onki:vocabularyIdentifier",
    "members": "skos:member",
    "topconcepts": "skos:hasTopConcept",
    "top": {"@id": "skos:topConceptOf", "@type": "@id"},
    "results": {"@id": "onki:results", "@container": "@list"},
    **{name: f"skos:{name}" for name in ("prefLabel", "altLabel", "hiddenLabel", "notation")},
    **{name: {"@id": f"skos:{name}", "@type": "@id"} for name in (*_LINKS, "topConceptOf")},
    **{f"{name}Transitive": {"@id": f"skos:{name}Transitive", "@container": "@index"} for name in _LINKS[:2]},
    **{
        name: f"onki:{name}"
        for name in ("hasChildren", "result", "vocabularies", "conceptschemes", "groups", "types")
    },
}


def json_response(uri: str = "", **content: object) -> Response:
    return jsonify({"@context": _CONTEXT, "uri": uri, **content})


def language(summary: Summary) -> str:
    return language_for(summary, asked_language() or "en")


def scheme_uri(summary: Summary) -> str:
    return summary.scheme.uri or snapshot().base + summary.scheme.path


def node_at(uri: str) -> ConceptNode | None:
    return lookup().at(uri) or lookup().at(uri.removeprefix(snapshot().base))


def requested_concept(summary: Summary | None) -> ConceptNode:
    """The concept that the `uri` parameter names."""
    uri = request.args.get("uri") or abort(400, "The uri parameter is missing.")
    node = node_at(uri)
    if node is None or (summary and node.summary is not summary):
        abort(404, f"Could not find concept <{uri[:500]}>.")
    return node


def concept_json(node: ConceptNode, label_key: str = "prefLabel", **more: object) -> Json:
    label = node.concept.label_in(language(node.summary)).text
    found: Json = {"uri": node.uri(snapshot().base), label_key: label}
    if node.concept.notations:
        found["notation"] = node.concept.notations[0]
    return found | more


def uris(summary: Summary, ids: tuple[str, ...]) -> list[str]:
    return [node.uri(snapshot().base) for node in lookup().nodes(summary, ids)]


def children_of(node: ConceptNode, limit: int = -1) -> list[ConceptNode]:
    return lookup().children(node.summary, node.number, language(node.summary), limit=limit)


def narrower_of(node: ConceptNode, limit: int = -1) -> list[ConceptNode]:
    if node.is_group:
        return []  # its children are members
    return children_of(node, limit)


def type_of(node: ConceptNode) -> str:
    return "skos:Collection" if node.is_group else "skos:Concept"


def linked_to(node: ConceptNode, link: str) -> list[ConceptNode]:
    """The broader, narrower or related concepts."""
    if link == "narrower":
        return narrower_of(node)
    return lookup().nodes(node.summary, getattr(node.concept, link))


def search_result(hit: Hit) -> Json:
    node, text = hit.node, hit.text
    label = node.concept.label_in(asked_language("labellang") or asked_language() or text.lang or "en")
    found = concept_json(node, type=[type_of(node)], lang=text.lang, vocab=node.summary.scheme.name)
    found |= {"prefLabel": label.text, "localname": local_name(found["uri"])}
    if hit.rank != NOTATION and text != label:
        found[{ALTERNATIVE: "altLabel", HIDDEN: "hiddenLabel"}.get(hit.rank, "matchedPrefLabel")] = text.text
    for name in set(text_parameter("fields").split()) & set(_LINKS):
        found[name] = list(map(concept_json, linked_to(node, name)))
    return found


def in_language(hit: Hit) -> bool:
    """A concept with no label in the language asked for is found by its fallback label."""
    wanted = asked_language()
    if not wanted or family(hit.text.lang) in (family(wanted), ""):
        return True
    return hit.text == hit.node.concept.label_in(language(hit.node.summary))


def search_hits(summary: Summary, pattern: str) -> Iterator[Hit]:
    """The labels that a search finds, within its type, parent and group."""
    kinds = {local_name(name) for name in text_parameter("type").replace("+", " ").split()} or {"Concept"}
    parent_uri, group_uri = text_parameter("parent"), text_parameter("group")
    parent = members = None
    if parent_uri:
        parent = node_at(parent_uri)
        if parent is None:
            return
    if group_uri:
        group = node_at(group_uri)
        if group is None or group.summary is not summary:
            return
        members = set(group.concept.members)
    for hit in lookup().matching(summary, pattern):
        node = hit.node
        if not in_language(hit) or local_name(type_of(node)) not in kinds:
            continue
        if members is not None and node.concept.id not in members:
            continue
        if parent is None or _is_below(node, parent):
            yield hit


def _is_below(node: ConceptNode, parent: ConceptNode) -> bool:
    _, *above = ancestors(node).values()
    return any(other.number == parent.number for other in above)
