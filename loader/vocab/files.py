"""Telling what a vocabulary file is, and reading it."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import pyoxigraph as ox
from lxml import etree

from ...ontology.cells import unescape
from ...ontology.findings import Finding, InputError, Severity
from ...vocabularies.formats.scheme_file import SchemeFile
from ...vocabularies.formats.sheet import SheetReader, SheetRow, header_of, names_concepts
from ...vocabularies.formats.zthes import from_zthes
from ...vocabularies.model import Scheme, label_id, slug
from ..readers.columns.mapping import ColumnMapping
from ..readers.files.decoding import chunks, text_of
from ..readers.files.detect import grids
from ..readers.files.grid import Grid
from ..readers.interface import refusal
from .rdf import read_rdf

MAX_BYTES = 1024**3  # of RDF or Zthes, which are read whole

_BY_SUFFIX = {
    ".ttl": ox.RdfFormat.TRIG,
    ".trig": ox.RdfFormat.TRIG,
    ".nt": ox.RdfFormat.N_QUADS,
    ".nq": ox.RdfFormat.N_QUADS,
    ".n3": ox.RdfFormat.N3,
}
_COMMENTS = r"(?:\s++|#[^\n]*+)*+"
_TURTLE = re.compile(
    _COMMENTS + r"(?:@prefix\s|@base\s|prefix\s+\S*:|base\s+<|<\w+:[^>\s]*>\s+(?:a\s|<))", re.IGNORECASE
)
_XML_ROOT = re.compile(
    r"(?:\s++|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)*+<(?:[\w.-]+:)?([\w.-]+)", re.DOTALL
)
_DECISIONS = ({"field", "term", "decision"}, {"source", "relation", "target", "decision"})


@dataclass(frozen=True)
class Decisions:
    """A sheet of candidates or of proposed matches, as the manager filled it in."""

    file: str
    sheet: str
    rows: list[tuple[int, dict[str, str]]]


def is_vocabulary(path: Path) -> bool:
    """Whether a file holds a vocabulary rather than records."""
    try:
        if _syntax(path):
            return True
        tables = [
            rows for grid in grids(path, ColumnMapping()) if not grid.hidden and (rows := _rows(grid, [], 12))
        ]
    except (InputError, OSError):
        return False
    headings = [rows[header_of(rows)][1] for rows in tables]
    return bool(headings) and (names_concepts(headings[0]) or _decides(headings[0]))


def read(path: Path, name: str | None, base: str) -> list[SchemeFile | Decisions]:
    """What a file holds. Raises `InputError` if it cannot be read."""
    stem = path.name.removesuffix(".gz").rsplit(".", 1)[0]
    named = name or slug(stem) or label_id(stem)
    try:
        syntax = _syntax(path)
        if syntax is None:
            return list(_tables(path, named, base, rename=bool(name)))
        if isinstance(syntax, ox.RdfFormat):
            return [*_rdf(path, syntax, named, base)]
        root = _xml(path)
        if syntax == "Zthes":
            if root.find(".//{*}term") is None:
                raise refusal(str(path), "no concepts", "This Zthes file holds no term.")
            return [from_zthes(root, SchemeFile(Scheme(named), str(path)), base, rename=bool(name))]
        placed = _content(path).decode(errors="replace")
        return [
            *read_rdf(
                path, etree.tostring(root, encoding="unicode"), ox.RdfFormat.RDF_XML, named, base, placed
            )
        ]
    except OSError as error:
        raise refusal(
            str(path), "file not readable", f"The file cannot be read ({error.strerror})."
        ) from error


def _syntax(path: Path) -> ox.RdfFormat | str | None:
    """An RDF syntax, the name of an XML vocabulary's root, or None for anything else."""
    start = next(chunks(path), b"")[:100_000]
    head = start.replace(b"\0", b"").decode("ascii", "ignore")
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    if _TURTLE.match(head):
        return _BY_SUFFIX[suffix if suffix in (".nq", ".n3") else ".ttl"]
    if (root := _XML_ROOT.match(head)) and root[1].lower() in ("zthes", "rdf"):
        return "Zthes" if root[1].lower() == "zthes" else "RDF"
    if suffix == ".jsonld" or (re.search(r'"@(context|id)"\s*:', head) and re.search(r'skos[/:"]', head)):
        return ox.RdfFormat.JSON_LD
    return "RDF" if root and suffix in (".rdf", ".owl") else _BY_SUFFIX.get(suffix)


def _content(path: Path) -> bytes:
    content = bytearray()
    for chunk in chunks(path):
        content += chunk
        if max(len(content), path.stat().st_size) > MAX_BYTES:
            raise _too_large(path)
    return bytes(content)


def _too_large(path: Path) -> InputError:
    return refusal(str(path), "file too large", f"A vocabulary file may hold {MAX_BYTES >> 20:,} MB at most.")


def _rdf(path: Path, syntax: ox.RdfFormat, name: str, base: str) -> list[SchemeFile]:
    if path.stat().st_size > MAX_BYTES or (text := text_of(path)).size > MAX_BYTES:
        raise _too_large(path)
    with text.open() as file:
        sources = read_rdf(path, file.read().lstrip("\ufeff").rstrip("\x1a\0"), syntax, name, base)
    sources[0].findings += text.findings
    return sources


def _xml(path: Path) -> etree._Element:
    parser = etree.XMLParser(
        resolve_entities="internal", no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        return etree.fromstring(_content(path).lstrip(), parser)
    except etree.XMLSyntaxError as error:
        raise refusal(
            str(path), "syntax error", f"This cannot be read as XML: {error.msg}.", row=error.lineno
        ) from error


def _rows(grid: Grid, findings: list[Finding], limit: int | None = None) -> list[SheetRow]:
    def filled() -> Iterator[SheetRow]:
        for row in grid.rows():
            if isinstance(row, Finding):
                findings.append(row)
            elif any(map(str.strip, row[1])) and not row[1][0].startswith("```"):
                yield row[0], [unescape(cell.lstrip("\ufeff")) for cell in row[1]]

    return list(islice(filled(), limit))


def _decides(headings: list[str]) -> bool:
    return any(needed <= {heading.strip().lower() for heading in headings} for needed in _DECISIONS)


def _tables(path: Path, name: str, base: str, rename: bool) -> Iterator[SchemeFile | Decisions]:
    """Each sheet of concepts is a scheme. Where there are several, each is named after its sheet."""
    tables = []
    for grid in grids(path, ColumnMapping()):
        findings = list(grid.findings)
        if not grid.hidden and (rows := _rows(grid, findings)):
            tables.append((grid, rows[header_of(rows) :], findings))
    known = [table for table in tables if names_concepts(table[1][0][1]) or _decides(table[1][0][1])]
    chosen = known or tables[:1]
    if not chosen:
        raise refusal(str(path), "empty", "The file is empty.")
    for grid, rows, findings in chosen:
        if _decides(rows[0][1]):
            keys = [heading.strip().lower() for heading in rows[0][1]]
            yield Decisions(
                grid.file,
                grid.sheet,
                [(n, dict(zip(keys, map(str.strip, cells), strict=False))) for n, cells in rows[1:]],
            )
            continue
        if len(rows) < 2:
            raise grid.refusal("no concepts", "There are no rows below the headings.")
        passed = [
            other for other, _, _ in tables if grid is chosen[0][0] and all(other is not c[0] for c in chosen)
        ]
        findings += (
            other.finding(Severity.WARNING, "sheet not read", "Its headings are not those of a vocabulary.")
            for other in passed
        )
        own = f"{name}-{slug(grid.sheet) or label_id(grid.sheet)}" if len(chosen) > 1 else name
        yield SheetReader(SchemeFile(Scheme(own), grid.file, grid.sheet, findings=findings), rows).read(
            base, rename
        )
