"""Proposing matches between two schemes."""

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
    source: Concept
    relation: str  # broadMatch: the target is the broader
    target: Concept
    score: int
    reason: str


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
        """The same letters in two languages are more often false friends than a match."""
        return (
            concept for concept, own in self.stems.get(key, ()) if own == family(lang) or not (own and lang)
        )


def proposals(source: Scheme, target: Scheme) -> list[Proposal]:
    """Best first, without pairs that are matched already."""
    ours, theirs = _Index(source), _Index(target)
    alike = SimilarLabels(theirs.stems)
    same = {c.id: sorted(_same(c, theirs, alike), key=lambda p: -p.score) for c in ours.live}
    found = [_in_context(proposal, same, theirs) for listed in same.values() for proposal in listed[:_MOST]]
    equalled = {proposal.target.id for proposal in found}
    for concept in ours.live:
        if not same[concept.id]:
            found += _broader(concept, same, theirs)
    for concept in theirs.live:
        for other in () if concept.id in equalled else _heads(concept, ours):
            found.append(Proposal(other, "narrowMatch", concept, 60, "the target's label ends with this one"))
    best: dict[tuple[str, str], Proposal] = {}
    for proposal in sorted(
        found, key=lambda p: (-p.score, p.source.label.casefold(), p.source.id, p.target.id)
    ):
        one, other = proposal.source, proposal.target
        if target.target_of(other) not in one.targets(*MATCHES) and source.target_of(
            one
        ) not in other.targets(*MATCHES):
            best.setdefault((one.id, other.id), proposal)
    return list(best.values())


def _same(concept: Concept, theirs: _Index, alike: SimilarLabels) -> Iterator[Proposal]:
    linked = {other.id: other for uri in concept.targets("exactMatch") for other in theirs.uris.get(uri, ())}
    yield from (
        Proposal(concept, "exactMatch", o, 100, "both match one outside concept") for o in linked.values()
    )
    texts = concept.preferred + concept.alternative
    named = {other.id: other for text in texts for other in theirs.named(stem(text.text), text.lang)}
    for other in named.values():
        if other.id not in linked:
            yield _by_labels(concept, other)
    for text in () if linked or named else concept.preferred[:4]:
        for key, score in alike.to(stem(text.text), 1, 92):
            for other in theirs.named(key, text.lang):
                yield Proposal(concept, "closeMatch", other, round(score * 0.7), "labels spelt almost alike")


def _by_labels(one: Concept, other: Concept) -> Proposal:
    def shared(key: Callable[[str], str]) -> int:
        return len({key(text.text) for text in one.preferred} & {key(text.text) for text in other.preferred})

    if count := shared(label_key):
        return Proposal(one, "exactMatch", other, 90 if count == 1 else 95, "same preferred label")
    if shared(stem):
        return Proposal(one, "exactMatch", other, 80, "same label but for a plural or a qualifier")
    return Proposal(one, "closeMatch", other, 70, "a synonym in common")


def _in_context(proposal: Proposal, same: dict[str, list[Proposal]], theirs: _Index) -> Proposal:
    """Surer if the concepts above the two match too, and less sure if it has rivals."""
    above = {p.target.id for parent in proposal.source.broader for p in same.get(parent, ())}
    if above and not above.isdisjoint(theirs.hierarchy.ancestors(proposal.target.id)):
        return proposal._replace(
            score=min(proposal.score + 5, 100), reason=f"{proposal.reason}; parents match"
        )
    if sum(rival.score >= proposal.score for rival in same[proposal.source.id]) > 1:
        return proposal._replace(score=proposal.score - 15, reason=f"{proposal.reason}; one of several")
    return proposal


def _broader(concept: Concept, same: dict[str, list[Proposal]], theirs: _Index) -> Iterator[Proposal]:
    for other in _heads(concept, theirs):
        yield Proposal(concept, "broadMatch", other, 60, "this label ends with the target's")
    for parent in concept.broader:
        for match in same.get(parent, [])[:1]:
            if match.relation == "exactMatch":
                yield Proposal(
                    concept, "broadMatch", match.target, 55, "its broader concept matches the target"
                )


def _heads(concept: Concept, index: _Index) -> list[Concept]:
    """What an English label says that its concept is a kind of: "oil paintings" are "paintings"."""
    text = concept.label_in("en")
    words = stem(text.text).split()
    if family(text.lang) not in ("en", "") or "," in text.text or _COMPOUND.search(text.text.lower()):
        return []
    for start in range(1, min(len(words), 6)):
        head = " ".join(words[start:])
        # A synonym or a qualified label too often has another sense: "gambling chip", "chips".
        found = {
            c.id: c for c in index.named(head, text.lang) if "(" not in c.label and stem(c.label) == head
        }
        if found:
            return list(found.values())[:_MOST]
    return []
