"""Align two schemes: propose SKOS mappings (exactMatch, closeMatch, broadMatch, narrowMatch), with scores."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

from ..ontology.labels import label_key
from .hierarchy import Hierarchy
from .model import MATCHES, Concept, Scheme, family
from .similarity import SimilarLabels, stem

_MOST = 3  # proposals of one kind for one concept
# What a phrase is a kind of stands before these words, and a list is no kind of its last item.
_COMPOUND = re.compile(r"\b(?:and|or|of|in|on|for|with|from|to|by|at|non|not|anti)\b")


class Proposal(NamedTuple):
    """A mapping between two concepts, for the manager to accept or reject."""

    source: Concept
    relation: str  # broadMatch: the target is the broader
    target: Concept
    score: int
    reason: str


_Equivalents = dict[str, list[Proposal]]  # exact and close matches by the source concept's id, best first


class _Index:
    """A scheme's concepts in use, by what they may share with another's."""

    def __init__(self, scheme: Scheme) -> None:
        self.hierarchy = Hierarchy(scheme)
        self.live = [concept for concept in scheme.concepts if not concept.deprecated]
        self.uris: defaultdict[str, list[Concept]] = defaultdict(list)
        self.stems: defaultdict[str, list[tuple[Concept, str]]] = defaultdict(list)
        for concept in self.live:
            for uri in concept.targets("exactMatch"):
                self.uris[uri].append(concept)
            for text in concept.preferred + concept.alternative:
                self.stems[stem(text.text)].append((concept, family(text.lang)))

    def named(self, key: str, lang: str) -> Iterator[Concept]:
        """The concepts with a label of this stem. The same letters in two languages are mostly false friends."""
        for concept, label_lang in self.stems.get(key, ()):
            if not lang or label_lang in ("", family(lang)):
                yield concept


def proposals(source: Scheme, target: Scheme) -> list[Proposal]:
    """One mapping for each likely pair of concepts, best first, without pairs that are mapped already."""
    best: dict[tuple[str, str], Proposal] = {}
    for proposal in sorted(_all_proposals(_Index(source), _Index(target)), key=_best_first):
        one, other = proposal.source, proposal.target
        mapped_forward = target.target_of(other) in one.targets(*MATCHES)
        mapped_back = source.target_of(one) in other.targets(*MATCHES)
        if not mapped_forward and not mapped_back:
            best.setdefault((one.id, other.id), proposal)
    return list(best.values())


def _best_first(proposal: Proposal) -> tuple[int, str, str, str]:
    return -proposal.score, proposal.source.label.casefold(), proposal.source.id, proposal.target.id


def _all_proposals(ours: _Index, theirs: _Index) -> list[Proposal]:
    """Equivalents, and then broader or narrower matches for the concepts that have no equivalent."""
    similar = SimilarLabels(theirs.stems)
    equivalents = {
        concept.id: sorted(_equivalents(concept, theirs, similar), key=lambda proposal: -proposal.score)
        for concept in ours.live
    }
    found = []
    for ranked in equivalents.values():
        found += [_rescored(proposal, equivalents, theirs) for proposal in ranked[:_MOST]]
    matched_targets = {proposal.target.id for proposal in found}
    for concept in ours.live:
        if not equivalents[concept.id]:
            found += _broad_matches(concept, equivalents, theirs)
    for concept in theirs.live:
        if concept.id in matched_targets:
            continue
        for other in _head_concepts(concept, ours):
            found.append(Proposal(other, "narrowMatch", concept, 60, "the target's label ends with this one"))
    return found


def _equivalents(concept: Concept, theirs: _Index, similar: SimilarLabels) -> Iterator[Proposal]:
    """Matches by a shared outside URI and by a shared label; failing both, by a label spelt almost alike."""
    linked = {other.id: other for uri in concept.targets("exactMatch") for other in theirs.uris.get(uri, ())}
    for other in linked.values():
        yield Proposal(concept, "exactMatch", other, 100, "both match one outside concept")
    texts = concept.preferred + concept.alternative
    named = {other.id: other for text in texts for other in theirs.named(stem(text.text), text.lang)}
    for other in named.values():
        if other.id not in linked:
            yield _by_labels(concept, other)
    if linked or named:
        return
    for text in concept.preferred[:4]:
        for key, score in similar.to(stem(text.text), 1, 92):
            for other in theirs.named(key, text.lang):
                yield Proposal(concept, "closeMatch", other, round(score * 0.7), "labels spelt almost alike")


def _by_labels(one: Concept, other: Concept) -> Proposal:
    def shared(key: Callable[[str], str]) -> int:
        return len({key(text.text) for text in one.preferred} & {key(text.text) for text in other.preferred})

    count = shared(label_key)
    if count:
        return Proposal(one, "exactMatch", other, 90 if count == 1 else 95, "same preferred label")
    if shared(stem):
        return Proposal(one, "exactMatch", other, 80, "same label but for a plural or a qualifier")
    return Proposal(one, "closeMatch", other, 70, "a synonym in common")


def _rescored(proposal: Proposal, equivalents: _Equivalents, theirs: _Index) -> Proposal:
    """Raise the score if the concepts above the two match too, and lower it if the proposal has rivals."""
    above = {match.target.id for parent in proposal.source.broader for match in equivalents.get(parent, ())}
    if above and not above.isdisjoint(theirs.hierarchy.ancestors(proposal.target.id)):
        return proposal._replace(
            score=min(proposal.score + 5, 100), reason=f"{proposal.reason}; parents match"
        )
    if sum(rival.score >= proposal.score for rival in equivalents[proposal.source.id]) > 1:
        return proposal._replace(score=proposal.score - 15, reason=f"{proposal.reason}; one of several")
    return proposal


def _broad_matches(concept: Concept, equivalents: _Equivalents, theirs: _Index) -> Iterator[Proposal]:
    for other in _head_concepts(concept, theirs):
        yield Proposal(concept, "broadMatch", other, 60, "this label ends with the target's")
    for parent in concept.broader:
        for match in equivalents.get(parent, [])[:1]:
            if match.relation == "exactMatch":
                yield Proposal(
                    concept, "broadMatch", match.target, 55, "its broader concept matches the target"
                )


def _head_concepts(concept: Concept, index: _Index) -> list[Concept]:
    """The concepts named by the head noun of an English label: "oil paintings" are "paintings"."""
    text = concept.label_in("en")
    words = stem(text.text).split()
    if family(text.lang) not in ("en", "") or "," in text.text or _COMPOUND.search(text.text.lower()):
        return []
    for start in range(1, min(len(words), 6)):
        head = " ".join(words[start:])
        # A synonym or a qualified label too often has another sense: "gambling chip", "chips".
        found = {
            other.id: other
            for other in index.named(head, text.lang)
            if "(" not in other.label and stem(other.label) == head
        }
        if found:
            return list(found.values())[:_MOST]
    return []
