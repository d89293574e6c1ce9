"""Read each row of a grid into a record, with its images."""

import re
from collections.abc import Iterator

from msgspec.structs import replace

from ....ontology.fields import Field
from ....ontology.findings import Finding, InputError, Severity
from ....ontology.labels import fold
from ....ontology.languages import listed
from ....ontology.record import Kind, Origin, Record, Value
from ....ontology.standards.rights import Status
from ..columns.guards import Guard
from ..columns.meanings import Column
from ..columns.plan import TablePlan, fitted
from ..columns.qualifiers import implied, qualifiers
from ..files.grid import MAX_SLOTS, MEMBER
from ..interface import Unreadable
from .cleanup import DOUBLE_ENCODING, PLACEHOLDER, ColumnFault, ColumnFaults, tidy
from .footers import fault
from .placeholders import is_filler, is_placeholder, placeholders
from .values import CellReader
from .withholding import Withholding

_REMEMBERED = 100_000  # cells, over all columns
_DATINGS = ("Date", "Year", "Century")  # the most exact first
_DIGIT = re.compile(r"\d")
_ANTIQUITY = re.compile(r"0 [1-9]\d{0,2}|-[1-9]\d{0,2} 0")
_NO_ID_YET = listed("placeholders.ids")
_GUARDED = {
    guard: ColumnFault(
        Severity.WARNING,
        "value in doubt",
        f"This may tell {guard}, so it is kept but not published in {{cells}}. "
        "To publish the whole column, say what it is in a mapping (see artlod map).",
    )
    for guard in Guard
}


class Rows:
    """Reads the rows under a plan's header, one record a row."""

    def __init__(self, plan: TablePlan, tally: ColumnFaults) -> None:
        self._plan, self._grid, self._tally = plan, plan.grid, tally
        self._no_id: frozenset[str] = frozenset()
        if plan.id:
            self._no_id = placeholders(plan.id.element)
        self._withholding = Withholding(plan, tally)
        columns = [c for c in plan.columns if not (c.ignored or (c.flag and c.standard))]
        absent = implied(columns)
        columns += absent
        self._padding = [""] * len(absent)
        self._qualifying = qualifiers(columns)
        placed = {column.index for found in self._qualifying.values() for column in found}
        self._loose = [self._cell(c) for c in columns if c.element.qualifies and c.index not in placed]
        cells = [
            self._cell(c)
            for c in columns
            if not c.element.qualifies and not (c is plan.id and c.element.is_id)
        ]
        self._own = [c for c in cells if not c.column.element.on_image]
        self._image = [c for c in cells if c.column.element.on_image and not c.column.element.is_id]
        self._image_ids = [c for c in cells if c.column.element.on_image and c.column.element.is_id]
        self._qualified = [c for c in cells if c.qualifiers]
        self._guarded = [c for c in columns if c.guard and not c.private]
        self._datings = [c for key in _DATINGS for c in self._own if c.column.element.name == key]
        self._ends = [
            c.index
            for end in (Field.EARLIEST, Field.LATEST)
            for c in self._own
            if c.column.element.field is end
        ]

    def _cell(self, column: Column) -> CellReader:
        sample = []
        if column.index >= 0:  # an implied column has no cells
            sample = [row[column.index] for row in self._plan.sample]
        qualifying = [self._cell(other) for other in self._qualifying.get(column.index, ())]
        return CellReader(column, qualifying, self._tally, sample, _REMEMBERED // len(self._plan.columns))

    def __iter__(self) -> Iterator[Record | Unreadable | Finding]:
        plan, width = self._plan, len(self._plan.headings)
        header = list(plan.headings)
        for row in self._grid.rows():
            if isinstance(row, Finding):
                yield _lost(row)
                continue
            number, typed = row
            if number <= plan.header_end or not any(typed):
                continue
            whole, repaired = tidy(typed)
            cells = fitted(whole, width)
            if not any(whole) or cells == header:
                continue
            finding = fault(plan, whole, cells, number)
            if finding and finding.severity is Severity.VIOLATION:
                yield self._unreadable(finding, fitted(whole, max(width, len(whole))), number)
                continue
            if finding:
                yield finding
                continue
            for index in repaired:
                self._tally.add(DOUBLE_ENCODING, plan.columns[index].heading, number, typed[index])
            cells += self._padding
            try:
                record = self._record(cells, number)
            except InputError as error:
                yield self._unreadable(error.finding, cells[:width], number)
                continue
            for cell in self._qualified:
                if cell.unpaired:
                    yield self._unpaired(cell, cells[cell.index], record)
            yield record

    def _unreadable(self, finding: Finding, cells: list[str], row: int) -> Unreadable:
        refuses = self._withholding.refuses(cells, row)
        return Unreadable(finding, self._plan.standard.kind, tuple(cells), refuses)

    def _record(self, cells: list[str], row: int) -> Record:
        plan, values = self._plan, self._rougher_dates(cells, row)
        self._keep_year_zero(cells)
        for cell in self._own:
            if cells[cell.index] or cell.qualifiers:
                values += cell.read(cells, row)
        for cell in self._loose:
            if any(cell.texts(cells[cell.index], row)):
                values.append(cell.aside(cells[cell.index]))
        id = self._id(cells, values, row)
        origin = Origin(self._grid.file, self._grid.sheet, row)
        standard = plan.standard
        for column in self._guarded:
            values = self._guard(column, cells[column.index], values, row)
        images = self._images(cells, origin, row)
        statuses = self._withholding.statuses(cells, row, id)
        values += statuses.of_record
        if statuses.of_images:
            images = self._flagged(images, statuses.of_images, origin)
        record = Record(standard.kind, id, standard.profile, tuple(values), images, origin)
        if standard.finish:
            return standard.finish(record)
        return record

    def _guard(self, column: Column, cell: str, values: list[Value], row: int) -> list[Value]:
        """The values, with those of the column made private if its cell gives something away."""
        if not (cell and column.guard and column.guard.catches(cell)):
            return values
        self._tally.add(_GUARDED[column.guard], column.heading, row, cell[:80])
        return [replace(v, private=True) if v.column == column.heading else v for v in values]

    def _flagged(
        self, images: tuple[Record, ...], statuses: list[Value], origin: Origin
    ) -> tuple[Record, ...]:
        """A refusal in a row without images gets one to stand on, which keeps other photos off the work."""
        standard = self._plan.standard
        refused = any(status.text != Status.ACCEPTED for status in statuses)
        if refused and not images and not standard.requires_ids:
            images = (Record(Kind.IMAGE, "", standard.profile, origin=origin),)
        return tuple(replace(image, values=(*image.values, *statuses)) for image in images)

    def _id(self, cells: list[str], values: list[Value], row: int) -> str:
        column = self._plan.id
        if column is None:
            return ""
        if column.element.field is Field.NAME:  # which may be put together from two columns
            return next((value.text for value in values if value.field is Field.NAME), "")
        text = cells[column.index]
        if text not in self._no_id and fold(text) in _NO_ID_YET:
            message = "This stands for a number that is still to be given. The row needs one of its own."
            raise InputError(
                self._grid.finding(Severity.VIOLATION, "no id yet", message, row, column.heading, text)
            )
        if text not in self._no_id:
            return text.partition(MEMBER)[0]
        if column.element.is_id:  # any other column is also read as values, and tallied there
            self._tally.add(PLACEHOLDER, column.heading, row, text)
        return ""

    def _rougher_dates(self, cells: list[str], row: int) -> list[Value]:
        """A year or a century beside a date is not another date. Unless it repeats the date, it is a note."""
        notes, date = [], ""
        for cell in self._datings:
            typed = cells[cell.index]
            text = typed.removesuffix(".0")
            if not date or cell.column.element.name == "Date":
                if _DIGIT.search(text) and not is_filler(text):
                    date += text
                continue
            cells[cell.index] = ""
            if text in date and typed not in cell.placeholders:
                continue
            if is_filler(text) or is_placeholder(text):
                self._tally.add(PLACEHOLDER, cell.column.heading, row, typed)
            else:
                notes.append(cell.aside(text))
        return notes

    def _keep_year_zero(self, cells: list[str]) -> None:
        """Beside a year of antiquity, 0 is the turn of the era and no placeholder."""
        if len(self._ends) == 2:
            first, last = self._ends
            if "0" in (cells[first], cells[last]) and _ANTIQUITY.fullmatch(f"{cells[first]} {cells[last]}"):
                zero = first if cells[first] == "0" else last
                cells[zero] = "00"

    def _images(self, cells: list[str], origin: Origin, row: int) -> tuple[Record, ...]:
        """One image for each id or file. Other facts pair with those if they are as many, else are shared."""
        ids = [id for cell in self._image_ids for id in cell.texts(cells[cell.index], row) if id]
        facts: dict[str, list[Value]] = {}
        for cell in self._image:
            if cells[cell.index] or cell.qualifiers:
                for value in cell.read(cells, row):
                    facts.setdefault(value.element, []).append(value)
        if not ids and not facts:
            return ()
        files = [len(found) for found in facts.values() if found[0].field in (Field.FILE, Field.IDENTIFIER)]
        ids = ids or [""] * max(files or [1])
        if len(ids) > 1 and len(ids) * sum(map(len, facts.values())) > MAX_SLOTS:
            message = f"The row lists {len(ids):,} images, with too many values to pair. Give each a row."
            raise self._grid.refusal("too many values", message, row)
        profile = self._plan.standard.profile
        return tuple(
            Record(Kind.IMAGE, id, profile, _share(facts, at, len(ids)), (), origin)
            for at, id in enumerate(ids)
        )

    def _unpaired(self, cell: CellReader, text: str, record: Record) -> Finding:
        headings = ", ".join(qualifier.column.heading for qualifier in cell.unpaired)
        cell.unpaired.clear()
        message = (
            f"The number of values here differs from that in {headings}, so they were not paired. "
            "Give each list a place for every value, even an empty one: “a||c”."
        )
        place = (record.origin.row, cell.column.heading, text.replace(MEMBER, " | "), record.id)
        return self._grid.finding(Severity.WARNING, "lists differ in length", message, *place)


def _lost(finding: Finding) -> Unreadable | Finding:
    if finding.severity is Severity.VIOLATION:
        return Unreadable(finding)
    return finding


def _share(facts: dict[str, list[Value]], at: int, count: int) -> tuple[Value, ...]:
    values: list[Value] = []
    for found in facts.values():
        if len(found) == count:
            values.append(found[at])
        else:
            values += found
    return tuple(values)
