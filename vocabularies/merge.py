"""Adding one scheme's concepts to another's."""

from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from .formats.draft import ConceptDraft, entry_of, finish, link
from .model import MATCHES, Concept, ConceptLink, Scheme, TaggedText

_UNITED = ("notations", "notes", "related", "links", "other", "former", "claimed")
_REFERRING = ("broader", "related", "replaced_by", "members")


def overlay(under: Scheme, over: Scheme) -> Scheme:
    """Both schemes as one. Where they differ on a concept's name or place, `over` decides."""
    concepts = {concept.id: concept for concept in under.concepts}
    for concept in over.concepts:
        concepts[concept.id] = combine(concepts[concept.id], concept) if concept.id in concepts else concept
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
    return replace(
        over,
        uri=over.uri or under.uri,
        preferred=tuple(sorted(preferred)),
        alternative=tuple(sorted(alternative)),
        hidden=tuple(sorted(hidden)),
        broader=over.broader or (() if over.deprecated else under.broader),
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
    entries: dict[str, ConceptDraft] = {scheme.target_of(c): entry_of(c, False) for c in scheme.concepts}
    entries |= {scheme.target_of(c): entry_of(c, True) for c in scheme.collections}
    for entry in entries.values():
        links: list[ConceptLink] = entry.values.pop("links", [])
        for plain in links:
            link(entry, plain.kind, plain.target, entries.get(plain.target))
    joined = finish(scheme.name, entries.values())
    return replace(scheme, concepts=joined.concepts, collections=joined.collections)


def with_ids(scheme: Scheme, ids: Mapping[str, str]) -> Scheme:
    """The scheme with some of its concepts under other ids."""

    def renamed(concept: Concept) -> Concept:
        parts = {name: [ids.get(key, key) for key in getattr(concept, name)] for name in _REFERRING}
        kept = {
            name: tuple(keys if name == "members" and concept.ordered else sorted(keys))
            for name, keys in parts.items()
        }
        return replace(concept, id=ids.get(concept.id, concept.id), **kept)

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
    """In order of id. Of two with one id, the later."""
    found = {concept.id: concept for concept in concepts}
    return tuple(found[key] for key in sorted(found))


def _by_language(texts: Iterable[TaggedText]) -> tuple[TaggedText, ...]:
    return tuple(sorted({text.lang: text for text in texts}.values()))
