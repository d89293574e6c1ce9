"""Routes of the site's search: /search as HTML, CSV or JSON, and the form at /search/fields."""

from flask import Blueprint, Response, abort, jsonify, redirect, render_template, request, stream_with_context
from werkzeug.wrappers import Response as Redirect

from ....store.search import SearchError
from ...context import snapshot
from ...http.addresses import href
from ...http.negotiation import choose_media_type
from ..cards import cards
from ..paging import PAGE_SIZE, page_parameter, requested_page
from .as_sparql import as_sparql
from .downloads import as_csv, as_json
from .request import FACETS, SCOPES, SORTS, SearchRequest
from .results import FEW, SearchResults, run_search

blueprint = Blueprint("search", __name__)

_FORMATS = {"html": "text/html", "json": "application/json", "csv": "text/csv"}
# The boxes of the form for specialists, by the field that each searches.
_BOXES = {
    "title": "Title",
    "maker": "Maker",
    "subject": "Subject",
    "medium": "Medium",
    "type": "Type or classification",
    "style": "Style or culture",
    "place": "Place",
    "collection": "Repository or collection",
    "id": "Accession or other number",
    "text": "Description and notes",
}


@blueprint.get("/search")
def search() -> Response:
    wanted = _format()
    try:
        results = run_search(snapshot(), SearchRequest.read(request.args))
    except SearchError as error:
        abort(400, str(error))
    if wanted == "csv":
        response = Response(stream_with_context(as_csv(results)), mimetype="text/csv")
        response.headers["Content-Disposition"] = f'attachment; filename="{results.inquiry.scope}.csv"'
    elif wanted == "json":
        page = requested_page(
            results.total, lambda number: results.inquiry.address(page=number, format="json")
        )
        response = jsonify(as_json(results, page))
    else:
        response = Response(_page(results))
    response.vary.add("Accept")
    return response


@blueprint.get("/search/fields")
def fields() -> str | Redirect:
    """The form. When it is sent, its boxes become one search, which shows the specialist the syntax."""
    if not any(name in request.args for name in _BOXES):
        return render_template("fields.html", boxes=_BOXES)
    parts = []
    for name in _BOXES:
        text = request.args.get(name, "").strip()
        if text.isalnum():
            parts.append(f"{name}:{text}")
        elif text:
            parts.append(f"{name}:({text})")
    kept = {name: request.args.get(name) for name in ("from", "to", "image")}
    return redirect(href("search", q=" ".join(parts), **kept))


def _format() -> str:
    wanted = request.args.get("format")
    if wanted:
        if wanted not in _FORMATS:
            abort(400, f"Results come as {', '.join(_FORMATS)}, not as “{wanted[:40]}”.")
        return wanted
    best = choose_media_type(*_FORMATS.values())
    return next((name for name, media_type in _FORMATS.items() if media_type == best), "html")


def _page(results: SearchResults) -> str:
    search_request = results.inquiry
    page = requested_page(results.total, lambda number: search_request.address(page=page_parameter(number)))
    links = {facet.parameter: link for link, facet in FACETS.items()}
    opened = links.get(request.args.get("more", ""))
    sparql = ""
    if search_request.scope == "works" and results.total:
        sparql = as_sparql(results.snapshot, search_request)
    return render_template(
        "search.html",
        results=results,
        search_request=search_request,
        page=page,
        found=cards(results.snapshot, results.paths(page.offset, PAGE_SIZE)),
        opened=opened,
        few=FEW,
        facets=FACETS,
        scopes=SCOPES,
        sorts=SORTS,
        sparql=sparql,
    )
