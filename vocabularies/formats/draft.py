"""A scheme while it is being read. Every format fills a draft, which completes the links."""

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


def entry_of(concept: Concept, collection: bool) -> ConceptDraft:
    entry = ConceptDraft(concept.id, concept.uri, collection)
    for name in Concept.__struct_fields__[2:]:
        if isinstance(value := getattr(concept, name), tuple):
            entry.values[name] = list(value)
        else:
            entry.flags[name] = value
    return entry


def relate(entry: ConceptDraft, kind: str, other: ConceptDraft) -> None:
    """Link two entries of one scheme, in both directions where SKOS implies both."""
    if kind == "narrower":
        entry, kind, other = other, "broader", entry
    entry.values[_REFERENCES[kind]].append(other.id)
    if kind == "related":
        other.values["related"].append(entry.id)


def can_relate(entry: ConceptDraft, kind: str, other: ConceptDraft) -> bool:
    """Whether a link of this kind joins the two as SKOS means it. Any other stays a plain link."""
    if kind == "member":
        return entry.collection
    return (kind in _REFERENCES or kind == "narrower") and not entry.collection and not other.collection


def link(entry: ConceptDraft, kind: str, target: str, other: ConceptDraft | None) -> None:
    if other is not None and can_relate(entry, kind, other):
        relate(entry, kind, other)
    else:
        entry.values["links"].append(ConceptLink(kind, target))


def finish(name: str, entries: Iterable[ConceptDraft], **details: Any) -> Scheme:
    ordered = sorted(entries, key=lambda entry: entry.id)
    return Scheme(
        name,
        concepts=tuple(_concept(entry) for entry in ordered if not entry.collection),
        collections=tuple(_concept(entry) for entry in ordered if entry.collection),
        **details,
    )


def _concept(entry: ConceptDraft) -> Concept:
    parts: dict[str, Any] = {
        name: tuple(values) if len(values) == 1 else tuple(sorted(set(values)))
        for name, values in entry.values.items()
    }
    parts |= entry.flags
    if parts.get("ordered"):
        parts["members"] = tuple(dict.fromkeys(entry.values["members"]))
    if not parts.get("broader"):
        parts.pop("top", None)
    if parts.get("replaced_by"):
        parts["deprecated"] = True
    return Concept(entry.id, entry.uri, **parts)
