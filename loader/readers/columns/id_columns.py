"""Choose the id column of a table."""

from collections.abc import Iterable, Sequence

from ....ontology.fields import Field
from ....ontology.languages import written
from ....ontology.record import Kind
from ....ontology.standards import Standard
from ..rows.placeholders import is_placeholder
from .heading_words import gist, gists, squash, squashed
from .meanings import Column

_ID_WORDS = gists(written("headings.id-words"))
_OF_OTHERS = gists(written("headings.not-id-words"))
_RECORD_ID = squashed(written("headings.record-id"))
_FIRST_NUMBERS = squashed(written("headings.first-numbers"))


def system_ids(columns: Sequence[Column]) -> list[Column]:
    """The columns that are known to hold record ids, the surest first."""
    return sorted((c for c in columns if c.element.is_id and not c.element.on_image), key=_sureness)


def _sureness(column: Column) -> tuple[bool, int]:
    """A standard's own id comes before a generic one, and an earlier heading before a later."""
    known = squashed(column.element.aliases)
    key = squash(column.heading)
    borrowed = column.standard is not None and column.standard.profile == "generic"
    if key in known:
        return borrowed, known.index(key)
    if borrowed:
        return borrowed, len(known)
    return borrowed, -1


def is_headed_as_id(column: Column) -> bool:
    element = column.element
    return (element.is_id and not element.on_image) or element.field is Field.ACCESSION_NUMBER


def stated_id(standard: Standard, columns: Sequence[Column]) -> Column | None:
    """The column that gives the ids whatever its values."""
    systems = system_ids(columns)
    own = [column for column in systems if column.standard is standard and standard.profile != "generic"]
    if own or standard.requires_ids:
        return next(iter(own or systems), None)
    return next((column for column in systems if squash(column.heading) in _RECORD_ID), None)


def possible_ids(columns: Sequence[Column]) -> list[Column]:
    """The columns that other rows of the same table might have taken their ids from."""
    headed = [column for column in columns if is_headed_as_id(column) and not column.element.private]
    return headed or _numberings(columns)


def candidates(
    standard: Standard, columns: Sequence[Column], sample: Sequence[Sequence[str]]
) -> list[Column]:
    """The columns that may serve as ids, the best first."""
    stated = stated_id(standard, columns)
    if stated:
        return [stated]
    if standard.requires_ids:
        return []
    # People cite a work by its accession number, and it outlasts the system that numbers the records.
    numbers = [
        c for c in columns if c.element.field is Field.ACCESSION_NUMBER and not (c.private and c.chosen)
    ]
    numbers.sort(key=lambda column: not squash(column.heading).startswith(_FIRST_NUMBERS))
    known = numbers + system_ids(columns)
    filled = [column for column in known if any(row[column.index] for row in sample)]
    return filled or _stand_ins(standard, columns, sample)[:1] or known[:1]


def _stand_ins(
    standard: Standard, columns: Sequence[Column], sample: Sequence[Sequence[str]]
) -> list[Column]:
    """Columns that are no ids by their headings, but tell nearly all rows apart."""
    public = [column for column in columns if column.standard and not column.element.private]
    if not public:
        return []  # prose or a log, in which any line would pass for an id
    found = _numberings(columns)
    distinct = [
        c for c in found if sample and len({row[c.index] for row in sample} - {""}) > 0.7 * len(sample)
    ]
    names = [column for column in public if standard.kind is Kind.AGENT and column.element.name == "Name"]
    return distinct + names


def _numberings(columns: Sequence[Column]) -> list[Column]:
    public = [column for column in columns if column.standard and not column.element.private]
    numbered = [c for c in columns if not (c.standard or c.chosen) and _suggests_an_id(c.heading)]
    return [
        *(column for column in public if column.element.name == "Other Number"),
        *numbered,
        *(column for column in public if column.element.name in ("Call Number", "Image ID", "Image File")),
    ]


def _suggests_an_id(heading: str) -> bool:
    words = gist(heading[:150])
    return bool(words & _ID_WORDS) and not words & _OF_OTHERS


def failures(columns: Sequence[Column], rows: Iterable[Sequence[str]]) -> list[int]:
    """For each column, the rows that it fails to identify: it is empty, or was seen with another record."""
    seen: list[dict[str, int]] = [{} for _ in columns]
    counts = [0] * len(columns)
    for cells in rows:
        ids = tuple([cells[column.index].strip() for column in columns])
        if any(ids):
            identity = hash(ids)
            for at, id in enumerate(ids):
                if not id or is_placeholder(id) or seen[at].setdefault(id, identity) != identity:
                    counts[at] += 1
    return counts
