"""Routes of the ontology and the SHACL shapes, as pages and as RDF: /ns, /shapes and /shapes/<name>."""

from flask import Blueprint, Response, abort, render_template

from ...ontology.rdf.terms import PREFIXES
from ...shapes.engines import shape_names, turtle
from ...store.graph import ONTOLOGY
from ..context import snapshot
from ..http.negotiation import requested_format
from ..http.responses import CONTENT_TYPES, Content, etag_response, html, rdf
from .ontology_pages import definitions, rules, shape_triples

blueprint = Blueprint("ontology", __name__)


@blueprint.get("/ns")
def terms() -> Response:
    format_name, triples = requested_format(), snapshot().triples(ONTOLOGY)
    if format_name != "html":
        return etag_response(rdf(triples, format_name))
    page = render_template("data/ontology.html", sections=definitions(triples), prefixes=PREFIXES)
    return etag_response(html(page))


@blueprint.get("/shapes")
@blueprint.get("/shapes/<name>")
def shapes(name: str = "") -> Response:
    names = shape_names()
    if name and name not in names:
        abort(404, f"The shapes are {', '.join(names)}.")
    if name:
        names = [name]
    format_name = requested_format()
    if format_name == "ttl":  # as written, with the comments
        return etag_response(Content(turtle(*names).encode(), CONTENT_TYPES[format_name]))
    if format_name != "html":
        return etag_response(rdf(shape_triples(*names), format_name))
    page = render_template("data/shapes.html", chosen=name, rules={n: rules(n) for n in names})
    return etag_response(html(page))
