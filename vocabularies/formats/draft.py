"""Concepts while they are being read. Every format fills in drafts, and `finish` makes a scheme of them."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any

from ..model import Concept, ConceptLink, Scheme

_REFERENCES = {"broader": "broader", "related": "related", "isReplacedBy": "replaced_by", "member": "members"}


@dataclass(slots=True)
class ConceptDraft:
    """One concept or collection. `values` and `flags` are keyed by the fields of `Concept`."""

    id: str
    uri: str = ""
    collection: bool = False
    values: defaultdict[str, list[Any]] = field(default_factory=lambda: defaultdict(list))
    flags: dict[str, Any] = field(default_factory=dict)


def draft_of(concept: Concept, collection: bool) -> ConceptDraft:
    draft = ConceptDraft(concept.id, concept.uri, collection)
    for name in Concept.__struct_fields__[2:]:  # all but the id and the URI
        value = getattr(concept, name)
        if isinstance(value, tuple):
            draft.values[name] = list(value)
        else:
            draft.flags[name] = value
    return draft


def relate(draft: ConceptDraft, kind: str, other: ConceptDraft) -> None:
    """Link two concepts of one scheme, in both directions where SKOS implies both."""
    if kind == "narrower":
        draft, kind, other = other, "broader", draft
    draft.values[_REFERENCES[kind]].append(other.id)
    if kind == "related":
        other.values["related"].append(draft.id)


def can_relate(draft: ConceptDraft, kind: str, other: ConceptDraft) -> bool:
    """Whether a link of this kind joins the two as SKOS means it. Any other stays a plain link."""
    if kind == "member":
        return draft.collection
    return (kind in _REFERENCES or kind == "narrower") and not draft.collection and not other.collection


def link(draft: ConceptDraft, kind: str, target: str, other: ConceptDraft | None) -> None:
    """Add a relation if the target is `other`, a fitting concept of the scheme; or else a `ConceptLink`."""
    if other is not None and can_relate(draft, kind, other):
        relate(draft, kind, other)
    else:
        draft.values["links"].append(ConceptLink(kind, target))


def finish(name: str, drafts: Iterable[ConceptDraft], **details: Any) -> Scheme:
    """The scheme of these drafts. `details` are further fields of `Scheme`."""
    ordered = sorted(drafts, key=lambda draft: draft.id)
    return Scheme(
        name,
        concepts=tuple(_concept(draft) for draft in ordered if not draft.collection),
        collections=tuple(_concept(draft) for draft in ordered if draft.collection),
        **details,
    )


def _concept(draft: ConceptDraft) -> Concept:
    parts: dict[str, Any] = {}
    for name, values in draft.values.items():
        if len(values) > 1:
            values = sorted(set(values))
        parts[name] = tuple(values)
    parts |= draft.flags
    if parts.get("ordered"):
        parts["members"] = tuple(dict.fromkeys(draft.values["members"]))
    if not parts.get("broader"):
        parts.pop("top", None)
    if parts.get("replaced_by"):
        parts["deprecated"] = True
    return Concept(draft.id, draft.uri, **parts)
