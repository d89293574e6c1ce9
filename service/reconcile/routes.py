"""Routes of the Reconciliation API 0.2: /reconcile, and under it /view, /preview, /suggest/… and /properties."""

from typing import TypeVar
from urllib.parse import urlsplit

import msgspec
from flask import Blueprint, Response, abort, jsonify, redirect, render_template, request
from werkzeug.exceptions import HTTPException
from werkzeug.wrappers import Response as Redirect

from ...ontology.labels import label_key
from ..context import snapshot
from ..http import security_policy
from ..http.addresses import href
from ..http.parameters import number_parameter, text_parameter
from ..http.responses import Json
from .entities import TYPES, ReconcileEntity, all_types, described, find_entity, types_of
from .name_index import EntityKey, names_of
from .properties import PROPERTIES
from .queries import EVERYTHING, Extension, ReconcileQuery, candidates, extended, kinds_of

blueprint = Blueprint("reconcile", __name__, url_prefix="/reconcile")

MAX_QUERIES, MAX_IDS, MAX_BYTES = 200, 1000, 500_000
_SUGGESTIONS = 10
_T = TypeVar("_T")


@blueprint.errorhandler(400)
@blueprint.errorhandler(413)
def _as_json(error: HTTPException) -> tuple[Response, int]:
    return jsonify(status="error", message=error.description), error.code or 400


@blueprint.route("", methods=["GET", "POST"])
def service() -> Response:
    request.max_content_length = MAX_BYTES
    if "queries" in request.values:
        batch = _decoded("queries", dict[str, ReconcileQuery])
        if len(batch) > MAX_QUERIES:
            abort(413, f"Send {MAX_QUERIES} queries at a time at most.")
        return jsonify({key: {"result": candidates(query)} for key, query in batch.items()})
    if "extend" in request.values:
        extension = _decoded("extend", Extension)
        if len(extension.ids) > MAX_IDS:
            abort(413, f"Send {MAX_IDS} ids at a time at most.")
        return jsonify(extended(extension))
    if request.method == "POST":
        abort(400, "Send a form with the field queries or extend.")
    return jsonify(_manifest())


def _decoded(name: str, shape: type[_T]) -> _T:
    try:
        return msgspec.json.decode(request.values[name], type=shape)
    except (msgspec.DecodeError, RecursionError) as error:
        abort(400, f"{name} is not JSON of the form that the Reconciliation API defines: {error}.")


def _own_address(base: str) -> str:
    """As the client reached it. Behind a proxy that ends TLS, only the base URI knows the scheme."""
    public = urlsplit(base)
    address = urlsplit(f"{request.url_root}reconcile")
    if request.host.lower() == public.netloc.lower():
        address = address._replace(scheme=public.scheme)
    return address.geturl()


def _manifest() -> Json:
    base = snapshot().base
    here = _own_address(base)
    language = {
        "name": "lang",
        "label": "Language",
        "type": "text",
        "help_text": "A code such as de",
        "default": "",
    }
    return {
        "versions": ["0.2"],
        "name": snapshot().settings.title,
        "identifierSpace": base,
        "schemaSpace": f"{base}ns",
        "defaultTypes": [{"id": kind, "name": TYPES[kind]} for kind in EVERYTHING],
        "view": {"url": f"{here}/view?id={{{{id}}}}"},
        "preview": {"url": f"{here}/preview?id={{{{id}}}}", "width": 420, "height": 220},
        "suggest": {
            kind: {"service_url": here, "service_path": f"/suggest/{kind}"}
            for kind in ("entity", "type", "property")
        },
        "extend": {
            "propose_properties": {"service_url": here, "service_path": "/properties"},
            "property_settings": [language],
        },
    }


def _requested() -> ReconcileEntity:
    return find_entity(request.args.get("id", "")) or abort(404, "No concept, agent or place has this id.")


@blueprint.get("/view")
def view() -> Redirect:
    return redirect(href(_requested().path))


@blueprint.get("/preview")
def preview() -> str:
    entity = _requested()
    security_policy.allow("frame-ancestors", "*")
    values = {}
    for key in ("definition", "altLabel", "exactMatch"):
        cells = PROPERTIES[key].cells(entity, "")
        values[PROPERTIES[key].name] = [cell["str"] for cell in cells[:6]]
    return render_template("vocab/preview.html", entity=described(entity), values=values)


@blueprint.get("/suggest/entity")
def suggest_entity() -> Response:
    prefix, cursor = label_key(text_parameter("prefix")), min(number_parameter("cursor", 0), 1000)
    keys = _keys_starting(prefix, 3 * (cursor + _SUGGESTIONS))
    entities = map(find_entity, keys[cursor : cursor + _SUGGESTIONS])
    return jsonify(
        result=[described(entity) | {"notable": types_of(entity)} for entity in entities if entity]
    )


def _keys_starting(prefix: str, limit: int) -> list[EntityKey]:
    """The entities whose name starts with the prefix, and then those in whose name a later word does."""
    if not prefix:
        return []
    ranked = []
    for kind in kinds_of(request.args.getlist("type")):
        names = names_of(kind)
        for name in names.starting(prefix, limit):
            for key in names.entities([name]):
                rank = (not name.startswith(prefix), name, str(key))
                ranked.append((rank, key))
    ranked.sort(key=lambda pair: pair[0])
    return list(dict.fromkeys(key for _, key in ranked))


def _suggested(names: dict[str, str]) -> Response:
    key, cursor = label_key(text_parameter("prefix")), number_parameter("cursor", 0)
    found = [{"id": each, "name": name} for each, name in names.items() if key in label_key(f"{each} {name}")]
    return jsonify(result=found[cursor : cursor + 2 * _SUGGESTIONS])


@blueprint.get("/suggest/type")
def suggest_type() -> Response:
    return _suggested(all_types())


@blueprint.get("/suggest/property")
def suggest_property() -> Response:
    return _suggested({key: each.name for key, each in PROPERTIES.items()})


@blueprint.get("/properties")
def propose_properties() -> Response:
    asked, limit = text_parameter("type"), number_parameter("limit", len(PROPERTIES))
    if asked.startswith("vocab/"):
        kind = "concept"
    elif asked in ("person", "group"):
        kind = "agent"
    else:
        kind = asked
    listed = [
        {"id": key, "name": each.name} for key, each in PROPERTIES.items() if not kind or kind in each.types
    ]
    return jsonify(type=asked, limit=limit, properties=listed[:limit])
