"""Run the SHACL shapes over a batch of records, and turn each result into a finding at a row and column."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace
from rapidfuzz import fuzz, process, utils

from ...ontology.findings import Finding, about
from ...ontology.labels import words
from ...ontology.mentions import Refs
from ...ontology.rdf.reading import text_of
from ...ontology.rdf.terms import ART, RDF, literal
from ...ontology.record import Record, Value
from ...shapes.engines import ELEMENTS, Shapes
from ...shapes.results import Rule, ShaclResult
from ...vocabularies.thesaurus import Thesaurus
from ..crm.builder import Drafts
from ..profiles.facts import ShapeFact, facts

# These standards give their own facts.
_SELF_DESCRIBING = ("mile", "waand")


class Candidate(NamedTuple):
    """A record with all its triples, the private ones too."""

    record: Record
    drafts: Drafts
    headings: dict[str, str]  # each element's heading in the record's file
    findings: list[Finding]


class RuleBroken(NamedTuple):
    candidate: Candidate
    result: ShaclResult
    finding: Finding


class _Focus(NamedTuple):
    """A node that the shapes may report on."""

    candidate: Candidate
    record: Record  # the candidate's, or one of its images
    facts: list[ShapeFact]


class _Culprit(NamedTuple):
    """The value that a result is about, and the text at fault."""

    value: Value | None
    text: str


class Validator:
    def __init__(self, shapes: Shapes, refs: Refs, thesaurus: Thesaurus) -> None:
        self._shapes, self._refs, self._thesaurus = shapes, refs, thesaurus

    def validate(self, candidates: list[Candidate]) -> Iterator[RuleBroken]:
        """No record's results depend on the others."""
        lines: list[str] = []
        focuses: dict[str, _Focus] = {}
        for candidate in candidates:
            own, triples = self._graph(candidate)
            if not focuses.keys().isdisjoint(own):  # it would be taken for an earlier record
                yield from self._results(lines, focuses)
                lines, focuses = [], {}
            lines += triples
            focuses |= own
        yield from self._results(lines, focuses)

    def _graph(self, candidate: Candidate) -> tuple[dict[str, _Focus], list[str]]:
        record, drafts = candidate.record, [d for d in candidate.drafts.by_path.values() if d.path]
        lines: list[str] = []
        focuses = {}
        for draft in drafts:
            if draft.kind or draft is drafts[0]:
                lines.append(draft.spelt_out("".join([*self._shapes.relevant(draft.lines), *draft.checks])))
                focuses[draft.uri] = _Focus(candidate, record, [])
        for described in (record, *record.images):
            term = drafts[0].uri if described is record else candidate.drafts.at(described.path).uri
            said = [*facts(described), *self._typed(described)]
            if described is record:
                said.append(ShapeFact(RDF.type, ART.Record, None))
            lines += [f"{term} {fact.predicate} {fact.object} .\n" for fact in said]
            focuses[term] = _Focus(candidate, described, said)
        return focuses, lines

    def _typed(self, record: Record) -> Iterator[ShapeFact]:
        """The values as typed, as far as the shapes ask for them."""
        if record.profile in _SELF_DESCRIBING or record.profile == "generic":
            return
        asked = self._shapes.elements
        for value in record.values:
            if not value.derived:
                for key, text in (("", value.text), ("type", value.type), *value.attributes):
                    predicate = _predicate(record.profile, value.element, key)
                    if predicate in asked and (text or not key):
                        yield ShapeFact(predicate, literal(text), value)

    def _results(self, lines: list[str], focuses: dict[str, _Focus]) -> Iterator[RuleBroken]:
        if not any(lines):
            return
        told: defaultdict[int, set[Finding]] = defaultdict(set)
        for result in self._shapes.validate("".join(lines)):
            document = result.focus.partition("#")[0] + ">"
            focus = focuses.get(result.focus) or focuses[document]
            finding = self._finding(result, focus)
            of_candidate = told[id(focus.candidate)]
            if finding not in of_candidate:
                of_candidate.add(finding)
                yield RuleBroken(focus.candidate, result, finding)

    def _finding(self, result: ShaclResult, focus: _Focus) -> Finding:
        candidate = focus.candidate
        rule = self._shapes.rules.get(result.shape) or Rule("rule broken", (), None, "", ())
        value, text = self._place(result, rule, focus)
        message = result.message
        suggestion = self._suggestion(rule, text)
        if suggestion:
            message = f"Did you mean “{suggestion}”? {message}"
        finding = about(candidate.record, value, result.severity, rule.name, message)
        heading = next((candidate.headings[name] for name in rule.elements if name in candidate.headings), "")
        column = finding.column or heading
        if value and text != value.text:  # a qualifier, such as a role, has a column of its own
            column = heading or finding.column
        if value and not column:
            column = value.element
        return replace(finding, column=column or next(filter(None, rule.elements), ""), value=text)

    def _place(self, result: ShaclResult, rule: Rule, focus: _Focus) -> _Culprit:
        values = list(focus.record.values)
        if focus.record is not focus.candidate.record:
            values += focus.candidate.record.values
        culprit = (
            _by_fact(result, focus.facts)
            or self._by_term(result, values)
            or _by_element(result, rule, values)
        )
        return culprit or _Culprit(None, _text(result.value) or "")

    def _by_term(self, result: ShaclResult, values: list[Value]) -> _Culprit | None:
        """The value with a term whose concept is at fault."""
        if not result.value:
            return None
        for value in values:
            for term in value.terms:
                ref = self._refs(term)
                if ref and ref.term == result.value:
                    return _Culprit(value, value.text if len(value.terms) == 1 else term.label)
        return None

    def _suggestion(self, rule: Rule, text: str) -> str | None:
        if not text:
            return None
        if rule.scheme:
            return self._thesaurus.suggest(rule.scheme, text)
        best = process.extractOne(
            text, rule.choices, scorer=fuzz.ratio, processor=utils.default_process, score_cutoff=75
        )
        return best[0] if best else None


def _by_fact(result: ShaclResult, facts: list[ShapeFact]) -> _Culprit | None:
    """The value behind the fact at fault. Where a result names none, as with too many, the last."""
    if result.value is None:
        facts = facts[::-1]
    for fact in facts:
        if fact.predicate == result.path and fact.value and result.value in (None, fact.object):
            text = _text(result.value)
            if text and fact.object.endswith('"'):
                return _Culprit(fact.value, text)
            return _Culprit(fact.value, fact.value.text)
    return None


def _by_element(result: ShaclResult, rule: Rule, values: list[Value]) -> _Culprit | None:
    """A value of the elements that the rule is about, unless the fault is that one is missing."""
    named = [value for element in rule.elements for value in values if value.element == element]
    if not named or result.component == "MinCountConstraintComponent":
        return None
    likeliest = [value for value in named if value.text == _text(result.value)] or named
    value = likeliest[-1] if result.component.startswith("MaxCount") else likeliest[0]
    return _Culprit(value, value.text)


@lru_cache(maxsize=4096)
def _predicate(profile: str, element: str, key: str) -> str:
    name = re.sub(r"(?i)^artstor ", "", element) if profile == "artstor" else element
    return f"<{ELEMENTS}{'-'.join([profile, *words(name), *words(key)])}>"


def _text(term: str | None) -> str | None:
    """The text of a literal."""
    if term is None or not term.startswith('"'):
        return None
    return text_of(term)
