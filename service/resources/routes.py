"""The route of every minted URI, with content negotiation.

/object/, /image/, /visual/, /set/, /person/, /group/, /place/ and /vocab/ answer with a page, RDF or a crosswalk.
"""

import io

from flask import Blueprint, Response, abort
from werkzeug.utils import get_content_type

from ... import crosswalks
from ...store.snapshot import Entity, Snapshot
from .. import context
from ..http.addresses import query_string, root
from ..http.negotiation import requested_format
from ..http.responses import CONTENT_TYPES, Content, etag_response, html
from ..pages.entry.page import render_entity
from ..vocab.pages import page as vocabulary_page
from .entities import FOLDERS, entity_or_abort
from .representations import alternates_header, rdf_content

blueprint = Blueprint("resources", __name__)


@blueprint.get(f"/<any({', '.join(FOLDERS)}):folder>/<anything:name>")
def resource(folder: str, name: str) -> Response:
    snapshot = context.snapshot()
    entity = entity_or_abort(snapshot, f"{folder}/{name}")
    format_name, pinned = requested_format(), query_string()[1:]
    if format_name in CONTENT_TYPES:
        content = rdf_content(snapshot, entity, format_name, pinned)
    elif format_name == "html" and folder == "vocab":
        content = html(vocabulary_page(entity))
    elif format_name == "html":
        content = html(render_entity(snapshot, entity))
    else:
        content = _crosswalk(snapshot, entity, format_name)
    return etag_response(content, [alternates_header(entity, format_name, root(), pinned)])


def _crosswalk(snapshot: Snapshot, entity: Entity, name: str) -> Content:
    record = snapshot.record(entity.path)
    offered = {
        key: each for key, each in crosswalks.formats().items() if record and record.kind in each.kinds
    }
    if record is None or name not in offered:
        abort(
            406, f"This resource is available in the formats {', '.join(['html', *CONTENT_TYPES, *offered])}."
        )
    output = io.BytesIO()
    outcome = crosswalks.write(name, [record], output, crosswalks.Context.of(snapshot))
    if not outcome.written:
        abort(406, " ".join(outcome.lines()))
    return Content(output.getvalue(), get_content_type(offered[name].media_type, "utf-8"))
