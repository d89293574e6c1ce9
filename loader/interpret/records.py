"""Interpret each value of a record, then reconcile its dates, sizes and names."""

from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from os.path import basename

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.findings import Finding, Severity, about
from ...ontology.record import Form, Kind, Record, Value
from ...ontology.settings import Settings
from ..profiles import mile, waand
from ..text.limits import CACHED, LONGEST_TEXT
from ..text.titles import title_parts
from .agents import AGENT_FIELDS, maker_findings, makers_of, names_an_agent, with_other_names
from .dates import DATE_FIELDS, making_years, years_of
from .sizes import SIZE_FIELDS, settled_sizes, sizes_of
from .terms import PLACE_FIELDS, TERM_FIELDS, places_of, terms_of

_INTERPRETED = AGENT_FIELDS | DATE_FIELDS | SIZE_FIELDS | TERM_FIELDS | PLACE_FIELDS
_DISPLAY, _TITLE = Form.DISPLAY, Field.TITLE  # in a loop over values, an enum is slow to ask
# What a standard implies beyond the words of a record.
_COMPLETIONS = {"mile": mile.complete, "waand": waand.complete}
# The fields whose values make a display value needless, where they are more than its own.
_INDEXES = {
    Field.MEASUREMENTS: SIZE_FIELDS,
    Field.MEDIUM: frozenset({Field.MEDIUM, Field.MATERIAL, Field.TECHNIQUE}),
    **dict.fromkeys(PLACE_FIELDS, PLACE_FIELDS | {Field.REPOSITORY}),
}


def interpret(record: Record, settings: Settings) -> tuple[Record, list[Finding]]:
    """The record with its makers, years, sizes, terms and places worked out afresh from its text."""
    source = basename(record.origin.file)
    read = _reader(record.profile, source, settings.circa_years)
    values = [
        _bare(value) if value.form is _DISPLAY or value.field not in _INTERPRETED else read(value)
        for value in record.values
        if not value.derived
    ]
    unread = _read_displays(values, read)
    findings = [
        about(record, value, Severity.WARNING, "text too long", _TOO_LONG)
        for value in values
        if len(value.text) > LONGEST_TEXT and value.field in _INTERPRETED
    ]
    findings += maker_findings(record, values, source)
    dates = [
        value for index, value in enumerate(values) if value.field in DATE_FIELDS and index not in unread
    ]
    years = making_years(record, dates, findings)
    settled_sizes(record, values, unread, findings)
    if record.kind is Kind.AGENT:
        values = with_other_names(values, record.id, source)
    values += [part for value in values if value.field is _TITLE for part in _title_parts(value)]
    images = []
    for image in record.images:
        placed = image
        if not image.origin.file:
            placed = replace(image, origin=record.origin)
        interpreted, more = interpret(placed, settings)
        images.append(replace(interpreted, origin=image.origin))
        findings += more
    record = replace(record, values=tuple(values), images=tuple(images), years=years)
    if record.profile in _COMPLETIONS:
        record = _COMPLETIONS[record.profile](record)
    return record, findings


_TOO_LONG = (
    f"The text is kept but not interpreted, as it has more than {LONGEST_TEXT} characters. Shorten it."
)


@lru_cache(maxsize=1)
def _reader(profile: str, source: str, circa: int) -> Callable[[Value], Value]:
    """Equal values come out as one object, which later steps recognise at once."""
    read = partial(_interpreted, profile, source, circa)
    remembered = lru_cache(CACHED)(read)

    def reader(value: Value) -> Value:
        if len(value.text) > LONGEST_TEXT:
            return read(value)
        return remembered(value)

    return reader


def _interpreted(profile: str, source: str, circa: int, value: Value) -> Value:
    field = value.field
    value = _bare(value)
    if field not in _INTERPRETED:
        return value
    if field is Field.SUBJECT and value.type:
        makers = names_an_agent(value) and makers_of(value, source)
        if makers:
            return replace(value, makers=makers)
        places = value.type == "geographicPlace" and places_of(value)
        if places:
            return replace(value, places=places)
    if field in TERM_FIELDS:
        return replace(value, terms=terms_of(value))
    if field in AGENT_FIELDS:
        return replace(value, makers=makers_of(value, source))
    if field in SIZE_FIELDS:
        return replace(value, sizes=sizes_of(value, profile))
    if field in PLACE_FIELDS:
        return replace(value, places=places_of(value))
    years = years_of(value, profile, circa)
    if field is Field.EVENT:
        return replace(value, years=years, places=places_of(value))
    return replace(value, years=years)


def _bare(value: Value) -> Value:
    if value.makers or value.years or value.sizes or value.terms or value.places:
        return replace(value, makers=(), years=None, sizes=(), terms=(), places=())
    return value


def _read_displays(values: list[Value], read: Callable[[Value], Value]) -> set[int]:
    """Interpret the display values that stand alone, and give the positions of the others."""
    unread = {index for index, value in enumerate(values) if value.form is _DISPLAY}
    if not unread:
        return unread
    understood = {value.field for value in values if value is not _bare(value)}
    for index in sorted(unread):
        value = values[index]
        if understood.isdisjoint(_INDEXES.get(value.field, (value.field,))):
            values[index] = read(value)
            unread.remove(index)
    return unread


def _title_parts(title: Value) -> Iterator[Value]:
    for kind, text in title_parts(title.text):
        part = replace(title, text=text, type=kind, preferred=False, derived=True, links=())
        if kind == "alternative":  # which may well be in another language
            part = replace(part, lang="")
        yield part
