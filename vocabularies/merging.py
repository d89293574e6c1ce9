"""Adding one scheme's concepts to another's."""

from collections.abc import Iterable

from msgspec.structs import replace

from .model import Concept, Scheme, Text

_UNITED = ("notations", "notes", "related", "links", "other")


def overlay(under: Scheme, over: Scheme) -> Scheme:
    """Both schemes as one. Where they differ on a concept's name or place, `over` decides."""
    concepts = {concept.id: concept for concept in under.concepts}
    for concept in over.concepts:
        concepts[concept.id] = combine(concepts[concept.id], concept) if concept.id in concepts else concept
    collections = {collection.id: collection for collection in under.collections + over.collections}
    return replace(
        over,
        uri=over.uri or under.uri,
        titles=_by_language(under.titles + over.titles),
        descriptions=_by_language(under.descriptions + over.descriptions),
        concepts=tuple(concepts[key] for key in sorted(concepts)),
        collections=tuple(collections[key] for key in sorted(collections)),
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
        history=over.history or under.history,
        **{name: tuple(sorted({*getattr(under, name), *getattr(over, name)})) for name in _UNITED},
    )


def _by_language(texts: Iterable[Text]) -> tuple[Text, ...]:
    return tuple(sorted({text.lang: text for text in texts}.values()))
