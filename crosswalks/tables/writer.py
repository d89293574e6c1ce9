"""The writer of a standard's own table: a row for each record, or for each image of it."""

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
from .own import elements, own_cells, qualifiers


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
        return (
            f"{element.number} {element.name}"
            if self.numbered and element.number
            else self.standard.key(element)
        )

    @cached_property
    def _ids(self) -> dict[bool, str]:
        """The key of the id column of the record (False), and of its image (True) if there is one."""
        ids = (element for element in reversed(self.standard.elements) if element.is_id)
        return {element.on_image: self.standard.key(element) for element in ids}

    def _with_images(self, records: Iterable[Record], context: Context) -> Iterator[Record]:
        """Where a row holds an image, image records go into the works that they show."""
        if True not in self._ids:
            yield from records
            return
        with spool(Record) as waiting:
            works: set[str] = set()
            shown: dict[str, set[str]] = {}  # works, by the id of the image
            for record in records:
                waiting.add(record)
                works.update([record.id] if record.kind is not Kind.IMAGE else ())
                for image, work in _depictions(RecordView(record, context)):
                    shown.setdefault(image, set()).add(work)
            images: dict[str, list[str]] = {}
            for image, of in sorted(shown.items()):
                for work in of & works:
                    images.setdefault(work, []).append(image)
            for record in waiting:
                if record.kind is not Kind.IMAGE:
                    found = filter(None, map(context.find, images.get(record.id, ())))
                    yield replace(record, images=(*record.images, *found))
                elif not (shown.get(record.id, set()) & works and context.find(record.id)):
                    yield record

    def _rows(self, record: Record, context: Context, outcome: Outcome) -> list[RowCells]:
        rendering, own = Rendering(), record.profile == self.standard.profile

        def cells_of(part: Record, on_image: bool) -> RowCells:
            cells = own_cells(part, rendering) if own else self._crossed(part, on_image, context, rendering)
            if on_image in self._ids and part.id:
                cells.setdefault(self._ids[on_image], []).insert(0, QualifiedValue(part.id, {}))
            return cells

        work = cells_of(record, False)
        images = record.images or ((record,) if record.kind is Kind.IMAGE else ())
        rows = [work | cells_of(image, True) for image in images if own or True in self._ids] or [work]
        expected = (each.path for each in self.rows if each.need is not Need.OPTIONAL and not own)
        outcome.add(record, rendering.carried, [key for key in expected if not _has(rows[0], key)])
        return rows

    def _crossed(self, record: Record, on_image: bool, context: Context, rendering: Rendering) -> RowCells:
        """Rows that qualify an element share its fact, and take a detail of each occurrence."""
        source, profile = RecordView(record, context), self.standard.profile
        cells: RowCells = {}
        for each in self.rows:
            element: Element = elements(profile)[each.path]
            if not each.fact or element.on_image is not on_image or element.qualifies or element.is_id:
                continue
            details = [row for row in self.rows if row.path in qualifiers(profile, each.path).values()]
            for datum in each.fact.pick(source):
                entry = QualifiedValue(
                    datum.detail(each.detail), {row.path: datum.detail(row.detail) for row in details}
                )
                if (entry.text or any(entry.details.values())) and entry not in cells.setdefault(
                    each.path, []
                ):
                    cells[each.path].append(entry)
                for row in (each, *details):
                    rendering.carry(row, datum)
        return cells


def _depictions(source: RecordView) -> Iterator[tuple[str, str]]:
    """The ids of an image record and of a work that it shows, whichever of them says so."""
    record = source.record
    if record.kind is not Kind.IMAGE:
        yield from ((image.id, record.id) for image in images_of(source)[len(record.images) :])
    else:
        yield from ((record.id, work.id) for work in works_shown(source))


def _has(cells: RowCells, key: str) -> bool:
    details = [entry.details[key] for entries in cells.values() for entry in entries if key in entry.details]
    return all(details) if details else any(entry.text for entry in cells.get(key, ()))
