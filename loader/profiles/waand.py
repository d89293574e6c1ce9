"""Add what a WAAND entity's elements say together: its terms, its life and its authority ids."""

from collections.abc import Iterator
from functools import cache

from msgspec.structs import replace

from ...ontology.authorities import authority_name, uri_of
from ...ontology.fields import Field
from ...ontology.labels import fold
from ...ontology.record import Place, Record, Term, Value, Years
from ...ontology.standards.waand import STANDARD, stage_of
from ...vocabularies.thesaurus import built_in
from ..text.dates.parse import parse_date, parse_iso
from ..text.limits import LONGEST_TEXT
from ..text.places import parse_places

_SCHEMES = {e.name: e.scheme for e in STANDARD.elements if e.scheme and not e.qualifies}
_NAME_ID = "waandEntityNameID"
# The authorities that WAAND names, under their names in `authorities`.
_AUTHORITIES = {"ULAN": "ULAN", "LCNAF": "LCNAF", "MARC": "marcorg"}


def complete(record: Record) -> Record:
    values = [_read(value) for value in record.values]
    public = [value for value in values if not value.private]
    uris = (authority_uri(value) for value in public if value.element == _NAME_ID)
    same = [Value(Field.SAME_AS, uri, element=_NAME_ID, derived=True) for uri in uris if uri]
    for position, value in enumerate(values):
        if value.field is Field.NAME and value.preferred:
            values[position] = _described(value, public + same)
    return replace(record, values=(*values, *same))


def authority_uri(value: Value) -> str:
    """The URI of an id that has its authority's form. ULAN's and LCNAF's are known by form alone."""
    stated = _AUTHORITIES.get(value.type.upper())
    names = (stated,) if stated else ("ULAN", "LCNAF")
    for name in names:
        uri = uri_of(name, value.text)
        if authority_name(uri) == name:
            return uri
    return ""


def periods(value: Value) -> Iterator[Years]:
    """When a name was used, or an event took place. A name may have been used more than once."""
    starts, ends = (value.attribute(end).split(";") for end in ("earliest", "latest"))
    for at in range(max(len(starts), len(ends))):
        start, end = (parse_iso("".join(texts[at : at + 1])) for texts in (starts, ends))
        if start or end:
            yield Years((start or Years()).earliest, (end or Years()).latest)


def _read(value: Value) -> Value:
    scheme = _SCHEMES.get(value.element)
    if scheme:
        return replace(value, terms=(Term(scheme, " ".join(value.text.split())),), places=())
    if value.field is not Field.EVENT or not value.attributes:
        return value
    # A year in an event's name, as in "Europe 1907", need not be the event's own.
    dated = value.years if value.attribute("earliest") or value.attribute("latest") else None
    years = dated or parse_date(value.attribute("date"))
    return replace(value, years=years, places=_places(value) or value.places)


def _places(event: Value) -> tuple[Place, ...]:
    """A country may be an ISO 3166 code. Only in the United States is WA the state of Washington."""
    city, state, country = (event.attribute(part)[:LONGEST_TEXT] for part in ("city", "state", "country"))
    country = _countries().get(country, country)
    within = parse_places(country, True)
    if len(within) == 1 and within[0].names[-1] != "United States":
        return (Place((*filter(None, (city, state)), *within[0].names)),)
    return parse_places(", ".join(filter(None, (city, state.removeprefix("US-"), country))), True)


@cache
def _countries() -> dict[str, str]:
    geography = next(scheme for scheme in built_in() if scheme.name == "geography")
    return {code: concept.label for concept in geography.concepts for code in concept.notations}


def _described(name: Value, values: list[Value]) -> Value:
    """The authorised name's agent, with what lets it be recognised in the records of works."""
    agent = name.makers[0].agent if name.makers else None
    if agent is None:
        return name

    def years(stage: str) -> Years | None:
        events = (value for value in values if value.field is Field.EVENT and stage_of(value.type) == stage)
        return next(filter(None, (value.years for value in events)), None)

    variants = (value for value in values if value.field is Field.NAME)
    natural = (maker.agent.name for value in variants for maker in value.makers if maker.agent)
    others = (other for other in (*agent.other_names, *natural) if fold(other) != fold(agent.name))
    agent = replace(
        agent,
        born=years("beginning") or agent.born,
        died=years("end") or agent.died,
        other_names=tuple(dict.fromkeys(others)),
        links=tuple(dict.fromkeys((*agent.links, *(v.text for v in values if v.field is Field.SAME_AS)))),
    )
    return replace(name, makers=(replace(name.makers[0], agent=agent),))
