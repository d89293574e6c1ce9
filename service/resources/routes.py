"""Every minted URI, in the form that the client asks for."""

import io

from flask import Blueprint, Response, abort
from werkzeug.utils import get_content_type

from ... import crosswalks
from ...store.snapshot import Entity, Snapshot
from .. import context
from ..http.addresses import query_string, root
from ..http.negotiation import asked_form
from ..http.responses import CONTENT_TYPES, Content, html, tagged
from ..pages.entry.page import render_entity
from ..vocab.pages import page as vocabulary_page
from .entities import FOLDERS, alternates, data, served

blueprint = Blueprint("resources", __name__)


@blueprint.get(f"/<any({', '.join(FOLDERS)}):folder>/<anything:name>")
def resource(folder: str, name: str) -> Response:
    snapshot = context.snapshot()
    entity = served(snapshot, f"{folder}/{name}")
    form, pinned = asked_form(), query_string()[1:]
    if form in CONTENT_TYPES:
        content = data(snapshot, entity, form, pinned)
    elif form == "html":
        content = html(vocabulary_page(entity) if folder == "vocab" else render_entity(snapshot, entity))
    else:
        content = _crosswalk(snapshot, entity, form)
    return tagged(content, [alternates(entity, form, root(), pinned)])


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
