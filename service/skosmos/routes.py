"""Routes of the Skosmos REST API, under /rest/v1/: vocabularies, search, lookup, label, data and the hierarchy."""

import heapq
import io
from collections.abc import Iterable, Iterator
from itertools import islice

from flask import Blueprint, Response, abort, request
from werkzeug.exceptions import HTTPException

from ...ontology.labels import label_key
from ...ontology.rdf.formats import SYNTAXES, format_named, media_type_of
from ...ontology.rdf.terms import PREFIXES, SKOS, literal
from ...store.lookup.layout import GROUPS, TOPS, Summary
from ...store.lookup.reader import ConceptNode, Hit, language_for
from ...vocabularies.formats.output import write_rdf
from ...vocabularies.model import family
from ..context import snapshot
from ..http.parameters import number_parameter, text_parameter
from ..http.responses import Json
from ..vocab.access import asked_language, lookup, scheme_named
from ..vocab.downloads import scheme_file
from ..vocab.tree import ancestors
from . import concepts
from .concepts import concept_json, json_response, language, narrower_of, requested_concept, scheme_uri, uris

blueprint = Blueprint("skosmos", __name__, url_prefix="/rest/v1")

_MAX_HITS = 10_000
_ACCEPTED = (*map(media_type_of, SYNTAXES), "application/json")


@blueprint.errorhandler(400)
@blueprint.errorhandler(404)
@blueprint.errorhandler(406)
def _in_plain_text(error: HTTPException) -> Response:
    return Response(f"{error.code} {error.name} : {error.description}", error.code, mimetype="text/plain")


def _optional_scheme(name: str) -> Summary | None:
    if not name:
        return None
    return scheme_named(name)


def _title(summary: Summary) -> str:
    return summary.scheme.title_in(asked_language() or "en").text


@blueprint.get("/vocabularies")
def vocabularies() -> Response:
    listed = [
        {"uri": name, "id": name, "title": _title(summary)} for name, summary in lookup().schemes.items()
    ]
    return json_response(vocabularies=listed)


@blueprint.get("/<name>/")
def vocabulary(name: str) -> Response:
    summary = scheme_named(name)
    title = _title(summary)
    return json_response(
        id=name,
        title=title,
        defaultLanguage=language_for(summary, "en"),
        languages=sorted(filter(None, summary.languages)),
        conceptschemes=[
            {"uri": scheme_uri(summary), "type": "skos:ConceptScheme", "prefLabel": title, "title": title}
        ],
    )


@blueprint.get("/types")
@blueprint.get("/<name>/types")
def types(name: str = "") -> Response:
    summaries = [scheme_named(name)] if name else lookup().schemes.values()
    kinds = ["Concept"]
    if any(summary.collections for summary in summaries):
        kinds.append("Collection")
    return json_response(types=[{"uri": PREFIXES["skos"] + kind, "label": kind} for kind in kinds])


@blueprint.get("/search")
@blueprint.get("/<name>/search")
def search(name: str = "") -> Response:
    pattern = text_parameter("query") or abort(400, "The query parameter is missing.")
    names = [name]
    if not name:
        names = text_parameter("vocab").split() or list(lookup().schemes)
    offset = number_parameter("offset", 0)
    limit = min(number_parameter("maxhits", 0) or _MAX_HITS, _MAX_HITS)
    by_scheme = [concepts.search_hits(scheme_named(name), pattern) for name in dict.fromkeys(names)]
    found = _distinct(heapq.merge(*by_scheme, key=lambda hit: label_key(hit.text.text)))
    return json_response(
        results=[concepts.search_result(hit) for hit in islice(found, offset, offset + limit)]
    )


def _distinct(hits: Iterator[Hit]) -> Iterator[Hit]:
    unique, seen = text_parameter("unique").lower() in ("true", "1"), set()
    for hit in hits:
        key = (hit.node.number, "" if unique else hit.text.text)
        if key not in seen:
            seen.add(key)
            yield hit


@blueprint.get("/<name>/lookup")
def look_up(name: str) -> Response:
    label = text_parameter("label") or abort(400, "The label parameter is missing.")
    hits = filter(concepts.in_language, lookup().matching(scheme_named(name), label.replace("*", " ")))
    ranked = [
        ((hit.rank, hit.text.text.casefold() != label.casefold(), hit.text.text != label), hit)
        for hit in hits
    ]
    if not ranked:
        abort(404, f"Could not find label '{label}'.")
    best = min(rank for rank, _ in ranked)
    return json_response(
        result=[concepts.search_result(hit) for hit in _distinct(hit for rank, hit in ranked if rank == best)]
    )


@blueprint.get("/label")
@blueprint.get("/<name>/label")
def label(name: str = "") -> Response:
    node = requested_concept(_optional_scheme(name))
    lang, concept = family(language(node.summary)), node.concept
    others = {"altLabel": concept.alternative, "hiddenLabel": concept.hidden}
    texts = {
        kind: [t.text for t in listed if family(t.lang) in (lang, "")] for kind, listed in others.items()
    }
    found: Json = concept_json(node) | {kind: listed for kind, listed in texts.items() if listed}
    return json_response(**found)


@blueprint.get("/data")
@blueprint.get("/<name>/data")
def data(name: str = "") -> Response:
    summary, to = _optional_scheme(name), _syntax()
    if summary and request.args.get("uri") in (None, scheme_uri(summary)):
        return scheme_file(lookup().whole(summary), to, name)
    node = requested_concept(summary)
    around = lookup().nodes(node.summary, node.concept.broader + node.concept.related)
    triples = snapshot().triples(node.path) + "".join(
        f"<{other.uri(snapshot().base)}> {SKOS.prefLabel} {literal(text.text, text.lang)} .\n"
        for other in around + concepts.children_of(node)
        for text in other.concept.preferred
    )
    out = io.BytesIO()
    write_rdf(triples, to, out)
    return Response(out.getvalue(), mimetype=SYNTAXES[to].media_type, headers={"Vary": "Accept"})


def _syntax() -> str:
    wanted = request.args.get("format") or request.accept_mimetypes.best_match(_ACCEPTED, "text/turtle")
    name = format_named(wanted)
    if name not in SYNTAXES:
        abort(406, f"The format is one of {', '.join(map(media_type_of, SYNTAXES))}.")
    return name


@blueprint.get("/<name>/topConcepts")
def top_concepts(name: str) -> Response:
    summary = scheme_named(name)
    uri = scheme_uri(summary)
    tops = []
    if text_parameter("scheme") in ("", uri):
        tops = lookup().children(summary, TOPS, language(summary))
    return json_response(
        uri,
        topconcepts=[concept_json(n, "label", topConceptOf=uri, hasChildren=n.children > 0) for n in tops],
    )


@blueprint.get("/<name>/<any(broader, related):kind>")
def linked(name: str, kind: str) -> Response:
    node = requested_concept(scheme_named(name))
    others = concepts.linked_to(node, kind)
    return json_response(node.uri(snapshot().base), **{kind: list(map(concept_json, others))})


@blueprint.get("/<name>/narrower")
@blueprint.get("/<name>/children")
def children(name: str) -> Response:
    node = requested_concept(scheme_named(name))
    return json_response(node.uri(snapshot().base), narrower=_children_json(node))


def _children_json(node: ConceptNode, name: str = "prefLabel") -> list[Json]:
    return [concept_json(child, name, hasChildren=child.children > 0) for child in narrower_of(node)]


def _json_with_broader(node: ConceptNode) -> Json:
    found = concept_json(node)
    if node.concept.broader:
        found["broader"] = uris(node.summary, node.concept.broader)
    return found


def _by_uri(entries: Iterable[Json]) -> Json:
    return {entry["uri"]: entry for entry in entries}


@blueprint.get("/<name>/broaderTransitive")
def broader_transitive(name: str) -> Response:
    node = requested_concept(scheme_named(name))
    above = islice(ancestors(node).values(), number_parameter("limit", 1000))
    return json_response(node.uri(snapshot().base), broaderTransitive=_by_uri(map(_json_with_broader, above)))


@blueprint.get("/<name>/narrowerTransitive")
def narrower_transitive(name: str) -> Response:
    node, base = requested_concept(scheme_named(name)), snapshot().base
    waiting, seen, entries = [node], {node.number}, []
    for parent in islice(waiting, min(number_parameter("limit", 1000), _MAX_HITS)):
        below = narrower_of(parent)
        entry = concept_json(parent)
        if below:
            entry["narrower"] = [child.uri(base) for child in below]
        entries.append(entry)
        waiting += (child for child in below if child.number not in seen)
        seen.update(child.number for child in below)
    return json_response(node.uri(base), narrowerTransitive=_by_uri(entries))


@blueprint.get("/<name>/hierarchy")
def hierarchy(name: str) -> Response:
    summary = scheme_named(name)
    node, uri = requested_concept(summary), scheme_uri(summary)
    tops = lookup().children(summary, TOPS, language(summary), limit=1000)
    entries = _by_uri(concept_json(top, top=uri, tops=[uri], hasChildren=top.children > 0) for top in tops)
    for step in ancestors(node).values():
        entry = _json_with_broader(step)
        if step.children:
            entry["narrower"] = _children_json(step, "label")
        entries[entry["uri"]] = entries.get(entry["uri"], {}) | entry
    return json_response(node.uri(snapshot().base), broaderTransitive=entries)


@blueprint.get("/<name>/groups")
def groups(name: str) -> Response:
    summary = scheme_named(name)
    listed = lookup().children(summary, GROUPS, language(summary))
    return json_response(groups=[concept_json(group, hasMembers=group.children > 0) for group in listed])


@blueprint.get("/<name>/groupMembers")
def group_members(name: str) -> Response:
    node = requested_concept(scheme_named(name))
    members = lookup().nodes(node.summary, node.concept.members)
    return json_response(
        node.uri(snapshot().base), members=[concept_json(n, type=[concepts.type_of(n)]) for n in members]
    )
