"""From files to the next state of a catalogue's schemes. Nothing is stored here."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from msgspec.structs import replace

from ...ontology.findings import ArtlodError, Finding, InputError, Severity
from ...vocabularies.changes import changes
from ...vocabularies.evolution import lasting_ids, reused, succeed
from ...vocabularies.formats.headings import language
from ...vocabularies.formats.scheme_file import Gathered, SchemeFile
from ...vocabularies.hierarchy import is_top
from ...vocabularies.merge import connect, overlay, with_concepts, with_ids
from ...vocabularies.model import Concept, Scheme
from ...vocabularies.repair import in_language, repair
from ...vocabularies.thesaurus import FIELDS, Thesaurus, built_in, is_managed
from ..pipeline.report import Report
from ..readers.interface import Account
from . import checks
from .decisions import Decider
from .files import read
from .tables import DecisionSheet

NAME = re.compile(r"\w[\w.-]{0,99}")
NAMING = "Use letters, digits, hyphens and full stops, up to 100."


@dataclass(frozen=True)
class VocabOptions:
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
        if unknown := [field for field in self.fields if not is_managed(field)]:
            raise ArtlodError(f"There is no field {min(unknown)}. Choose from {', '.join(FIELDS)}.")


class SchemeLoad:
    """A scheme with a violation is held back whole, and the others are taken. The report counts concepts."""

    def __init__(self, loaded: Iterable[Scheme], base: str, date: str, options: VocabOptions) -> None:
        self._loaded = {scheme.name: scheme for scheme in loaded}
        self._base, self._date, self._options = base, date, options
        self.changed: dict[str, Scheme] = {}
        self.proposed: dict[str, Scheme] = {}  # what the files would give, whether held back or not
        self.report = Report()

    def run(self, paths: Iterable[Path]) -> None:
        sources: list[SchemeFile] = []
        sheets: list[DecisionSheet] = []
        for path in paths:
            try:
                for found in read(path, self._options.name, self._base):
                    sources.append(found) if isinstance(found, SchemeFile) else sheets.append(found)
                self.report.files_read += 1
            except InputError as error:
                self.report.files_refused += 1
                self.report.findings.append(error.finding)
        by_name = self._by_name(sources)
        for name, parts in by_name.items():
            self._take(name, parts, [s.scheme for other in by_name if other != name for s in by_name[other]])
        for sheet in sheets:
            self._decide(sheet)

    def _thesaurus(self) -> Thesaurus:
        return Thesaurus((self._loaded | self.changed).values())

    def _by_name(self, sources: list[SchemeFile]) -> dict[str, list[SchemeFile]]:
        """A scheme that has a URI is the same scheme, whatever its file is called."""
        named = {scheme.uri: name for name, scheme in self._loaded.items()}
        owners = {
            c.uri: name for name, scheme in self._loaded.items() if not scheme.uri for c in scheme.concepts
        }
        by_name = defaultdict(list)
        for source in sources:
            scheme = source.scheme
            if scheme.uri:
                name = named.setdefault(scheme.uri, scheme.name)
            else:
                name = next(
                    (owners[c.uri] for c in scheme.concepts if c.uri and c.uri in owners), scheme.name
                )
            by_name[name].append(source)
        return by_name

    def _take(self, name: str, parts: list[SchemeFile], beside: list[Scheme]) -> None:
        schemes = self._thesaurus().schemes
        old = schemes.get(name)
        source = self._gathered(name, parts, old)
        size = sum(concept.id in source.origins for concept in source.scheme.concepts)
        found = [finding for part in parts for finding in part.findings] + self._conflicts(source, old, parts)
        if self._options.repair and not checks.too_deep(source):
            repair(source)
        if old:
            source.scheme = succeed(old, source.scheme, self._date)
        others = [*(scheme for scheme in schemes.values() if scheme.name != name), *beside]
        found += source.findings + checks.findings(
            source, self._base, _by_target(others), self._options.engine
        )
        # Being called a top concept in spite of a broader one was only kept to be warned of.
        source.scheme = with_concepts(
            source.scheme, (replace(c, top=False) for c in source.scheme.concepts if c.top)
        )
        self.proposed[name] = source.scheme
        account = [f"Read as the vocabulary {name}, with {size:,} concept{'' if size == 1 else 's'}."]
        if any(finding.severity is Severity.VIOLATION for finding in found):
            hint = "" if self._options.repair else " artlod vocab load --repair mends the common ones."
            account.append(f"Its errors hold all of it back.{hint}")
        self.report.accounts.append(Account(source.file, "skos", tuple(account), source.sheet))
        self._settle(size, found, [(old, source.scheme)])

    def _gathered(self, name: str, parts: list[SchemeFile], old: Scheme | None) -> Gathered:
        """The files' schemes as one, under lasting ids, on top of whatever they add to."""
        options, first = self._options, parts[0]
        under = old if options.add else next((scheme for scheme in built_in() if scheme.name == name), None)
        gathered = Gathered(Scheme(name), first.file, first.sheet, columns=first.columns)
        tops = {concept.id for concept in under.concepts if is_top(concept)} if under else set()
        for part in parts:
            scheme = replace(part.scheme, name=name, fields=options.fields)
            scheme = in_language(scheme, language(options.language)) if options.language else scheme
            known = overlay(old, under) if old and under else old or under
            ids = lasting_ids(known, scheme, part.minted) if known else {}
            for concept in scheme.concepts + scheme.collections:
                gathered.origins.setdefault(ids.get(concept.id, concept.id), (part, concept))
            tops |= {ids.get(key, key) for key in part.tops or ()}
            under = overlay(under, with_ids(scheme, ids)) if under else with_ids(scheme, ids)
        assert under
        gathered.scheme = connect(under)
        gathered.tops = None if any(part.tops is None for part in parts) else frozenset(tops)
        return gathered

    def _conflicts(self, source: SchemeFile, old: Scheme | None, parts: list[SchemeFile]) -> list[Finding]:
        scheme = source.scheme
        if not NAME.fullmatch(scheme.name):
            return [source.finding(Severity.VIOLATION, "scheme name", NAMING, kind="id", value=scheme.name)]
        uris = (old.uri if old else "", *(part.scheme.uri for part in parts))
        if other := next((uri for uri in uris if uri and scheme.uri and uri != scheme.uri), ""):
            message = f"The scheme called {scheme.name} is another one, {other}. Load this one with --name."
            return [source.finding(Severity.VIOLATION, "scheme name taken", message, value=scheme.uri)]
        return [
            source.finding(
                Severity.VIOLATION,
                "id given a new meaning",
                f"This id was published for “{earlier.label}”. Keep it for that, and give “{concept.label}” its own.",
                concept,
                "id",
                concept.label,
            )
            for concept, earlier in (reused(old, scheme) if old else ())
        ]

    def _decide(self, sheet: DecisionSheet) -> None:
        thesaurus = self._thesaurus()
        decider = Decider(thesaurus)
        decider.take(sheet)
        found, pairs = list(decider.findings), []
        for scheme in decider.schemes():
            old = thesaurus.schemes.get(scheme.name)
            pairs.append((old, succeed(old, scheme, self._date) if old else scheme))
            found += checks.violations(
                SchemeFile(scheme, sheet.file, sheet.sheet), self._base, self._options.engine
            )
        self._settle(decider.decided, found, pairs)

    def _settle(self, size: int, found: list[Finding], pairs: list[tuple[Scheme | None, Scheme]]) -> None:
        report = self.report
        report.read += size
        report.findings += found
        if any(finding.severity is Severity.VIOLATION for finding in found):
            report.held_back += size
            return
        report.loaded += size
        kinds: dict[tuple[str, str], str] = {}
        for old, new in pairs:
            if new != old:
                self.changed[new.name] = new
            groups = {group.id for group in new.collections}
            kinds |= {
                (new.name, c.id): c.kind for c in changes(old or Scheme(new.name), new) if c.id not in groups
            }
        added = sum(kind == "added" for kind in kinds.values())
        removed = sum(kind in ("merged", "deprecated") for kind in kinds.values())
        report.added += added
        report.removed += removed
        report.replaced += len(kinds) - added - removed
        report.unchanged += max(size - len(kinds) + removed, 0)


def _by_target(schemes: Iterable[Scheme]) -> dict[str, Concept]:
    return {scheme.target_of(c): c for scheme in schemes for c in scheme.concepts + scheme.collections}
