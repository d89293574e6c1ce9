"""Recognise the columns that say whether a row may be published, and read their cells."""

import re
from collections import Counter
from collections.abc import Sequence
from enum import Enum, StrEnum, auto

from msgspec import Struct
from msgspec.structs import replace

from ....ontology.labels import fold
from .flag_words import TICKS, CellSense, HeadingSense, cell_sense, heading_sense, refuses, starts_with_no

_PUBLISHING = (CellSense.YES, CellSense.OPEN, CellSense.FINISHED)
_UNRESTRICTED = (CellSense.NO, CellSense.OPEN, CellSense.NOTHING)
_DATA = re.compile(r"\d\d|://|www\.")


class FlagKind(StrEnum):
    PUBLIC = "public"  # only a yes is published
    RESTRICTED = "restricted"  # only a no, or a blank, is published
    STATUS = "status"  # a word such as "draft" withholds its row, and other words say nothing
    REMARKS = "remarks"  # words such as "do not publish" withhold their row


class Answer(Enum):
    """What a flag says of one row."""

    PUBLISH = auto()
    SILENT = auto()
    WITHHOLD = auto()
    BLANK = auto()  # this and the next withhold the row too
    ODD = auto()


class Flag(Struct, frozen=True, omit_defaults=True):
    kind: FlagKind
    sure: bool = False  # otherwise the column may mean something else, and the user is asked
    of_image: bool = False  # it is about the row's pictures alone
    tick: str = ""  # the mark that this column has for a yes
    spelt_out: bool = False  # a negative flag mostly says no, so that a blank is no answer
    published: tuple[str, ...] | None = None  # the only cells that publish, if a mapping lists them; or none

    @property
    def decides(self) -> bool:
        """Whether every row depends on it, and not only those with certain words."""
        return self.kind in (FlagKind.PUBLIC, FlagKind.RESTRICTED)

    def answer(self, cell: str) -> Answer:
        if self.kind is FlagKind.REMARKS:
            return _withheld_if(bool(cell) and refuses(cell))
        if self.published is not None:
            if fold(cell) in map(fold, self.published):
                return Answer.PUBLISH
            return Answer.WITHHOLD
        sense = cell_sense(cell)
        if self.kind is FlagKind.STATUS:
            return _withheld_if(sense is CellSense.CLOSED)
        if self.kind is FlagKind.RESTRICTED:
            return self._negative(sense)
        return self._positive(sense, cell)

    def _positive(self, sense: CellSense, cell: str) -> Answer:
        if sense in _PUBLISHING or (sense is CellSense.TICK and fold(cell) == self.tick):
            return Answer.PUBLISH
        if sense is CellSense.BLANK:
            return Answer.BLANK
        if sense in (CellSense.NO, CellSense.CLOSED) or starts_with_no(cell):
            return Answer.WITHHOLD
        return Answer.ODD

    def _negative(self, sense: CellSense) -> Answer:
        if sense is CellSense.BLANK and self.spelt_out:
            return Answer.BLANK
        if sense is CellSense.BLANK or sense in _UNRESTRICTED:
            return Answer.SILENT
        if sense in (CellSense.YES, CellSense.TICK, CellSense.CLOSED):
            return Answer.WITHHOLD
        return Answer.ODD


def _withheld_if(withheld: bool) -> Answer:
    if withheld:
        return Answer.WITHHOLD
    return Answer.SILENT


class _Cells:
    """The senses of a column's cells, counted."""

    def __init__(self, cells: Sequence[str]) -> None:
        self.texts = Counter(cells)
        self.senses: Counter[CellSense] = Counter()
        for text, count in self.texts.items():
            self.senses[cell_sense(text)] += count
        self.blank = self.senses[CellSense.BLANK]
        self.filled = len(cells) - self.blank
        self.understood = self.filled - self.senses[CellSense.ODD]

    def count(self, *senses: CellSense) -> int:
        return sum(self.senses[sense] for sense in senses)

    @property
    def mostly_understood(self) -> bool:
        return self.filled > 0 and 2 * self.understood >= self.filled

    @property
    def hold_data(self) -> bool:
        """Whether most are dates, numbers, citations or web addresses."""
        data = sum(count for text, count in self.texts.items() if _DATA.search(text[:200]))
        return 2 * data > self.filled

    @property
    def tick(self) -> str:
        if self.count(CellSense.YES, CellSense.OPEN):
            return ""
        marks = set(map(fold, self.texts))
        return min(marks.intersection(TICKS), key=_rank_as_tick, default="")


def _rank_as_tick(mark: str) -> tuple[bool, str]:
    """Of "x" and "o" in one column, "x" is the yes."""
    return mark != "x", mark


def stated_flag(kind: FlagKind, heading: str, cells: Sequence[str]) -> Flag:
    """The flag of a column that is known to be one."""
    return _flag(kind, heading_sense(heading), _Cells(cells), sure=True)


def _flag(kind: FlagKind, heading: HeadingSense, cells: _Cells, sure: bool) -> Flag:
    flag = Flag(kind, sure, heading.of_image)
    if kind is FlagKind.PUBLIC:
        return replace(flag, tick=cells.tick)
    noes = cells.count(CellSense.NO, CellSense.OPEN)
    return replace(flag, spelt_out=noes > 0 and noes >= cells.blank)


def may_be_a_flag(heading: str) -> bool:
    sense = heading_sense(heading)
    return sense.public or sense.private


def inferred_flag(heading: str, sample: Sequence[str]) -> Flag | None:
    """The flag that a column is, or may be. `sample` has its cells, the blank ones too."""
    sense = heading_sense(heading)
    if not (sense.public or sense.private or sense.hint or sense.status):
        if sense.remarks or (not heading and any(sample)):
            return Flag(FlagKind.REMARKS)
        return None if sense.exempt else _by_cells_alone(sample)
    cells = _Cells(sample)
    kind = _kind(sense, cells)
    if kind is FlagKind.PUBLIC and _may_be_reversed(sense, cells):
        return Flag(kind, of_image=sense.of_image, published=())
    if kind:
        sure = sense.plain and cells.mostly_understood and (sense.public or sense.private)
        return _flag(kind, sense, cells, sure)
    if sense.remarks or not (sense.plain or sense.status):
        return Flag(FlagKind.REMARKS, of_image=sense.of_image)
    return Flag(FlagKind.STATUS, of_image=sense.of_image)


def _may_be_reversed(heading: HeadingSense, cells: _Cells) -> bool:
    """An unknown word may turn a heading round, as in "Spare from web". Few yeses are then as likely refusals."""
    yeses = cells.count(CellSense.YES, CellSense.TICK)
    return not heading.plain and 0 < yeses <= (cells.filled + cells.blank) / 2


def _kind(heading: HeadingSense, cells: _Cells) -> FlagKind | None:
    """None if the column does not decide every row."""
    answers = cells.count(CellSense.YES, CellSense.NO, CellSense.TICK)
    if not answers and cells.count(CellSense.OPEN) and cells.mostly_understood:
        return FlagKind.PUBLIC  # whatever the heading: "Privacy" over "public" and "private"
    if heading.private or (heading.negated and (heading.public or heading.hint)):
        return _negative_kind(heading, cells)
    if heading.public and heading.plain and cells.understood and not cells.hold_data:
        return FlagKind.PUBLIC
    if not cells.mostly_understood:
        return None
    if (heading.public or heading.hint) and answers:
        return FlagKind.PUBLIC
    if cells.count(CellSense.FINISHED) and cells.count(CellSense.CLOSED) and not cells.count(CellSense.ODD):
        return FlagKind.PUBLIC
    return None


def _negative_kind(heading: HeadingSense, cells: _Cells) -> FlagKind | None:
    if heading.private and heading.negated:  # "Not restricted"
        return FlagKind.PUBLIC if cells.mostly_understood else None
    if cells.mostly_understood and (heading.plain or cells.count(CellSense.YES, CellSense.TICK)):
        return FlagKind.RESTRICTED
    # Text that stands in some rows gives their reasons. Text in every row is a standing notice.
    some_rows = cells.blank or cells.count(*_UNRESTRICTED)
    if heading.plain and some_rows:
        return FlagKind.RESTRICTED
    return None


def _by_cells_alone(sample: Sequence[str]) -> Flag | None:
    """Under any heading, cells that all say either "public" or "private" may be a flag."""
    texts = set(sample) - {""}
    if len(texts) <= 5 and set(map(cell_sense, texts)) == {CellSense.OPEN, CellSense.CLOSED}:
        return Flag(FlagKind.STATUS)
    return None
