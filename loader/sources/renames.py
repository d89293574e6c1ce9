"""Pair a table's columns with the remembered ones: by heading, and else by values, meaning or position."""

from collections.abc import Callable, Sequence

from ...ontology.fields import Field
from ...ontology.record import Record
from ..readers.columns.flag_words import heading_sense
from ..readers.columns.flags import Answer
from ..readers.columns.meanings import Column
from ..readers.columns.plan import TablePlan
from ..readers.columns.reading import ColumnReading, Reading, heading_key
from .recognition import Overlap

_Test = Callable[[Column, ColumnReading], bool]
_HARMLESS = frozenset(
    {Field.TITLE, Field.CREATOR, Field.DATE, Field.EARLIEST, Field.LATEST, Field.MEDIUM, Field.MATERIAL}
    | {Field.TECHNIQUE, Field.MEASUREMENTS, Field.DIMENSION, Field.WORK_TYPE, Field.CLASSIFICATION}
    | {Field.CULTURE, Field.STYLE, Field.SUBJECT, Field.ACCESSION_NUMBER, None}
)


def is_harmless(column: Column) -> bool:
    """Whether it is of a kind that nobody keeps private, such as a size, unlike prose or a place."""
    return column.element.on_image or column.element.field in _HARMLESS


class Pairing:
    """`remembered` has what is known of each column, by its index."""

    def __init__(self, plan: TablePlan, reading: Reading, overlap: Overlap | None) -> None:
        self._plan, self._reading, self._overlap = plan, reading, overlap
        self.remembered: dict[int, ColumnReading] = {}
        self.renamed: set[int] = set()
        self.gone = list(reading.columns)
        self._by_heading()
        if overlap:
            self._texts = [(cells, _texts_by_column(record)) for cells, record in overlap.pairs[:50]]
            for test in (self._is_the_id, self._has_its_values, _has_its_meaning, self._is_in_its_place):
                self._rename(test)
        else:
            self._rename(_has_its_meaning)
            self._rename(self._is_in_its_place)

    @property
    def new(self) -> list[Column]:
        return [column for column in self._plan.columns if column.index not in self.remembered]

    def _by_heading(self) -> None:
        by_name: dict[str, list[ColumnReading]] = {}
        for before in self._reading.columns:
            for name in before.names:
                by_name.setdefault(name, []).append(before)
        paired = set()
        for column in self._plan.columns:
            namesakes = by_name.get(heading_key(column.heading))
            if namesakes:  # a repeated heading takes its namesakes in turn
                self.remembered[column.index] = namesakes.pop(0) if len(namesakes) > 1 else namesakes[0]
                paired.add(id(self.remembered[column.index]))
        self.gone = [before for before in self.gone if id(before) not in paired]

    def _rename(self, test: _Test) -> None:
        for column in self.new:
            if column.index in self._plan.grid.private_columns:
                continue
            fitting = [before for before in self.gone if test(column, before)]
            if len(fitting) == 1:
                self.remembered[column.index] = fitting[0]
                self.renamed.add(column.index)
                self.gone.remove(fitting[0])

    def _is_the_id(self, column: Column, before: ColumnReading) -> bool:
        assert self._overlap
        return column.index == self._overlap.column.index and before.heading == self._reading.id

    def _has_its_values(self, column: Column, before: ColumnReading) -> bool:
        """Whether, in the same records, the cells mostly hold what the remembered column held."""
        if column.decides or before.decides:
            return False
        same = different = 0
        for cells, texts in self._texts:
            cell = cells[column.index]
            held = [text for name in before.names for text in texts.get(name, ())]
            if cell and held and _made_of(cell, held):
                same += 1
            elif cell or held:
                different += 1
        return same > 2 * different

    def _is_in_its_place(self, column: Column, before: ColumnReading) -> bool:
        """Position is reason enough to keep something private, and no reason to publish."""
        if not before.private or is_harmless(column) or (column.standard and column.private):
            return False
        usual = [each for each in self._reading.columns if each.usual]
        if len(usual) != len(self._plan.columns) or usual[column.index] is not before:
            return False
        if before.flag and before.flag.decides:
            cells = [row[column.index] for row in self._plan.sample if row[column.index]]
            return 2 * sum(before.flag.answer(cell) is not Answer.ODD for cell in cells) >= len(cells)
        return (
            before.confidential
            or self._reading.mapping.choice(before.heading) is not None
            or before.element == "Storage"
        )


def _has_its_meaning(column: Column, before: ColumnReading) -> bool:
    if column.flag and before.flag and column.flag.decides:
        # "Hide online" answers "Show online" row by row, if its noes are written out.
        reverse = column.flag.sure and column.flag.spelt_out and heading_sense(column.heading).public
        same_kind = column.flag.kind is before.flag.kind or (reverse and before.flag.decides)
        return same_kind and column.flag.of_image == before.flag.of_image
    return bool(column.key) and column.key == before.element


def _texts_by_column(record: Record) -> dict[str, list[str]]:
    texts: dict[str, list[str]] = {}
    for part in (record, *record.images):
        for value in part.values:
            if value.text:
                texts.setdefault(heading_key(value.column), []).append(value.text)
    return texts


def _made_of(cell: str, texts: Sequence[str]) -> bool:
    """Whether the cell is these values, with separators between them."""
    return all(text in cell for text in texts) and len(cell) <= sum(len(text) + 3 for text in texts)
