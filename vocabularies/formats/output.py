"""Write a scheme to a file as SKOS, Zthes, CSV or XLSX."""

from collections.abc import Iterable, Sequence
from typing import IO, Any

import pyoxigraph as ox

from ...ontology.cells import escape, write_csv
from ...ontology.findings import ArtlodError
from ...ontology.rdf.formats import SYNTAXES
from ...ontology.rdf.terms import PREFIXES
from ..model import Scheme
from .sheet_writer import to_rows
from .triples import SkosWriter
from .zthes_writer import to_zthes

MEDIA_TYPES = {name: syntax.media_type for name, syntax in SYNTAXES.items()} | {
    "zthes": "application/xml",
    "csv": "text/csv",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}
SUFFIXES = {name: name for name in MEDIA_TYPES} | {"rdfxml": "rdf", "zthes": "xml"}

# The drop-down list in a sheet of decisions, by the heading that tells candidate terms from proposed matches.
_CHOICES = {"term": ["accept", "merge", "reject"], "relation": ["accept", "reject"]}


def write_scheme(scheme: Scheme, base: str, to: str, out: IO[bytes]) -> None:
    """Write a scheme in the format `to`, which is a key of `MEDIA_TYPES`."""
    if to in SYNTAXES:
        write_rdf("".join(SkosWriter(scheme, base).everything()), to, out)
    elif to == "zthes":
        out.writelines(to_zthes(scheme))
    elif to in MEDIA_TYPES:
        write_rows(to_rows(scheme), to, out)
    else:
        raise ArtlodError(f"A vocabulary cannot be written as {to}. Choose from {', '.join(MEDIA_TYPES)}.")


def write_rdf(triples: str, to: str, out: IO[bytes]) -> None:
    """Convert N-Triples to the RDF syntax `to`."""
    prefixes = {name: PREFIXES[name] for name in ("skos", "dcterms", "owl", "xsd")}
    ox.serialize(ox.parse(triples, ox.RdfFormat.N_TRIPLES), out, SYNTAXES[to], prefixes=prefixes)


def write_rows(rows: Iterable[Sequence[str]], to: str, out: IO[bytes]) -> None:
    """Write rows as CSV that Excel opens rightly, or as a workbook in which every cell is text."""
    if to == "xlsx":
        _write_workbook(rows, out)
    else:
        write_csv(rows, out, bom=True)


def _write_workbook(rows: Iterable[Sequence[str]], out: IO[bytes]) -> None:
    import xlsxwriter

    with xlsxwriter.Workbook(out, {"constant_memory": True}) as book:
        sheet, text_style = book.add_worksheet(), book.add_format({"num_format": "@"})
        heading_style = book.add_format({"bold": True, "bottom": 1})
        for number, row in enumerate(rows):
            if number == 0:
                _lay_out(sheet, list(row), text_style)
            style = heading_style if number == 0 else text_style
            for index, cell in enumerate(row):
                # The reader takes an apostrophe off what looks escaped, so such text gets one more.
                shown = escape(cell) if cell.startswith("'") else cell
                if cell and sheet.write_string(number, index, shown, style) < 0:
                    raise ArtlodError(
                        f"Row {number + 1:,} is more than a workbook can hold. Write CSV instead."
                    )


def _lay_out(sheet: Any, headings: list[str], text_style: object) -> None:
    sheet.set_column(0, len(headings) + 5, 24, text_style)
    sheet.freeze_panes(1, 0)
    for heading, choices in _CHOICES.items():
        if heading in headings and "decision" in headings:
            index = headings.index("decision")
            sheet.data_validation(1, index, 1_048_575, index, {"validate": "list", "source": choices})
