"""What a thing is, is made of, measures and shows."""

from ...ontology.document import Ref
from ...ontology.fields import Field
from ...ontology.mentions import Mention
from ...ontology.rdf.terms import AAT, ART, CRM, DCTERMS, RDFS, decimal, literal
from ...ontology.record import Size, Value
from .builder import Draft
from .production import making
from .statements import free_text, qualify, type_concept, unsaid, value_key

AXES = {
    "height": AAT["300055644"],
    "width": AAT["300055647"],
    "depth": AAT["300072633"],
    "diameter": AAT["300055624"],
    "length": AAT["300055645"],
    "thickness": AAT["300055646"],
    "weight": AAT["300056240"],
}
UNITS = {
    "mm": AAT["300379097"],
    "cm": AAT["300379098"],
    "m": AAT["300379099"],
    "in": AAT["300379100"],
    "ft": AAT["300379101"],
    "g": AAT["300379225"],
    "kg": AAT["300379226"],
    "oz": AAT["300379229"],
    "lb": AAT["300379254"],
    "s": AAT["300379239"],
    "min": AAT["300379240"],
    "h": AAT["300379241"],
    "px": AAT["300266190"],
}
_SHORTCUTS = {"height": ART.heightCm, "width": ART.widthCm, "depth": ART.depthCm}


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


def _terms(draft: Draft, value: Value, subject: str, predicate: str, shortcut: str = "") -> None:
    for term in value.terms:
        ref = draft.ref(term)
        draft.add(subject, predicate, ref.term)
        if shortcut:
            draft.say(shortcut, ref.term)
        qualified(draft, predicate, ref, value)


def work_type(draft: Draft, value: Value) -> None:
    _terms(draft, value, draft.term, CRM.P2_has_type)


def classification(draft: Draft, value: Value) -> None:
    _terms(draft, value, draft.term, CRM.P2_has_type, ART.classification)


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


def visual(draft: Draft) -> Draft:
    """What a work shows, as against what it is made of. An image is that already."""
    if draft.kind != "object":
        return draft
    path = "visual" + draft.path.removeprefix("object")
    shown = draft.drafts.by_path.get(path)
    if shown is None:
        shown = draft.drafts.open(path, CRM.E36_Visual_Item, f"Visual content of {draft.label}")
        draft.say(CRM.P65_shows_visual_item, shown.uri)
        shown.say(CRM.P65i_is_shown_by, draft.uri)
    return shown


def style(draft: Draft, value: Value) -> None:
    """A style, period or culture."""
    _terms(visual(draft), value, visual(draft).term, CRM.P2_has_type)


def subject(draft: Draft, value: Value) -> None:
    shown = visual(draft)
    for term in value.terms:
        _shows(draft, shown, CRM.P129_is_about, term, value)
    if value.places or value.makers:
        predicate = CRM.P129_is_about if draft.kind == "set" else CRM.P138_represents
        depicted: list[Mention] = [*value.places, *(maker.agent for maker in value.makers if maker.agent)]
        for mention in depicted:
            _shows(draft, shown, predicate, mention, value)


def _shows(draft: Draft, shown: Draft, predicate: str, mention: Mention, value: Value) -> None:
    ref = draft.ref(mention)
    shown.say(predicate, ref.term)
    draft.say(DCTERMS.subject, ref.term)
    qualified(shown, predicate, ref, value)


def measurements(draft: Draft, value: Value) -> None:
    if value.field is Field.MEASUREMENTS:
        free_text(draft, value)
    for size in value.sizes:
        node = _dimension(draft, size)
        if value.field is Field.DIMENSION:
            qualify(draft, node, value, frozenset({"unit", "extent"}))


def _dimension(draft: Draft, size: Size) -> str:
    key = f"{size.part} {size.axis} {size.value} {size.unit}"
    node = draft.node(draft.term, CRM.P43_has_dimension, CRM.E54_Dimension, "size", key)
    draft.add(node, CRM.P90_has_value, decimal(size.value))
    if size.axis:
        draft.add(node, CRM.P2_has_type, AXES.get(size.axis) or draft.concept("dimension", size.axis))
    if size.unit:
        draft.add(node, CRM.P91_has_unit, UNITS.get(size.unit) or draft.concept("unit", size.unit))
    if size.part:
        draft.add(node, RDFS.label, literal(f"{size.part}: {size.axis}"))
    if size.approximate:
        draft.add(node, CRM.P2_has_type, draft.concept("qualifier", "approximate"))
    if size.main and size.cm is not None and size.axis in _SHORTCUTS and draft.kind == "object":
        draft.say(_SHORTCUTS[size.axis], decimal(round(size.cm, 3)))
    return node
