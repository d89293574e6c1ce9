"""Frame a document's triples as Linked Art JSON-LD. It says nothing that the store does not."""

from ...ontology.rdf.reading import Statements, by_subject, text_of
from ...ontology.rdf.terms import CRM, RDF
from ...ontology.rdf.writing import abbreviated
from ...store.snapshot import Entity, Snapshot
from ..http.responses import Json
from .profile import CONTEXT, NODES, RECORDS, JsonSlot, SlotKind
from .references import reference_cache, stated_references, term_of, type_of

_PROPERTY_NAMES = {
    CRM.P2_has_type: "classified_as",
    CRM.P14_carried_out_by: "carried_out_by",
    CRM.P32_used_general_technique: "technique",
    CRM.P45_consists_of: "made_of",
    CRM.P50_has_current_keeper: "current_custodian",
    CRM.P52_has_current_owner: "current_owner",
    CRM.P129_is_about: "about",
    CRM.P138_represents: "represents",
}
_TEXT, _NUMBER, _REFERENCE, _NODE = SlotKind.TEXT, SlotKind.NUMBER, SlotKind.REFERENCE, SlotKind.NODE
# For each node: its type in JSON, the statement that gives it its class, and its shape.
_NODES = {name: (name.partition(" ")[0], (RDF.type, shape.cls), shape) for name, shape in NODES.items()}


def framed(snapshot: Snapshot, entity: Entity, statements: Statements) -> Json | None:
    """The record, without `_links`. None if Linked Art has no class for it."""
    name = type_of(snapshot, entity)
    if not name:
        return None
    term = term_of(snapshot, entity)
    record = {"@context": CONTEXT, "id": term[1:-1], "type": name}
    return _Frame(snapshot, statements).fill(record, statements[term], RECORDS[name])


class _Frame:
    def __init__(self, snapshot: Snapshot, statements: Statements) -> None:
        self._snapshot, self._statements, self._find = snapshot, statements, reference_cache(snapshot).find

    def fill(self, node: Json, pairs: list[tuple[str, str]], slots: dict[str, JsonSlot]) -> Json:
        """Where a slot takes one value and there are several, the first is given."""
        for predicate, term in pairs:
            if predicate not in slots:
                continue
            key, kind, many, types = slots[predicate]
            value: object
            if kind is _REFERENCE:
                value = self._reference(term, types)
            elif kind is _NODE:
                value = self._node(term, types)
            elif kind is _TEXT:
                value = text_of(term)
            elif kind is _NUMBER:
                value = _number(term)
            else:
                value = _property_name(term)
            if value is None:
                continue
            if key in node:
                if many:
                    node[key].append(value)
            elif many:
                node[key] = [value]
            else:
                node[key] = value
        return node

    def _reference(self, term: str, types: tuple[str, ...]) -> Json | None:
        if term in self._statements:
            references = stated_references(self._statements, term)
        else:
            references = self._find(self._snapshot, term)
        for name in references:
            if name in types:
                return references[name]
        return None

    def _node(self, term: str, types: tuple[str, ...]) -> Json | None:
        pairs = self._statements.get(term)
        if pairs is None:
            return self._node_of_other_document(term, types)
        for each in types:
            name, typing, shape = _NODES[each]
            if typing in pairs:
                node = self.fill({"type": name}, pairs, shape.slots)
                if node.keys() >= shape.required:
                    return node
                return None
        return None

    def _node_of_other_document(self, term: str, types: tuple[str, ...]) -> Json | None:
        """An image has a document of its own, but is written out in the record that it represents."""
        statements = by_subject(self._snapshot.triples(term[1:-1].removeprefix(self._snapshot.base)))
        if term not in statements:
            return None
        return _Frame(self._snapshot, statements)._node(term, types)


def _number(term: str) -> int | float:
    text = text_of(term)
    return float(text) if "." in text else int(text)


def _property_name(term: str) -> str:
    """A property as the context knows it, or else in full."""
    if term in _PROPERTY_NAMES:
        return _PROPERTY_NAMES[term]
    short = abbreviated(term)
    if short.startswith(("crm:", "la:", "dcterms:")):
        return short
    return term[1:-1]
