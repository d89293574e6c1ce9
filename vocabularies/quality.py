"""Quality warnings about a scheme, after the checks of qSKOS. None of them stops publication."""

from collections import Counter
from collections.abc import Iterator, Mapping
from urllib.parse import unquote

from ..ontology.findings import Finding, Severity
from .formats.facts import LABELS
from .formats.scheme_file import SchemeFile
from .hierarchy import Hierarchy, reach
from .model import MATCHES, RELATIONS, Concept, TaggedText, family, is_absolute, namespace

_FEW = 20  # concepts: too few to tell what is usual in a scheme


class QualityChecks:
    """`elsewhere` holds the concepts of other schemes, by what a link to each would hold."""

    def __init__(self, scheme_file: SchemeFile, elsewhere: Mapping[str, Concept]) -> None:
        self._scheme_file = scheme_file
        self._scheme = scheme_file.scheme
        self._elsewhere = elsewhere
        self._hierarchy = Hierarchy(scheme_file.scheme)
        self._live = [concept for concept in scheme_file.scheme.concepts if not concept.deprecated]

    def warnings(self) -> Iterator[Finding]:
        yield from self._labels()
        yield from self._language_tags()
        yield from self._language_coverage()
        yield from self._shared_labels()
        yield from self._orphans()
        yield from self._structure()
        yield from self._links()

    def _warn(
        self,
        cause: str,
        message: str,
        concept: Concept | None,
        kind: str = "",
        value: str = "",
        lang: str = "",
    ) -> Finding:
        return self._scheme_file.finding(Severity.WARNING, cause, message, concept, kind, value, lang)

    def _labels(self) -> Iterator[Finding]:
        for concept in self._live:
            if not any(text.text.strip() for text in concept.preferred):
                yield self._warn("label missing", "Give the concept a preferred label.", concept, "prefLabel")
            for kind, text in _labels(concept):
                if _has_stray_whitespace(text.text):
                    message = "Remove the space at the label's end, or the doubled space or line break in it."
                    yield self._warn("stray whitespace", message, concept, kind, text.text, text.lang)

    def _language_tags(self) -> Iterator[Finding]:
        untagged = [
            (concept, kind, text)
            for concept in self._live
            for kind, text in _labels(concept)
            if not text.lang
        ]
        if len(untagged) > 1 and not any(
            text.lang for concept in self._live for text in concept.all_labels()
        ):
            message = (
                f"None of the {len(untagged):,} labels says its language. "
                "Name it with --language, or in the file."
            )
            yield self._warn("language tag missing", message, None)
            return
        for concept, kind, text in untagged:
            yield self._warn(
                "language tag missing", "Say which language this label is in.", concept, kind, text.text
            )

    def _language_coverage(self) -> Iterator[Finding]:
        languages = [{family(text.lang) for text in concept.preferred if text.lang} for concept in self._live]
        counts = Counter(lang for langs in languages for lang in langs)
        size = len(self._live)
        # A language that few concepts have would otherwise put a warning on nearly all of them.
        usual = {lang for lang, count in counts.items() if count * 2 >= size or size <= _FEW}
        for lang in sorted(set(counts) - usual):
            message = f"Only {counts[lang]:,} of {size:,} concepts have a preferred label in “{lang}”."
            yield self._warn("language incomplete", message, None, "prefLabel", lang, lang)
        for concept, langs in zip(self._live, languages, strict=True):
            missing = sorted(usual - langs)
            if langs and missing:
                message = f"“{concept.label}” has no preferred label in {', '.join(missing)}, as others have."
                yield self._warn(
                    "language incomplete", message, concept, "prefLabel", concept.label, missing[0]
                )

    def _shared_labels(self) -> Iterator[Finding]:
        owners: dict[tuple[str, str], Concept] = {}
        for concept in self._live:
            for kind, text in _labels(concept):
                owner = owners.setdefault((text.text.strip().casefold(), text.lang), concept)
                if owner is not concept and text.text.strip():
                    message = f"{self._named(owner)} has this label too. Add a qualifier, or merge the two."
                    yield self._warn("label on two concepts", message, concept, kind, text.text, text.lang)

    def _clusters(self) -> list[list[Concept]]:
        """The sets of concepts that links hold together, largest first."""
        concepts, narrower = self._hierarchy.concepts, self._hierarchy.narrower

        def neighbours(key: str) -> list[str]:
            return [*concepts[key].broader, *narrower.get(key, ()), *concepts[key].related]

        seen: set[str] = set()
        clusters = []
        for concept in self._live:
            if concept.id not in seen:
                clusters.append([concept, *(concepts[key] for key in reach(concept.id, neighbours))])
                seen.update(member.id for member in clusters[-1])
        return sorted(clusters, key=len, reverse=True)

    def _orphans(self) -> Iterator[Finding]:
        """Orphan concepts and disconnected clusters. A mere list has no hierarchy to be cut off from."""
        clusters, size, tops = self._clusters(), len(self._live), self._scheme_file.tops
        if size > _FEW:
            loose = sum(not concept.broader for concept in self._live)
        else:
            loose = sum(len(cluster) == 1 for cluster in clusters)
        if loose * 3 > size * 2:
            return
        for position, cluster in enumerate(clusters):
            root = next((concept for concept in cluster if not concept.broader), cluster[0])
            declared = tops is not None and any(concept.id in tops for concept in cluster)
            if len(cluster) == 1:
                # In a shallow scheme, a top concept with nothing under it is nothing odd.
                usual = declared and len(tops or ()) * 4 >= size >= _FEW
                if not usual and not any(root.targets(*RELATIONS)):
                    message = f"“{root.label}” has no broader, narrower or related concept. Give it a place."
                    yield self._warn("orphan concept", message, root, "broader", root.label)
            elif position and tops is not None and not declared:
                message = f"Nothing joins these {len(cluster):,} concepts to the rest. Link them, or name their top."
                yield self._warn("disconnected cluster", message, root, "broader", root.label)

    def _structure(self) -> Iterator[Finding]:
        hierarchy = self._hierarchy
        for concept in self._live:
            if concept.top:
                message = (
                    "A top concept has a broader one, so it is not shown at the top. Remove either statement."
                )
                yield self._warn("top concept with a broader", message, concept, "broader", concept.label)
            if len(concept.broader) > 1:
                higher = {key for parent in concept.broader for key in hierarchy.ancestors(parent)}
                for parent in (hierarchy.concepts[key] for key in concept.broader if key in higher):
                    message = (
                        f"{self._named(parent)} is reached through another broader concept. Remove this link."
                    )
                    yield self._warn("redundant hierarchy", message, concept, "broader", parent.label)

    def _links(self) -> Iterator[Finding]:
        scheme, concepts = self._scheme, self._hierarchy.concepts
        own = {scheme.target_of(concept): concept for concept in scheme.concepts + scheme.collections}
        namespaces = {namespace(target) for target in own}
        for concept in (*self._live, *scheme.collections):
            for kind, keys in (("broader", concept.broader), ("related", concept.related)):
                for key in keys:
                    if concepts[key].deprecated:
                        yield self._deprecated_target(concept, kind, concepts[key])
            for link in concept.links:
                other = own.get(link.target) or self._elsewhere.get(link.target)
                if link.kind in MATCHES and link.target in own:
                    message = "Matches join different schemes. Use broader or related here, or merge the two."
                    yield self._warn("match inside the scheme", message, concept, link.kind, link.target)
                elif other and other.deprecated:
                    yield self._deprecated_target(concept, link.kind, other)
                elif not other and (link.kind not in MATCHES or namespace(link.target) in namespaces):
                    yield self._undefined_target(concept, link.kind, link.target)
        for concept in scheme.concepts:
            if not concept.deprecated:
                continue
            for target in concept.targets("isReplacedBy"):
                if target not in self._elsewhere:
                    yield self._undefined_target(concept, "isReplacedBy", target)

    def _undefined_target(self, concept: Concept, kind: str, target: str) -> Finding:
        typed = target
        if not is_absolute(target):
            typed = unquote(target.removeprefix(f"{self._scheme.path}/"))
        message = "No concept has this id or URI. Correct the link, or add the concept."
        return self._warn("link to an undefined concept", message, concept, kind, typed)

    def _deprecated_target(self, concept: Concept, kind: str, other: Concept) -> Finding:
        message = f"{self._named(other)} is deprecated. Link to its successor instead."
        return self._warn("link to a deprecated concept", message, concept, kind, other.label)

    def _named(self, concept: Concept) -> str:
        return f"“{concept.label}” ({concept.uri or concept.id})"


def _labels(concept: Concept) -> Iterator[tuple[str, TaggedText]]:
    """Each of a concept's labels, with its SKOS property."""
    return ((kind, text) for kind, name in LABELS.items() for text in getattr(concept, name))


def _has_stray_whitespace(label: str) -> bool:
    return label != label.strip() or "  " in label or "\n" in label or "\t" in label
