"""Build a scheme from the rows of a spreadsheet or the terms of a Zthes file: assign ids, and resolve links."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any, NamedTuple

import pyoxigraph as ox

from ...ontology.findings import Finding, Severity
from ...ontology.labels import fold
from ...ontology.rdf.terms import PREFIXES, segment
from ..model import (
    MATCHES,
    NOTES,
    Note,
    Scheme,
    Statement,
    TaggedText,
    choose,
    hashed_id,
    label_id,
    local_name,
)
from .draft import ConceptDraft, finish, link
from .facts import LABELS, ConceptFact
from .scheme_file import SchemeFile

_URI = re.compile(r"(https?://|urn:|tag:|info:|ark:)\S+", re.IGNORECASE)
_NUMBER = re.compile(r"[+-]?[0-9]{1,3}(\.[0-9]+)?([eE][+-]?[0-9]{1,2})?")
_DEGREES = {"latitude": 90, "longitude": 180}
_RETIRED = {
    "yes",
    "y",
    "true",
    "1",
    "x",
    "ja",
    "oui",
    "deprecated",
    "obsolete",
    "deactivated",
    "deleted",
    "retired",
}
_CURRENT = {"no", "n", "false", "0", "nein", "non", "active", "current", "approved", "accepted", "valid"}
_TYPES = ("concept", "collection", "ordered collection", "scheme")


@dataclass(slots=True)
class ConceptRow:
    """The facts of one row or Zthes term. Other rows may refer to it by `key`."""

    number: int | None
    facts: list[ConceptFact]
    key: str = ""

    def first(self, kind: str) -> str:
        for fact in self.facts:
            if fact.kind == kind:
                return fact.value
        return ""

    def texts(self, kind: str) -> list[TaggedText]:
        return [TaggedText(fact.value, fact.lang) for fact in self.facts if fact.kind == kind]


class _Identity(NamedTuple):
    """The id and the outside URI that a row gives its concept. Either may be empty."""

    id: str
    uri: str


class SchemeBuilder:
    """Fills a `SchemeFile`. With `rename` false, a scheme keeps the name that its own row gives it."""

    def __init__(self, scheme_file: SchemeFile, base: str, rename: bool) -> None:
        self._scheme_file, self._base, self._rename = scheme_file, base, rename
        self._name = scheme_file.scheme.name
        self._drafts: dict[str, ConceptDraft] = {}
        self._by_key: dict[str, ConceptDraft] = {}
        self._row_numbers: dict[str, int | None] = {}

    def build(self, rows: Iterable[ConceptRow]) -> SchemeFile:
        scheme_rows, concept_rows = [], []
        for row in rows:
            if row.first("type").lower() == "scheme":
                scheme_rows.append(row)
            else:
                concept_rows.append(row)
        details = {}
        if scheme_rows:
            details = self._scheme_details(scheme_rows[0])
        for extra in scheme_rows[1:]:
            self._report(
                extra, ConceptFact("type", "scheme"), "second scheme", "Keep each scheme in its own sheet."
            )
        drafted = self._draft_concepts(concept_rows)
        # Labels come first, because a link may name its target by one.
        for row, draft in drafted:
            for fact in row.facts:
                if fact.kind in LABELS:
                    draft.values[LABELS[fact.kind]].append(TaggedText(fact.value, fact.lang))
        for row, draft in drafted:
            for fact in row.facts:
                if fact.kind not in LABELS and fact.kind not in ("id", "uri"):
                    self._add_fact(row, draft, fact)
        numbers = self._row_numbers
        self._scheme_file.scheme = finish(self._name, self._drafts.values(), **details)
        self._scheme_file.row_of = lambda concept: numbers.get(concept.id)
        return self._scheme_file

    def _scheme_details(self, row: ConceptRow) -> dict[str, Any]:
        if not self._rename:
            self._name = row.first("id") or self._name
        statements = {self._statement(row, fact) for fact in row.facts if fact.kind == "statement"}
        uri = row.first("uri")
        if uri:
            uri = self._address(row, ConceptFact("uri", uri))
        return {
            "uri": uri,
            "titles": tuple(sorted(set(row.texts("prefLabel")))),
            "descriptions": tuple(sorted(set(row.texts("definition")))),
            "other": tuple(sorted(filter(None, statements))),
        }

    def _draft_concepts(self, rows: list[ConceptRow]) -> list[tuple[ConceptRow, ConceptDraft]]:
        """Each row with its concept. Rows with one id are one concept, which may have a row for each parent."""
        identities = [self._identity(row) for row in rows]
        owners: dict[str, str] = {}  # the first URI that comes with each id
        for concept_id, uri in identities:
            owners[concept_id] = owners.get(concept_id) or uri
        labels = [_label_for_id(row) for row in rows]
        distinct = {(label, row.key) for label, row in zip(labels, rows, strict=True)}
        uses = Counter(fold(label) for label, _ in distinct)
        drafted, minted = [], set()
        for row, label, (concept_id, uri) in zip(rows, labels, identities, strict=True):
            if uri and owners[concept_id] != uri:
                concept_id = hashed_id(concept_id, uri)
            elif not concept_id and row.key in self._by_key:
                concept_id = self._by_key[row.key].id
            elif not concept_id and label:
                concept_id = label_id(label)
                if concept_id in owners or uses[fold(label)] > 1:
                    concept_id = hashed_id(label, row.key or fold(label))
                minted.add(concept_id)
            elif not concept_id:
                self._report(
                    row, ConceptFact("prefLabel", ""), "label missing", "Give this row a label or an id."
                )
                continue
            draft = self._drafts.setdefault(concept_id, ConceptDraft(concept_id))
            draft.uri = draft.uri or uri
            draft.collection |= row.first("type").lower().endswith("collection")
            self._row_numbers.setdefault(concept_id, row.number)
            self._by_key |= dict.fromkeys(filter(None, (row.key, uri)), draft)
            drafted.append((row, draft))
        self._scheme_file.minted = frozenset(minted)
        return drafted

    def _identity(self, row: ConceptRow) -> _Identity:
        concept_id, uri = row.first("id"), row.first("uri")
        if _URI.fullmatch(concept_id):
            concept_id, uri = "", uri or concept_id
        if uri:
            uri = self._address(row, ConceptFact("uri", uri))
        if uri and not concept_id:
            concept_id = local_name(uri)
        if uri.startswith("vocab/"):
            return _Identity(concept_id, "")
        return _Identity(concept_id, uri)

    def _add_fact(self, row: ConceptRow, draft: ConceptDraft, fact: ConceptFact) -> None:
        kind, value, lang = fact
        if kind in NOTES:
            draft.values["notes"].append(Note(kind, value, lang))
        elif kind == "notation":
            draft.values["notations"].append(value)
        elif kind in MATCHES:
            self._link_to_uri(row, draft, fact)
        elif kind in _DEGREES:
            self._coordinate(row, draft, fact)
        elif kind == "statement":
            statement = self._statement(row, fact)
            if statement:
                draft.values["other"].append(statement)
        elif kind in ("deprecated", "type"):
            self._mark(draft, fact)
        else:
            self._relate(row, draft, fact)

    def _mark(self, draft: ConceptDraft, fact: ConceptFact) -> None:
        """Take a status or a type. A word that is not known is kept as a note."""
        word = fact.value.lower()
        known = _TYPES if fact.kind == "type" else _CURRENT
        if fact.kind == "deprecated" and word in _RETIRED:
            draft.flags["deprecated"] = True
        elif fact.kind == "type" and word == "ordered collection":
            draft.flags["ordered"] = True
        elif word not in known:
            heading = self._scheme_file.columns.get((fact.kind, ""), "Status")
            draft.values["notes"].append(Note("editorialNote", f"{heading}: {fact.value}"))

    def _coordinate(self, row: ConceptRow, draft: ConceptDraft, fact: ConceptFact) -> None:
        number = fact.value.replace(",", ".").replace("−", "-").rstrip("° ")
        limit = _DEGREES[fact.kind]
        if _NUMBER.fullmatch(number) and abs(float(number)) <= limit:
            draft.flags[fact.kind] = f"{Decimal(number):f}"
        else:
            remedy = f"Write the {fact.kind} in decimal degrees, from -{limit} to {limit}."
            self._report(row, fact, "coordinate not understood", remedy)

    def _relate(self, row: ConceptRow, draft: ConceptDraft, fact: ConceptFact) -> None:
        found = self._named_by(fact.value)
        if len(found) > 1:
            numbers = " and ".join(str(self._row_numbers[other.id]) for other in found[:4])
            self._report(
                row, fact, "ambiguous link", f"Rows {numbers} have this label. Name the one meant by id."
            )
        elif fact.kind == "memberOf":
            if not found:
                group = ConceptDraft(hashed_id(fact.value, f"group {fold(fact.value)}"), collection=True)
                group.values["preferred"].append(TaggedText(fact.value))
                found = [self._drafts.setdefault(group.id, group)]
            link(found[0], "member", self._target(draft), draft)
        elif found:
            link(draft, fact.kind, self._target(found[0]), found[0])
        elif not _URI.fullmatch(fact.value) and not fact.value.startswith("vocab/"):
            link(draft, fact.kind, self._target(ConceptDraft(fact.value)), None)
        else:
            self._link_to_uri(row, draft, fact)

    def _link_to_uri(self, row: ConceptRow, draft: ConceptDraft, fact: ConceptFact) -> None:
        target = self._address(row, fact)
        if target:
            link(draft, fact.kind, target, None)

    def _named_by(self, reference: str) -> list[ConceptDraft]:
        """The concept with this key or id, or else all those with this preferred label."""
        # A column of numbers that has empty cells is often saved with decimal points.
        draft = (
            self._by_key.get(reference)
            or self._drafts.get(reference)
            or self._drafts.get(reference.removesuffix(".0"))
        )
        if draft:
            return [draft]
        return list(self._by_label.get(fold(reference), {}).values())

    @cached_property
    def _by_label(self) -> dict[str, dict[str, ConceptDraft]]:
        index: defaultdict[str, dict[str, ConceptDraft]] = defaultdict(dict)
        for draft in self._drafts.values():
            for text in draft.values.get("preferred", ()):
                index[fold(text.text)][draft.id] = draft
        return index

    def _target(self, draft: ConceptDraft) -> str:
        return draft.uri or Scheme(self._name).path_of(draft.id)

    def _address(self, row: ConceptRow, fact: ConceptFact) -> str:
        """A URI as a link holds it. `aat:300033618` is written out."""
        uri = fact.value
        prefix, _, local = uri.partition(":")
        if prefix.lower() in PREFIXES:
            uri = PREFIXES[prefix.lower()] + segment(local.strip())
        elif uri.startswith("vocab/"):
            uri = self._base + uri
        try:
            ox.NamedNode(uri)
        except ValueError:
            remedy = "Write a whole URI, or a short form such as aat:300033618."
            self._report(row, fact, "not a URI", remedy)
            return ""
        if uri.startswith(f"{self._base}vocab/"):
            return uri.removeprefix(self._base)
        return uri

    def _statement(self, row: ConceptRow, fact: ConceptFact) -> Statement | None:
        try:
            [quad] = ox.parse(f"<urn:x:x> {fact.value} .", ox.RdfFormat.N_TRIPLES)
            if isinstance(quad.object, ox.NamedNode | ox.Literal):
                return Statement(str(quad.predicate), str(quad.object))
        except (SyntaxError, ValueError):
            pass
        self._report(row, fact, "statement not understood", "Write a property and a value as in N-Triples.")
        return None

    def _report(self, row: ConceptRow, fact: ConceptFact, cause: str, remedy: str) -> None:
        scheme_file = self._scheme_file
        column = scheme_file.columns.get((fact.kind, fact.lang), fact.kind)
        place = (scheme_file.file, scheme_file.sheet, row.number, column, row.first("id"), fact.value)
        scheme_file.findings.append(Finding(Severity.VIOLATION, cause, remedy, *place))


def _label_for_id(row: ConceptRow) -> str:
    """The label from which an id is made: the English one if there is one, whatever the order of columns."""
    label = choose(row.texts("prefLabel"), "en") or TaggedText("")
    return label.text
