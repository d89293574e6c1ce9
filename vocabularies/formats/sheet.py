"""Read a scheme from the rows of a spreadsheet, with its hierarchy in a broader column or in level columns."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Sequence

from ...ontology.authorities import authorities_named, uri_of
from ...ontology.cells import SheetRow
from ...ontology.findings import Finding, InputError, Severity
from ...ontology.labels import fold
from ..model import MATCHES, NOTES
from .builder import ConceptRow, SchemeBuilder
from .facts import ConceptFact
from .headings import SchemeColumn, column, language
from .scheme_file import SchemeFile

HEADINGS_WITHIN = 12  # rows that are not blank

_SINGLE = frozenset(
    {"type", "id", "uri", "prefLabel", "deprecated", "language", "coordinates", "use", "level", *NOTES}
)
_LINKS = frozenset({"broader", "narrower", "related", "isReplacedBy", "member", "memberOf"})
_PART = re.compile(r"(?:\\.|[^|])+", re.DOTALL)
_ESCAPE = re.compile(r"\\(u(?!d[89a-f])[0-9a-f]{4}|[|\\])")
_PATH = "\x1f"  # joins the labels that lead to a concept, as its key
_BELOW_ALL_LEVELS = 100  # the level of a label that stands beside level columns


def _unescaped(match: re.Match[str]) -> str:
    escaped = match[1]
    if escaped.startswith("u"):
        return chr(int(escaped[1:], 16))
    return escaped


def header_of(rows: Sequence[SheetRow]) -> int:
    """The position of the row of headings, which may stand below a title: the first that is nearly full."""
    filled = [[cell for cell in cells[:200] if cell.strip()] for _, cells in rows[:HEADINGS_WITHIN]]
    widest = max(map(len, filled))
    wide = next(position for position, cells in enumerate(filled) if len(cells) * 2 > widest)
    for position, cells in enumerate(filled[: wide + 3]):
        if names_concepts(cells):
            return position
    return wide


def names_concepts(headings: Sequence[str]) -> bool:
    """Whether these are the headings of a vocabulary rather than of works or people."""
    kinds = [column(heading).kind for heading in headings if heading]
    plain = {fold(heading) for heading in headings}
    if plain & {"title", "artist", "creator"} or sum(map(bool, kinds)) < 0.6 * len(kinds):
        return False
    if kinds.count("level") > 1 or {"prefLabel", "broader"} <= set(kinds):
        return True
    return "prefLabel" in kinds and any(re.search("label|term|descriptor|synonym", name) for name in plain)


class SheetReader:
    """Reads rows, of which none is empty and the first holds the headings."""

    def __init__(self, scheme_file: SchemeFile, rows: Sequence[SheetRow]) -> None:
        self._scheme_file = scheme_file
        self._header_row, headings = rows[0]
        self._rows = rows[1:]
        width = max(len(cells) for _, cells in rows)
        self._headings = [heading.strip() for heading in headings] + [""] * (width - len(headings))
        self._columns = self._settled([column(heading) for heading in self._headings])
        types = [index for index, found in enumerate(self._columns) if found.kind == "type"]
        # Only a sheet that artlod wrote has a row for the scheme, and keeps strictly to its escapes.
        self._strict = any(cell == "scheme" for index in types for cell in self._cells(index))
        if not self._strict:
            self._rows = [SheetRow(number, list(map(_tidy, cells))) for number, cells in self._rows]
        self._separators = [self._separator(index) for index in range(width)]
        self._labels: set[str] = set()  # and ids: all by which a link may name a concept
        for index, found in enumerate(self._columns):
            if found.kind in ("prefLabel", "id"):
                self._labels.update(map(fold, self._cells(index)))
        for found, heading in zip(self._columns, self._headings, strict=True):
            scheme_file.columns.setdefault((found.kind, found.lang), heading)

    def read(self, base: str, rename: bool) -> SchemeFile:
        rows = _with_synonyms(list(self._concept_rows()))
        return SchemeBuilder(self._scheme_file, base, rename).build(rows)

    def _cells(self, index: int) -> Iterator[str]:
        """The cells of a column that are not blank."""
        for row in self._rows:
            cell = row.cell(index).strip()
            if cell:
                yield cell

    def _settled(self, columns: list[SchemeColumn]) -> list[SchemeColumn]:
        """The columns, once those whose meaning depends on the others are decided."""
        kinds = [found.kind for found in columns]
        unknown = [index for index, kind in enumerate(kinds) if not kind and any(self._cells(index))]
        has_ids = "id" in kinds or "uri" in kinds
        if not has_ids and "notation" in kinds and ("broader" in kinds or "narrower" in kinds):
            columns[kinds.index("notation")] = SchemeColumn("id")
        if has_ids or "level" in kinds or "prefLabel" in kinds:
            for index in unknown:
                self._warn(
                    "column not known", "The heading is not known, so its values are kept as notes.", index
                )
            return columns
        # Columns are taken for levels if each has more different values than the one before.
        sizes = [len(set(self._cells(index))) for index in unknown]
        if not unknown or sorted(set(sizes)) != sizes:
            remedy = (
                "No column holds labels. Head one “label”, or head the levels “level 1”, “level 2” and so on."
            )
            place = (self._scheme_file.file, self._scheme_file.sheet, self._header_row)
            raise InputError(Finding(Severity.VIOLATION, "no label column", remedy, *place))
        for level, index in enumerate(unknown, 1):
            columns[index] = SchemeColumn("level", level=level)
            message = f"The heading is not known. The column was read as level {level} of the hierarchy."
            self._warn("column guessed", message, index)
        return columns

    def _separator(self, index: int) -> str:
        """The pattern that parts a column's cells into values. Empty if a cell is one value."""
        if self._columns[index].kind in _SINGLE or not self._columns[index].kind:
            return ""
        if any("|" in cell for cell in self._cells(index)):
            return r"[|\n\ufdd0]"
        return r"[;\n\ufdd0]"

    def _values(self, index: int, cell: str) -> list[str]:
        kind = self._columns[index].kind
        if self._strict:
            parts = [_ESCAPE.sub(_unescaped, part.strip()) for part in _PART.findall(cell)]
            return list(filter(None, parts))
        if not self._separators[index] or (kind in _LINKS and fold(cell) in self._labels):
            return [cell]
        parts = [piece.strip() for piece in re.split(self._separators[index], cell) if piece.strip()]
        listed = [piece.strip() for part in parts for piece in part.split(",")]
        if kind in _LINKS and all(fold(piece) in self._labels for piece in listed):
            return listed
        if authorities_named(kind) or kind in MATCHES:
            return [piece for part in parts for piece in re.split(r",?\s+(?=http)|, ", part)]
        return parts

    def _concept_rows(self) -> Iterator[ConceptRow]:
        trail: dict[int, str] = {}
        spellings: dict[tuple[int, str], str] = {}  # a level that is repeated keeps its first spelling
        for number, cells in self._rows:
            facts: list[ConceptFact] = []
            levels: defaultdict[int, list[ConceptFact]] = defaultdict(list)
            for index, raw in enumerate(cells):
                cell = raw.strip()
                if not cell:
                    continue
                kind, lang, level = self._columns[index]
                if kind == "level":
                    label = spellings.setdefault((index, " ".join(cell.casefold().split())), cell)
                    levels[level].append(ConceptFact("prefLabel", label, lang))
                else:
                    facts += self._facts(index, cell)
                if cell != raw and kind in ("prefLabel", "level"):
                    message = "The label begins or ends with a space, which was removed."
                    self._warn("stray whitespace", message, index, number, raw)
            yield from _descend(number, _in_language(facts), levels, trail)

    def _facts(self, index: int, cell: str) -> list[ConceptFact]:
        kind, lang, _ = self._columns[index]
        if not kind:
            heading = self._headings[index]
            return [ConceptFact("note", f"{heading}: {cell}" if heading else cell)]
        if kind == "coordinates":
            latitude, longitude = [*re.split(r"; ?|, |\s+|,(?=[^,]*\.)", cell, maxsplit=1), ""][:2]
            return [ConceptFact("latitude", latitude), ConceptFact("longitude", longitude)]
        values = self._values(index, cell)
        if authorities_named(kind):
            return [ConceptFact("exactMatch", uri_of(kind, value) or value) for value in values]
        if kind == "broader" and not self._strict:
            values = [
                value
                for value in values
                if value in self._labels or value.lower() not in ("0", "-", "null", "none")
            ]
        return [ConceptFact(kind, value, lang) for value in values]

    def _warn(self, cause: str, message: str, index: int, row: int = 0, value: str = "") -> None:
        """Add a warning about a column: at its heading, unless a row is given."""
        scheme_file = self._scheme_file
        heading = self._headings[index] or str(index + 1)
        place = (scheme_file.file, scheme_file.sheet, row or self._header_row, heading)
        scheme_file.findings.append(Finding(Severity.WARNING, cause, message, *place, value=value))


def _tidy(cell: str) -> str:
    return unicodedata.normalize("NFC", cell.strip("\0\x1a\u200b\ufeff")).replace("\xa0", " ")


def _in_language(facts: list[ConceptFact]) -> list[ConceptFact]:
    """The facts of a row that names its language in a column."""
    named = next((fact.value for fact in facts if fact.kind == "language"), None)
    if named is None:
        return facts
    tag = language(named)
    rest = [fact._replace(lang=fact.lang or tag) for fact in facts if fact.kind != "language"]
    if not tag:
        rest.append(ConceptFact("note", f"Language: {named}"))
    return rest


def _descend(
    number: int, facts: list[ConceptFact], levels: dict[int, list[ConceptFact]], trail: dict[int, str]
) -> Iterator[ConceptRow]:
    """A row's concepts, from the top down. The last of them takes the row's other facts.

    Empty cells to the left repeat those above. `trail` holds the key of the latest concept on each level.
    """
    if levels:
        for level in [level for level in trail if level >= min(levels)]:
            del trail[level]
    labelled = any(fact.kind == "prefLabel" and not _translates(fact, levels) for fact in facts)
    steps = sorted(levels.items())
    if labelled or not steps:
        steps.append((_BELOW_ALL_LEVELS, []))
    last_level, _ = steps[-1]
    for level, labels in steps:
        parent = _parent_key(trail, level)
        own = list(labels)
        if level == last_level:
            own += facts
        concept = ConceptRow(number, own)
        names = concept.texts("prefLabel")
        if names and (parent or labels):
            concept.key = parent + _PATH + fold(names[0].text)
        if labels:
            trail[level] = concept.key
        if parent:
            concept.facts.append(ConceptFact("broader", parent))
        yield concept


def _parent_key(trail: dict[int, str], level: int) -> str:
    higher = [above for above in trail if above < level]
    if not higher:
        return ""
    return trail[max(higher)]


def _translates(label: ConceptFact, levels: dict[int, list[ConceptFact]]) -> bool:
    """Whether a label beside level columns names their last concept in another language."""
    return bool(levels and label.lang) and all(own.lang != label.lang for own in levels[max(levels)])


def _with_synonyms(rows: list[ConceptRow]) -> list[ConceptRow]:
    """A row that says USE another term gives that term a synonym, and is no concept itself."""
    descriptors = {}
    for row in rows:
        for fact in row.facts:
            if fact.kind in ("prefLabel", "id") and not row.first("use"):
                descriptors[fold(fact.value)] = row
    kept = []
    for row in rows:
        use = row.first("use")
        if use and fold(use) in descriptors:
            descriptor = descriptors[fold(use)]
            descriptor.facts += [
                fact._replace(kind="altLabel") for fact in row.facts if fact.kind == "prefLabel"
            ]
            descriptor.facts += [fact for fact in row.facts if fact.kind in NOTES]
            continue
        for position, fact in enumerate(row.facts):
            if fact.kind == "use":
                row.facts[position] = fact._replace(kind="isReplacedBy")
        kept.append(row)
    return kept
