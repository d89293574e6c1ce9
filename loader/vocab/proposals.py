"""The sheets in which a manager decides on candidate terms and on matches."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from ...ontology.labels import fold
from ...ontology.record import Term
from ...vocabularies.alignment import proposals
from ...vocabularies.model import Concept, Scheme, family
from ...vocabularies.similarity import SimilarLabels, stem
from ...vocabularies.thesaurus import ConceptMatch, Thesaurus, is_managed

_CANDIDATES = (
    "field",
    "term",
    "language",
    "uses",
    "decision",
    "target",
    "suggestion",
    "score",
    "also like",
    "broader",
)
_MATCHES = ("source", "source label", "relation", "target", "target label", "score", "reason", "decision")


def reference(scheme: Scheme, concept: Concept) -> str:
    return f"{scheme.name}/{concept.id}"


def alignment_rows(source: Scheme, target: Scheme) -> Iterator[list[str]]:
    yield list(_MATCHES)
    for one, relation, other, score, reason in proposals(source, target):
        kind = relation.removesuffix("Match")
        yield [
            reference(source, one),
            one.label,
            kind,
            reference(target, other),
            other.label,
            str(score),
            reason,
            "",
        ]


def candidate_rows(
    thesaurus: Thesaurus, uses: Mapping[Term, int], field: str | None = None
) -> Iterator[list[str]]:
    """The terms that match no one concept and were not rejected, the most used first."""
    spellings: defaultdict[tuple[str, str], Counter[Term]] = defaultdict(Counter)
    rejected = {(scheme.name, key) for scheme in thesaurus.schemes.values() for key in scheme.rejected}
    for term, count in uses.items():
        key = term.scheme, fold(term.label)
        if (
            (term.scheme == field if field else is_managed(term.scheme))
            and key not in rejected
            and len(thesaurus.find(term)) != 1
        ):
            spellings[key][term] += count
    ranked = sorted(spellings, key=lambda key: (-spellings[key].total(), key))
    terms = [min(spellings[key], key=lambda t: (-spellings[key][t], t.label, t.lang)) for key in ranked]
    suggesters = {name: _Suggester(thesaurus, name, terms) for name in {term.scheme for term in terms}}
    yield list(_CANDIDATES)
    for key, term in zip(ranked, terms, strict=True):
        found = suggesters[term.scheme].suggestions(term)
        target, label, score = found[0] if found else ("", "", "")
        others = "; ".join(f"{name}: {other}" for other, name, _ in found[1:])
        yield [
            term.scheme,
            term.label,
            term.lang,
            str(spellings[key].total()),
            "",
            target,
            label,
            score,
            others,
            "",
        ]


class _Suggester:
    """Suggests a field's concepts, and its candidates that are more used than the one in question."""

    def __init__(self, thesaurus: Thesaurus, field: str, ranked: list[Term]) -> None:
        self._thesaurus = thesaurus
        self._concepts: defaultdict[str, dict[str, ConceptMatch]] = defaultdict(dict)
        # What is merely spelt alike in another language is nearly always something else.
        spoken = {"", *(family(term.lang) for term in ranked if term.scheme == field)}
        for name, scheme in thesaurus.schemes.items():
            for concept in scheme.concepts if field in thesaurus.fields(name) else ():
                languages = {*spoken, family(concept.label_in("en").lang)}
                for text in () if concept.deprecated else concept.all_labels():
                    if family(text.lang) in languages:
                        self._concepts[stem(text.text)][reference(scheme, concept)] = ConceptMatch(
                            scheme, concept
                        )
        self._ranks = {term: rank for rank, term in enumerate(ranked) if term.scheme == field}
        self._terms: dict[str, Term] = {}
        for term in self._ranks:
            self._terms.setdefault(stem(term.label), term)
        self._alike = SimilarLabels({*self._concepts, *self._terms})

    def suggestions(self, term: Term) -> list[tuple[str, str, str]]:
        """Up to four targets, each with its label and a score. An ambiguous term gets its meanings."""
        found = [(reference(*match), self._shown(match), "100") for match in self._thesaurus.find(term)]
        for key, score in () if found else self._alike.to(stem(term.label), 5, 85):
            points = str(min(round(score), 99))
            found += (
                (name, self._shown(match), points) for name, match in self._concepts.get(key, {}).items()
            )
            if (other := self._terms.get(key)) and self._ranks[other] < self._ranks[term]:
                found.append((other.label, f"{other.label} (candidate)", points))
        firsts: dict[str, tuple[str, str, str]] = {}
        for suggestion in found:
            firsts.setdefault(suggestion[0], suggestion)
        return list(firsts.values())[:4]

    def _shown(self, match: ConceptMatch) -> str:
        parents = self._thesaurus.hierarchy(match.scheme.name).concepts
        return " < ".join([match.concept.label, *(parents[key].label for key in match.concept.broader[:1])])
