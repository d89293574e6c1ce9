"""Find the id column under which a table's rows were loaded before.

A few corrected rows lack the gaps and repeats that decided between the id columns of the whole table.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace

from ....ontology.record import Record
from .heading_words import squash
from .id_columns import is_headed_as_id, possible_ids, stated_id
from .meanings import Column
from .plan import TablePlan, body, named_id

AS_BEFORE = "the catalogue holds these records under it"


def as_loaded_before(plan: TablePlan, held: Callable[[str], Record | None]) -> TablePlan:
    """The plan, with the id column under which the catalogue holds most of the rows, unless one is stated."""
    rivals = [column for column in possible_ids(plan.columns) if column is not plan.id]
    if not (plan.id and rivals):
        return plan
    fixed = named_id(plan) or stated_id(plan.standard, plan.columns)
    history = IdHistory(plan.columns, held)
    counts = history.counts(rivals, [plan.id], plan.sample if fixed else body(plan))
    if not counts:
        return plan
    if not fixed:
        counts = history.counts([plan.id], rivals, body(plan)) + counts
        usual = max(counts, key=counts.__getitem__)
        if usual is not plan.id:
            plan = replace(plan, id=usual, why_id=AS_BEFORE)
    return replace(plan, twice=tuple((c.heading, count) for c, count in counts.items() if c is not plan.id))


@dataclass(frozen=True)
class IdHistory:
    columns: Sequence[Column]
    held: Callable[[str], Record | None]  # the catalogue's record of that id

    def counts(
        self, ids: Sequence[Column], others: Sequence[Column], rows: Iterable[Sequence[str]]
    ) -> Counter[Column]:
        """For each of `ids`, the rows that are held under it. `others` are id columns that may bear that out."""
        same: Counter[int] = Counter()
        different: Counter[int] = Counter()
        for cells in rows:
            for column in ids:
                id = cells[column.index].strip()
                record = id and self.held(id)
                if not record:
                    continue
                if self._is_of(record, cells, column, others):
                    same[column.index] += 1
                else:
                    different[column.index] += 1
        # Another source may well use the same numbers, and a few of its rows may look alike by chance.
        return Counter({c: same[c.index] for c in ids if same[c.index] > different[c.index]})

    def _is_of(self, record: Record, cells: Sequence[str], id: Column, others: Sequence[Column]) -> bool:
        """Whether the record has another of the row's ids or, since that may have been corrected, most cells."""
        said = {(squash(v.column), v.text) for part in (record, *record.images) for v in part.values}

        def agrees(column: Column) -> bool:
            return (squash(column.heading), cells[column.index].strip()) in said

        if any(map(agrees, others)):
            return True
        filled = [column for column in self.columns if column is not id and cells[column.index].strip()]
        return is_headed_as_id(id) and 2 * sum(map(agrees, filled)) > len(filled)
