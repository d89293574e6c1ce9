"""Telling the rows that are no records: those that are damaged, and the footers of reports."""

import re

from ....ontology.findings import Finding, Severity
from ..columns.plan import TablePlan
from ..files.grid import MAX_CELL, letters

_TOTAL = re.compile(r"(grand |sub)?(total|totaal|totale|summe|gesamt)s?:?", re.IGNORECASE)
_FOOTER = re.compile(
    rf"# |{_TOTAL.pattern}\s"
    r"|(printed|exported|generated|created|report|end of|page|count|source|notes?)[: ]"
    r"|\(?[\d,.]+ (record|row|object|item|work|result)s?\b|-{3,}$|```",
    re.IGNORECASE,
)


def fault(plan: TablePlan, whole: list[str], cells: list[str], row: int) -> Finding | None:
    """Why a row is no record. `whole` is the row as it stands, and `cells` as wide as the header."""
    id, width = cells[plan.id.index][:80] if plan.id else "", len(cells)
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
    elif len("".join(cells)) > MAX_CELL and len(text := max(cells, key=len)) > MAX_CELL:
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
