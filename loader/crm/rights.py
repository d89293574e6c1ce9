"""Map rights (P104, E30): their status, their conditions and who holds them (P75i)."""

from itertools import product

from ...ontology.fields import Field
from ...ontology.rdf.terms import CRM, RDFS, literal
from ...ontology.record import Value
from ...ontology.standards.rights import Right, copyright_of
from . import statements
from .builder import Draft

_TYPES = frozenset(Right)
_MOST_COPIED, _LONGEST_COPIED = 20, 4000  # statements, and their characters


def right(draft: Draft, value: Value) -> None:
    """Of a work or collection."""
    if value.type in _TYPES and value.text:
        _copyright(draft, value)
    else:
        statements.free_text(draft, value)


def image_right(draft: Draft, value: Value) -> None:
    if value.type in _TYPES and value.text:
        _copyright(draft, value)
    else:
        _stated_right(draft, value)


def inherit(work: Draft, images: list[Draft], values: list[Value]) -> None:
    """Images without rights of their own have the work's: each a copy, or if there is much to copy, one for all."""
    few = len(values) <= _MOST_COPIED and sum(len(value.text) for value in values) <= _LONGEST_COPIED
    if few or len(images) == 1:
        for image, value in product(images, values):
            image_right(image, value)
        return
    node = work.node(work.term, CRM.P104_is_subject_to, CRM.E30_Right, "rights")
    for value in values:
        if value.text and value.type not in _TYPES:  # the others are on this node already
            statements.statement(work, node, value.text, statements.statement_type(work, value.field))
    for image in images:
        image.say(CRM.P104_is_subject_to, work.spelt_out(node))


def _copyright(draft: Draft, value: Value) -> None:
    """One right gathers the status, the holder and a typed statement for each thing that is said."""
    node = draft.node(draft.term, CRM.P104_is_subject_to, CRM.E30_Right, "rights")
    said = statements.statement(draft, node, value.text, draft.concept("mile-rights", value.type))
    statements.qualify(draft, said, value)
    status = copyright_of(value.text) if value.type == Right.STATUS else None
    if status:
        draft.add(node, CRM.P2_has_type, draft.concept("mile-copyright-status", status.value))
    elif value.type == Right.HOLDER:
        holder = draft.node(node, CRM.P75i_is_possessed_by, CRM.E39_Actor, "holder", value.text)
        draft.add(holder, RDFS.label, literal(value.text))
    for uri in value.links:
        draft.link(node, CRM.P2_has_type, uri, CRM.E55_Type)


def _stated_right(draft: Draft, value: Value) -> None:
    node = draft.node(
        draft.term, CRM.P104_is_subject_to, CRM.E30_Right, "right", value.text + statements.value_key(value)
    )
    if value.text:
        text = statements.statement(draft, node, value.text, statements.statement_type(draft, Field.RIGHTS))
        statements.describe(draft, text, value, "note-type")
    else:
        statements.qualify(draft, node, value)
    holder = value.attribute("rightsHolder")
    if holder:
        actor = draft.node(node, CRM.P75i_is_possessed_by, CRM.E39_Actor, "holder", holder)
        draft.add(actor, RDFS.label, literal(holder))
    for uri in value.links:
        draft.link(node, CRM.P2_has_type, uri, CRM.E55_Type)
