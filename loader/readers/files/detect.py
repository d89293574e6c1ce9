"""Detect a table's file format (workbook, JSON or CSV) from its content rather than its name."""

import re
from collections.abc import Iterator
from pathlib import Path

from ..columns.mapping import ColumnMapping
from ..interface import refusal
from .decoding import chunks, text_of
from .delimited import delimited_grid
from .grid import Grid
from .json import REMARK, json_grid
from .workbook import workbook_grids

_WORKBOOK = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_JSON = re.compile(rf'(?:{REMARK.pattern}\s*)*+(?:\{{\s*["}}]|\[\s*[\[{{\]])')
_RDF_SUFFIXES = frozenset({".ttl", ".nt", ".n3", ".trig", ".nq", ".rdf", ".owl", ".jsonld"})
_RDF = re.compile(r"(?:#[^\n]*+\s*)*+(?:@prefix |@base |PREFIX \S*: |<https?://)")
_NOT_TEXT = re.compile(r"[\x00-\x08\x0e-\x19]")
_TABLES = "Save the table as CSV, XLSX, XLS, ODS or JSON."


def grids(path: Path, mapping: ColumnMapping) -> Iterator[Grid]:
    """The tables in a file. Raises `InputError` if it holds something else."""
    if next(chunks(path), b"").startswith(_WORKBOOK):
        yield from workbook_grids(path)
        return
    mapping = mapping.of_table(path.name)
    text = text_of(path, mapping.encoding)
    with text.open() as file:
        head = file.read(4096).lstrip("\ufeff \t\n")
    if not head:
        raise refusal(str(path), "empty", "The file is empty.")
    if head.startswith("%PDF") or len(_NOT_TEXT.findall(head)) > len(head) / 50:
        raise refusal(str(path), "not a table", f"This file is neither text nor a workbook. {_TABLES}")
    if _RDF_SUFFIXES.intersection(map(str.lower, path.suffixes[-2:])) or _RDF.match(head):
        raise refusal(str(path), "not a table", "This is RDF. Load a vocabulary with artlod vocab load.")
    if re.match(r"<[?!a-zA-Z]", head):
        raise refusal(str(path), "not a table", f"This is HTML, or XML of a kind that is not read. {_TABLES}")
    if _JSON.match(head):
        yield json_grid(text)
    else:
        yield delimited_grid(text, mapping.delimiter)
