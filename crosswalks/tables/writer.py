"""Write a standard's own table: a row for each record, or for each image of it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from msgspec.structs import replace

from ...ontology.record import Kind, Record
from ...ontology.standards import Element, Standard
from ..outcome import Outcome
from ..record_view import Context, RecordView
from ..rows import Need, Rendering
from ..selectors.links import images_of, works_shown
from ..sheets import SheetFormat
from ..spool import spool
from .layout import Layout, QualifiedValue, RowCells
from .round_trip import elements, own_cells, qualifiers


@dataclass(frozen=True, kw_only=True)
class StandardSheet(SheetFormat):
    """Its `rows` are for records of other standards. Each names an element, by its key."""

    standard: Standard
    numbered: bool = False  # whether headings start with the element's number
    semicolons: bool = False  # whether the standard parts lists with them

    def table(self, records: Iterable[Record], context: Context, outcome: Outcome) -> Iterator[list[str]]:
        standard = self.standard
        layout = Layout(elements(standard.profile), self.semicolons)
        for element in standard.elements:
            if not element.qualifies:
                own = (each for each in standard.elements if element in standard.qualified_by(each))
                layout.declare(standard.key(element), *map(standard.key, own))
        with spool(RowCells) as rows:
            for record in self._with_images(records, context):
                for cells in self._rows(record, context, outcome):
                    layout.fit(cells)
                    rows.add(cells)
            columns = layout.columns({standard.key(each): self._heading(each) for each in standard.elements})
            yield [column.heading for column in columns]
            yield from ([layout.cell(column, cells) for column in columns] for cells in rows)

    def _heading(self, element: Element) -> str:
        if self.numbered and element.number:
            return f"{element.number} {element.name}"
        return self.standard.key(element)

    def _id_column(self, on_image: bool) -> str | None:
        for element in self.standard.elements:
            if element.is_id and element.on_image == on_image:
                return self.standard.key(element)
        return None

    @cached_property
    def _record_id_column(self) -> str | None:
        return self._id_column(on_image=False)

    @cached_property
    def _image_id_column(self) -> str | None:
        """None if a row of this standard holds no image."""
        return self._id_column(on_image=True)

    def _with_images(self, records: Iterable[Record], context: Context) -> Iterator[Record]:
        """Where a row holds an image, image records go into the works that they show."""
        if not self._image_id_column:
            yield from records
            return
        with spool(Record) as waiting:
            works: set[str] = set()
            shown: dict[str, set[str]] = {}  # works, by the id of the image
            for record in records:
                waiting.add(record)
                if record.kind is not Kind.IMAGE:
                    works.add(record.id)
                for image, work in _depictions(RecordView(record, context)):
                    shown.setdefault(image, set()).add(work)
            images: dict[str, list[str]] = {}
            for image, shown_works in sorted(shown.items()):
                for work in shown_works & works:
                    images.setdefault(work, []).append(image)
            for record in waiting:
                if record.kind is not Kind.IMAGE:
                    found = filter(None, map(context.find, images.get(record.id, ())))
                    yield replace(record, images=(*record.images, *found))
                elif not (shown.get(record.id, set()) & works and context.find(record.id)):
                    yield record

    def _rows(self, record: Record, context: Context, outcome: Outcome) -> list[RowCells]:
        rendering = Rendering()
        round_trip = record.profile == self.standard.profile

        def cells_of(part: Record, id_column: str | None, on_image: bool) -> RowCells:
            if round_trip:
                cells = own_cells(part, rendering)
            else:
                cells = self._crosswalk_cells(part, on_image, context, rendering)
            if id_column and part.id:
                cells.setdefault(id_column, []).insert(0, QualifiedValue(part.id, {}))
            return cells

        work = cells_of(record, self._record_id_column, on_image=False)
        images = record.images
        if not images and record.kind is Kind.IMAGE:
            images = (record,)
        if images and (round_trip or self._image_id_column):
            rows = [work | cells_of(image, self._image_id_column, on_image=True) for image in images]
        else:
            rows = [work]
        expected = (each.path for each in self.rows if each.need is not Need.OPTIONAL and not round_trip)
        outcome.add(record, rendering.carried, [key for key in expected if not _has(rows[0], key)])
        return rows

    def _crosswalk_cells(
        self, record: Record, on_image: bool, context: Context, rendering: Rendering
    ) -> RowCells:
        """Rows that qualify an element share its selector, and take a detail of each datum."""
        view, profile = RecordView(record, context), self.standard.profile
        cells: RowCells = {}
        for main in self.rows:
            element: Element = elements(profile)[main.path]
            if not main.fact or element.on_image is not on_image or element.qualifies or element.is_id:
                continue
            qualifying = [row for row in self.rows if row.path in qualifiers(profile, main.path).values()]
            for datum in main.fact.pick(view):
                details = {row.path: datum.detail(row.detail) for row in qualifying}
                entry = QualifiedValue(datum.detail(main.detail), details)
                if entry.text or any(details.values()):
                    entries = cells.setdefault(main.path, [])
                    if entry not in entries:
                        entries.append(entry)
                for row in (main, *qualifying):
                    rendering.carry(row, datum)
        return cells


def _depictions(view: RecordView) -> Iterator[tuple[str, str]]:
    """The ids of an image record and of a work that it shows, whichever of them says so."""
    record = view.record
    if record.kind is not Kind.IMAGE:
        yield from ((image.id, record.id) for image in images_of(view)[len(record.images) :])
    else:
        yield from ((record.id, work.id) for work in works_shown(view))


def _has(cells: RowCells, key: str) -> bool:
    details = [entry.details[key] for entries in cells.values() for entry in entries if key in entry.details]
    if details:
        return all(details)
    return any(entry.text for entry in cells.get(key, ()))
