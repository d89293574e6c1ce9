"""Building a scheme from facts."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property
from typing import Any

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
    """What one row or record says. Other items may refer to it by `key`."""

    row: int | None
    facts: list[ConceptFact]
    key: str = ""

    def first(self, kind: str) -> str:
        return next((fact.value for fact in self.facts if fact.kind == kind), "")


class SchemeBuilder:
    """Fills a `SchemeFile`. With `rename` false, a scheme keeps the name that its own item gives it."""

    def __init__(self, source: SchemeFile, base: str, rename: bool) -> None:
        self._source, self._base, self._rename = source, base, rename
        self._name = source.scheme.name
        self._entries: dict[str, ConceptDraft] = {}
        self._keys: dict[str, ConceptDraft] = {}
        self._rows: dict[str, int | None] = {}

    def build(self, items: Iterable[ConceptRow]) -> SchemeFile:
        own: list[ConceptRow] = []
        others: list[ConceptRow] = []
        for item in items:
            (own if item.first("type").lower() == "scheme" else others).append(item)
        details = self._details(own[0]) if own else {}
        for extra in own[1:]:
            self._report(
                extra, ConceptFact("type", "scheme"), "second scheme", "Keep each scheme in its own sheet."
            )
        placed = self._place(others)
        for item, entry in placed:
            for fact in item.facts:
                if fact.kind in LABELS:
                    entry.values[LABELS[fact.kind]].append(TaggedText(fact.value, fact.lang))
        for item, entry in placed:
            for fact in item.facts:
                if fact.kind not in LABELS and fact.kind not in ("id", "uri"):
                    self._take(item, entry, fact)
        rows = self._rows
        self._source.scheme = finish(self._name, self._entries.values(), **details)
        self._source.row_of = lambda concept: rows.get(concept.id)
        return self._source

    def _details(self, item: ConceptRow) -> dict[str, Any]:
        if not self._rename:
            self._name = item.first("id") or self._name

        def texts(kind: str) -> tuple[TaggedText, ...]:
            return tuple(
                sorted({TaggedText(fact.value, fact.lang) for fact in item.facts if fact.kind == kind})
            )

        said = {self._statement(item, fact) for fact in item.facts if fact.kind == "statement"}
        return {
            "uri": self._address(item, ConceptFact("uri", item.first("uri"))) if item.first("uri") else "",
            "titles": texts("prefLabel"),
            "descriptions": texts("definition"),
            "other": tuple(sorted(filter(None, said))),
        }

    def _place(self, items: list[ConceptRow]) -> list[tuple[ConceptRow, ConceptDraft]]:
        """Each item's concept. Items with one id are one concept, as a row for each parent gives it."""
        given = [self._identity(item) for item in items]
        owners: dict[str, str] = {}
        for concept_id, uri in given:
            owners[concept_id] = owners.get(concept_id) or uri
        labels = [_naming(item) for item in items]
        uses = Counter(fold(label) for label, _ in set(zip(labels, (i.key for i in items), strict=True)))
        placed, minted = [], set()
        for item, label, (concept_id, uri) in zip(items, labels, given, strict=True):
            if uri and owners[concept_id] != uri:
                concept_id = hashed_id(concept_id, uri)
            elif not concept_id and item.key in self._keys:
                concept_id = self._keys[item.key].id
            elif not concept_id and label:
                concept_id = label_id(label)
                if concept_id in owners or uses[fold(label)] > 1:
                    concept_id = hashed_id(label, item.key or fold(label))
                minted.add(concept_id)
            elif not concept_id:
                self._report(
                    item, ConceptFact("prefLabel", ""), "label missing", "Give this row a label or an id."
                )
                continue
            entry = self._entries.setdefault(concept_id, ConceptDraft(concept_id))
            entry.uri = entry.uri or uri
            entry.collection |= item.first("type").lower().endswith("collection")
            self._rows.setdefault(concept_id, item.row)
            self._keys |= dict.fromkeys(filter(None, (item.key, uri)), entry)
            placed.append((item, entry))
        self._source.minted = frozenset(minted)
        return placed

    def _identity(self, item: ConceptRow) -> tuple[str, str]:
        concept_id, uri = item.first("id"), item.first("uri")
        if _URI.fullmatch(concept_id):
            concept_id, uri = "", uri or concept_id
        uri = uri and self._address(item, ConceptFact("uri", uri))
        concept_id = concept_id or (uri and local_name(uri))
        return concept_id, "" if uri.startswith("vocab/") else uri

    def _take(self, item: ConceptRow, entry: ConceptDraft, fact: ConceptFact) -> None:
        kind, value, lang = fact
        if kind in NOTES:
            entry.values["notes"].append(Note(kind, value, lang))
        elif kind == "notation":
            entry.values["notations"].append(value)
        elif kind in MATCHES:
            if target := self._address(item, fact):
                link(entry, kind, target, None)
        elif kind in _DEGREES:
            self._coordinate(item, entry, fact)
        elif kind == "statement":
            entry.values["other"].extend(filter(None, [self._statement(item, fact)]))
        elif kind in ("deprecated", "type"):
            self._mark(entry, fact)
        else:
            self._relate(item, entry, fact)

    def _mark(self, entry: ConceptDraft, fact: ConceptFact) -> None:
        word = fact.value.lower()
        if fact.kind == "deprecated" and word in _RETIRED:
            entry.flags["deprecated"] = True
        elif fact.kind == "type" and word == "ordered collection":
            entry.flags["ordered"] = True
        elif word not in (_TYPES if fact.kind == "type" else _CURRENT):
            heading = self._source.columns.get((fact.kind, ""), "Status")
            entry.values["notes"].append(Note("editorialNote", f"{heading}: {fact.value}"))

    def _coordinate(self, item: ConceptRow, entry: ConceptDraft, fact: ConceptFact) -> None:
        number, limit = fact.value.replace(",", ".").replace("−", "-").rstrip("° "), _DEGREES[fact.kind]
        if _NUMBER.fullmatch(number) and abs(float(number)) <= limit:
            entry.flags[fact.kind] = f"{Decimal(number):f}"
        else:
            remedy = f"Write the {fact.kind} in decimal degrees, from -{limit} to {limit}."
            self._report(item, fact, "coordinate not understood", remedy)

    def _relate(self, item: ConceptRow, entry: ConceptDraft, fact: ConceptFact) -> None:
        # A column of numbers that has empty cells is often saved with decimal points.
        named = (
            self._keys.get(fact.value)
            or self._entries.get(fact.value)
            or self._entries.get(fact.value.removesuffix(".0"))
        )
        found = [named] if named else list(self._by_label.get(fold(fact.value), {}).values())
        if len(found) > 1:
            rows = " and ".join(str(self._rows[other.id]) for other in found[:4])
            self._report(
                item, fact, "ambiguous link", f"Rows {rows} have this label. Name the one meant by id."
            )
        elif fact.kind == "memberOf":
            if not found:
                group = ConceptDraft(hashed_id(fact.value, f"group {fold(fact.value)}"), collection=True)
                group.values["preferred"].append(TaggedText(fact.value))
                found = [self._entries.setdefault(group.id, group)]
            link(found[0], "member", self._target(entry), entry)
        elif found:
            link(entry, fact.kind, self._target(found[0]), found[0])
        elif not _URI.fullmatch(fact.value) and not fact.value.startswith("vocab/"):
            link(entry, fact.kind, self._target(ConceptDraft(fact.value)), None)
        elif target := self._address(item, fact):
            link(entry, fact.kind, target, None)

    @cached_property
    def _by_label(self) -> dict[str, dict[str, ConceptDraft]]:
        index: defaultdict[str, dict[str, ConceptDraft]] = defaultdict(dict)
        for entry in self._entries.values():
            for text in entry.values.get("preferred", ()):
                index[fold(text.text)][entry.id] = entry
        return index

    def _target(self, entry: ConceptDraft) -> str:
        return entry.uri or Scheme(self._name).path_of(entry.id)

    def _address(self, item: ConceptRow, fact: ConceptFact) -> str:
        """A URI as a link holds it. `aat:300033618` is written out."""
        prefix, _, local = fact.value.partition(":")
        uri = PREFIXES[prefix.lower()] + segment(local.strip()) if prefix.lower() in PREFIXES else fact.value
        uri = self._base + uri if uri.startswith("vocab/") else uri
        try:
            ox.NamedNode(uri)
        except ValueError:
            remedy = "Write a whole URI, or a short form such as aat:300033618."
            self._report(item, fact, "not a URI", remedy)
            return ""
        return uri.removeprefix(self._base) if uri.startswith(f"{self._base}vocab/") else uri

    def _statement(self, item: ConceptRow, fact: ConceptFact) -> Statement | None:
        try:
            [quad] = ox.parse(f"<urn:x:x> {fact.value} .", ox.RdfFormat.N_TRIPLES)
            if isinstance(quad.object, ox.NamedNode | ox.Literal):
                return Statement(str(quad.predicate), str(quad.object))
        except (SyntaxError, ValueError):
            pass
        self._report(item, fact, "statement not understood", "Write a property and a value as in N-Triples.")
        return None

    def _report(self, item: ConceptRow, fact: ConceptFact, cause: str, remedy: str) -> None:
        source = self._source
        column = source.columns.get((fact.kind, fact.lang), fact.kind)
        place = (source.file, source.sheet, item.row, column, item.first("id"), fact.value)
        source.findings.append(Finding(Severity.VIOLATION, cause, remedy, *place))


def _naming(item: ConceptRow) -> str:
    """The label from which an id is made: the English one if there is one, whatever the order of columns."""
    labels = [TaggedText(fact.value, fact.lang) for fact in item.facts if fact.kind == "prefLabel"]
    return (choose(labels, "en") or TaggedText("")).text
