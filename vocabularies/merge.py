"""Merge one scheme's concepts into another's, and change concepts' ids."""

from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from .formats.draft import ConceptDraft, draft_of, finish, link
from .model import MATCHES, Concept, ConceptLink, Scheme, TaggedText

_UNITED = ("notations", "notes", "related", "links", "other", "former", "claimed")
_REFERRING = ("broader", "related", "replaced_by", "members")


def overlay(under: Scheme, over: Scheme) -> Scheme:
    """Both schemes as one. Where they differ on a concept's name or place, `over` decides."""
    concepts = {concept.id: concept for concept in under.concepts}
    for concept in over.concepts:
        if concept.id in concepts:
            concept = combine(concepts[concept.id], concept)
        concepts[concept.id] = concept
    return replace(
        over,
        uri=over.uri or under.uri,
        titles=_by_language(under.titles + over.titles),
        descriptions=_by_language(under.descriptions + over.descriptions),
        concepts=by_id(concepts.values()),
        collections=by_id(under.collections + over.collections),
        other=tuple(sorted({*under.other, *over.other})),
        fields=over.fields or under.fields,
        rejected=tuple(sorted({*under.rejected, *over.rejected})),
    )


def combine(under: Concept, over: Concept) -> Concept:
    """One concept with what both say. A preferred label that gives way stays as an alternative."""
    named = {text.lang for text in over.preferred}
    preferred = {*over.preferred, *(text for text in under.preferred if text.lang not in named)}
    hidden = {*over.hidden, *(set(under.hidden) - preferred - set(over.alternative))}
    alternative = {*over.alternative, *({*under.alternative, *under.preferred} - preferred - hidden)}
    broader = over.broader
    if not broader and not over.deprecated:
        broader = under.broader
    return replace(
        over,
        uri=over.uri or under.uri,
        preferred=tuple(sorted(preferred)),
        alternative=tuple(sorted(alternative)),
        hidden=tuple(sorted(hidden)),
        broader=broader,
        latitude=over.latitude or under.latitude,
        longitude=over.longitude or under.longitude,
        deprecated=over.deprecated or under.deprecated,
        replaced_by=over.replaced_by or under.replaced_by,
        history=over.history or under.history,
        **{name: tuple(sorted({*getattr(under, name), *getattr(over, name)})) for name in _UNITED},
    )


def connect(scheme: Scheme) -> Scheme:
    """The scheme with every plain link to one of its own concepts made a relation."""
    members = scheme.concepts + scheme.collections
    wanted = {link.target for member in members for link in member.links if link.kind not in MATCHES}
    if not wanted or wanted.isdisjoint(map(scheme.target_of, members)):
        return scheme
    drafts: dict[str, ConceptDraft] = {scheme.target_of(c): draft_of(c, False) for c in scheme.concepts}
    drafts |= {scheme.target_of(c): draft_of(c, True) for c in scheme.collections}
    for draft in drafts.values():
        links: list[ConceptLink] = draft.values.pop("links", [])
        for plain in links:
            link(draft, plain.kind, plain.target, drafts.get(plain.target))
    joined = finish(scheme.name, drafts.values())
    return replace(scheme, concepts=joined.concepts, collections=joined.collections)


def with_ids(scheme: Scheme, ids: Mapping[str, str]) -> Scheme:
    """The scheme with some of its concepts under other ids."""

    def renamed(concept: Concept) -> Concept:
        references = {}
        for name in _REFERRING:
            keys = [ids.get(key, key) for key in getattr(concept, name)]
            if not (name == "members" and concept.ordered):
                keys.sort()
            references[name] = tuple(keys)
        return replace(concept, id=ids.get(concept.id, concept.id), **references)

    if not ids:
        return scheme
    return replace(
        scheme,
        concepts=by_id(map(renamed, scheme.concepts)),
        collections=by_id(map(renamed, scheme.collections)),
    )


def with_concepts(scheme: Scheme, changed: Iterable[Concept]) -> Scheme:
    """The scheme with these concepts added, or in the place of those with their ids."""
    return replace(scheme, concepts=by_id((*scheme.concepts, *changed)))


def by_id(concepts: Iterable[Concept]) -> tuple[Concept, ...]:
    """Concepts in order of id. Of two with one id, the later is kept."""
    found = {concept.id: concept for concept in concepts}
    return tuple(found[key] for key in sorted(found))


def _by_language(texts: Iterable[TaggedText]) -> tuple[TaggedText, ...]:
    """One text for each language: the last."""
    return tuple(sorted({text.lang: text for text in texts}.values()))
