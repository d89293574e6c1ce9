"""A concept, agent or place as the Reconciliation API describes it."""

from collections.abc import Callable, Iterable
from typing import Any

from ...ontology.rdf.terms import CRM, LA, segment
from ...store.lookup.reader import ConceptNode
from ...store.snapshot import Entity
from ...vocabularies.model import family, resolve
from ..context import snapshot
from ..pages.lives import Life, life
from ..pages.triples import DocumentTriples
from ..vocab.access import lookup, reader_language
from ..vocab.labels import context_of, shown, title_of
from .name_index import GEOGRAPHY, other_names

Json = dict[str, Any]
ReconcileEntity = ConceptNode | Entity

TYPES = {
    "concept": "Concept",
    "agent": "Person or group",
    "place": "Place",
    "person": "Person",
    "group": "Group",
}


def all_types() -> dict[str, str]:
    return TYPES | {summary.scheme.path: title_of(summary).text for summary in lookup().schemes.values()}


def thing(key: int | str) -> ReconcileEntity | None:
    """By a concept's number, or by a path or URI."""
    if isinstance(key, int):
        return lookup().numbered(key)
    path = key.removeprefix(snapshot().base)
    # A client that puts an id into a URL as it stands has had it decoded once too often.
    parts = path.split("/", 2 if path.startswith("vocab/") else 1)
    for spelling in (path, "/".join(map(segment, parts))):
        entity = snapshot().entity(spelling)
        if entity and entity.moved_to:
            entity = snapshot().entity(spelling := entity.moved_to)
        if found := lookup().at(spelling) or (entity and entity.kind in TYPES and not entity.gone and entity):
            return found
    return None


def reference(found: ReconcileEntity) -> Json:
    return {"id": found.path, "name": shown(found).text if isinstance(found, ConceptNode) else found.label}


def described(found: ReconcileEntity) -> Json:
    if isinstance(found, ConceptNode):
        parts = [context_of(found), title_of(found.summary).text]
    elif found.kind == "place":
        parts = [cell["name"] for cell in _broader(found, "")]
    else:
        parts = [str(_life(found))]
    return reference(found) | {"description": " · ".join(filter(None, parts))}


def types_of(found: ReconcileEntity) -> list[Json]:
    if isinstance(found, Entity):
        kinds = ["place"] if found.kind == "place" else [found.kind, "agent"]
        return [{"id": kind, "name": TYPES[kind]} for kind in kinds]
    path = found.summary.scheme.path
    general = ["place", "concept"] if path == GEOGRAPHY else ["concept"]
    return [
        {"id": path, "name": title_of(found.summary).text},
        *({"id": k, "name": TYPES[k]} for k in general),
    ]


def _texts(texts: Iterable[str]) -> list[Json]:
    return [{"str": text} for text in dict.fromkeys(texts) if text]


def _life(entity: Entity) -> Life:
    return life(DocumentTriples(snapshot(), entity), entity.kind == "group")


def _labels(found: ReconcileEntity, lang: str) -> list[Json]:
    if isinstance(found, Entity) or not lang:
        return _texts([reference(found)["name"]])
    return _texts(text.text for text in found.concept.preferred if lang in (text.lang, family(text.lang)))


def _synonyms(found: ReconcileEntity, lang: str) -> list[Json]:
    if isinstance(found, Entity):
        return _texts(other_names(found))
    return _texts(
        text.text for text in found.concept.alternative if lang in ("", text.lang, family(text.lang))
    )


def _broader(found: ReconcileEntity, _: str) -> list[Json]:
    if isinstance(found, ConceptNode):
        return list(map(reference, lookup().nodes(found.summary, found.concept.broader)))
    around = (thing(term[1:-1]) for term in DocumentTriples(snapshot(), found).follow(CRM.P89_falls_within))
    return [reference(place) for place in around if place]


def _matches(found: ReconcileEntity, _: str) -> list[Json]:
    if isinstance(found, ConceptNode):
        return _texts(resolve(target, snapshot().base) for target in found.concept.targets("exactMatch"))
    return _texts(term[1:-1] for term in DocumentTriples(snapshot(), found).follow(LA.equivalent))


Read = Callable[[ReconcileEntity, str], list[Json]]


def _of_concepts(read: Callable[[ConceptNode, str], list[Json]]) -> Read:
    return lambda found, lang: read(found, lang) if isinstance(found, ConceptNode) else []


def _year(part: str) -> Read:
    return lambda found, _: _texts([getattr(_life(found), part)]) if isinstance(found, Entity) else []


def _degrees(part: str) -> Read:
    return _of_concepts(lambda node, _: [{"float": float(n)}] if (n := getattr(node.concept, part)) else [])


def _notes(node: ConceptNode, lang: str) -> list[Json]:
    wanted = family(lang or reader_language(node.summary))
    notes = (note for note in node.concept.notes if note.kind in ("definition", "scopeNote"))
    return _texts(note.text for note in notes if family(note.lang) in (wanted, ""))


# Each property's name, the types that have it, and how it is read in a language.
PROPERTIES: dict[str, tuple[str, tuple[str, ...], Read]] = {
    "uri": (
        "URI",
        ("concept", "agent", "place"),
        lambda found, _: _texts(
            [found.uri(snapshot().base) if isinstance(found, ConceptNode) else snapshot().base + found.path]
        ),
    ),
    "prefLabel": ("Preferred name", ("concept", "agent", "place"), _labels),
    "altLabel": ("Other names", ("concept", "agent", "place"), _synonyms),
    "exactMatch": ("Outside identifiers", ("concept", "agent", "place"), _matches),
    "broader": ("Broader concept or place", ("concept", "place"), _broader),
    "related": (
        "Related concepts",
        ("concept",),
        _of_concepts(lambda n, _: list(map(reference, lookup().nodes(n.summary, n.concept.related)))),
    ),
    "notation": ("Notation", ("concept",), _of_concepts(lambda node, _: _texts(node.concept.notations))),
    "definition": ("Definition or scope note", ("concept",), _of_concepts(_notes)),
    "latitude": ("Latitude", ("concept", "place"), _degrees("latitude")),
    "longitude": ("Longitude", ("concept", "place"), _degrees("longitude")),
    "born": ("Born or founded", ("agent",), _year("began")),
    "died": ("Died or dissolved", ("agent",), _year("ended")),
}
