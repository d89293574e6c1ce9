"""Map a relation and its reciprocal: dcterms:relation, with P46, P106, P130, P138 or P62 where one fits."""

from ...ontology.document import Ref
from ...ontology.meaning import relation_target
from ...ontology.rdf.terms import CRM, DCTERMS, LA
from ...ontology.record import Value
from ...ontology.relations import Sense, relation
from .assignments import assignment
from .builder import Draft
from .statements import free_text, qualify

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


def related(draft: Draft, value: Value) -> None:
    target = relation_target(value)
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

    if kind.sense and kind.reversed:
        _direct_link(other, draft, kind.sense)
    elif kind.sense:
        _direct_link(draft, other, kind.sense)


def _direct_link(start: Draft, end: Draft, sense: Sense) -> None:
    kinds = (start.path.partition("/")[0], end.path.partition("/")[0])
    out, back = _DIRECT.get((sense, *kinds), ("", ""))
    if out:
        start.say(out, end.uri)
    if back:
        end.say(back, start.uri)


def _link(draft: Draft, ref: Ref, name: str) -> str:
    node = assignment(draft, DCTERMS.relation, ref, name)
    draft.add(node, CRM.P2_has_type, draft.concept("relation-type", name))
    draft.say(DCTERMS.relation, ref.term)
    return node
