"""Match a record's term with a concept, among all of a catalogue's schemes, built-in and loaded."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache, cached_property
from importlib.resources import files
from itertools import chain
from typing import NamedTuple

import pyoxigraph
from rapidfuzz import fuzz, process

from ..ontology.labels import fold
from ..ontology.record import Term
from .formats.skos import SkosReader
from .hierarchy import Hierarchy
from .merge import overlay
from .model import Concept, Scheme, TaggedText, family

# The kinds of term that a loaded scheme is for, unless its name or its manager says otherwise.
DESCRIPTIVE = ("work-type", "material", "technique", "style", "culture", "subject")
FIELDS = (*DESCRIPTIVE, "classification", "geography", "role", "language")

_ANY_BASE = "http://base.invalid/"
_VARIETY = re.compile(r"([A-Za-z]{2,3})(?:[-_][A-Za-z0-9]{2,8})+")
_PUNCTUATION = str.maketrans({"&": " and ", "-": " ", ",": " ", ".": ""})
_CLAIMED, _HIDDEN = 0, 3  # two of the values of `_Label.rank`


class ConceptMatch(NamedTuple):
    """A concept that was found, and its scheme."""

    scheme: Scheme
    concept: Concept


class _Label(NamedTuple):
    match: ConceptMatch
    rank: int  # claimed, preferred, alternative, hidden, former; then the same of deprecated concepts
    text: TaggedText


def match_key(label: str) -> str:
    """What two labels share if they differ only in case, accents, spacing and light punctuation."""
    folded = fold(label)
    return " ".join(folded.translate(_PUNCTUATION).split()) or folded


@cache
def built_in() -> tuple[Scheme, ...]:
    """The schemes of every Turtle file in schemes/."""
    quads: list[pyoxigraph.Quad] = []
    for file in sorted((files(__package__) / "schemes").iterdir(), key=lambda file: file.name):
        if file.name.endswith(".ttl"):
            quads += pyoxigraph.parse(file.read_bytes(), pyoxigraph.RdfFormat.TURTLE, base_iri=_ANY_BASE)
    return tuple(SkosReader(quads, _ANY_BASE).schemes("built-in"))


def is_managed(field: str) -> bool:
    """Whether terms of this kind are a manager's to decide on, unlike those that artlod coins for the graph."""
    return field in FIELDS or field.startswith(("waand-", "category-"))


def fields_of(scheme: Scheme) -> tuple[str, ...]:
    """The kinds of term in records that are matched with a loaded scheme."""
    if scheme.fields:
        return scheme.fields
    for field in (scheme.name.removeprefix("local-"), scheme.name.removesuffix("s")):
        if is_managed(field):
            return (field,)
    return DESCRIPTIVE


class Thesaurus:
    """All the schemes, indexed by label and URI. A loaded scheme with the name of a built-in one adds to it."""

    def __init__(self, loaded: Iterable[Scheme] = ()) -> None:
        schemes = {scheme.name: scheme for scheme in built_in()}
        self._fields: dict[str, tuple[str, ...]] = {name: (name,) for name in schemes}
        self._built_in = frozenset(schemes)
        for scheme in loaded:
            self._fields.setdefault(scheme.name, fields_of(scheme))
            if scheme.name in schemes:
                scheme = overlay(schemes[scheme.name], scheme)
            schemes[scheme.name] = scheme
        self.schemes = dict(sorted(schemes.items()))
        self._tiers_by_field: dict[str, list[list[str]]] = {}
        self._hierarchies: dict[str, Hierarchy] = {}
        self._labels: dict[str, dict[str, list[_Label]]] = {}

    def hierarchy(self, name: str) -> Hierarchy:
        if name not in self._hierarchies:
            self._hierarchies[name] = Hierarchy(self.schemes[name])
        return self._hierarchies[name]

    def fields(self, name: str) -> tuple[str, ...]:
        """The kinds of term that the scheme of this name is for."""
        return self._fields.get(name, ())

    def find(self, term: Term) -> list[ConceptMatch]:
        """The concepts that a term may mean: none, one, or several if it is ambiguous."""
        linked = [match for uri in term.links for match in self._by_uri.get(uri, ())]
        linked = [match for match in linked if term.scheme in self._fields[match.scheme.name]]
        by_own_uri = [match for match in linked if match.concept.uri in term.links]
        if by_own_uri:
            return self._current(by_own_uri)
        labels = self._matching_labels(term)
        if labels:
            matches = self._current(label.match for label in _closest(labels, term))
            confirmed = [
                match for match in matches if any(match.concept is other.concept for other in linked)
            ]
            return confirmed or matches
        if term.scheme == "language":
            variety = _VARIETY.fullmatch(term.label)
            if variety:
                return self.find(Term("language", variety[1]))
        return []

    def _matching_labels(self, term: Term) -> list[_Label]:
        """The claimed labels that match a term, or else those of the first tier that has any."""
        key = match_key(term.label)
        claimed: list[_Label] = []
        first: list[_Label] = []
        for names in self._tiers(term.scheme):
            labels = [label for name in names for label in self._label_index(name).get(key, ())]
            claimed += [label for label in labels if label.rank == _CLAIMED]
            first = first or labels
        return claimed or first

    def suggest(self, scheme: str, label: str) -> str | None:
        """The preferred label that a misspelt or shortened one most likely stands for."""
        nearest = self.nearest(scheme, label, 1)
        if not nearest:
            return None
        match, _ = nearest[0]
        return match.concept.label

    def nearest(self, field: str, label: str, limit: int) -> list[tuple[ConceptMatch, float]]:
        """Concepts in use whose labels are like this one, best first, with a score up to 100."""
        key = match_key(label)
        scored: dict[tuple[str, str], tuple[ConceptMatch, float]] = {}
        for name in chain.from_iterable(self._tiers(field)):
            index = self._label_index(name)
            for found, score in _similar_keys(key, index, limit):
                for match in self._current(label.match for label in index[found]):
                    if not match.concept.deprecated:
                        scored.setdefault((name, match.concept.id), (match, score))
        return sorted(scored.values(), key=lambda pair: -pair[1])[:limit]

    def _tiers(self, field: str) -> list[list[str]]:
        """Where to look, in turn: loaded schemes for this field, general ones, then the built-in one."""
        if field not in self._tiers_by_field:
            specific, general, supplied = [], [], []
            for name in self.schemes:
                fields = self._fields[name]
                if field not in fields and name != field:
                    continue
                if name in self._built_in:
                    supplied.append(name)
                elif fields == DESCRIPTIVE:
                    general.append(name)
                else:
                    specific.append(name)
            self._tiers_by_field[field] = [specific, general, supplied]
        return self._tiers_by_field[field]

    def _label_index(self, name: str) -> dict[str, list[_Label]]:
        """A scheme's labels, by their `match_key`."""
        if name not in self._labels:
            scheme, index = self.schemes[name], defaultdict(list)
            for concept in scheme.concepts:
                match = ConceptMatch(scheme, concept)
                groups = (
                    concept.claimed,
                    concept.preferred,
                    concept.alternative,
                    concept.hidden,
                    concept.former,
                )
                first_rank = len(groups) if concept.deprecated else 0
                for rank, texts in enumerate(groups, first_rank):
                    for text in texts:
                        index[match_key(text.text)].append(_Label(match, rank, text))
                if name == "language":  # records name languages by their codes
                    for code in concept.notations:
                        index[match_key(code)].append(_Label(match, _HIDDEN, TaggedText(code)))
            self._labels[name] = dict(index)
        return self._labels[name]

    @cached_property
    def _by_uri(self) -> dict[str, list[ConceptMatch]]:
        index = defaultdict(list)
        for scheme in self.schemes.values():
            for concept in scheme.concepts:
                for uri in filter(None, (concept.uri, *concept.targets("exactMatch"))):
                    index[uri].append(ConceptMatch(scheme, concept))
        return dict(index)

    def _current(self, matches: Iterable[ConceptMatch]) -> list[ConceptMatch]:
        """Each once, with its successors in the place of a deprecated concept."""
        found = {}
        for scheme, concept in matches:
            successors = []
            if concept.replaced_by:
                successors = self.hierarchy(scheme.name).successors(concept)
            for current in successors or [concept]:
                found[scheme.name, current.id] = ConceptMatch(scheme, current)
        return [found[key] for key in sorted(found)]


def _closest(labels: list[_Label], term: Term) -> list[_Label]:
    """Of labels that match, those in the term's language, of the best rank, and with its very accents."""
    wanted, typed = family(term.lang.lower()), term.label.casefold()

    def distance(label: _Label) -> tuple[bool, int, bool]:
        foreign = bool(wanted) and family(label.text.lang) != wanted
        return foreign, label.rank, label.text.text.casefold() != typed

    best = min(map(distance, labels))
    return [label for label in labels if distance(label) == best]


def _similar_keys(key: str, index: dict[str, list[_Label]], limit: int) -> Iterator[tuple[str, float]]:
    """Keys that differ by a few letters; failing those, keys that hold all its words or lie within it."""
    close = process.extract(key, index.keys(), scorer=fuzz.ratio, score_cutoff=78, limit=limit * 3)
    yield from ((found, score) for found, score, _ in close)
    if not close and len(key) > 3:
        parts = process.extract(key, index.keys(), scorer=fuzz.partial_ratio, score_cutoff=88, limit=20)
        for found, score, _ in sorted(parts, key=lambda part: (-part[1], abs(len(part[0]) - len(key)))):
            if len(found) > 4 and _shares_a_word(key, found):
                yield found, score * 0.75


def _shares_a_word(one: str, other: str) -> bool:
    return any(fuzz.ratio(a, b) >= 80 for a in one.split() if len(a) > 3 for b in other.split())
