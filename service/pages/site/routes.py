"""The home page, and what every page needs: the template's globals, the theme, the logo and the policy."""

import mimetypes
from pathlib import Path
from typing import Any

from flask import Blueprint, Response, abort, render_template, request, send_file, url_for

from ...context import snapshot
from ...http.addresses import href, picture_source, pinned_version, web
from ...http.security_policy import protect
from .. import phrases, schema_org
from ..cards import cards
from ..search.charts import count_bars, period_bars
from ..search.request import FACETS, SCOPES, SearchRequest
from .overview import holdings, overview, presentation
from .theme import theme_css

blueprint = Blueprint("home", __name__)
blueprint.after_app_request(protect)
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
def _frame() -> dict[str, Any]:
    current = snapshot()
    return {"site": presentation(current), "held": holdings(current)}


@blueprint.get("/")
def home() -> str:
    current = snapshot()
    seen = overview(current)
    inquiry = SearchRequest(scope=seen.scope)
    breakdowns = [
        (FACETS[link], count_bars(inquiry, link, counts)) for link, counts in seen.breakdowns.items()
    ]
    return render_template(
        "home.html",
        seen=seen,
        inquiry=inquiry,
        scopes=SCOPES,
        selection=cards(current, seen.selection),
        periods=period_bars(inquiry, seen.periods, ticks=10),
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
