"""Add what MILE implies beyond a record's own words: dates, a medium, a title and what is depicted."""

import calendar
import re

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.labels import fold, words
from ...ontology.record import Form, Record, Term, Value, Years
from ...ontology.years import year_in_words
from ..interpret.agents import makers_of
from ..interpret.terms import places_of
from ..text.dates.parse import parse_date, parse_iso

_MONTHS = "January February March April May June July August September October November December".split()  # noqa: SIM905
_ISO_MONTH = re.compile(r"(-?\d{1,4})-(\d\d)(?:-(\d\d))?", re.ASCII)
_ERA = re.compile(r"\d+ ?(BCE?|CE|AD)", re.IGNORECASE)
_AGENT_TYPES = {"person": "person", "organisation": "group"}
_ENDS = (Field.EARLIEST, Field.LATEST)


def complete(record: Record) -> Record:
    in_julian = any(value.type == "calendar" and fold(value.text) == "julian" for value in record.values)
    record = replace(record, values=tuple(_read(value, in_julian) for value in record.values))
    public = record.without_private()
    start, end = _years_of(public, Field.EARLIEST), _years_of(public, Field.LATEST)
    years = _span(start, end or start) if start else record.years
    implied = (_display_date(public, years), _medium(public), _title(public))
    return replace(record, values=(*record.values, *filter(None, implied)), years=years)


def _years_of(record: Record, field: Field) -> Years | None:
    value = record.first(field)
    return value.years if value else None


def _read(value: Value, in_julian: bool) -> Value:
    if value.field in _ENDS:
        stated = value.attribute("calendar")
        if stated:
            in_julian = stated == "Julian"
        return replace(value, years=_date(value.text, in_julian))
    if value.field is Field.SUBJECT and value.terms:
        return _subject(value)
    if value.field is Field.CLASSIFICATION and value.element == "Image type":
        return _in_scheme(value, "mile-image-type")
    if value.field is Field.CLASSIFICATION and value.element == "Category":
        return _in_scheme(value, "-".join(["category", *words(value.attribute("scheme")[:60])]))
    if value.field is Field.DESCRIPTION and value.lang.lower() == "en":
        return replace(value, preferred=True)
    return value


def _in_scheme(value: Value, scheme: str) -> Value:
    return replace(value, terms=tuple(Term(scheme, t.label, t.lang, t.links) for t in value.terms))


def _subject(value: Value) -> Value:
    """A person, organisation or place that is depicted is the same one that makes or keeps other works."""
    kind = _AGENT_TYPES.get(value.type)
    if kind:
        named = Value(Field.NAME, value.text, form=Form.INDEXED, attributes=(("agent_type", kind),))
        makers = tuple(maker for maker in makers_of(named, "") if maker.agent)
        return replace(value, makers=makers, terms=()) if makers else value
    places = places_of(value) if value.type == "place" else ()
    if places:
        return replace(value, places=places, terms=())
    if value.type == "date" and not any(map(str.isdigit, value.text)):
        return _in_scheme(value, "style")
    return _in_scheme(value, "uncontrolled") if value.type == "uncontrolled" else value


def _date(text: str, in_julian: bool) -> Years | None:
    """A year, month or day in the proleptic Gregorian calendar. A year alone is not converted."""
    iso = _ISO_MONTH.fullmatch(text)
    if in_julian and iso:
        day = int(iso[3]) if iso[3] else None
        return _from_julian(int(iso[1]), int(iso[2]), day)
    years = parse_iso(text)
    if years:
        return years
    spelt = None if _ISO_MONTH.match(text) else parse_date(text, 0)
    if not spelt or spelt.earliest is None or spelt.earliest != spelt.latest or spelt.approximate:
        return None
    if spelt.first_day and spelt.first_day == spelt.last_day:
        return _from_julian(spelt.earliest, *spelt.first_day) if in_julian else spelt
    return spelt if _ERA.fullmatch(text) else None


def _from_julian(year: int, month: int, day: int | None) -> Years | None:
    from convertdate import julian  # slow to import, and seldom needed

    counted = year + (year < 0)  # astronomers, and convertdate, have a year 0
    if not year or not 1 <= month <= 12:
        return None
    same_length_year = 2000 if counted % 4 == 0 else 2001  # every fourth Julian year is a leap year
    length = calendar.monthrange(same_length_year, month)[1]
    if day is not None and not 1 <= day <= length:
        return None
    first, last = (julian.to_gregorian(counted, month, day or end) for end in (1, length))
    return Years(first[0] - (first[0] < 1), last[0] - (last[0] < 1), tuple(first[1:]), tuple(last[1:]))


def _span(start: Years, end: Years) -> Years:
    return Years(start.earliest, end.latest, start.first_day, end.last_day)


def _display_date(record: Record, years: Years | None) -> Value | None:
    if record.first(Field.DATE) or not years or years.earliest is None or years.latest is None:
        return None
    first, last = years.first_day, years.last_day
    if first and last and _is_one_whole_month(years):
        ends = [f"{_MONTHS[first[0] - 1]} {_shown(years.earliest, None)}"]
    else:
        ends = [_shown(years.earliest, first), _shown(years.latest, last)]
    if years.earliest < 0 < years.latest:
        ends[1] += " CE"
    dash = " – " if first or last else "–"
    text = dash.join(dict.fromkeys(ends))
    return Value(Field.DATE, text, element="Display date", years=years, derived=True)


def _is_one_whole_month(years: Years) -> bool:
    if not (years.first_day and years.last_day and years.earliest == years.latest):
        return False
    (first_month, first_day), (last_month, last_day) = years.first_day, years.last_day
    return first_month == last_month and first_day == 1 and last_day >= 28


def _shown(year: int, day: tuple[int, int] | None) -> str:
    text = year_in_words(year)
    return f"{day[1]} {_MONTHS[day[0] - 1]} {text}" if day else text


def _medium(record: Record) -> Value | None:
    materials = ", ".join(value.text for value in record.all(Field.MATERIAL))
    if not materials or record.first(Field.MEDIUM):
        return None
    return Value(Field.MEDIUM, materials, form=Form.DISPLAY, element="Medium", derived=True)


def _title(record: Record) -> Value | None:
    """A description stands in for a missing title."""
    described = record.first(Field.DESCRIPTION)
    if described is None or record.first(Field.TITLE):
        return None
    return Value(
        Field.TITLE, described.text, "descriptive", lang=described.lang, element="Title", derived=True
    )
