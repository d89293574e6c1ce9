"""Detect the format of a vocabulary file (SKOS in RDF, Zthes or a table), and read it."""

import re
from pathlib import Path

import pyoxigraph as ox
from lxml import etree

from ...ontology.findings import InputError
from ...vocabularies.formats.scheme_file import SchemeFile
from ...vocabularies.formats.zthes import from_zthes
from ...vocabularies.model import Scheme, label_id, slug
from ..readers.files.decoding import chunks, text_of
from ..readers.files.small_sheets import refuse_unreadable
from ..readers.interface import refusal
from .rdf import read_rdf
from .tables import DecisionSheet, is_vocabulary_table, read_tables

MAX_BYTES = 1024**3  # of RDF or Zthes, which are read whole

_ZTHES = "Zthes"
_FileFormat = ox.RdfFormat | str  # an RDF syntax, or _ZTHES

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


def is_vocabulary(path: Path) -> bool:
    """Whether a file holds a vocabulary rather than records."""
    try:
        return _format_of(path) is not None or is_vocabulary_table(path)
    except (InputError, OSError):
        return False


def read(path: Path, name: str | None, base: str) -> list[SchemeFile | DecisionSheet]:
    """The schemes and sheets of decisions in a file. Raises `InputError` if it cannot be read."""
    rename = bool(name)
    stem = path.name.removesuffix(".gz").rsplit(".", 1)[0]
    name = name or slug(stem) or label_id(stem)
    with refuse_unreadable(str(path)):
        file_format = _format_of(path)
        if file_format is None:
            return list(read_tables(path, name, base, rename))
        if not isinstance(file_format, ox.RdfFormat):
            return [_read_zthes(path, name, base, rename)]
        if file_format == ox.RdfFormat.RDF_XML:
            return [*_read_rdf_xml(path, name, base)]
        return [*_read_rdf_text(path, file_format, name, base)]


def _format_of(path: Path) -> _FileFormat | None:
    """The format, by the file's content or else by its suffix. None for a table, or anything else."""
    start = next(chunks(path), b"")[:100_000]
    head = start.replace(b"\0", b"").decode("ascii", "ignore")
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    if _TURTLE.match(head):
        if suffix in (".nq", ".n3"):
            return _BY_SUFFIX[suffix]
        return _BY_SUFFIX[".ttl"]
    root = _XML_ROOT.match(head)
    if root and root[1].lower() == "zthes":
        return _ZTHES
    if root and root[1].lower() == "rdf":
        return ox.RdfFormat.RDF_XML
    if suffix == ".jsonld" or (re.search(r'"@(context|id)"\s*:', head) and re.search(r'skos[/:"]', head)):
        return ox.RdfFormat.JSON_LD
    if root and suffix in (".rdf", ".owl"):
        return ox.RdfFormat.RDF_XML
    return _BY_SUFFIX.get(suffix)


def _content(path: Path) -> bytes:
    content = bytearray()
    for chunk in chunks(path):
        content += chunk
        if max(len(content), path.stat().st_size) > MAX_BYTES:
            raise _too_large(path)
    return bytes(content)


def _too_large(path: Path) -> InputError:
    return refusal(str(path), "file too large", f"A vocabulary file may hold {MAX_BYTES >> 20:,} MB at most.")


def _read_zthes(path: Path, name: str, base: str, rename: bool) -> SchemeFile:
    root = _parse_xml(path)
    if root.find(".//{*}term") is None:
        raise refusal(str(path), "no concepts", "This Zthes file holds no term.")
    return from_zthes(root, SchemeFile(Scheme(name), str(path)), base, rename)


def _read_rdf_xml(path: Path, name: str, base: str) -> list[SchemeFile]:
    """lxml deals with the encoding and the entities first. Line numbers come from the file's own text."""
    text = etree.tostring(_parse_xml(path), encoding="unicode")
    original = _content(path).decode(errors="replace")
    return read_rdf(path, text, ox.RdfFormat.RDF_XML, name, base, original)


def _read_rdf_text(path: Path, syntax: ox.RdfFormat, name: str, base: str) -> list[SchemeFile]:
    if path.stat().st_size > MAX_BYTES:
        raise _too_large(path)
    text = text_of(path)
    if text.size > MAX_BYTES:
        raise _too_large(path)
    with text.open() as file:
        scheme_files = read_rdf(path, file.read().lstrip("\ufeff").rstrip("\x1a\0"), syntax, name, base)
    scheme_files[0].findings += text.findings
    return scheme_files


def _parse_xml(path: Path) -> etree._Element:
    parser = etree.XMLParser(
        resolve_entities="internal", no_network=True, remove_comments=True, remove_pis=True
    )
    try:
        return etree.fromstring(_content(path).lstrip(), parser)
    except etree.XMLSyntaxError as error:
        raise refusal(
            str(path), "syntax error", f"This cannot be read as XML: {error.msg}.", row=error.lineno
        ) from error
