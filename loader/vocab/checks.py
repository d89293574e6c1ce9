"""Checking a scheme: the SHACL shapes that stop publication, and then the warnings."""

from collections import Counter
from collections.abc import Iterator, Mapping

import pyoxigraph as ox

from ...ontology.findings import Finding, Severity
from ...shapes.engines import Shapes
from ...vocabularies.formats.scheme_file import SchemeFile
from ...vocabularies.formats.triples import SkosWriter
from ...vocabularies.hierarchy import Hierarchy
from ...vocabularies.model import Concept
from ...vocabularies.quality import Quality

MAX_ANCESTORS = 500  # every one of them is stored with the concept


def findings(
    source: SchemeFile, base: str, elsewhere: Mapping[str, Concept], engine: str | None
) -> list[Finding]:
    if deep := too_deep(source):
        return [deep]
    return [*violations(source, base, engine), *Quality(source, elsewhere).warnings()]


def too_deep(source: SchemeFile) -> Finding | None:
    hierarchy = Hierarchy(source.scheme)
    for key in hierarchy.narrower:
        if len(hierarchy.ancestors(key)) >= MAX_ANCESTORS:
            message = f"A concept may have {MAX_ANCESTORS} others above it at most. Check the broader links."
            return source.finding(
                Severity.VIOLATION, "hierarchy too deep", message, hierarchy.concepts[key], "broader"
            )
    return None


def violations(source: SchemeFile, base: str, engine: str | None) -> Iterator[Finding]:
    scheme = source.scheme
    writer, shapes = SkosWriter(scheme, base), Shapes(("skos",), engine)
    results = shapes.validate("".join(writer.everything()))
    members = {writer.terms[c.id]: c for c in scheme.concepts + scheme.collections} if results else {}
    for result in results:
        rule, concept = shapes.rules[result.shape], members.get(result.focus)
        value, lang = _shown(result.value, members) if result.value else _rivals(concept)
        yield source.finding(
            result.severity, rule.name, result.message, concept, rule.elements[0], value, lang
        )


def _shown(term: str, members: Mapping[str, Concept]) -> tuple[str, str]:
    """A value as the manager knows it, and its language."""
    if term in members:
        return members[term].label, ""
    [quad] = ox.parse(f"<urn:x:x> <urn:x:x> {term} .", ox.RdfFormat.N_TRIPLES)
    return getattr(quad.object, "value", term), getattr(quad.object, "language", None) or ""


def _rivals(concept: Concept | None) -> tuple[str, str]:
    """The preferred labels that share a language, or else the concept's label."""
    if concept is None:
        return "", ""
    lang = next(
        (lang for lang, count in Counter(t.lang for t in concept.preferred).items() if count > 1), None
    )
    if lang is None:
        return concept.label, ""
    return " | ".join([text.text for text in concept.preferred if text.lang == lang][:5]), lang
