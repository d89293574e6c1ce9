"""A page's schema.org JSON-LD, for search engines. It says only what the page shows."""

from collections.abc import Iterable
from typing import Any

from ...ontology.fields import Field
from ...ontology.meaning import undoubted_creators
from ...ontology.record import Record, Value
from ...ontology.settings import Settings
from ...ontology.visibility import displayed
from ...store.snapshot import Entity, Snapshot
from ..http.addresses import absolute, web
from .cards import Card, shown_years
from .lives import Life

_TYPES = {
    "object": "VisualArtwork",
    "image": "ImageObject",
    "set": "Collection",
    "person": "Person",
    "group": "Organization",
    "place": "Place",
}
_WORK_TEXTS: dict[str, tuple[Field, ...]] = {
    "description": (Field.DESCRIPTION,),
    "creditText": (Field.CREDIT_LINE,),
    "copyrightNotice": (Field.RIGHTS,),
    "keywords": (Field.SUBJECT,),
    "material": (Field.MATERIAL,),
}
_ARTWORK_TEXTS = {"artMedium": (Field.MEDIUM,), "artform": (Field.WORK_TYPE, Field.CLASSIFICATION)}


def dataset(snapshot: Snapshot, settings: Settings) -> dict[str, Any]:
    publisher = settings.publisher and {"@type": "Organization", "name": settings.publisher}
    facts = {"description": settings.description, "publisher": publisher, "license": web(settings.licence)}
    return _thing("Dataset", snapshot.base, settings.title, facts | {"version": str(snapshot.version)})


def described(snapshot: Snapshot, entity: Entity, facts: dict[str, Any]) -> dict[str, Any]:
    return _thing(_TYPES.get(entity.kind, "CreativeWork"), snapshot.base + entity.path, entity.label, facts)


def work_facts(snapshot: Snapshot, record: Record, card: Card) -> dict[str, Any]:
    values = displayed(record)
    texts = _WORK_TEXTS
    if card.path.startswith("object/"):
        texts = _WORK_TEXTS | _ARTWORK_TEXTS
    facts: dict[str, Any] = {
        name: list(dict.fromkeys(value.text for value in values if value.field in fields and value.text))
        for name, fields in texts.items()
    }
    facts["identifier"] = card.number
    facts["creator"] = _creators(snapshot, values)
    years = shown_years(record)
    if years and years.earliest == years.latest and 0 < (years.earliest or 0) < 10_000:
        facts["dateCreated"] = f"{years.earliest:04}"
    picture_property = "contentUrl" if card.path.startswith("image/") else "image"
    facts[picture_property] = absolute(card.picture, snapshot.base)
    for name, centimetres in (("height", card.height), ("width", card.width)):
        facts[name] = centimetres and {"@type": "QuantitativeValue", "value": centimetres, "unitCode": "CMT"}
    return facts


def life_facts(life: Life) -> dict[str, Any]:
    names = ("foundingDate", "dissolutionDate") if life.group else ("birthDate", "deathDate")
    return {name: year.zfill(4) for name, year in zip(names, life[:2], strict=True) if year.isdigit()}


def _creators(snapshot: Snapshot, values: Iterable[Value]) -> list[dict[str, str]]:
    return [
        {"@type": _TYPES[ref.path.partition("/")[0]], "@id": snapshot.base + ref.path, "name": ref.label}
        for ref in map(snapshot.ref, undoubted_creators(values))
        if ref
    ]


def _thing(kind: str, uri: str, name: str, facts: dict[str, Any]) -> dict[str, Any]:
    head = {"@context": "https://schema.org", "@type": kind, "@id": uri, "url": uri, "name": name}
    return head | {key: fact for key, fact in facts.items() if fact}
