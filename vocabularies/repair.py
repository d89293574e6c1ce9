"""Repair the breaches of SKOS's integrity conditions that have one obvious remedy (`vocab load --repair`)."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec.structs import replace

from ..ontology.findings import Severity
from .formats.scheme_file import SchemeFile
from .hierarchy import Hierarchy
from .merge import with_concepts
from .model import RELATIONS, Concept, ConceptLink, Note, Scheme, TaggedText


class _Repair(NamedTuple):
    concept: Concept  # as it is afterwards
    value: str  # that was at fault
    message: str  # what was done


def repair(scheme_file: SchemeFile) -> None:
    """Change the file's scheme, and add a finding for each change."""
    for step in (_labels, _cycles, _related, _matches, _collections):
        repairs = list(step(scheme_file.scheme))
        groups = {collection.id for collection in scheme_file.scheme.collections}
        changed = {each.concept.id: each.concept for each in repairs}
        scheme_file.scheme = replace(
            with_concepts(
                scheme_file.scheme, (concept for concept in changed.values() if concept.id not in groups)
            ),
            collections=tuple(changed.get(group.id, group) for group in scheme_file.scheme.collections),
        )
        for concept, value, message in repairs:
            scheme_file.findings.append(
                scheme_file.finding(Severity.WARNING, "repaired", message, concept, value=value)
            )


def in_language(scheme: Scheme, lang: str) -> Scheme:
    """The scheme with this language on every label and note that has none."""

    def tagged(texts: tuple[TaggedText, ...]) -> tuple[TaggedText, ...]:
        return tuple(sorted({TaggedText(text.text, text.lang or lang) for text in texts}))

    def with_language(concept: Concept) -> Concept:
        notes = tuple(sorted({Note(note.kind, note.text, note.lang or lang) for note in concept.notes}))
        labels = {name: tagged(getattr(concept, name)) for name in ("preferred", "alternative", "hidden")}
        return replace(concept, notes=notes, **labels)

    return replace(
        scheme,
        concepts=tuple(map(with_language, scheme.concepts)),
        collections=tuple(map(with_language, scheme.collections)),
    )


def _labels(scheme: Scheme) -> Iterator[_Repair]:
    """Keep one prefLabel for each language (S14), and no label in two roles (S13)."""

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
            message = (
                "Its labels were trimmed and kept once each, with the shortest preferred one of a language."
            )
            yield _Repair(mended, concept.label, message)


def _cycles(scheme: Scheme) -> Iterator[_Repair]:
    """Walk down from the top, and cut each broader link that leads back to a concept on the way."""
    hierarchy = Hierarchy(scheme)
    concepts = dict(hierarchy.concepts)
    visited: set[str] = set()
    for start in sorted(scheme.concepts, key=lambda concept: (bool(concept.broader), not concept.top)):
        if start.id in visited:
            continue
        # The concepts from `start` down to the present one, each with the children that it has left.
        path = {start.id: iter(hierarchy.narrower.get(start.id, ()))}
        while path:
            parent = next(reversed(path))
            child = next(path[parent], None)
            if child is None:
                del path[parent]
                visited.add(parent)
            elif child in path:
                kept = tuple(key for key in concepts[child].broader if key != parent)
                concepts[child] = replace(concepts[child], broader=kept, top=False)
                message = "This broader link closed a cycle, and was removed."
                yield _Repair(concepts[child], concepts[parent].label, message)
            elif child not in visited:
                path[child] = iter(hierarchy.narrower.get(child, ()))


def _related(scheme: Scheme) -> Iterator[_Repair]:
    """Remove skos:related between a concept and its ancestor (S27)."""
    hierarchy = Hierarchy(scheme)
    concepts = dict(hierarchy.concepts)
    for concept in scheme.concepts:
        if not concept.related:
            continue
        for ancestor in sorted({*concept.related} & {*hierarchy.ancestors(concept.id)}):
            for one, other in ((concept.id, ancestor), (ancestor, concept.id)):
                kept = tuple(key for key in concepts[one].related if key != other)
                concepts[one] = replace(concepts[one], related=kept)
                message = "The hierarchy joins the two, so the related link was removed."
                yield _Repair(concepts[one], concepts[other].label, message)


def _matches(scheme: Scheme) -> Iterator[_Repair]:
    """Of several kinds of link to one outside concept, keep the first in this order (S46)."""
    order = (*RELATIONS, "relatedMatch", "broadMatch", "narrowMatch", "exactMatch")
    for concept in scheme.concepts:
        links = [link for link in concept.links if link.kind in order]
        weakest: dict[str, ConceptLink] = {}
        for link in sorted(links, key=lambda link: order.index(link.kind)):
            kept = weakest.setdefault(link.target, link)
            if kept != link:
                concept = _without_link(concept, link)
                yield _Repair(concept, link.target, f"The {link.kind} was removed, and the {kept.kind} kept.")


def _collections(scheme: Scheme) -> Iterator[_Repair]:
    """Remove broader, narrower and related links to and from a skos:Collection (S37)."""
    groups = {scheme.target_of(collection) for collection in scheme.collections}
    for concept in scheme.concepts + scheme.collections:
        is_group = scheme.target_of(concept) in groups
        for link in concept.links:
            if link.kind in RELATIONS and (is_group or link.target in groups):
                concept = _without_link(concept, link)
                message = f"A collection has no {link.kind} link, so this one was removed."
                yield _Repair(concept, link.target, message)


def _without_link(concept: Concept, link: ConceptLink) -> Concept:
    return replace(concept, links=tuple(other for other in concept.links if other != link))
