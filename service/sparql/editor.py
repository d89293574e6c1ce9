"""Render the SPARQL editor and the library's query pages: a form and a table without scripts, and YASGUI."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from flask import Response, abort, render_template, send_from_directory

from ...ontology.rdf.formats import SYNTAXES
from ...ontology.rdf.terms import PREFIXES
from ...ontology.settings import Settings
from ...queries import library
from ...queries.planning import statistics
from ...queries.results.formats import ROW_FORMATS
from ...queries.results.table import ResultCell, ResultTable
from ...queries.text_search import SEARCHES
from ...queries.workers.messages import Head
from ...store.snapshot import Snapshot
from ..http import security_policy
from ..http.addresses import href, query_string, root, web

FIRST_QUERY = """SELECT ?work ?title ?maker ?year WHERE {
  ?work a crm:E22_Human-Made_Object ; rdfs:label ?title .
  OPTIONAL { ?work dcterms:creator ?maker }
  OPTIONAL { ?work art:earliestYear ?year }
}
LIMIT 20
"""
YASGUI_HOME = "https://cdn.jsdelivr.net/npm/@zazuko/yasgui@4.6.2/build/"
YASGUI_FILES = {
    "yasgui.min.js": "sha384-PHnh6NwOkxapuqrOSGWoU3gL5yzpM3UyH8b61pBZa2CGVBIx3zaMRua0OjVzxTE5",
    "yasgui.min.css": "sha384-XrXS+j7Q5QPO5/8oDm3teEl9OpxieOPoG+28Qw1GpFjZcEGvZw++uYGBsSy/E3df",
}
_YASGUI_INLINE_STYLE = "'sha256-zCK2EVMoPc04mRF/g5CotUvxbJPWS+8V0b+s9ptqQIk='"  # that of its result table
_FORMAT_NAMES = {"ttl": "Turtle", "nt": "N-Triples", "rdfxml": "RDF/XML", "jsonld": "JSON-LD"}


class EditorAsset(NamedTuple):
    address: str
    integrity: str


class EditorQuery(NamedTuple):
    """What a page is about: a query as typed, or one of the library's with values for its parameters."""

    text: str
    question: library.Question | None = None
    parameters: Mapping[str, str] = {}

    def address(self, **more: str) -> str:
        if self.question:
            return href(f"sparql/{self.question.name}", **self.parameters, **more)
        return href("sparql", query=self.text, **more)


def page(
    snapshot: Snapshot, query: EditorQuery, answer: tuple[Head, ResultTable] | None = None, error: str = ""
) -> Response:
    head, table = answer or (None, None)
    formats = SYNTAXES if head and head.triples else ROW_FORMATS
    if query.question:
        template, yasgui = "sparql/question.html", []
    else:
        template, yasgui = "sparql/editor.html", _yasgui(snapshot.settings)
    html = render_template(
        template,
        query=query,
        table=table,
        error=error,
        hints=head.hints if head else [],
        downloads={_FORMAT_NAMES.get(name, name.upper()): query.address(format=name) for name in formats},
        link=lambda cell: _link(cell, snapshot.base),
        base=snapshot.base,
        prefixes=PREFIXES,
        questions=library.questions().values(),
        yasgui=yasgui,
    )
    return Response(html)


def _link(cell: ResultCell, base: str) -> str:
    if not cell.uri.startswith(base):
        return web(cell.uri)
    # Slashes at the start of the path would make a link to another host.
    return root() + cell.uri[len(base) :].partition("#")[0].lstrip("/") + query_string()


def _yasgui(settings: Settings) -> list[EditorAsset]:
    if settings.yasgui == "off":
        return []
    security_policy.allow("img-src", "data:")
    security_policy.allow("style-src", _YASGUI_INLINE_STYLE)
    if settings.yasgui:
        return [EditorAsset(f"{root()}sparql/yasgui/{name}", "") for name in YASGUI_FILES]
    security_policy.allow("script-src", YASGUI_HOME)
    security_policy.allow("style-src", YASGUI_HOME)
    return [EditorAsset(YASGUI_HOME + name, integrity) for name, integrity in YASGUI_FILES.items()]


def local_yasgui(settings: Settings, name: str) -> Response:
    if name not in YASGUI_FILES or settings.yasgui in ("", "off"):
        abort(404)
    return send_from_directory(Path(settings.yasgui).expanduser().absolute(), name)


def terms(snapshot: Snapshot) -> dict[str, object]:
    """What the editor completes."""
    known = statistics.read(snapshot.folder)
    return {
        "prefixes": dict(PREFIXES),
        "classes": [term[1:-1] for term in known.classes],
        "properties": [term[1:-1] for term in (*known.properties, *SEARCHES)],
    }
