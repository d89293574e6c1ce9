"""Write the sheets on which a manager decides: candidate terms (`vocab candidates`) and matches (`vocab align`)."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from typing import NamedTuple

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


class _Suggestion(NamedTuple):
    """What a candidate term might be merged into, as the sheet's cells show it."""

    target: str = ""
    label: str = ""
    score: str = ""


def reference(scheme: Scheme, concept: Concept) -> str:
    """How a sheet names a concept."""
    return f"{scheme.name}/{concept.id}"


def alignment_rows(source: Scheme, target: Scheme) -> Iterator[list[str]]:
    """Headings, and then a row for each proposed match."""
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
    """Headings, and then a row for each candidate term, the most used first."""
    candidates = _candidates(thesaurus, uses, field)
    terms = list(candidates)
    suggesters = {name: _Suggester(thesaurus, name, terms) for name in {term.scheme for term in terms}}
    yield list(_CANDIDATES)
    for term, count in candidates.items():
        best, *others = suggesters[term.scheme].suggestions(term) or [_Suggestion()]
        also_like = "; ".join(f"{other.label}: {other.target}" for other in others)
        yield [term.scheme, term.label, term.lang, str(count), "", *best, also_like, ""]


def _candidates(thesaurus: Thesaurus, uses: Mapping[Term, int], field: str | None) -> dict[Term, int]:
    """The terms that match no one concept and were not rejected: each in its usual spelling, with its uses."""
    rejected = {(scheme.name, key) for scheme in thesaurus.schemes.values() for key in scheme.rejected}
    spellings: defaultdict[tuple[str, str], Counter[Term]] = defaultdict(Counter)
    for term, count in uses.items():
        key = term.scheme, fold(term.label)
        wanted = term.scheme == field if field else is_managed(term.scheme)
        if wanted and key not in rejected and len(thesaurus.find(term)) != 1:
            spellings[key][term] += count
    ranked = sorted(spellings, key=lambda key: (-spellings[key].total(), key))
    return {_usual_spelling(spellings[key]): spellings[key].total() for key in ranked}


def _usual_spelling(uses: Counter[Term]) -> Term:
    return min(uses, key=lambda term: (-uses[term], term.label, term.lang))


class _Suggester:
    """Suggests a field's concepts, and its candidates that are more used than the one in question."""

    def __init__(self, thesaurus: Thesaurus, field: str, ranked: list[Term]) -> None:
        self._thesaurus = thesaurus
        self._concepts: defaultdict[str, dict[str, ConceptMatch]] = defaultdict(dict)
        # What is merely spelt alike in another language is nearly always something else.
        languages = {"", *(family(term.lang) for term in ranked if term.scheme == field)}
        for name, scheme in thesaurus.schemes.items():
            if field in thesaurus.fields(name):
                self._index(scheme, languages)
        self._ranks = {term: rank for rank, term in enumerate(ranked) if term.scheme == field}
        self._terms: dict[str, Term] = {}
        for term in self._ranks:
            self._terms.setdefault(stem(term.label), term)
        self._similar = SimilarLabels({*self._concepts, *self._terms})

    def _index(self, scheme: Scheme, languages: set[str]) -> None:
        """List each concept in use under its labels in these languages, and in that of its main label."""
        for concept in scheme.concepts:
            if concept.deprecated:
                continue
            wanted = {*languages, family(concept.label_in("en").lang)}
            for text in concept.all_labels():
                if family(text.lang) in wanted:
                    self._concepts[stem(text.text)][reference(scheme, concept)] = ConceptMatch(
                        scheme, concept
                    )

    def suggestions(self, term: Term) -> list[_Suggestion]:
        """Up to four targets. An ambiguous term gets its meanings, and any other what is spelt alike."""
        meanings = [
            _Suggestion(reference(*match), self._shown(match), "100") for match in self._thesaurus.find(term)
        ]
        distinct: dict[str, _Suggestion] = {}
        for suggestion in meanings or self._spelt_alike(term):
            distinct.setdefault(suggestion.target, suggestion)
        return list(distinct.values())[:4]

    def _spelt_alike(self, term: Term) -> Iterator[_Suggestion]:
        for key, score in self._similar.to(stem(term.label), 5, 85):
            points = str(min(round(score), 99))
            for target, match in self._concepts.get(key, {}).items():
                yield _Suggestion(target, self._shown(match), points)
            other = self._terms.get(key)
            if other and self._ranks[other] < self._ranks[term]:
                yield _Suggestion(other.label, f"{other.label} (candidate)", points)

    def _shown(self, match: ConceptMatch) -> str:
        """A concept's label, and that of its first broader concept."""
        parents = self._thesaurus.hierarchy(match.scheme.name).concepts
        return " < ".join([match.concept.label, *(parents[key].label for key in match.concept.broader[:1])])
