"""The routes /, /theme.css and /logo, and the template globals and filters that every page needs."""

import mimetypes
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, abort, render_template, request, send_file, url_for

from ...context import snapshot
from ...http.addresses import href, picture_source, pinned_version, web
from ...http.security_policy import add_policy_headers
from .. import phrases, schema_org
from ..cards import cards
from ..search.charts import count_bars, period_bars
from ..search.request import FACETS, SCOPES, SearchRequest
from .overview import holdings, overview, presentation
from .theme import theme_css

blueprint = Blueprint("home", __name__)
blueprint.after_app_request(add_policy_headers)
blueprint.add_app_template_global(href)
blueprint.add_app_template_global(web)
blueprint.add_app_template_global(picture_source)
blueprint.add_app_template_global(pinned_version)
blueprint.add_app_template_filter(phrases.number)
blueprint.add_app_template_filter(phrases.year)
blueprint.add_app_template_filter(phrases.short_address)
blueprint.add_app_template_filter(phrases.licence_name)


@blueprint.app_template_global()
def asset(name: str) -> str:
    return url_for("static", filename=name)


@blueprint.app_context_processor
def _layout_values() -> dict[str, Any]:
    current = snapshot()
    return {"site": presentation(current), "holdings": holdings(current)}


@blueprint.get("/")
def home() -> str:
    current = snapshot()
    summary = overview(current)
    search_request = SearchRequest(scope=summary.scope)
    breakdowns = [
        (FACETS[link], count_bars(search_request, link, counts))
        for link, counts in summary.breakdowns.items()
    ]
    return render_template(
        "home.html",
        overview=summary,
        search_request=search_request,
        scopes=SCOPES,
        selection=cards(current, summary.selection),
        periods=period_bars(search_request, summary.periods, ticks=10),
        breakdowns=breakdowns,
        schema=schema_org.dataset(current, presentation(current)),
    )


@blueprint.get("/theme.css")
def theme() -> Response:
    response = Response(theme_css(snapshot().settings.colour), mimetype="text/css")
    response.add_etag()
    response.make_conditional(request)
    return response


@blueprint.get("/logo")
def logo() -> Response:
    file = Path(snapshot().settings.logo)
    media_type = mimetypes.guess_type(file.name)[0] or ""
    if not (media_type.startswith("image/") and file.is_file()):
        abort(404, "The logo setting names no image file.")
    response = send_file(file.absolute(), media_type)
    response.headers["Content-Security-Policy"] = "default-src 'none'; style-src 'unsafe-inline'; sandbox"
    return response
