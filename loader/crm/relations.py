"""Links between records, each with its reciprocal."""

from ...ontology.document import Ref
from ...ontology.mentions import BY_TITLE, Target, target_of
from ...ontology.rdf.terms import CRM, DCTERMS, LA
from ...ontology.record import Form, Value
from ...ontology.relations import Sense, relation
from .builder import Draft
from .statements import free_text, qualify
from .traits import assignment

_POINTING = frozenset({"target", "target_kind", "target_source"})
# The CRM's own properties, out and back, by the relation's sense and the kinds at its two ends.
_DIRECT = {
    (Sense.PART_OF, "object", "object"): (CRM.P46i_forms_part_of, CRM.P46_is_composed_of),
    (Sense.PART_OF, "image", "image"): (CRM.P106i_forms_part_of, CRM.P106_is_composed_of),
    (Sense.PART_OF, "object", "set"): (LA.member_of, ""),
    (Sense.PART_OF, "image", "set"): (LA.member_of, ""),
    (Sense.PART_OF, "set", "set"): (LA.member_of, ""),
    (Sense.IMAGE_OF, "image", "object"): (CRM.P138_represents, CRM.P138i_has_representation),
    (Sense.IMAGE_OF, "image", "set"): (CRM.P138_represents, CRM.P138i_has_representation),
    (Sense.IMAGE_OF, "object", "object"): (CRM.P62_depicts, CRM.P62i_is_depicted_by),
    (Sense.DERIVED_FROM, "object", "object"): (
        CRM.P130_shows_features_of,
        CRM.P130i_features_are_also_found_on,
    ),
    (Sense.DERIVED_FROM, "image", "image"): (
        CRM.P130_shows_features_of,
        CRM.P130i_features_are_also_found_on,
    ),
}


def _titled(value: Value) -> Target | None:
    """In a VRA table, a related work is as often named by its title, and need not be in the catalogue."""
    in_table = value.form is Form.TEXT and value.element in ("Related Work", "Relation")
    return Target(value.text, (BY_TITLE,)) if in_table and value.text else None


def related(draft: Draft, value: Value) -> None:
    target = target_of(value) or _titled(value)
    ref = draft.refs(target) if target else None
    if ref is None or ref.path == draft.path:
        # The id may be that of an unpublished record, so it is not repeated.
        free_text(draft, value, _POINTING)
        return
    kind = relation(value.type)
    other = draft.drafts.at(ref.path)
    node = _link(draft, ref, kind.name)
    qualify(draft, node, value, _POINTING)
    if value.text and value.text not in (ref.label, value.attribute("target")):
        free_text(draft, value, frozenset(key for key, _ in value.attributes))
    _link(other, Ref(draft.uri, draft.path, draft.label), kind.reciprocal)

    source, goal = (other, draft) if kind.reversed else (draft, other)
    ends = (source.path.partition("/")[0], goal.path.partition("/")[0])
    if kind.sense and (direct := _DIRECT.get((kind.sense, *ends))):
        source.say(direct[0], goal.uri)
        if direct[1]:
            goal.say(direct[1], source.uri)


def _link(draft: Draft, ref: Ref, name: str) -> str:
    node = assignment(draft, DCTERMS.relation, ref, name)
    draft.add(node, CRM.P2_has_type, draft.concept("relation-type", name))
    draft.say(DCTERMS.relation, ref.term)
    return node
