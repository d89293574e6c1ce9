"""Write a blank workbook for a profile, with drop-down lists for its controlled fields."""

from pathlib import Path
from typing import Any

from xlsxwriter import Workbook
from xlsxwriter.utility import xl_range_abs

from ...ontology.fields import Field
from ...ontology.findings import ArtlodError
from ...ontology.labels import fold
from ...ontology.standards import Element, Standard, standards
from ...vocabularies.thesaurus import Thesaurus

_LAST_ROW = 100_000
# The generic table knows over a hundred elements. These are the ones that most catalogues fill in.
_USUAL = (
    *("ID", "Accession Number", "Title", "Creator", "Creator Role", "Date", "Earliest Date", "Latest Date"),
    *("Work Type", "Classification", "Medium", "Measurements", "Culture", "Style", "Subject", "Country"),
    *("Place Made", "Repository", "Credit Line", "Description", "Rights", "Image URL"),
)
_HINTS = {
    Field.CREATOR: "For example: attributed to Pietro Tacca (Italian, 1577-1640).",
    Field.DATE: "As you would show it: c. 1525, early 4th century BCE.",
    Field.EARLIEST: "A year in numerals: 1956, or -345 for 345 BCE.",
    Field.LATEST: "A year in numerals: 1956, or -345 for 345 BCE.",
    Field.MEASUREMENTS: "Height first, with the unit: 14 x 23 cm.",
}


def write_template(profile: str, path: Path) -> None:
    """Never replaces a file, which may be an earlier template that someone has filled in."""
    if profile not in standards():
        raise ArtlodError(f"There is no profile “{profile}”. Use one of: {', '.join(sorted(standards()))}.")
    if path.suffix.lower() != ".xlsx":
        raise ArtlodError(f"{path}: a template is a workbook, so its name ends in .xlsx.")
    try:
        with path.open("xb") as file, Workbook(file, {"in_memory": True}) as book:
            _fill(book, standards()[profile])
    except FileExistsError as error:
        raise ArtlodError(f"{path} is there already. Remove it, or name another file with -o.") from error
    except OSError as error:
        raise ArtlodError(f"{path} cannot be written ({error.strerror or error}).") from error


def _fill(book: Any, standard: Standard) -> None:
    sheet, lists = book.add_worksheet("Records"), book.add_worksheet("Lists")
    # As text, 0012 keeps its zeros and 1534-6 does not become a day in June.
    text = book.add_format({"num_format": "@"})
    bold = book.add_format({"bold": True, "bg_color": "#DFEAF6", "bottom": 1, "num_format": "@"})
    thesaurus = Thesaurus()
    for index, element in enumerate(_elements(standard)):
        heading = _heading(standard, element)
        sheet.set_column(index, index, max(18, len(heading) + 3), text)
        sheet.write_string(0, index, heading, bold)
        rule: dict[str, object] = {"validate": "any", "input_message": _hint(element)}
        choices = _choices(element, thesaurus)
        if choices:
            lists.write_column(0, index, choices, text)
            rule |= {
                "validate": "list",
                "source": f"=Lists!{xl_range_abs(0, index, len(choices) - 1, index)}",
            }
            # Only a warning, since a cell may list several values and some lists are open.
            rule |= {"error_type": "warning", "error_message": "This is not one value from the list."}
        if choices or rule["input_message"]:
            sheet.data_validation(1, index, _LAST_ROW, index, rule)
    sheet.freeze_panes(1, 0)
    lists.very_hidden()


def _elements(standard: Standard) -> list[Element]:
    if standard.profile == "generic":
        named = {element.name: element for element in standard.elements}
        return [named[name] for name in _USUAL]
    return sorted(standard.elements, key=lambda element: not element.is_id or element.on_image)


def _heading(standard: Standard, element: Element) -> str:
    if standard.profile == "generic" and element.is_id:
        return "Record ID"
    return f"{element.number} {element.name}" if element.number else standard.key(element)


def _hint(element: Element) -> str:
    hints = (
        element.is_id and "Unique, and never changed.",
        not element.qualifies and element.field and _HINTS.get(element.field),
        element.listed and "Part several values with |.",
        element.qualifies and f"One for each value of {element.qualifies}, parted with |.",
        element.on_image and "About the image, not the work.",
        element.private and "Never published.",
    )
    return " ".join(hint for hint in hints if isinstance(hint, str))


def _choices(element: Element, thesaurus: Thesaurus) -> list[str]:
    usual = ""
    if element.attribute == "role":
        usual = "role"
    elif element.field is Field.COUNTRY:
        usual = "geography"
    scheme = thesaurus.schemes.get(element.scheme or usual)
    if scheme is None:
        return []
    concepts = [concept for concept in scheme.concepts if not concept.deprecated]
    if element.attribute == "lang":
        return sorted(code for concept in concepts for code in concept.notations if len(code) == 2)
    return sorted({concept.label for concept in concepts}, key=fold)
