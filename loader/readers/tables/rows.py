"""From the rows of a grid to records."""

from collections.abc import Iterator, Sequence

from ....ontology.fields import Field
from ....ontology.findings import Finding, Severity
from ....ontology.record import Kind, Origin, Record, Value
from ..reading import Unreadable
from .cleaning import DOUBLE_ENCODING, Tally, tidy
from .columns import Column
from .grid import MAX_CELL, MEMBER, letters
from .placeholders import placeholders
from .plan import Plan, fitted
from .values import Cell


def qualifiers(columns: Sequence[Column]) -> dict[int, list[Column]]:
    """For each column, those that qualify it."""
    found: dict[int, list[Column]] = {}
    for column in columns:
        if column.standard and column.element.qualifies:
            for target in _targets(column, columns):
                found.setdefault(target.index, []).append(column)
    return found


def _targets(qualifier: Column, columns: Sequence[Column]) -> list[Column]:
    assert qualifier.standard
    elements = qualifier.standard.qualified_by(qualifier.element)
    keys = {qualifier.standard.key(element) for element in elements}
    targets = [c for c in columns if c.key in keys and not c.element.qualifies]
    if len(elements) > 1 or len(targets) < 2:
        return targets
    if qualifier.instance and (numbered := [c for c in targets if c.instance == qualifier.instance]):
        return numbered[:1]
    twins = [c for c in columns if c.key == qualifier.key]
    if len(twins) == len(targets):
        return [targets[twins.index(qualifier)]]
    return [c for c in targets if c.index < qualifier.index][-1:] or targets[:1]


class Rows:
    """Reads the rows under a plan's header, one record a row."""

    def __init__(self, plan: Plan, id: Column, tally: Tally) -> None:
        self._plan, self._grid, self._id, self._tally = plan, plan.grid, id, tally
        self._no_id = placeholders(id.element)
        columns = [column for column in plan.columns if not column.ignored]
        qualifying = qualifiers(columns)
        placed = {column.index for found in qualifying.values() for column in found}

        def cell(column: Column) -> Cell:
            sample = [row[column.index] for row in plan.sample]
            return Cell(column, [cell(q) for q in qualifying.get(column.index, ())], tally, sample)

        loose = [c for c in columns if c.element.qualifies and c.index not in placed]
        cells = [cell(c) for c in columns if not c.element.qualifies and not (c is id and c.element.is_id)]
        self._loose = [cell(column) for column in loose]
        self._own = [c for c in cells if not c.column.element.on_image]
        self._image = [c for c in cells if c.column.element.on_image and not c.column.element.is_id]
        self._image_ids = [c for c in cells if c.column.element.on_image and c.column.element.is_id]
        self._qualified = [c for c in cells if c.qualifiers]
        self._span = [_first(columns, field=Field.EARLIEST), _first(columns, field=Field.LATEST)]
        self._date, self._year = _first(columns, key="Date"), _first(columns, key="Year")

    def __iter__(self) -> Iterator[Record | Unreadable | Finding]:
        plan, width = self._plan, len(self._plan.headings)
        header = list(plan.headings)
        for row in self._grid.rows():
            if isinstance(row, Finding):
                yield Unreadable(row) if row.severity is Severity.VIOLATION else row
                continue
            number = row[0]
            if number <= plan.header_row:
                continue
            whole, repaired = tidy(row[1])
            cells = fitted(whole, width)
            if not any(whole) or cells == header:
                continue
            if fault := self._fault(whole, cells, number):
                yield Unreadable(fault)
                continue
            for index in repaired:
                self._tally.add(
                    DOUBLE_ENCODING, plan.columns[min(index, width - 1)].heading, number, row[1][index]
                )
            record = self._record(cells, number)
            yield from self._unpaired(record, cells, number)
            yield record

    def _fault(self, whole: list[str], cells: list[str], row: int) -> Finding | None:
        """Why a row cannot be a record."""
        id, width = cells[self._id.index][:80], len(cells)
        if len(whole) > width and any(whole[width:]):
            index, extra = next((at, cell) for at, cell in enumerate(whole) if at >= width and cell)
            message = (
                f"The row has more cells than the {width} of the header, so its values may have shifted. "
                "Put quotation marks around text that holds the separator, or give the column a heading."
            )
            return self._grid.finding(
                Severity.VIOLATION, "too many cells", message, row, letters(index), extra[:80], id
            )
        if len(longest := max(cells, key=len)) > MAX_CELL:
            message = (
                f"The cell holds {len(longest):,} characters, and the limit is {MAX_CELL:,}. Shorten it."
            )
            heading = self._plan.columns[cells.index(longest)].heading
            return self._grid.finding(
                Severity.VIOLATION, "cell too long", message, row, heading, longest[:80], id
            )
        if id and self._plan.is_fragment(cells):
            message = (
                "The cells do not fit their columns. This looks like the rest of the row above, cut off at a "
                "line break inside a cell. Join the two, or export the table again."
            )
            return self._grid.finding(
                Severity.VIOLATION, "piece of a row", message, row, self._id.heading, id
            )
        return None

    def _record(self, cells: list[str], row: int) -> Record:
        plan, values = self._plan, self._stand_ins(cells, row)
        for cell in self._own:
            if cells[cell.index] or cell.qualifiers:
                values += cell.read(cells, row)
        for cell in self._loose:
            if any(cell.texts(cells[cell.index], row)):
                values.append(cell.aside(cells[cell.index], row))
        id = cells[self._id.index]
        id = "" if id in self._no_id else id.partition(MEMBER)[0]
        origin = Origin(self._grid.file, self._grid.sheet, row)
        standard = plan.standard
        record = Record(
            standard.kind, id, standard.profile, tuple(values), self._images(cells, origin, row), origin
        )
        return standard.finish(record) if standard.finish else record

    def _stand_ins(self, cells: list[str], row: int) -> list[Value]:
        """Settle the cells whose meaning depends on another: a year beside a date, and the year 0."""
        values = []
        if self._date is not None and self._year is not None and cells[self._date] and cells[self._year]:
            year, cells[self._year] = cells[self._year].removesuffix(".0"), ""
            if year not in cells[self._date] and year.strip("-09"):
                heading = self._plan.columns[self._year].heading
                values.append(Value(Field.NOTE, year, "year", element="Year", row=row, column=heading))
        first, last = self._span
        if first is not None and last is not None and "0" in (cells[first], cells[last]):
            other = cells[last] if cells[first] == "0" else cells[first]
            # Beside a year of antiquity, 0 is the turn of the era and no placeholder.
            if (
                cells[first] == "0"
                and other.isascii()
                and other.isdigit()
                and len(other) <= 3
                and other != "0"
            ):
                cells[first] = "00"
            elif cells[last] == "0" and other.startswith("-") and other[1:].isdigit() and len(other) <= 4:
                cells[last] = "00"
        return values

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
        files = (len(found) for found in facts.values() if found[0].field in (Field.FILE, Field.IDENTIFIER))
        ids = ids or [""] * max(files, default=1)
        profile = self._plan.standard.profile
        return tuple(
            Record(Kind.IMAGE, id, profile, _share(facts, at, len(ids)), (), origin)
            for at, id in enumerate(ids)
        )

    def _unpaired(self, record: Record, cells: list[str], row: int) -> Iterator[Finding]:
        for cell in self._qualified:
            if cell.unpaired:
                headings = ", ".join(qualifier.column.heading for qualifier in cell.unpaired)
                message = (
                    f"The number of values here differs from that in {headings}, so they were not paired. "
                    "Give each list a place for every value, even an empty one: “a||c”."
                )
                cell.unpaired.clear()
                heading, text = cell.column.heading, cells[cell.index].replace(MEMBER, " | ")
                yield self._grid.finding(
                    Severity.WARNING, "lists differ in length", message, row, heading, text, record.id
                )


def _first(columns: Sequence[Column], field: Field | None = None, key: str | None = None) -> int | None:
    own = (c for c in columns if c.standard and not c.element.on_image and not c.element.qualifies)
    return next((c.index for c in own if c.key == key or (field and c.element.field is field)), None)


def _share(facts: dict[str, list[Value]], at: int, count: int) -> tuple[Value, ...]:
    return tuple(
        value for found in facts.values() for value in (found[at : at + 1] if len(found) == count else found)
    )
