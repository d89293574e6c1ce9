"""Routes for crawlers: /sitemap.xml, /sitemap-<number>.xml and /robots.txt. Sitemaps must hold absolute URLs."""

import math
from itertools import islice
from xml.sax.saxutils import escape

from flask import Blueprint, Response, abort

from ..context import snapshot
from ..http.addresses import href

blueprint = Blueprint("sitemap", __name__)

PER_FILE = 25_000
_KINDS = ("object", "image", "set", "person", "group", "place", "scheme", "concept")


@blueprint.get("/sitemap.xml")
def index() -> Response:
    current = snapshot()
    total = sum(1 for _ in current.entities(*_KINDS))
    last = max(math.ceil(total / PER_FILE), 1)
    files = range(1, last + 1)
    base = escape(current.base)
    return _xml("sitemapindex", [f"<sitemap><loc>{base}sitemap-{n}.xml</loc></sitemap>" for n in files])


@blueprint.get("/sitemap-<int(min=1, max=50000):number>.xml")
def part(number: int) -> Response:
    current = snapshot()
    base = escape(current.base)
    entities = islice(current.entities(*_KINDS), (number - 1) * PER_FILE, number * PER_FILE)
    urls = []
    if number == 1:
        urls.append(f"<url><loc>{base}</loc></url>")
    urls += (f"<url><loc>{base}{e.path}</loc><lastmod>{e.modified}</lastmod></url>" for e in entities)
    if not urls:
        abort(404, f"There is no sitemap {number}. They are listed in sitemap.xml.")
    return _xml("urlset", urls)


@blueprint.get("/robots.txt")
def robots() -> Response:
    """Searches and queries have no end, so crawlers are sent to the sitemap instead."""
    closed = "".join(f"Disallow: {href(path, version=None)}?\n" for path in ("search", "sparql"))
    return Response(
        f"User-agent: *\n{closed}\nSitemap: {snapshot().base}sitemap.xml\n", mimetype="text/plain"
    )


def _xml(tag: str, lines: list[str]) -> Response:
    head = (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<{tag} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">'
    )
    return Response("\n".join((head, *lines, f"</{tag}>\n")), mimetype="application/xml")
