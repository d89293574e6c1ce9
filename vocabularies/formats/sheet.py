"""A scheme from the rows of a spreadsheet."""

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


def _unescaped(match: re.Match[str]) -> str:
    return chr(int(match[1][1:], 16)) if match[1][0] == "u" else match[1]


def header_of(rows: Sequence[SheetRow]) -> int:
    """The position of the row of headings, which may stand below a title: the first that is nearly full."""
    filled = [[cell for cell in cells[:200] if cell.strip()] for _, cells in rows[:HEADINGS_WITHIN]]
    widest = max(map(len, filled))
    wide = next(position for position, cells in enumerate(filled) if len(cells) * 2 > widest)
    return next(
        (position for position, cells in enumerate(filled[: wide + 3]) if names_concepts(cells)), wide
    )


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

    def __init__(self, source: SchemeFile, rows: Sequence[SheetRow]) -> None:
        self._source = source
        (self._header_row, headings), self._rows = rows[0], rows[1:]
        width = max(len(cells) for _, cells in rows)
        self._headings = [heading.strip() for heading in headings] + [""] * (width - len(headings))
        self._columns = self._settled([column(heading) for heading in self._headings])
        types = [index for index, found in enumerate(self._columns) if found.kind == "type"]
        # Only a sheet that artlod wrote has a row for the scheme, and keeps strictly to its escapes.
        self._strict = any(cell == "scheme" for index in types for cell in self._cells(index))
        if not self._strict:
            self._rows = [SheetRow(number, list(map(_tidy, cells))) for number, cells in self._rows]
        self._marks = [self._separator(index) for index in range(width)]
        self._labels = {
            fold(cell)
            for index, found in enumerate(self._columns)
            if found.kind in ("prefLabel", "id")
            for cell in self._cells(index)
        }
        for found, heading in zip(self._columns, self._headings, strict=True):
            source.columns.setdefault((found.kind, found.lang), heading)

    def read(self, base: str, rename: bool) -> SchemeFile:
        items = list(self._items())
        return SchemeBuilder(self._source, base, rename).build(_with_synonyms(items))

    def _cells(self, index: int) -> Iterator[str]:
        return (cell for _, cells in self._rows if index < len(cells) and (cell := cells[index].strip()))

    def _settled(self, columns: list[SchemeColumn]) -> list[SchemeColumn]:
        """The columns, once those whose meaning depends on the others are decided."""
        kinds = [found.kind for found in columns]
        filled = [index for index in range(len(columns)) if any(self._cells(index))]
        if (
            "id" not in kinds
            and "uri" not in kinds
            and "notation" in kinds
            and {"broader", "narrower"} & {*kinds}
        ):
            columns[kinds.index("notation")] = SchemeColumn("id")
        if "level" not in kinds and "prefLabel" not in kinds and not {"id", "uri"} & {*kinds}:
            unknown = [index for index in filled if not kinds[index]]
            sizes = [len(set(self._cells(index))) for index in unknown]
            if not unknown or sorted(set(sizes)) != sizes:
                remedy = "No column holds labels. Head one “label”, or head the levels “level 1”, “level 2” and so on."
                raise InputError(self._finding(Severity.VIOLATION, "no label column", remedy))
            for level, index in enumerate(unknown, 1):
                columns[index] = SchemeColumn("level", level=level)
                message = f"The heading is not known. The column was read as level {level} of the hierarchy."
                self._source.findings.append(
                    self._finding(Severity.WARNING, "column guessed", message, index)
                )
        for index in filled:
            if not columns[index].kind:
                message = "The heading is not known, so its values are kept as notes."
                self._source.findings.append(
                    self._finding(Severity.WARNING, "column not known", message, index)
                )
        return columns

    def _separator(self, index: int) -> str:
        if self._columns[index].kind in _SINGLE or not self._columns[index].kind:
            return ""
        return r"[|\n\ufdd0]" if any("|" in cell for cell in self._cells(index)) else r"[;\n\ufdd0]"

    def _values(self, index: int, cell: str) -> list[str]:
        kind = self._columns[index].kind
        if self._strict:
            parts = [_ESCAPE.sub(_unescaped, part.strip()) for part in _PART.findall(cell)]
            return list(filter(None, parts))
        if not self._marks[index] or (kind in _LINKS and fold(cell) in self._labels):
            return [cell]
        parts = [part for piece in re.split(self._marks[index], cell) if (part := piece.strip())]
        listed = [piece.strip() for part in parts for piece in part.split(",")]
        if kind in _LINKS and all(fold(piece) in self._labels for piece in listed):
            return listed
        if authorities_named(kind) or kind in MATCHES:
            return [piece for part in parts for piece in re.split(r",?\s+(?=http)|, ", part)]
        return parts

    def _items(self) -> Iterator[ConceptRow]:
        trail: dict[int, str] = {}
        spelt: dict[tuple[int, str], str] = {}  # a level that is repeated keeps its first spelling
        for number, cells in self._rows:
            facts: list[ConceptFact] = []
            levels: defaultdict[int, list[ConceptFact]] = defaultdict(list)
            for index, raw in enumerate(cells):
                if cell := raw.strip():
                    found = self._columns[index]
                    if found.kind == "level":
                        label = spelt.setdefault((index, " ".join(cell.casefold().split())), cell)
                        levels[found.level].append(ConceptFact("prefLabel", label, found.lang))
                    else:
                        facts += self._facts(index, cell)
                    if cell != raw and found.kind in ("prefLabel", "level"):
                        message = "The label begins or ends with a space, which was removed."
                        finding = self._finding(
                            Severity.WARNING, "stray whitespace", message, index, number, raw
                        )
                        self._source.findings.append(finding)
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
            values = [v for v in values if v in self._labels or v.lower() not in ("0", "-", "null", "none")]
        return [ConceptFact(kind, value, lang) for value in values]

    def _finding(
        self,
        severity: Severity,
        cause: str,
        message: str,
        index: int | None = None,
        row: int = 0,
        value: str = "",
    ) -> Finding:
        heading = "" if index is None else self._headings[index] or str(index + 1)
        source = self._source
        return Finding(
            severity, cause, message, source.file, source.sheet, row or self._header_row, heading, "", value
        )


def _tidy(cell: str) -> str:
    return unicodedata.normalize("NFC", cell.strip("\0\x1a\u200b\ufeff")).replace("\xa0", " ")


def _in_language(facts: list[ConceptFact]) -> list[ConceptFact]:
    """The facts of a row that names its language in a column."""
    named = next((fact.value for fact in facts if fact.kind == "language"), None)
    if named is None:
        return facts
    tag = language(named)
    rest = [fact._replace(lang=fact.lang or tag) for fact in facts if fact.kind != "language"]
    return rest if tag else [*rest, ConceptFact("note", f"Language: {named}")]


def _descend(
    row: int, facts: list[ConceptFact], levels: dict[int, list[ConceptFact]], trail: dict[int, str]
) -> Iterator[ConceptRow]:
    """A row's concepts, from the top down. Empty cells to the left repeat those above, which `trail` holds."""
    if levels:
        for level in [level for level in trail if level >= min(levels)]:
            del trail[level]
    labelled = any(fact.kind == "prefLabel" and not _translates(fact, levels) for fact in facts)
    steps = sorted(levels.items())
    if labelled or not steps:
        steps.append((100, []))
    for level, labels in steps:
        parent = next((trail[above] for above in sorted(trail, reverse=True) if above < level), "")
        own = [*labels, *(facts if level == steps[-1][0] else ())]
        names = [fact.value for fact in own if fact.kind == "prefLabel"]
        if not parent and not labels:
            yield ConceptRow(row, own)
            continue
        key = parent + _PATH + fold(names[0]) if names else ""
        if labels:
            trail[level] = key
        yield ConceptRow(row, [*own, ConceptFact("broader", parent)] if parent else own, key)


def _translates(label: ConceptFact, levels: dict[int, list[ConceptFact]]) -> bool:
    """Whether a label beside level columns names their last concept in another language."""
    return bool(levels and label.lang) and all(own.lang != label.lang for own in levels[max(levels)])


def _with_synonyms(items: list[ConceptRow]) -> list[ConceptRow]:
    """A row that says "use" another term gives that term a synonym."""
    used = {
        fold(f.value): item
        for item in items
        for f in item.facts
        if f.kind in ("prefLabel", "id") and not item.first("use")
    }
    kept = []
    for item in items:
        if item.first("use") and (target := used.get(fold(item.first("use")))):
            target.facts += [f._replace(kind="altLabel") for f in item.facts if f.kind == "prefLabel"]
            target.facts += [f for f in item.facts if f.kind in NOTES]
        else:
            item.facts = [f._replace(kind="isReplacedBy") if f.kind == "use" else f for f in item.facts]
            kept.append(item)
    return kept
