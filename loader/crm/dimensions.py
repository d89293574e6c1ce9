"""Map measurements (P43, E54), with the shortcuts for height, width and depth."""

from ...ontology.fields import Field
from ...ontology.rdf.terms import AAT, ART, CRM, RDFS, decimal, literal
from ...ontology.record import Size, Value
from .builder import Draft
from .statements import free_text, qualify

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


def one_number(draft: Draft, value: Value) -> None:
    """A number in a column of its own. One that repeats or contradicts the text adds nothing."""
    if value.sizes:
        measurements(draft, value)
    elif not value.text.replace(".", "", 1).replace(",", "", 1).isdigit():
        free_text(draft, value)
