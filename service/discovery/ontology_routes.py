"""The ontology and the shapes, as pages and as RDF."""

from flask import Blueprint, Response, abort, render_template

from ...ontology.rdf.terms import PREFIXES
from ...shapes.engines import shape_names, turtle
from ...store.graph import ONTOLOGY
from ..context import snapshot
from ..http.negotiation import asked_form
from ..http.responses import CONTENT_TYPES, Content, html, rdf, tagged
from .ontology_pages import definitions, rules, shape_triples

blueprint = Blueprint("ontology", __name__)


@blueprint.get("/ns")
def terms() -> Response:
    form, triples = asked_form(), snapshot().triples(ONTOLOGY)
    if form != "html":
        return tagged(rdf(triples, form))
    page = render_template("data/ontology.html", sections=definitions(triples), prefixes=PREFIXES)
    return tagged(html(page))


@blueprint.get("/shapes")
@blueprint.get("/shapes/<name>")
def shapes(name: str = "") -> Response:
    names = shape_names()
    if name and name not in names:
        abort(404, f"The shapes are {', '.join(names)}.")
    form, wanted = asked_form(), [name] if name else names
    if form == "ttl":  # as written, with the comments
        return tagged(Content(turtle(*wanted).encode(), CONTENT_TYPES[form]))
    if form != "html":
        return tagged(rdf(shape_triples(*wanted), form))
    page = render_template("data/shapes.html", chosen=name, rules={n: rules(n) for n in wanted})
    return tagged(html(page))
