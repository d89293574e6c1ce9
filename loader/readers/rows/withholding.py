"""Give each row the statuses that its publish flags, or its being hidden, amount to."""

from collections.abc import Sequence
from typing import NamedTuple

from ....ontology.findings import Severity
from ....ontology.record import Value
from ...rights.lifecycle import flag_value
from ..columns.flag_words import is_set_aside
from ..columns.flags import Answer
from ..columns.meanings import Column
from ..columns.plan import TablePlan
from .cleanup import ColumnFault, ColumnFaults

HIDDEN_ROW = "(hidden row)"  # in the place of a heading

_IF_NO_FLAG = "If the column means something else, make it “unmapped” in a mapping (see artlod map)."
_NOT_PUBLIC = ColumnFault(
    Severity.WARNING,
    "marked as not public",
    "The row is not published, as the table says in {cells}. " + _IF_NO_FLAG,
)
_IMAGE_NOT_PUBLIC = ColumnFault(
    Severity.WARNING,
    "picture not public",
    "The record's pictures are not published, for want of leave in {cells}. " + _IF_NO_FLAG,
)
_BLANK = ColumnFault(
    Severity.WARNING,
    "publish flag empty",
    "The row is not published, because nothing is said in {cells}. Write yes or no.",
)
_ODD = ColumnFault(
    Severity.WARNING,
    "publish flag not understood",
    "The row is not published, because there is neither yes nor no in {cells}. "
    "Write one of them, or list the values that publish in a mapping (see artlod map).",
)
_IN_DOUBT = ColumnFault(
    Severity.WARNING,
    "may not be public",
    "This column may say what is not for the public, so the row is not published in {cells}. "
    "In a mapping (see artlod map), make it “Public” or “Restricted” if so, and “unmapped” if not.",
)
_HIDDEN = ColumnFault(
    Severity.WARNING,
    "hidden row",
    "A row that is hidden, or filtered out, is kept but not published. That goes for the id in {cells}. "
    'Show the rows to publish them, or put hidden = "read" in a mapping.',
)
_SET_ASIDE = ColumnFault(
    Severity.WARNING,
    "sheet not public",
    "By the sheet's name, its rows are not for the public. That goes for the id in {cells}. "
    'To publish them, rename the sheet, or put hidden = "read" in a mapping.',
)
_FAULTS = {Answer.WITHHOLD: _NOT_PUBLIC, Answer.BLANK: _BLANK, Answer.ODD: _ODD}


class Statuses(NamedTuple):
    of_record: list[Value]
    of_images: list[Value]


class Withholding:
    """Reads the flags of a table's rows, which it must be given in order."""

    def __init__(self, plan: TablePlan, tally: ColumnFaults) -> None:
        self._plan, self._tally = plan, tally
        self._flags = [(column, column.flag) for column in plan.columns if column.flag]
        self._set_aside = is_set_aside(plan.grid.sheet)
        self._previous_id = ""

    def statuses(self, cells: Sequence[str], row: int, id: str) -> Statuses:
        continued = bool(id) and id == self._previous_id  # a further row of one record may leave a flag empty
        self._previous_id = id
        statuses = Statuses([], [])
        for column, flag in self._flags:
            cell = cells[column.index]
            answer = flag.answer(cell)
            if answer is Answer.SILENT or (continued and not cell and not flag.of_image):
                continue
            if answer is not Answer.PUBLISH:
                self._tally.add(_fault(column, answer), column.heading, row, cell[:80])
            if flag.of_image:
                statuses.of_images.append(flag_value(answer is Answer.PUBLISH, column.heading))
            else:
                statuses.of_record.append(flag_value(answer is Answer.PUBLISH, column.heading))
        if self._is_hidden(row):
            self._tally.add(_SET_ASIDE if self._set_aside else _HIDDEN, "", row, id)
            statuses.of_record.append(flag_value(False, HIDDEN_ROW))
        return statuses

    def refuses(self, cells: Sequence[str], row: int) -> bool:
        """Whether a damaged row says that it is not public. Its cells may have shifted."""
        surplus = max(0, len(cells) - len(self._plan.headings))
        for column, flag in self._flags:
            near = cells[column.index : column.index + surplus + 1]
            if not flag.of_image and Answer.WITHHOLD in map(flag.answer, near):
                return True
        return self._is_hidden(row)

    def _is_hidden(self, row: int) -> bool:
        hidden = self._set_aside or row in self._plan.grid.hidden_rows
        return hidden and self._plan.mapping.hidden != "read"


def _fault(column: Column, answer: Answer) -> ColumnFault:
    assert column.flag
    if column.flag.of_image:
        return _IMAGE_NOT_PUBLIC
    if not column.flag.sure:
        return _IN_DOUBT
    return _FAULTS[answer]
