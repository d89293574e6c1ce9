"""Check a scheme: against the SHACL shapes for SKOS, which stop publication, and then for quality warnings."""

from collections import defaultdict
from collections.abc import Iterator, Mapping

import pyoxigraph as ox

from ...ontology.findings import Finding, Severity
from ...shapes.engines import Shapes
from ...vocabularies.formats.scheme_file import SchemeFile
from ...vocabularies.formats.triples import SkosWriter
from ...vocabularies.hierarchy import Hierarchy
from ...vocabularies.model import Concept
from ...vocabularies.quality import QualityChecks

MAX_ANCESTORS = 500  # every one of them is stored with the concept


def findings(
    scheme_file: SchemeFile, base: str, elsewhere: Mapping[str, Concept], engine: str | None
) -> list[Finding]:
    """Every violation and warning. `elsewhere` holds the concepts of other schemes, by their link target."""
    deep = too_deep(scheme_file)
    if deep:
        return [deep]
    return [*violations(scheme_file, base, engine), *QualityChecks(scheme_file, elsewhere).warnings()]


def too_deep(scheme_file: SchemeFile) -> Finding | None:
    """A finding about the first concept with too many ancestors, if there is one."""
    hierarchy = Hierarchy(scheme_file.scheme)
    for key in hierarchy.narrower:
        if len(hierarchy.ancestors(key)) >= MAX_ANCESTORS:
            message = f"A concept may have {MAX_ANCESTORS} others above it at most. Check the broader links."
            return scheme_file.finding(
                Severity.VIOLATION, "hierarchy too deep", message, hierarchy.concepts[key], "broader"
            )
    return None


def violations(scheme_file: SchemeFile, base: str, engine: str | None) -> Iterator[Finding]:
    """The results of shapes/skos.ttl, each placed at its concept's row."""
    scheme = scheme_file.scheme
    writer, shapes = SkosWriter(scheme, base), Shapes(("skos",), engine)
    results = shapes.validate("".join(writer.everything()))
    if not results:
        return
    members = {writer.terms[member.id]: member for member in scheme.concepts + scheme.collections}
    for result in results:
        rule, concept = shapes.rules[result.shape], members.get(result.focus)
        if result.value:
            value, lang = _shown_value(result.value, members)
        else:
            value, lang = _rival_labels(concept)
        yield scheme_file.finding(
            result.severity, rule.name, result.message, concept, rule.elements[0], value, lang
        )


def _shown_value(term: str, members: Mapping[str, Concept]) -> tuple[str, str]:
    """A value as the manager knows it, and its language."""
    if term in members:
        return members[term].label, ""
    [quad] = ox.parse(f"<urn:x:x> <urn:x:x> {term} .", ox.RdfFormat.N_TRIPLES)
    return getattr(quad.object, "value", term), getattr(quad.object, "language", None) or ""


def _rival_labels(concept: Concept | None) -> tuple[str, str]:
    """The preferred labels that share a language, or else the concept's label."""
    if concept is None:
        return "", ""
    by_language = defaultdict(list)
    for label in concept.preferred:
        by_language[label.lang].append(label.text)
    for lang, texts in by_language.items():
        if len(texts) > 1:
            return " | ".join(texts[:5]), lang
    return concept.label, ""
