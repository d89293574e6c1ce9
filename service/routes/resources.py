"""Every minted URI, in the form that the client asks for."""

import io

import msgspec
from flask import Blueprint, Response, abort, request
from werkzeug.utils import get_content_type

from ... import crosswalks
from ...ontology.syntaxes import SYNTAXES
from ...store.snapshot import Entity, Snapshot
from .. import context, linkedart
from ..answers import CONTENT_TYPES, HTML, as_rdf, json_ld_type, tagged
from ..entities import served
from ..negotiation import asked_form
from ..pages import render_entity
from ..pages.addresses import query_string, root
from ..vocab.pages import page as vocabulary_page

blueprint = Blueprint("resources", __name__)

_LINKED_ART = json_ld_type(linkedart.CONTEXT)
_FORMS = {name: syntax.media_type for name, syntax in SYNTAXES.items()} | {"html": "text/html"}


@blueprint.get("/<any(object, image, visual, set, person, group, place):folder>/<anything:name>")
def resource(folder: str, name: str) -> Response:
    return _answer(f"{folder}/{name}")


@blueprint.get("/vocab/<anything:name>")
def concept(name: str) -> Response:
    return _answer(f"vocab/{name}")


def _answer(path: str) -> Response:
    snapshot = context.snapshot()
    entity = served(snapshot, path)
    form = asked_form()
    pinned = query_string()[1:] if request.query_string else ""
    headers = [("Link", _alternates(entity, form, pinned))]
    if form == "jsonld" and (record := linkedart.record(snapshot, entity, pinned)):
        return tagged(msgspec.json.encode(record), _LINKED_ART, headers)
    if form in CONTENT_TYPES:
        return as_rdf(snapshot.triples(entity.path), form, headers)
    if form == "html":
        return tagged(_page(snapshot, entity).encode(), HTML, headers)
    return tagged(*_crosswalk(snapshot, entity, form), headers)


def _alternates(entity: Entity, form: str, pinned: str) -> str:
    start = f"<{root()}{entity.path}?{pinned}{pinned and '&'}format="
    links = [
        f'{start}{name}>; rel="alternate"; type="{kind}"' for name, kind in _FORMS.items() if name != form
    ]
    if form == "html" and entity.kind != "scheme":
        described = _LINKED_ART.replace('"', "'")
        links.append(f'{start}jsonld>; rel="describedby"; type="{described}"')
    return ", ".join(links)


def _page(snapshot: Snapshot, entity: Entity) -> str:
    return (
        vocabulary_page(entity) if entity.kind in ("concept", "scheme") else render_entity(snapshot, entity)
    )


def _crosswalk(snapshot: Snapshot, entity: Entity, name: str) -> tuple[bytes, str]:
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
    return output.getvalue(), get_content_type(offered[name].media_type, "utf-8")
