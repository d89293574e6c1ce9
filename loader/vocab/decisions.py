"""Apply a manager's decisions: accept, merge or reject candidate terms, and accept proposed SKOS matches."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from msgspec.structs import replace

from ...ontology.findings import Finding, Severity
from ...ontology.labels import fold
from ...ontology.record import Term
from ...vocabularies.formats.headings import language
from ...vocabularies.merge import with_concepts
from ...vocabularies.model import MATCHES, Concept, ConceptLink, Scheme, TaggedText, hashed_id, term_id
from ...vocabularies.thesaurus import FIELDS, ConceptMatch, Thesaurus, is_managed
from .tables import DecisionRow, DecisionSheet

_YES, _NO = ("accept", "accepted", "yes", "y", "x"), ("reject", "rejected", "no", "n")
_MERGE = ("merge", "merged")
_INVERSE = {"broadMatch": "narrowMatch", "narrowMatch": "broadMatch"}


class _ConceptAddress(NamedTuple):
    scheme: str  # its name
    id: str


class _TermKey(NamedTuple):
    """What identifies a candidate term."""

    field: str
    folded: str


class _Unusable(Exception):
    """A cell that cannot be acted on."""

    def __init__(self, column: str, remedy: str) -> None:
        self.column, self.remedy = column, remedy


class Decider:
    """Collects the changes that sheets of decisions make to the schemes of a thesaurus."""

    def __init__(self, thesaurus: Thesaurus) -> None:
        self._thesaurus = thesaurus
        self._changed: defaultdict[str, dict[str, Concept]] = defaultdict(dict)
        self._rejected: defaultdict[str, set[str]] = defaultdict(set)
        self._offered: dict[_TermKey, DecisionRow] = {}
        self._accepted: dict[_TermKey, _ConceptAddress | None] = {}  # None while it is being placed
        self.decided = 0
        self.findings: list[Finding] = []

    def take(self, sheet: DecisionSheet) -> None:
        self._offered |= {_key(cells): cells for cells in sheet.rows.values() if cells.get("term")}
        for number, cells in sheet.rows.items():
            if not cells.get("decision"):
                continue
            self.decided += 1
            try:
                if "term" in cells:
                    self._decide_candidate(cells)
                else:
                    self._decide_match(cells)
            except _Unusable as fault:
                place = (sheet.file, sheet.sheet, number, fault.column)
                value = cells.get(fault.column, "")
                finding = Finding(
                    Severity.VIOLATION, "decision not understood", fault.remedy, *place, value=value
                )
                self.findings.append(finding)

    def schemes(self) -> Iterator[Scheme]:
        """The schemes that the decisions change, as they are afterwards."""
        for name in sorted({*self._changed, *self._rejected}):
            scheme = self._thesaurus.schemes.get(name) or Scheme(name)
            rejected = tuple(sorted({*scheme.rejected, *self._rejected[name]}))
            yield replace(with_concepts(scheme, self._changed[name].values()), rejected=rejected)

    def _decide_candidate(self, cells: DecisionRow) -> None:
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

    def _accept(self, cells: DecisionRow) -> _ConceptAddress:
        """Make the term a concept: of its broader concept's scheme, or else of its field's own."""
        key = _key(cells)
        if key in self._accepted:
            address = self._accepted[key]
            if address is None:
                raise _Unusable(
                    "broader", "These terms are each other's broader term. Empty one of the cells."
                )
            return address
        text = _text(cells)
        known = self._thesaurus.find(Term(key.field, text.text, text.lang))
        if len(known) == 1:
            return _address(known[0])
        name = key.field
        concept = Concept(term_id(text.text), preferred=(text,))
        if cells.get("broader"):
            parent = self._parent(cells)
            name, concept = parent.scheme, replace(concept, broader=(parent.id,))
        if self._concept(_ConceptAddress(name, concept.id)):
            concept = replace(concept, id=hashed_id(text.text, key.folded))
        if known:  # the term was ambiguous, and now means this concept alone
            concept = replace(concept, claimed=(text,))
        self._changed[name][concept.id] = concept
        address = self._accepted[key] = _ConceptAddress(name, concept.id)
        return address

    def _parent(self, cells: DecisionRow) -> _ConceptAddress:
        """A term's broader concept. The term is marked meanwhile, so that a cycle is noticed."""
        self._accepted[_key(cells)] = None
        try:
            return self._target(cells, "broader")
        finally:
            del self._accepted[_key(cells)]

    def _merge(self, cells: DecisionRow) -> None:
        text, address = _text(cells), self._target(cells, "target")
        concept = self._concept(address)
        assert concept
        self._add(address, "claimed", text)
        if fold(text.text) not in {fold(label.text) for label in concept.all_labels()}:
            self._add(address, "alternative", TaggedText(text.text, text.lang or concept.label_in("en").lang))

    def _target(self, cells: DecisionRow, column: str) -> _ConceptAddress:
        """A concept named as scheme/id or by its label, or another candidate, which is then accepted."""
        field, typed = _key(cells).field, cells.get(column, "")
        address = self._named(typed)
        if address:
            if address.scheme != field and field not in self._thesaurus.fields(address.scheme):
                raise _Unusable(
                    column,
                    f"The scheme {address.scheme} is not for {field} terms. Load it with --for {field}.",
                )
            return address
        found = self._thesaurus.find(Term(field, typed))
        if len(found) == 1:
            return _address(found[0])
        other = self._offered.get(_TermKey(field, fold(typed)))
        if other and other is not cells and other.get("decision", "").lower() in ("", *_YES):
            return self._accept(other)
        raise _Unusable(
            column, "Name one concept as scheme/id or by its label, or a term that is accepted in this sheet."
        )

    def _decide_match(self, cells: DecisionRow) -> None:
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
            self._add(one, "links", ConceptLink(relation, Scheme(other.scheme).target_of(concept)))

    def _named(self, reference: str) -> _ConceptAddress | None:
        name, _, concept_id = reference.partition("/")
        address = _ConceptAddress(name, concept_id)
        if not self._concept(address):
            return None
        return address

    def _concept(self, address: _ConceptAddress) -> Concept | None:
        """The concept as the decisions so far have left it."""
        changed = self._changed.get(address.scheme, {}).get(address.id)
        if changed or address.scheme not in self._thesaurus.schemes:
            return changed
        return self._thesaurus.hierarchy(address.scheme).concepts.get(address.id)

    def _add(self, address: _ConceptAddress, part: str, value: Any) -> None:
        concept = self._concept(address)
        assert concept
        values = tuple(sorted({*getattr(concept, part), value}))
        self._changed[address.scheme][concept.id] = replace(concept, **{part: values})


def _address(match: ConceptMatch) -> _ConceptAddress:
    return _ConceptAddress(match.scheme.name, match.concept.id)


def _key(cells: DecisionRow) -> _TermKey:
    return _TermKey(cells.get("field", "").lower(), fold(cells.get("term", "")))


def _text(cells: DecisionRow) -> TaggedText:
    named = cells.get("language", "")
    if named and not language(named):
        raise _Unusable("language", "Write a language's code, such as en, or leave the cell empty.")
    return TaggedText(" ".join(cells["term"].split()), language(named))
