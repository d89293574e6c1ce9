"""Facts for shapes/mile.ttl."""

from collections.abc import Iterator

from ...ontology.fields import Field
from ...ontology.labels import words
from ...ontology.record import Record, Value, Years
from .element_facts import ShapeFact, element_facts, number_fact, text_fact


def mile_facts(record: Record) -> Iterator[ShapeFact]:
    yield from element_facts(record)
    own: dict[Field, list[Value]] = {field: [] for field in Field}
    for value in record.values:
        if not value.derived:
            own[value.field].append(value)
    yield from _primaries(own[Field.TITLE], own[Field.CREATOR])
    for at, value in enumerate(own[Field.DESCRIPTION]):
        if value.lang.lower() == "en":
            yield number_fact("mile-english-description", at, value)
    yield from _dates(own[Field.EARLIEST], own[Field.LATEST], own[Field.DATE])
    yield from _materials_named(own[Field.MEDIUM], own[Field.MATERIAL])
    for value in own[Field.MEASUREMENTS]:
        yield from (text_fact("mile-unit", size.unit, value) for size in value.sizes)


def _primaries(titles: list[Value], creators: list[Value]) -> Iterator[ShapeFact]:
    """A lone title needs no flag, and where no creator has one they are all primary."""
    for at, value in enumerate(titles):
        if value.preferred or (value.preferred is None and len(titles) == 1):
            yield number_fact("mile-title-marked-primary", at, value)
    unflagged = all(value.preferred is None for value in creators)
    for at, value in enumerate(creators):
        if value.preferred or unflagged:
            yield number_fact("mile-creator-marked-primary", at, value)


def _dates(starts: list[Value], ends: list[Value], displays: list[Value]) -> Iterator[ShapeFact]:
    """Days are numbers that sort: 17890714. A date that is no day stays text."""
    for name, values, day_of in (("mile-first-day", starts, _first_day), ("mile-last-day", ends, _last_day)):
        for value in values:
            if value.years:
                yield number_fact(name, day_of(value.years), value)
            else:
                yield text_fact(name, value.text, value)
    if not starts:
        return
    start, end = starts[0].years, (ends or starts)[0].years
    if not (start and end):
        return
    yield number_fact("mile-duration", _last_day(end) - _first_day(start), starts[0])
    # Turned into Gregorian, a day about New Year may fall in another year than the display date names.
    slack = int(any(str(abs(v.years.latest or 0)) not in v.text for v in starts + ends if v.years))
    for value in displays:
        if value.years:
            yield number_fact("mile-display-gap", max(0, _gap(value.years, start, end) - slack), value)


def _first_day(years: Years) -> int:
    return _day_number(years.earliest, years.first_day or (1, 1))


def _last_day(years: Years) -> int:
    return _day_number(years.latest, years.last_day or (12, 31))


def _day_number(year: int | None, month_and_day: tuple[int, int]) -> int:
    month, day = month_and_day
    return (year or 0) * 10_000 + month * 100 + day


def _gap(shown: Years, start: Years, end: Years) -> int:
    """By how many years a display date misses the span."""
    low, high = sorted((start.earliest or 0, end.latest or 0))
    before = 0 if shown.latest is None else low - shown.latest
    after = 0 if shown.earliest is None else shown.earliest - high
    return max(before, after)


def _materials_named(media: list[Value], materials: list[Value]) -> Iterator[ShapeFact]:
    """How many words a medium shares with the materials, by their first letters: "wooden" names wood."""
    stems = {word[:4].rstrip("s") for value in materials for word in words(value.text)}
    if not stems:
        return
    for value in media:
        shared = stems.intersection(word[:4].rstrip("s") for word in words(value.text))
        yield number_fact("mile-materials-in-medium", len(shared), value)
