"""Work out the next state of a catalogue's schemes from vocabulary files. Nothing is stored here."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from msgspec.structs import replace

from ...ontology.findings import ArtlodError, Finding, InputError, Severity
from ...vocabularies.changes import changes
from ...vocabularies.evolution import next_state, reused_ids, stable_ids
from ...vocabularies.formats.headings import language
from ...vocabularies.formats.scheme_file import MergedSchemeFile, SchemeFile
from ...vocabularies.hierarchy import is_top
from ...vocabularies.merge import connect, overlay, with_concepts, with_ids
from ...vocabularies.model import Concept, Scheme
from ...vocabularies.repair import in_language, repair
from ...vocabularies.thesaurus import FIELDS, Thesaurus, built_in, is_managed
from ..pipeline.report import Report
from ..readers.interface import Account
from ..reports.causes import counted
from . import checks
from .decisions import Decider
from .files import read
from .tables import DecisionSheet

NAME = re.compile(r"\w[\w.-]{0,99}")
NAMING = "Use letters, digits, hyphens and full stops, up to 100."


@dataclass(frozen=True)
class VocabOptions:
    """The options of `artlod vocab load` and `artlod vocab check`."""

    name: str | None = None
    language: str | None = None
    fields: tuple[str, ...] = ()
    add: bool = False
    repair: bool = False
    engine: str | None = None

    def __post_init__(self) -> None:
        if self.name is not None and not NAME.fullmatch(self.name):
            raise ArtlodError(f"“{self.name}” cannot name a scheme. {NAMING}")
        if self.language and not language(self.language):
            raise ArtlodError(
                f"“{self.language}” is not a language that artlod knows. Give a code such as en."
            )
        unknown = [field for field in self.fields if not is_managed(field)]
        if unknown:
            raise ArtlodError(f"There is no field {min(unknown)}. Choose from {', '.join(FIELDS)}.")


class _Update(NamedTuple):
    old: Scheme | None  # None for a new scheme
    new: Scheme


class SchemeLoad:
    """A scheme with a violation is held back whole, and the others are taken. The report counts concepts."""

    def __init__(self, loaded: Iterable[Scheme], base: str, date: str, options: VocabOptions) -> None:
        self._loaded = {scheme.name: scheme for scheme in loaded}
        self._base, self._date, self._options = base, date, options
        self.changed: dict[str, Scheme] = {}
        self.proposed: dict[str, Scheme] = {}  # what the files would give, whether held back or not
        self.report = Report()

    def run(self, paths: Iterable[Path]) -> None:
        scheme_files: list[SchemeFile] = []
        sheets: list[DecisionSheet] = []
        for path in paths:
            try:
                for found in read(path, self._options.name, self._base):
                    if isinstance(found, SchemeFile):
                        scheme_files.append(found)
                    else:
                        sheets.append(found)
                self.report.files_read += 1
            except InputError as error:
                self.report.files_refused += 1
                self.report.findings.append(error.finding)
        by_name = self._by_name(scheme_files)
        for name, parts in by_name.items():
            beside = [part.scheme for other in by_name if other != name for part in by_name[other]]
            self._load_scheme(name, parts, beside)
        for sheet in sheets:
            self._apply_decisions(sheet)

    def _thesaurus(self) -> Thesaurus:
        return Thesaurus((self._loaded | self.changed).values())

    def _by_name(self, scheme_files: list[SchemeFile]) -> dict[str, list[SchemeFile]]:
        """Group the files by scheme. A URI, its own or a concept's, outweighs what a file is called."""
        name_by_uri = {scheme.uri: name for name, scheme in self._loaded.items()}
        name_by_concept: dict[str, str] = {}
        for name, scheme in self._loaded.items():
            if not scheme.uri:
                name_by_concept |= {concept.uri: name for concept in scheme.concepts if concept.uri}
        by_name = defaultdict(list)
        for scheme_file in scheme_files:
            scheme = scheme_file.scheme
            if scheme.uri:
                name = name_by_uri.setdefault(scheme.uri, scheme.name)
            else:
                owners = (name_by_concept[c.uri] for c in scheme.concepts if c.uri in name_by_concept)
                name = next(owners, scheme.name)
            by_name[name].append(scheme_file)
        return by_name

    def _load_scheme(self, name: str, parts: list[SchemeFile], beside: list[Scheme]) -> None:
        """Merge, repair and check the files of one scheme. `beside` holds the other schemes being loaded."""
        schemes = self._thesaurus().schemes
        old = schemes.get(name)
        merged = self._merged(name, parts, old)
        size = sum(concept.id in merged.origins for concept in merged.scheme.concepts)
        findings = [finding for part in parts for finding in part.findings] + self._conflicts(
            merged, old, parts
        )
        if self._options.repair and not checks.too_deep(merged):
            repair(merged)
        if old:
            merged.scheme = next_state(old, merged.scheme, self._date)
        others = [*(scheme for scheme in schemes.values() if scheme.name != name), *beside]
        findings += merged.findings + checks.findings(
            merged, self._base, _by_target(others), self._options.engine
        )
        # Being called a top concept in spite of a broader one was only kept to be warned of.
        merged.scheme = with_concepts(
            merged.scheme, (replace(c, top=False) for c in merged.scheme.concepts if c.top)
        )
        self.proposed[name] = merged.scheme
        account = [f"Read as the vocabulary {name}, with {counted(size, 'concept')}."]
        if _has_violation(findings):
            line = "Its errors hold all of it back."
            if not self._options.repair:
                line += " artlod vocab load --repair mends the common ones."
            account.append(line)
        self.report.accounts.append(Account(merged.file, "skos", tuple(account), merged.sheet))
        self._settle(size, findings, [_Update(old, merged.scheme)])

    def _merged(self, name: str, parts: list[SchemeFile], old: Scheme | None) -> MergedSchemeFile:
        """The files' schemes as one, under stable ids, on top of whatever they add to."""
        options, first = self._options, parts[0]
        supplied = {scheme.name: scheme for scheme in built_in()}
        under = old if options.add else supplied.get(name)
        merged = MergedSchemeFile(Scheme(name), first.file, first.sheet, columns=first.columns)
        tops: set[str] = set()
        if under:
            tops = {concept.id for concept in under.concepts if is_top(concept)}
        for part in parts:
            scheme = replace(part.scheme, name=name, fields=options.fields)
            if options.language:
                scheme = in_language(scheme, language(options.language))
            known = old or under
            if old and under:
                known = overlay(old, under)
            ids = {}
            if known:
                ids = stable_ids(known, scheme, part.minted)
            for concept in scheme.concepts + scheme.collections:
                merged.origins.setdefault(ids.get(concept.id, concept.id), (part, concept))
            tops |= {ids.get(key, key) for key in part.tops or ()}
            scheme = with_ids(scheme, ids)
            under = overlay(under, scheme) if under else scheme
        assert under
        merged.scheme = connect(under)
        if all(part.tops is not None for part in parts):
            merged.tops = frozenset(tops)
        return merged

    def _conflicts(
        self, scheme_file: SchemeFile, old: Scheme | None, parts: list[SchemeFile]
    ) -> list[Finding]:
        """Violations about a name that cannot be used or is another scheme's, or about reused ids."""
        scheme = scheme_file.scheme
        if not NAME.fullmatch(scheme.name):
            return [
                scheme_file.finding(Severity.VIOLATION, "scheme name", NAMING, kind="id", value=scheme.name)
            ]
        for other in (old, *(part.scheme for part in parts)):
            if other and other.uri and scheme.uri and other.uri != scheme.uri:
                message = (
                    f"The scheme called {scheme.name} is another one, {other.uri}. Load this one with --name."
                )
                return [
                    scheme_file.finding(Severity.VIOLATION, "scheme name taken", message, value=scheme.uri)
                ]
        if old is None:
            return []
        return [
            scheme_file.finding(
                Severity.VIOLATION,
                "id given a new meaning",
                f"This id was published for “{earlier.label}”. Keep it for that, and give “{concept.label}” its own.",
                concept,
                "id",
                concept.label,
            )
            for concept, earlier in reused_ids(old, scheme)
        ]

    def _apply_decisions(self, sheet: DecisionSheet) -> None:
        thesaurus = self._thesaurus()
        decider = Decider(thesaurus)
        decider.take(sheet)
        findings, updates = list(decider.findings), []
        for scheme in decider.schemes():
            old = thesaurus.schemes.get(scheme.name)
            if old:
                updates.append(_Update(old, next_state(old, scheme, self._date)))
            else:
                updates.append(_Update(None, scheme))
            findings += checks.violations(
                SchemeFile(scheme, sheet.file, sheet.sheet), self._base, self._options.engine
            )
        self._settle(decider.decided, findings, updates)

    def _settle(self, size: int, findings: list[Finding], updates: list[_Update]) -> None:
        """Take the updates unless a finding is a violation, and count their `size` concepts in the report."""
        report = self.report
        report.read += size
        report.findings += findings
        if _has_violation(findings):
            report.held_back += size
            return
        report.loaded += size
        kinds: dict[tuple[str, str], str] = {}
        for old, new in updates:
            if new != old:
                self.changed[new.name] = new
            groups = {group.id for group in new.collections}
            for change in changes(old or Scheme(new.name), new):
                if change.id not in groups:
                    kinds[new.name, change.id] = change.kind
        added = sum(kind == "added" for kind in kinds.values())
        removed = sum(kind in ("merged", "deprecated") for kind in kinds.values())
        report.added += added
        report.removed += removed
        report.replaced += len(kinds) - added - removed
        report.unchanged += max(size - len(kinds) + removed, 0)


def _by_target(schemes: Iterable[Scheme]) -> dict[str, Concept]:
    return {scheme.target_of(c): c for scheme in schemes for c in scheme.concepts + scheme.collections}


def _has_violation(findings: Iterable[Finding]) -> bool:
    return any(finding.severity is Severity.VIOLATION for finding in findings)
