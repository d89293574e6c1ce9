"""A document as Linked Art JSON-LD. It says nothing that the store does not."""

from ...ontology.rdf.reading import Statements, by_subject, text_of
from ...ontology.rdf.terms import CRM, RDF
from ...ontology.rdf.writing import abbreviated
from ...store.snapshot import Entity, Snapshot
from .profile import CONTEXT, NODES, RECORDS, Holds, JsonSlot
from .references import Json, directory, stated, term_of, type_of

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
_TEXT, _NUMBER, _REFERENCE, _NODE = Holds.TEXT, Holds.NUMBER, Holds.REFERENCE, Holds.NODE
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
        self._snapshot, self._statements, self._find = snapshot, statements, directory(snapshot).find

    def fill(self, node: Json, said: list[tuple[str, str]], slots: dict[str, JsonSlot]) -> Json:
        """Where a slot takes one value and there are several, the first is given."""
        for predicate, term in said:
            if predicate not in slots:
                continue
            key, holds, many, types = slots[predicate]
            value: object
            if holds is _REFERENCE:
                value = self._reference(term, types)
            elif holds is _NODE:
                value = self._node(term, types)
            elif holds is _TEXT:
                value = text_of(term)
            else:
                value = _number(term) if holds is _NUMBER else _name(term)
            if value is None:
                continue
            if key not in node:
                node[key] = [value] if many else value
            elif many:
                node[key].append(value)
        return node

    def _reference(self, term: str, types: tuple[str, ...]) -> Json | None:
        here = self._statements
        references = stated(here, term) if term in here else self._find(self._snapshot, term)
        for name in references:
            if name in types:
                return references[name]
        return None

    def _node(self, term: str, types: tuple[str, ...]) -> Json | None:
        said = self._statements.get(term)
        if said is None:
            return self._elsewhere(term, types)
        for each in types:
            name, typing, shape = _NODES[each]
            if typing in said:
                node = self.fill({"type": name}, said, shape.slots)
                return node if node.keys() >= shape.required else None
        return None

    def _elsewhere(self, term: str, types: tuple[str, ...]) -> Json | None:
        """An image has a document of its own, but is written out in the record that it represents."""
        statements = by_subject(self._snapshot.triples(term[1:-1].removeprefix(self._snapshot.base)))
        return _Frame(self._snapshot, statements)._node(term, types) if term in statements else None


def _number(term: str) -> int | float:
    text = text_of(term)
    return float(text) if "." in text else int(text)


def _name(term: str) -> str:
    """A property as the context knows it, or else in full."""
    short = abbreviated(term)
    return _PROPERTY_NAMES.get(term) or (
        short if short.startswith(("crm:", "la:", "dcterms:")) else term[1:-1]
    )
