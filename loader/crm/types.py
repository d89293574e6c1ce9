"""Map work types and classes (P2), countries, materials (P45) and techniques (P32)."""

from ...ontology.fields import Field
from ...ontology.rdf.terms import ART, CRM
from ...ontology.record import Value
from .assignments import assignment, link_terms, qualified
from .builder import Draft
from .production import making
from .statements import free_text, qualify


def work_type(draft: Draft, value: Value) -> None:
    link_terms(draft, value, draft.term, CRM.P2_has_type)


def classification(draft: Draft, value: Value) -> None:
    link_terms(draft, value, draft.term, CRM.P2_has_type, ART.classification)


def country(draft: Draft, value: Value) -> None:
    # The country that a work is filed under need not be where it was made, so the CRM has no property for it.
    for term in value.terms:
        ref = draft.ref(term)
        qualify(draft, assignment(draft, ART.country, ref), value)
        draft.say(ART.country, ref.term)


def substance(draft: Draft, value: Value) -> None:
    """Materials and techniques. Only a physical work consists of anything."""
    if value.field is Field.MEDIUM or draft.kind != "object":
        free_text(draft, value)
    for term in value.terms:
        if term.scheme == "technique":
            subject, predicate = making(draft), CRM.P32_used_general_technique
        elif draft.kind == "object":
            subject, predicate = draft.term, CRM.P45_consists_of
        else:
            continue
        ref = draft.ref(term)
        draft.add(subject, predicate, ref.term)
        if value.field is not Field.MEDIUM:
            qualified(draft, predicate, ref, value)
