"""Answering reconciliation and data extension queries."""

from flask import abort
from msgspec import Struct

from ...ontology.labels import label_key
from ..vocab.access import MAX_TEXT
from .entities import PROPERTIES, Json, ReconcileEntity, all_types, described, thing, types_of
from .name_index import names_of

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


def kinds_of(asked: str | list[str] | None) -> list[str]:
    """The types that are asked for and exist. A scheme goes by its name too."""
    known = all_types()
    names = [asked] if isinstance(asked, str) else asked or []
    spellings = ((name, name.lower(), f"vocab/{name}") for name in names if name)
    found = [next((spelling for spelling in each if spelling in known), "") for each in spellings]
    return list(dict.fromkeys(filter(None, found))) if found else list(EVERYTHING)


def candidates(query: ReconcileQuery) -> list[Json]:
    text, limit = _text(query.query or "").strip(), int(min(max(query.limit, 1), MAX_CANDIDATES))
    if len(text) > MAX_TEXT:
        return []
    scores: dict[int | str, float] = {}
    for kind in kinds_of(query.type) if text else ():
        scores |= names_of(kind).scores(text, limit + 5)
    best = sorted(scores, key=lambda key: (-scores[key], str(key)))[: limit + 20]
    scored = [(found, scores[key]) for key in best if (found := thing(key))]
    uris = [_text(c.v) for c in query.properties if c.pid == "uri" and not isinstance(c.v, list)]
    scored = [(found, 100.0) for uri in (text, *uris) if (found := thing(uri))][:1] or scored
    scored = [(found, max(score + _evidence(found, query.properties), 1)) for found, score in scored]
    scored.sort(key=lambda pair: -pair[1])
    first, second, *_ = [*(score for _, score in scored), 0, 0]
    sure = (first >= _SURE and first - second >= 3) or (
        first >= _PROBABLE and first - second >= _LEAD and len(text) > 7
    )
    return [
        described(found)
        | {
            "type": types_of(found),
            "score": round(min(score, 100), 1),
            "match": sure and position == 0,
            "features": [{"id": "same_name", "value": score >= _SURE}],
        }
        for position, (found, score) in enumerate(scored[:limit])
    ]


def _text(value: PropertyValue) -> str:
    if isinstance(value, Reference):
        return value.id
    return value if isinstance(value, str) else f"{value:.15g}"


def _evidence(found: ReconcileEntity, conditions: list[PropertyCondition]) -> float:
    """Points for each property that agrees, and more against each that differs. An unknown one counts for nothing."""
    points = 0
    for condition in conditions[:20]:
        given = condition.v if isinstance(condition.v, list) else [condition.v]
        wanted = {label_key(_text(value)) for value in given} - {""}
        cells = PROPERTIES[condition.pid][2](found, "") if condition.pid in PROPERTIES else []
        if wanted and (held := {label_key(str(value)) for cell in cells for value in cell.values()}):
            points += -20 if wanted.isdisjoint(held) else 5
    return points


def extended(extension: Extension) -> Json:
    if unknown := [wanted.id for wanted in extension.properties if wanted.id not in PROPERTIES]:
        abort(400, f"There is no property “{unknown[0][:100]}”. Choose from {', '.join(PROPERTIES)}.")
    languages = {p.id: str(p.settings.get("lang") or "").lower() for p in extension.properties}

    def row(found: ReconcileEntity | None) -> Json:
        return {name: PROPERTIES[name][2](found, lang) if found else [] for name, lang in languages.items()}

    return {
        "meta": [{"id": name, "name": PROPERTIES[name][0]} for name in languages],
        "rows": {key: row(thing(key)) for key in extension.ids},
    }
