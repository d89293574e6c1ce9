"""Detect total and footer rows, and rows too damaged to be read."""

import re

from ....ontology.findings import Finding, Severity
from ....ontology.languages.patterns import pattern
from ..columns.plan import TablePlan
from ..files.grid import MAX_CELL, letters

_PLURAL = "<headings.plural-ending>?"
_TOTAL_WORD = f"<footers.total-prefixes>?<footers.totals>{_PLURAL}:?"
_TOTAL = pattern(_TOTAL_WORD, re.IGNORECASE)
_FOOTER = pattern(
    rf"# |{_TOTAL_WORD}\s|<footers.starts>[: ]|\(?[\d,.]+ <footers.counted>{_PLURAL}\b|-{{3,}}$|```",
    re.IGNORECASE,
)


def fault(plan: TablePlan, whole: list[str], cells: list[str], row: int) -> Finding | None:
    """Why a row is no record. `whole` is the row as it stands, and `cells` as wide as the header."""
    id, width = "", len(cells)
    if plan.id:
        id = cells[plan.id.index][:80]
    if _is_footer(whole, id, width):
        message = "This line looks like a total or a remark, so it was not read as a record."
        text = next(filter(None, whole))[:80]
        return plan.grid.finding(Severity.INFO, "row not read", message, row, value=text)
    if len(whole) > width and any(whole[width:]):
        index, text = next((at, cell) for at, cell in enumerate(whole) if at >= width and cell)
        cause, column = "too many cells", letters(index)
        message = (
            f"The row has more cells than the {width} of the header, so its values may have shifted. "
            "Put quotation marks around text that holds the separator, or give the column a heading."
        )
    elif len("".join(cells)) > MAX_CELL and max(map(len, cells)) > MAX_CELL:
        text = max(cells, key=len)
        cause, column = "cell too long", plan.columns[cells.index(text)].heading
        message = f"The cell holds {len(text):,} characters, and the limit is {MAX_CELL:,}. Shorten it."
    elif plan.id and plan.is_fragment(cells):
        cause, column, text, id = "piece of a row", plan.id.heading, next(filter(None, whole)), ""
        message = (
            "The cells do not fit their columns. This looks like the rest of the row above, cut off at a "
            "line break inside a cell. Join the two, or export the table again."
        )
    else:
        return None
    return plan.grid.finding(Severity.VIOLATION, cause, message, row, column, text[:80], id)


def _is_footer(whole: list[str], id: str, width: int) -> bool:
    if width < 2 or len(whole) - whole.count("") > 2:
        return _TOTAL.fullmatch(id) is not None
    first, *rest = filter(None, whole)
    if first != whole[0] and first[:80] != id:
        return False
    return bool(_TOTAL.fullmatch(first) or (not rest and _FOOTER.match(first)))
