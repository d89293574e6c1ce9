"""The properties that the Reconciliation API offers for data extension, and how the cells of each are read."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from ...ontology.rdf.terms import LA
from ...store.lookup.reader import ConceptNode
from ...store.snapshot import Entity
from ...vocabularies.model import family, resolve
from ..context import snapshot
from ..http.responses import Json
from ..pages.triples import DocumentTriples
from ..vocab.access import lookup, reader_language
from .entities import ReconcileEntity, broader_of, life_of, name_of, reference
from .name_index import other_names

CellReader = Callable[
    [ReconcileEntity, str], list[Json]
]  # takes an entity and a language, which may be empty


class ReconcileProperty(NamedTuple):
    name: str
    types: tuple[str, ...]  # of the entities that have it
    cells: CellReader


def _texts(texts: Iterable[str]) -> list[Json]:
    return [{"str": text} for text in dict.fromkeys(texts) if text]


def _uri(entity: ReconcileEntity, _: str) -> list[Json]:
    if isinstance(entity, ConceptNode):
        return _texts([entity.uri(snapshot().base)])
    return _texts([snapshot().base + entity.path])


def _labels(entity: ReconcileEntity, lang: str) -> list[Json]:
    if isinstance(entity, Entity) or not lang:
        return _texts([name_of(entity)])
    return _texts(text.text for text in entity.concept.preferred if lang in (text.lang, family(text.lang)))


def _synonyms(entity: ReconcileEntity, lang: str) -> list[Json]:
    if isinstance(entity, Entity):
        return _texts(other_names(entity))
    return _texts(
        text.text for text in entity.concept.alternative if lang in ("", text.lang, family(text.lang))
    )


def _exact_matches(entity: ReconcileEntity, _: str) -> list[Json]:
    if isinstance(entity, ConceptNode):
        return _texts(resolve(target, snapshot().base) for target in entity.concept.targets("exactMatch"))
    return _texts(term[1:-1] for term in DocumentTriples(snapshot(), entity).follow(LA.equivalent))


def _broader(entity: ReconcileEntity, _: str) -> list[Json]:
    return [reference(other) for other in broader_of(entity)]


def _related(entity: ReconcileEntity, _: str) -> list[Json]:
    if not isinstance(entity, ConceptNode):
        return []
    return [reference(other) for other in lookup().nodes(entity.summary, entity.concept.related)]


def _notations(entity: ReconcileEntity, _: str) -> list[Json]:
    if not isinstance(entity, ConceptNode):
        return []
    return _texts(entity.concept.notations)


def _definitions(entity: ReconcileEntity, lang: str) -> list[Json]:
    if not isinstance(entity, ConceptNode):
        return []
    wanted = family(lang or reader_language(entity.summary))
    notes = (note for note in entity.concept.notes if note.kind in ("definition", "scopeNote"))
    return _texts(note.text for note in notes if family(note.lang) in (wanted, ""))


def _coordinate(name: str) -> CellReader:
    def cells(entity: ReconcileEntity, _: str) -> list[Json]:
        if isinstance(entity, ConceptNode) and getattr(entity.concept, name):
            return [{"float": float(getattr(entity.concept, name))}]
        return []

    return cells


def _life_date(name: str) -> CellReader:
    def cells(entity: ReconcileEntity, _: str) -> list[Json]:
        if isinstance(entity, Entity):
            return _texts([getattr(life_of(entity), name)])
        return []

    return cells


_ALL_TYPES = ("concept", "agent", "place")
PROPERTIES = {
    "uri": ReconcileProperty("URI", _ALL_TYPES, _uri),
    "prefLabel": ReconcileProperty("Preferred name", _ALL_TYPES, _labels),
    "altLabel": ReconcileProperty("Other names", _ALL_TYPES, _synonyms),
    "exactMatch": ReconcileProperty("Outside identifiers", _ALL_TYPES, _exact_matches),
    "broader": ReconcileProperty("Broader concept or place", ("concept", "place"), _broader),
    "related": ReconcileProperty("Related concepts", ("concept",), _related),
    "notation": ReconcileProperty("Notation", ("concept",), _notations),
    "definition": ReconcileProperty("Definition or scope note", ("concept",), _definitions),
    "latitude": ReconcileProperty("Latitude", ("concept", "place"), _coordinate("latitude")),
    "longitude": ReconcileProperty("Longitude", ("concept", "place"), _coordinate("longitude")),
    "born": ReconcileProperty("Born or founded", ("agent",), _life_date("began")),
    "died": ReconcileProperty("Died or dissolved", ("agent",), _life_date("ended")),
}
