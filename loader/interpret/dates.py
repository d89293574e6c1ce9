"""Give each date its years, and a record the years of its making."""

import re

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.findings import Finding, Severity, about
from ...ontology.meaning import DateRole, date_role, dates_making
from ...ontology.record import Form, Record, Value, Years
from ...ontology.years import span_in_words
from ..text.dates.parse import lacks_century, overlap, parse_date, parse_event, parse_iso, union, widened
from ..text.limits import LONGEST_TEXT
from ..text.placeholders import is_placeholder

DATE_FIELDS = frozenset({Field.DATE, Field.EVENT, Field.EARLIEST, Field.LATEST})
_ENDS = (Field.EARLIEST, Field.LATEST)
_STRICT = ("artstor", "mile")  # their shapes report an earliest or latest year that is no number
_TRUE = frozenset({"true", "yes", "1", "circa"})


def years_of(value: Value, profile: str, circa: int) -> Years | None:
    if value.field in _ENDS:
        # ARTstor allows only numerals here, and its shapes say so.
        if profile == "artstor":
            return parse_iso(value.text)
        return parse_iso(value.text) or parse_date(value.text, circa)
    stated = _stated(value, circa) if value.attributes else None
    if stated:
        return stated
    if value.field is Field.EVENT and not re.search(r"\d{4}", value.text):
        return None
    years = _parsed(value, circa)
    if years and not years.approximate and value.attribute("circa").lower() in _TRUE:
        return widened(years, circa)
    return years


def _parsed(value: Value, circa: int) -> Years | None:
    years = parse_iso(value.text) if value.form is Form.INDEXED else None
    if years:
        return years
    if value.field is Field.DATE and date_role(value) in (DateRole.MAKING, DateRole.STAGE):
        return parse_date(value.text, circa)
    return parse_event(value.text, circa)


def making_years(record: Record, dates: list[Value], findings: list[Finding]) -> Years | None:
    """The file's own earliest and latest years, else those of its text. Private values have no say."""
    findings += filter(None, (_unread(record, value) for value in dates))
    known = [value for value in dates if value.years and not value.private]
    making = dates_making(known)
    text = _covering(making)
    start = _covering([value for value in known if value.field is Field.EARLIEST])
    end = _covering([value for value in known if value.field is Field.LATEST])
    if not (start or end):
        return text
    own = _between(start, end)
    if text is None:
        return own
    if not (start and end) and overlap(own, text):
        own = _between(start or text, end or text)
    if _ordered(own) and not overlap(own, text):
        message = (
            f"The text means {span_in_words(text)}, but the earliest and latest years say {span_in_words(own)}. "
            "Those years are used; correct whichever is wrong."
        )
        if record.profile != "mile":  # whose shapes report it
            findings.append(about(record, making[0], Severity.WARNING, "date contradicts its years", message))
        return own
    if (own.earliest, own.latest) == (text.earliest, text.latest) and text.first_day:
        return text
    return replace(own, approximate=True) if text.approximate else own


def _covering(values: list[Value]) -> Years | None:
    """The one span that covers the years of all these values."""
    spans = [value.years for value in values if value.years]
    if len(spans) > 1:
        return union(spans)
    return spans[0] if spans else None


def _stated(value: Value, circa: int) -> Years | None:
    """The years in a value's attributes. Being search limits, they are widened only if a single year."""
    start, end = (
        parse_iso(text) or parse_date(text, 0) for text in map(value.attribute, ("earliest", "latest"))
    )
    if not (start or end):
        return None
    if start and value.field is Field.EVENT and not value.attribute("latest"):
        end = start
    years = _between(start, end)
    if not value.attribute("latest") and start and value.field is Field.DATE:
        text = parse_date(value.text, 0)
        end = text if text and overlap(years, text) else start
        years = _between(start, end)
    if value.attribute("circa").lower() in _TRUE:
        one_year = years.earliest == years.latest
        return widened(years, circa if one_year else 0)
    return years


def _between(start: Years | None, end: Years | None) -> Years:
    start, end = start or Years(), end or Years()
    return Years(
        start.earliest, end.latest, start.first_day, end.last_day, start.approximate or end.approximate
    )


def _ordered(years: Years) -> bool:
    return years.earliest is None or years.latest is None or years.earliest <= years.latest


def _unread(record: Record, value: Value) -> Finding | None:
    text = value.text
    if value.field in _ENDS:
        if record.profile in _STRICT or parse_iso(text) or is_placeholder(text) or text.lower() == "present":
            return None
        outcome = f"It was read as {span_in_words(value.years)}." if value.years else "It gives no year."
        cause, message = "year is not a number", f"{outcome} Write a plain year, such as 1956 or -345."
    elif value.years or value.field is Field.EVENT or len(text) > LONGEST_TEXT or is_placeholder(text):
        return None
    elif lacks_century(text):
        cause = "date has no century"
        message = "The text is kept, but gives no years. Write the year in full, or add CE or BCE."
    else:
        cause = "date not understood"
        message = "The text is kept, but gives no years. Add a year, decade or century, such as c. 1525."
    return about(record, value, Severity.WARNING, cause, message)
