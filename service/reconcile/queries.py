"""Answer the Reconciliation API's queries: score candidates for a name, and extend entities with properties."""

from typing import NamedTuple

from flask import abort
from msgspec import Struct

from ...ontology.labels import label_key
from ..http.parameters import MAX_TEXT
from ..http.responses import Json
from .entities import ReconcileEntity, all_types, described, find_entity, types_of
from .name_index import EntityKey, names_of
from .properties import PROPERTIES

MAX_CANDIDATES = 50
EVERYTHING = ("concept", "agent", "place")

_SURE = 96  # the name itself, in any order of its words
_PROBABLE, _LEAD = 85, 10  # a slip in a name that nothing else is nearly as like


class Reference(Struct):
    id: str


PropertyValue = str | float | bool | Reference


class PropertyCondition(Struct):
    pid: str
    v: PropertyValue | list[PropertyValue]


class ReconcileQuery(Struct):
    query: str | float | None = None
    type: str | list[str] | None = None
    limit: float = 10
    properties: list[PropertyCondition] = []


class WantedProperty(Struct):
    id: str
    settings: dict[str, object] = {}


class Extension(Struct):
    ids: list[str]
    properties: list[WantedProperty]


class _Scored(NamedTuple):
    entity: ReconcileEntity
    score: float


def kinds_of(asked: str | list[str] | None) -> list[str]:
    """The types that are asked for and exist. A scheme goes by its name too."""
    known = all_types()
    if isinstance(asked, str):
        asked = [asked]
    names = [name for name in asked or () if name]
    if not names:
        return list(EVERYTHING)
    kinds = []
    for name in names:
        spellings = [spelling for spelling in (name, name.lower(), f"vocab/{name}") if spelling in known]
        kinds += spellings[:1]
    return list(dict.fromkeys(kinds))


def candidates(query: ReconcileQuery) -> list[Json]:
    text = _text(query.query or "").strip()
    limit = int(min(max(query.limit, 1), MAX_CANDIDATES))
    if len(text) > MAX_TEXT:
        return []
    by_name = _by_name(text, query.type, limit)
    scored = [
        _Scored(entity, max(score + _evidence(entity, query.properties), 1))
        for entity, score in _by_id(text, query.properties) or by_name
    ]
    scored.sort(key=lambda candidate: -candidate.score)
    is_match = _is_match(text, scored)
    return [
        described(entity)
        | {
            "type": types_of(entity),
            "score": round(min(score, 100), 1),
            "match": is_match and position == 0,
            "features": [{"id": "same_name", "value": score >= _SURE}],
        }
        for position, (entity, score) in enumerate(scored[:limit])
    ]


def _by_name(text: str, types: str | list[str] | None, limit: int) -> list[_Scored]:
    if not text:
        return []
    scores: dict[EntityKey, float] = {}
    for kind in kinds_of(types):
        scores |= names_of(kind).scores(text, limit + 5)
    best = sorted(scores, key=lambda key: (-scores[key], str(key)))[: limit + 20]
    scored = []
    for key in best:
        entity = find_entity(key)
        if entity:
            scored.append(_Scored(entity, scores[key]))
    return scored


def _by_id(text: str, conditions: list[PropertyCondition]) -> list[_Scored]:
    """The one entity whose path or URI is the text, or is given as the property `uri`."""
    uris = [_text(each.v) for each in conditions if each.pid == "uri" and not isinstance(each.v, list)]
    for uri in (text, *uris):
        entity = find_entity(uri)
        if entity:
            return [_Scored(entity, 100.0)]
    return []


def _is_match(text: str, scored: list[_Scored]) -> bool:
    """Whether the first candidate is good enough, and far enough ahead, to be accepted unseen."""
    first, second, *_ = [*(candidate.score for candidate in scored), 0, 0]
    lead = first - second
    if first >= _SURE and lead >= 3:
        return True
    return first >= _PROBABLE and lead >= _LEAD and len(text) > 7


def _text(value: PropertyValue) -> str:
    if isinstance(value, Reference):
        return value.id
    if isinstance(value, str):
        return value
    return f"{value:.15g}"


def _evidence(entity: ReconcileEntity, conditions: list[PropertyCondition]) -> float:
    """Points for each property that agrees, and more against each that differs. An unknown one counts for nothing."""
    points = 0
    for condition in conditions[:20]:
        if condition.pid not in PROPERTIES:
            continue
        given = condition.v if isinstance(condition.v, list) else [condition.v]
        wanted = {label_key(_text(value)) for value in given} - {""}
        cells = PROPERTIES[condition.pid].cells(entity, "")
        actual = {label_key(str(value)) for cell in cells for value in cell.values()}
        if wanted & actual:
            points += 5
        elif wanted and actual:
            points -= 20
    return points


def extended(extension: Extension) -> Json:
    for wanted in extension.properties:
        if wanted.id not in PROPERTIES:
            abort(400, f"There is no property “{wanted.id[:100]}”. Choose from {', '.join(PROPERTIES)}.")
    languages = {wanted.id: str(wanted.settings.get("lang") or "").lower() for wanted in extension.properties}

    def row(entity: ReconcileEntity | None) -> Json:
        if entity is None:
            return {name: [] for name in languages}
        return {name: PROPERTIES[name].cells(entity, lang) for name, lang in languages.items()}

    return {
        "meta": [{"id": name, "name": PROPERTIES[name].name} for name in languages],
        "rows": {key: row(find_entity(key)) for key in extension.ids},
    }
