"""Every minted URI, in the form that the client asks for."""

import io
import zlib
from urllib.parse import urlencode

from flask import Blueprint, Response, abort, redirect, request
from werkzeug.exceptions import Gone
from werkzeug.wrappers import Response as AnyResponse

from ... import crosswalks
from ...ontology.rdf import segment
from ...ontology.syntaxes import SYNTAXES, serialize
from ...store.snapshot import Entity, Snapshot
from .. import context
from ..negotiation import choose
from ..pages import render_entity

blueprint = Blueprint("resources", __name__)

_BY_MEDIA_TYPE = {
    "application/ld+json": "jsonld",
    "application/json": "jsonld",
    "text/turtle": "ttl",
    "application/n-triples": "nt",
    "application/rdf+xml": "rdfxml",
    "text/html": "html",
    "application/xhtml+xml": "html",
    "application/x-turtle": "ttl",
    "text/n3": "ttl",
    "text/plain": "nt",
    "application/xml": "rdfxml",
}
_OTHER_NAMES = {
    "json": "jsonld",
    "json-ld": "jsonld",
    "turtle": "ttl",
    "ntriples": "nt",
    "rdf": "rdfxml",
    "xml": "rdfxml",
}
_LONGEST_CHAIN = 20


@blueprint.get("/<any(object, image, visual, set, person, group, place):folder>/<anything:name>")
def resource(folder: str, name: str) -> AnyResponse:
    return answer(f"{folder}/{_encoded(name)}")


@blueprint.get("/vocab/<scheme>")
@blueprint.get("/vocab/<scheme>/<anything:name>")
def concept(scheme: str, name: str = "") -> AnyResponse:
    return answer(f"vocab/{segment(scheme)}{name and '/'}{name and _encoded(name)}")


def _encoded(name: str) -> str:
    return name if name in (".!", "..!") else segment(name)


def answer(path: str) -> AnyResponse:
    snapshot = context.snapshot()
    entity = snapshot.entity(path)
    if entity is None:
        abort(404, "Nothing has this address.")
    if entity.gone:
        return _moved(snapshot, entity)
    form = _form()
    if form == "html":
        response = Response(_page(snapshot, entity))
    elif form in SYNTAXES:
        response = Response(serialize(snapshot.triples(path), form), mimetype=SYNTAXES[form].media_type)
    else:
        response = _crosswalk(snapshot, entity, form)
    response.headers.add("Vary", "Accept")
    body = response.get_data()
    response.set_etag(f"{len(body):x}-{zlib.crc32(body):08x}")
    return response.make_conditional(request) if request.if_none_match else response


def _moved(snapshot: Snapshot, entity: Entity) -> AnyResponse:
    for _ in range(_LONGEST_CHAIN):
        successor = snapshot.entity(entity.moved_to) if entity.moved_to else None
        if successor is None:
            break
        if not successor.gone:
            query = urlencode(list(request.args.items(multi=True)))
            return redirect(f"{request.script_root}/{successor.path}{query and '?'}{query}", 301)
        entity = successor
    raise Gone("What had this address has been withdrawn.")


def _form() -> str:
    if named := request.args.get("format", "").lower():
        return _OTHER_NAMES.get(named, named)
    media_type = choose(*_BY_MEDIA_TYPE)
    if media_type is None:
        abort(406, f"This resource is available as {', '.join(list(_BY_MEDIA_TYPE)[:6])}.")
    return _BY_MEDIA_TYPE[media_type]


def _page(snapshot: Snapshot, entity: Entity) -> str:
    if entity.kind in ("concept", "scheme"):
        from ..vocab.pages import page

        return page(entity)
    return render_entity(snapshot, entity)


def _crosswalk(snapshot: Snapshot, entity: Entity, name: str) -> Response:
    record = snapshot.record(entity.path)
    offered = {
        key: each for key, each in crosswalks.formats().items() if record and record.kind in each.kinds
    }
    if record is None or name not in offered:
        abort(406, f"This resource is available in the formats {', '.join(['html', *SYNTAXES, *offered])}.")
    output = io.BytesIO()
    outcome = crosswalks.write(name, [record], output, crosswalks.Context(snapshot.settings, snapshot.find))
    if not outcome.written:
        abort(406, " ".join(outcome.lines()))
    return Response(output.getvalue(), mimetype=offered[name].media_type)
