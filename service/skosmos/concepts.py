"""Concepts in the shapes that Skosmos gives them."""

from collections.abc import Iterator
from typing import Any

from flask import Response, abort, jsonify, request

from ...ontology.rdf.terms import PREFIXES
from ...store.lookup.layout import ALTERNATIVE, HIDDEN, NOTATION, Summary
from ...store.lookup.reader import ConceptNode, Hit, language_for
from ...vocabularies.model import family, local_name
from ..context import snapshot
from ..vocab.access import asked_language, lookup, text_parameter
from ..vocab.tree import ancestors

Json = dict[str, Any]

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


def answer(uri: str = "", **content: object) -> Response:
    return jsonify({"@context": _CONTEXT, "uri": uri, **content})


def language(summary: Summary) -> str:
    return language_for(summary, asked_language() or "en")


def scheme_uri(summary: Summary) -> str:
    return summary.scheme.uri or snapshot().base + summary.scheme.path


def node_at(uri: str) -> ConceptNode | None:
    return lookup().at(uri) or lookup().at(uri.removeprefix(snapshot().base))


def requested(summary: Summary | None) -> ConceptNode:
    """The concept that the `uri` parameter names."""
    uri = request.args.get("uri") or abort(400, "The uri parameter is missing.")
    node = node_at(uri)
    if node is None or (summary and node.summary is not summary):
        abort(404, f"Could not find concept <{uri[:500]}>.")
    return node


def brief(node: ConceptNode, name: str = "prefLabel", **more: object) -> Json:
    notation = {"notation": node.concept.notations[0]} if node.concept.notations else {}
    label = node.concept.label_in(language(node.summary)).text
    return {"uri": node.uri(snapshot().base), name: label, **notation, **more}


def uris(summary: Summary, ids: tuple[str, ...]) -> list[str]:
    return [node.uri(snapshot().base) for node in lookup().nodes(summary, ids)]


def children_of(node: ConceptNode, limit: int = -1) -> list[ConceptNode]:
    return lookup().children(node.summary, node.number, language(node.summary), limit=limit)


def narrower_of(node: ConceptNode, limit: int = -1) -> list[ConceptNode]:
    return [] if node.is_group else children_of(node, limit)


def type_of(node: ConceptNode) -> str:
    return "skos:Collection" if node.is_group else "skos:Concept"


def result(hit: Hit) -> Json:
    node, text = hit.node, hit.text
    label = node.concept.label_in(asked_language("labellang") or asked_language() or text.lang or "en")
    found = brief(node, type=[type_of(node)], lang=text.lang, vocab=node.summary.scheme.name)
    found |= {"prefLabel": label.text, "localname": local_name(found["uri"])}
    if hit.rank != NOTATION and text != label:
        found[{ALTERNATIVE: "altLabel", HIDDEN: "hiddenLabel"}.get(hit.rank, "matchedPrefLabel")] = text.text
    for name in set(text_parameter("fields").split()) & set(_LINKS):
        others = (
            narrower_of(node)
            if name == "narrower"
            else lookup().nodes(node.summary, getattr(node.concept, name))
        )
        found[name] = list(map(brief, others))
    return found


def in_language(hit: Hit) -> bool:
    """A concept with no label in the language asked for is found by its fallback label."""
    wanted = asked_language()
    if not wanted or family(hit.text.lang) in (family(wanted), ""):
        return True
    return hit.text == hit.node.concept.label_in(language(hit.node.summary))


def hits(summary: Summary, pattern: str) -> Iterator[Hit]:
    """The labels that a search finds, within its type, parent and group."""
    kinds = {local_name(name) for name in text_parameter("type").replace("+", " ").split()} or {"Concept"}
    parent, group = (uri and node_at(uri) for uri in map(text_parameter, ("parent", "group")))
    if parent is None or group is None:
        return
    members = (
        {*group.concept.members} if isinstance(group, ConceptNode) and group.summary is summary else set()
    )
    for hit in lookup().matching(summary, pattern):
        node = hit.node
        if (
            not in_language(hit)
            or local_name(type_of(node)) not in kinds
            or (group and node.concept.id not in members)
        ):
            continue
        if (
            not isinstance(parent, ConceptNode)
            or parent.number in [n.number for n in ancestors(node).values()][1:]
        ):
            yield hit
