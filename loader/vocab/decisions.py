"""Carrying out what a manager decided in a sheet of candidates or of matches."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from msgspec.structs import replace

from ...ontology.findings import Finding, Severity
from ...ontology.labels import fold
from ...ontology.record import Term
from ...vocabularies.formats.headings import language
from ...vocabularies.merge import with_concepts
from ...vocabularies.model import MATCHES, Concept, ConceptLink, Scheme, TaggedText, hashed_id, term_id
from ...vocabularies.thesaurus import FIELDS, Thesaurus, is_managed
from .tables import DecisionRow, DecisionSheet

_YES, _NO = ("accept", "accepted", "yes", "y", "x"), ("reject", "rejected", "no", "n")
_MERGE = ("merge", "merged")
_INVERSE = {"broadMatch": "narrowMatch", "narrowMatch": "broadMatch"}


ConceptAddress = tuple[str, str]  # a scheme's name and a concept's id


class _Unusable(Exception):
    """A cell that cannot be acted on: its column, and the remedy."""


class Decider:
    def __init__(self, thesaurus: Thesaurus) -> None:
        self._thesaurus = thesaurus
        self._changed: defaultdict[str, dict[str, Concept]] = defaultdict(dict)
        self._rejected: defaultdict[str, set[str]] = defaultdict(set)
        self._offered: dict[tuple[str, str], DecisionRow] = {}
        self._accepted: dict[tuple[str, str], ConceptAddress | None] = {}  # None while it is being placed
        self.decided = 0
        self.findings: list[Finding] = []

    def take(self, sheet: DecisionSheet) -> None:
        self._offered |= {_key(cells): cells for cells in sheet.rows.values() if cells.get("term")}
        for row, cells in sheet.rows.items():
            if cells.get("decision"):
                self.decided += 1
                try:
                    (self._candidate if "term" in cells else self._match)(cells)
                except _Unusable as fault:
                    column, remedy = fault.args
                    place = (sheet.file, sheet.sheet, row, column, "", cells.get(column, ""))
                    self.findings.append(
                        Finding(Severity.VIOLATION, "decision not understood", remedy, *place)
                    )

    def schemes(self) -> Iterator[Scheme]:
        """Those that the decisions change."""
        for name in sorted({*self._changed, *self._rejected}):
            scheme = self._thesaurus.schemes.get(name) or Scheme(name)
            rejected = tuple(sorted({*scheme.rejected, *self._rejected[name]}))
            yield replace(with_concepts(scheme, self._changed[name].values()), rejected=rejected)

    def _candidate(self, cells: DecisionRow) -> None:
        field, key = _key(cells)
        decision = cells["decision"].lower()
        if not is_managed(field):
            raise _Unusable("field", f"The field is one of {', '.join(FIELDS)}.")
        if not key:
            raise _Unusable("term", "The term is missing.")
        if decision in _NO:
            self._rejected[field].add(key)
        elif decision in _YES:
            self._accept(cells)
        elif decision in _MERGE:
            self._merge(cells)
        else:
            raise _Unusable("decision", "Write accept, merge or reject, or leave the cell empty.")

    def _accept(self, cells: DecisionRow) -> ConceptAddress:
        """Make the term a concept: of its broader concept's scheme, or else of its field's own."""
        field, key = _key(cells)
        if (field, key) in self._accepted:
            if place := self._accepted[field, key]:
                return place
            raise _Unusable("broader", "These terms are each other's broader term. Empty one of the cells.")
        text = _text(cells)
        if len(known := self._thesaurus.find(Term(field, text.text, text.lang))) == 1:
            return known[0].scheme.name, known[0].concept.id
        self._accepted[field, key] = None
        try:
            name, parent = self._target(cells, "broader") if cells.get("broader") else (field, "")
        finally:
            del self._accepted[field, key]
        concept_id = term_id(text.text)
        concept_id = hashed_id(text.text, key) if self._concept((name, concept_id)) else concept_id
        claimed = (text,) if known else ()
        concept = Concept(concept_id, preferred=(text,), broader=(parent,) if parent else (), claimed=claimed)
        self._changed[name][concept_id] = concept
        self._accepted[field, key] = name, concept_id
        return name, concept_id

    def _merge(self, cells: DecisionRow) -> None:
        text, place = _text(cells), self._target(cells, "target")
        concept = self._concept(place)
        assert concept
        self._add(place, "claimed", text)
        if fold(text.text) not in {fold(label.text) for label in concept.all_labels()}:
            self._add(place, "alternative", TaggedText(text.text, text.lang or concept.label_in("en").lang))

    def _target(self, cells: DecisionRow, column: str) -> ConceptAddress:
        """A concept named as scheme/id or by its label, or another candidate, which is then accepted."""
        field, typed = _key(cells)[0], cells.get(column, "")
        found = [(match.scheme.name, match.concept.id) for match in self._thesaurus.find(Term(field, typed))]
        if place := self._named(typed):
            if place[0] != field and field not in self._thesaurus.fields(place[0]):
                raise _Unusable(
                    column, f"The scheme {place[0]} is not for {field} terms. Load it with --for {field}."
                )
            return place
        if len(found) == 1:
            return found[0]
        other = self._offered.get((field, fold(typed)))
        if other and other is not cells and other.get("decision", "").lower() in ("", *_YES):
            return self._accept(other)
        raise _Unusable(
            column, "Name one concept as scheme/id or by its label, or a term that is accepted in this sheet."
        )

    def _match(self, cells: DecisionRow) -> None:
        if cells["decision"].lower() in _NO:
            return
        if cells["decision"].lower() not in _YES:
            raise _Unusable("decision", "Write accept or reject, or leave the cell empty.")
        kind = cells["relation"].lower().removeprefix("skos:").removesuffix("match").strip() + "Match"
        if kind not in MATCHES:
            raise _Unusable("relation", "Write exact, close, broad, narrow or related.")
        source, target = self._named(cells["source"]), self._named(cells["target"])
        if not source or not target:
            raise _Unusable("target" if source else "source", "Name a concept as scheme/id.")
        for one, relation, other in ((source, kind, target), (target, _INVERSE.get(kind, kind), source)):
            concept = self._concept(other)
            assert concept
            self._add(one, "links", ConceptLink(relation, Scheme(other[0]).target_of(concept)))

    def _named(self, reference: str) -> ConceptAddress | None:
        name, _, concept_id = reference.partition("/")
        return (name, concept_id) if self._concept((name, concept_id)) else None

    def _concept(self, place: ConceptAddress) -> Concept | None:
        name, concept_id = place
        listed = self._thesaurus.hierarchy(name).concepts if name in self._thesaurus.schemes else {}
        return self._changed.get(name, {}).get(concept_id) or listed.get(concept_id)

    def _add(self, place: ConceptAddress, part: str, value: Any) -> None:
        concept = self._concept(place)
        assert concept
        values = tuple(sorted({*getattr(concept, part), value}))
        self._changed[place[0]][concept.id] = replace(concept, **{part: values})


def _key(cells: DecisionRow) -> tuple[str, str]:
    return cells.get("field", "").lower(), fold(cells.get("term", ""))


def _text(cells: DecisionRow) -> TaggedText:
    named = cells.get("language", "")
    if named and not language(named):
        raise _Unusable("language", "Write a language's code, such as en, or leave the cell empty.")
    return TaggedText(" ".join(cells["term"].split()), language(named))
