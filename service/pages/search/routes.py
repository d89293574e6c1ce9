"""Search, as a page, as CSV and as JSON."""

from flask import Blueprint, Response, abort, jsonify, redirect, render_template, request, stream_with_context
from werkzeug.wrappers import Response as Redirect

from ....store.search import SearchError
from ...context import snapshot
from ...http.addresses import href
from ...http.negotiation import choose
from ..cards import cards
from ..paging import PAGE_SIZE, requested_page
from .as_sparql import as_sparql
from .downloads import as_csv, as_json
from .request import FACETS, SCOPES, SORTS, SearchRequest
from .results import FEW, SearchResults, run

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
        results = run(snapshot(), SearchRequest.read(request.args))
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
    typed = {name: request.args.get(name, "").strip() for name in _BOXES}
    parts = [
        f"{name}:{text}" if text.isalnum() else f"{name}:({text})" for name, text in typed.items() if text
    ]
    kept = {name: request.args.get(name) for name in ("from", "to", "image")}
    return redirect(href("search", q=" ".join(parts), **kept))


def _format() -> str:
    if wanted := request.args.get("format"):
        if wanted not in _FORMATS:
            abort(400, f"Results come as {', '.join(_FORMATS)}, not as “{wanted[:40]}”.")
        return wanted
    best = choose(*_FORMATS.values())
    return next((name for name, media_type in _FORMATS.items() if media_type == best), "html")


def _page(results: SearchResults) -> str:
    inquiry = results.inquiry
    page = requested_page(results.total, lambda number: inquiry.address(page=number if number > 1 else None))
    opened = next(
        (link for link, facet in FACETS.items() if facet.parameter == request.args.get("more")), None
    )
    return render_template(
        "search.html",
        results=results,
        inquiry=inquiry,
        page=page,
        found=cards(results.snapshot, results.paths(page.offset, PAGE_SIZE)),
        opened=opened,
        few=FEW,
        facets=FACETS,
        scopes=SCOPES,
        sorts=SORTS,
        sparql=as_sparql(results.snapshot, inquiry) if inquiry.scope == "works" and results.total else "",
    )
