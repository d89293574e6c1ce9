"""Mending the faults that have one obvious remedy, when the manager asks for that."""

from collections.abc import Iterator

from msgspec.structs import replace

from ..ontology.findings import Severity
from .formats.scheme_file import SchemeFile
from .hierarchy import Hierarchy
from .merge import with_concepts
from .model import RELATIONS, Concept, ConceptLink, Note, Scheme, TaggedText

Mended = tuple[Concept, str, str]  # the concept afterwards, the value at fault, and what was done


def repair(source: SchemeFile) -> None:
    """Change the source's scheme, with a finding for each change."""
    for step in (_labels, _cycles, _related, _matches, _collections):
        mended = list(step(source.scheme))
        groups = {collection.id for collection in source.scheme.collections}
        changed = {concept.id: concept for concept, _, _ in mended}
        source.scheme = replace(
            with_concepts(source.scheme, (c for c in changed.values() if c.id not in groups)),
            collections=tuple(changed.get(group.id, group) for group in source.scheme.collections),
        )
        for concept, value, done in mended:
            source.findings.append(source.finding(Severity.WARNING, "repaired", done, concept, value=value))


def in_language(scheme: Scheme, lang: str) -> Scheme:
    """The scheme with this language on every label and note that has none."""

    def tagged(texts: tuple[TaggedText, ...]) -> tuple[TaggedText, ...]:
        return tuple(sorted({TaggedText(text.text, text.lang or lang) for text in texts}))

    def spoken(concept: Concept) -> Concept:
        notes = tuple(sorted({Note(note.kind, note.text, note.lang or lang) for note in concept.notes}))
        labels = {name: tagged(getattr(concept, name)) for name in ("preferred", "alternative", "hidden")}
        return replace(concept, notes=notes, **labels)

    return replace(
        scheme,
        concepts=tuple(map(spoken, scheme.concepts)),
        collections=tuple(map(spoken, scheme.collections)),
    )


def _labels(scheme: Scheme) -> Iterator[Mended]:
    def trimmed(texts: tuple[TaggedText, ...]) -> set[TaggedText]:
        return {TaggedText(" ".join(text.text.split()), text.lang) for text in texts if text.text.strip()}

    for concept in scheme.concepts + scheme.collections:
        longest_first = sorted(trimmed(concept.preferred), key=lambda text: (-len(text.text), text))
        preferred = set({text.lang: text for text in longest_first}.values())
        alternative = {*trimmed(concept.alternative), *longest_first} - preferred
        hidden = trimmed(concept.hidden) - preferred - alternative
        mended = replace(
            concept,
            preferred=tuple(sorted(preferred)),
            alternative=tuple(sorted(alternative)),
            hidden=tuple(sorted(hidden)),
        )
        if mended != concept:
            done = (
                "Its labels were trimmed and kept once each, with the shortest preferred one of a language."
            )
            yield mended, concept.label, done


def _cycles(scheme: Scheme) -> Iterator[Mended]:
    """Walk down from the top, and cut each link that leads back to a concept on the way."""
    hierarchy = Hierarchy(scheme)
    concepts, done = dict(hierarchy.concepts), set()
    for start in sorted(scheme.concepts, key=lambda concept: (bool(concept.broader), not concept.top)):
        way = {} if start.id in done else {start.id: iter(hierarchy.narrower.get(start.id, ()))}
        while way:
            parent = next(reversed(way))
            child = next(way[parent], None)
            if child is None:
                done.add(way.popitem()[0])
            elif child in way:
                kept = tuple(key for key in concepts[child].broader if key != parent)
                concepts[child] = replace(concepts[child], broader=kept, top=False)
                yield (
                    concepts[child],
                    concepts[parent].label,
                    "This broader link closed a cycle, and was removed.",
                )
            elif child not in done:
                way[child] = iter(hierarchy.narrower.get(child, ()))


def _related(scheme: Scheme) -> Iterator[Mended]:
    hierarchy = Hierarchy(scheme)
    concepts = dict(hierarchy.concepts)
    for concept in scheme.concepts:
        for above in (
            sorted({*concept.related} & {*hierarchy.ancestors(concept.id)}) if concept.related else ()
        ):
            for one, other in ((concept.id, above), (above, concept.id)):
                kept = tuple(key for key in concepts[one].related if key != other)
                concepts[one] = replace(concepts[one], related=kept)
                yield (
                    concepts[one],
                    concepts[other].label,
                    "The hierarchy joins the two, so the related link was removed.",
                )


def _matches(scheme: Scheme) -> Iterator[Mended]:
    """Of several kinds of link to one outside concept, the first in this order is kept."""
    order = (*RELATIONS, "relatedMatch", "broadMatch", "narrowMatch", "exactMatch")
    for concept in scheme.concepts:
        matches = sorted(
            (link for link in concept.links if link.kind in order), key=lambda m: order.index(m.kind)
        )
        weakest: dict[str, ConceptLink] = {}
        for link in matches:
            if (kept := weakest.setdefault(link.target, link)) != link:
                concept = replace(concept, links=tuple(other for other in concept.links if other != link))
                yield concept, link.target, f"The {link.kind} was removed, and the {kept.kind} kept."


def _collections(scheme: Scheme) -> Iterator[Mended]:
    groups = {scheme.target_of(collection) for collection in scheme.collections}
    for concept in scheme.concepts + scheme.collections:
        is_group = scheme.target_of(concept) in groups
        for link in concept.links:
            if link.kind in RELATIONS and (is_group or link.target in groups):
                concept = replace(concept, links=tuple(other for other in concept.links if other != link))
                yield concept, link.target, f"A collection has no {link.kind} link, so this one was removed."
