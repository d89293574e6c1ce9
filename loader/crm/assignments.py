"""Hang the type and attributes of a plain link on an E13 Attribute Assignment."""

from ...ontology.document import Ref
from ...ontology.rdf.terms import CRM
from ...ontology.record import Value
from .builder import Draft
from .statements import qualify, type_concept, unsaid, value_key


def assignment(draft: Draft, predicate: str, ref: Ref, key: str = "") -> str:
    """The catalogue's act of saying that `predicate` holds, on which its qualifications can hang."""
    cls = CRM.E13_Attribute_Assignment
    node = draft.node(draft.term, CRM.P140i_was_attributed_by, cls, "assignment", predicate + ref.path + key)
    draft.add(node, CRM.P177_assigned_property_of_type, predicate)
    draft.add(node, CRM.P141_assigned, ref.term)
    return node


def qualified(
    draft: Draft, predicate: str, ref: Ref, value: Value, said: frozenset[str] = frozenset()
) -> None:
    """Keep the type and attributes of a value that became a plain link."""
    if value.type or value.preferred or (value.attributes and unsaid(value, said)):
        node = assignment(draft, predicate, ref, value_key(value))
        if value.type:
            draft.add(node, CRM.P2_has_type, type_concept(draft, value, "qualifier"))
        if value.preferred:
            draft.add(node, CRM.P2_has_type, draft.concept("qualifier", "preferred"))
        qualify(draft, node, value, said)


def link_terms(draft: Draft, value: Value, subject: str, predicate: str, shortcut: str = "") -> None:
    for term in value.terms:
        ref = draft.ref(term)
        draft.add(subject, predicate, ref.term)
        if shortcut:
            draft.say(shortcut, ref.term)
        qualified(draft, predicate, ref, value)
