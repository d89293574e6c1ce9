"""Running the shapes over a batch of records, and saying where in the source each result lies."""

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


class _Focus(NamedTuple):
    number: int
    record: Record
    facts: list[ShapeFact]


class Validator:
    def __init__(self, shapes: Shapes, refs: Refs, thesaurus: Thesaurus) -> None:
        self._shapes, self._refs, self._thesaurus = shapes, refs, thesaurus

    def validate(self, candidates: list[Candidate]) -> Iterator[tuple[int, ShaclResult, Finding]]:
        """Each result, with the position of its record. No record's results depend on the others."""
        lines: list[str] = []
        focuses: dict[str, _Focus] = {}
        for number, candidate in enumerate(candidates):
            own, triples = self._graph(number, candidate)
            if not focuses.keys().isdisjoint(own):  # it would be taken for an earlier record
                yield from self._results(lines, focuses, candidates)
                lines, focuses = [], {}
            lines += triples
            focuses |= own
        yield from self._results(lines, focuses, candidates)

    def _graph(self, number: int, candidate: Candidate) -> tuple[dict[str, _Focus], list[str]]:
        record, drafts = candidate.record, [d for d in candidate.drafts.by_path.values() if d.path]
        lines: list[str] = []
        focuses = {}
        for draft in drafts:
            if draft.kind or draft is drafts[0]:
                lines.append(draft.spelt_out("".join([*self._shapes.relevant(draft.lines), *draft.checks])))
                focuses[draft.uri] = _Focus(number, record, [])
        for described in (record, *record.images):
            term = drafts[0].uri if described is record else candidate.drafts.at(described.path).uri
            said = [*facts(described), *self._typed(described)]
            if described is record:
                said.append(ShapeFact(RDF.type, ART.Record, None))
            lines += [f"{term} {fact.predicate} {fact.object} .\n" for fact in said]
            focuses[term] = _Focus(number, described, said)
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

    def _results(
        self, lines: list[str], focuses: dict[str, _Focus], candidates: list[Candidate]
    ) -> Iterator[tuple[int, ShaclResult, Finding]]:
        told: defaultdict[int, set[Finding]] = defaultdict(set)
        for result in self._shapes.validate("".join(lines)) if any(lines) else ():
            focus = focuses.get(result.focus) or focuses[f"{result.focus.partition('#')[0]}>"]
            finding = self._finding(result, focus, candidates[focus.number])
            if finding not in told[focus.number]:
                told[focus.number].add(finding)
                yield focus.number, result, finding

    def _finding(self, result: ShaclResult, focus: _Focus, candidate: Candidate) -> Finding:
        rule = self._shapes.rules.get(result.shape) or Rule("rule broken", (), None, "", ())
        value, text = self._place(result, rule, focus, candidate.record)
        message = result.message
        if suggestion := self._suggestion(rule, text):
            message = f"Did you mean “{suggestion}”? {message}"
        finding = about(candidate.record, value, result.severity, rule.name, message)
        names = [*([value.element] if value else []), *rule.elements]
        headings = (candidate.headings[name] for name in rule.elements if name in candidate.headings)
        # A qualifier, such as a role, has a column of its own.
        qualifier = value is not None and text != value.text and next(headings, "")
        column = qualifier or finding.column or next(headings, "") or next(filter(None, names), "")
        return replace(finding, column=column, value=text)

    def _place(
        self, result: ShaclResult, rule: Rule, focus: _Focus, whole: Record
    ) -> tuple[Value | None, str]:
        """The value that a result is about, and the text at fault."""
        text = _text(result.value)
        for fact in reversed(focus.facts) if result.value is None else focus.facts:
            if fact.predicate == result.path and fact.value and result.value in (None, fact.object):
                return fact.value, text if text and fact.object.endswith('"') else fact.value.text
        values = [*focus.record.values, *(whole.values if focus.record is not whole else ())]
        for value in values if result.value else ():
            for term in value.terms:
                if (ref := self._refs(term)) and ref.term == result.value:
                    return value, value.text if len(value.terms) == 1 else term.label
        named = [value for element in rule.elements for value in values if value.element == element]
        exact = [value for value in named if value.text == text]
        if named and result.component != "MinCountConstraintComponent":
            value = (exact or named)[-1 if result.component.startswith("MaxCount") else 0]
            return value, value.text
        return None, text or ""

    def _suggestion(self, rule: Rule, text: str) -> str | None:
        if not text:
            return None
        if rule.scheme:
            return self._thesaurus.suggest(rule.scheme, text)
        best = process.extractOne(
            text, rule.choices, scorer=fuzz.ratio, processor=utils.default_process, score_cutoff=75
        )
        return best[0] if best else None


@lru_cache(maxsize=4096)
def _predicate(profile: str, element: str, key: str) -> str:
    name = re.sub(r"(?i)^artstor ", "", element) if profile == "artstor" else element
    return f"<{ELEMENTS}{'-'.join([profile, *words(name), *words(key)])}>"


def _text(term: str | None) -> str | None:
    """The text of a literal."""
    if term is None or not term.startswith('"'):
        return None
    return text_of(term)
