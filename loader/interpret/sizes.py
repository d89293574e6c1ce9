"""Interpret sizes: parse a measurements text and the number columns beside it, and reconcile the two."""

import re
from functools import lru_cache

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.findings import Finding, Severity, about
from ...ontology.languages.patterns import pattern
from ...ontology.record import Record, Size, Value
from ..text.limits import CACHED, LONGEST_TEXT
from ..text.measurements.parse import parse_measurements, size
from ..text.measurements.parts import main_sizes
from ..text.measurements.quantities import AXES, UNITS, plain, quantities

SIZE_FIELDS = frozenset({Field.MEASUREMENTS, Field.DIMENSION})
_TOLERANCE_CM = 0.2
_SPELT_OUT = re.compile(r"(?<=[a-z])(?=[A-Z])")
_SAYS_HEIGHT = pattern(r"\?|\b<measurements.says-height>\b", re.IGNORECASE)
_SIZE_LIKE = pattern(r"\d ?(?:[x×] ?\d|[cm]m\b|<measurements.inches>)")
_NONZERO = re.compile("[1-9]")


def sizes_of(value: Value, profile: str) -> tuple[Size, ...]:
    if value.field is Field.MEASUREMENTS:
        sizes = tuple(parse_measurements(value.text))
        if profile == "mile" and not _SAYS_HEIGHT.search(value.text):
            return _with_diameters(sizes)
        return sizes
    if len(value.text) > LONGEST_TEXT:
        return ()
    return _dimension(value.text, value.type, value.attribute("unit"), value.attribute("extent"))


def settled_sizes(record: Record, values: list[Value], unread: set[int], findings: list[Finding]) -> None:
    """Take the sizes from columns that repeat or contradict the text, and mark the work's own."""
    sized = [
        index for index, value in enumerate(values) if value.field in SIZE_FIELDS and index not in unread
    ]
    phrases = [index for index in sized if values[index].field is Field.MEASUREMENTS]
    written = [each for index in phrases for each in values[index].sizes]
    contradicting = []
    for index in sized:
        value = values[index]
        if not value.sizes:
            findings += filter(None, [_unread(record, value)])
        elif value.field is Field.DIMENSION and written:
            column = value.sizes[0]
            same = {each.axis for each in written if _agree(column, each)}
            disputed = column.axis not in same and any(_rivals(column, each) for each in written)
            if disputed:
                contradicting.append((value, min(same, default="")))
            if disputed or same:
                values[index] = replace(value, sizes=())
    if contradicting:
        findings.append(_contradiction(record, *contradicting[0]))
    holders = [index for index in sized if values[index].sizes]
    if len(holders) > 1 or (holders and holders != phrases):
        _mark_main(values, sorted(holders, key=lambda index: values[index].field is Field.DIMENSION))


@lru_cache(maxsize=CACHED)
def _dimension(text: str, axis: str, unit: str, part: str) -> tuple[Size, ...]:
    found = [each for each in quantities(plain(text).strip()) if each.value]
    if not found or text.lstrip().startswith("-"):
        return ()
    number, axis, unit = found[0], _SPELT_OUT.sub(" ", axis).lower(), unit.strip()
    if len(found) > 1 and not number.unit:
        return ()
    unit = number.unit or UNITS.get(unit.lower().rstrip("."), unit)
    axis = AXES.get(axis, axis) or number.axis or "size"
    return (size(axis, number.value, unit, part.strip().lower(), number.approximate),)


def _with_diameters(sizes: tuple[Size, ...]) -> tuple[Size, ...]:
    """In MILE, a figure that stands alone is a diameter."""
    shaped = {each.part for each in sizes if each.cm and each.axis != "height"}
    return tuple(
        replace(each, axis="diameter") if each.cm and each.part not in shaped else each for each in sizes
    )


def _agree(column: Size, written: Size) -> bool:
    if column.cm is not None and written.cm is not None:
        return abs(column.cm - written.cm) <= _TOLERANCE_CM + written.cm / 200
    if column.unit and written.unit:
        return column.axis == written.axis and (column.unit != written.unit or column.value == written.value)
    return any(abs(column.value - number) < 0.051 for number in (written.value, written.cm or written.value))


def _rivals(column: Size, written: Size) -> bool:
    return column.axis == written.axis and column.part in ("", written.part)


def _mark_main(values: list[Value], holders: list[int]) -> None:
    """The text comes first, and columns fill its gaps: a depth column adds to "image: 3 x 4 cm"."""
    sizes = [each for index in holders for each in values[index].sizes]
    phrased = sum(len(values[index].sizes) for index in holders if values[index].field is Field.MEASUREMENTS)
    main = main_sizes(sizes[:phrased])
    taken = {sizes[position].axis for position in main}
    columns = (phrased + position for position in main_sizes(sizes[phrased:]))
    main |= {position for position in columns if sizes[position].axis not in taken}
    marked = (replace(each, main=position in main) for position, each in enumerate(sizes))
    for index in holders:
        values[index] = replace(values[index], sizes=tuple(next(marked) for _ in values[index].sizes))


def _contradiction(record: Record, value: Value, actual: str) -> Finding:
    axis = value.sizes[0].axis
    fault = f"differs from the {axis} in the text"
    if actual:
        fault = f"holds what the text gives as the {actual}"
    message = f"The {axis} column {fault}. The text is used; correct whichever is wrong."
    return about(record, value, Severity.WARNING, "size column contradicts the text", message)


def _unread(record: Record, value: Value) -> Finding | None:
    text = value.text
    if len(text) > LONGEST_TEXT or not _NONZERO.search(text):
        return None
    if value.field is Field.MEASUREMENTS and not _SIZE_LIKE.search(text):
        return None
    message = "The text is kept, but gives no size. Write numbers with their unit, such as 14 x 23 cm."
    return about(record, value, Severity.WARNING, "measurement not understood", message)
