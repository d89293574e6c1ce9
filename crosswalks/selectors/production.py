"""Select makers, dates, media and measurements."""

from collections.abc import Iterator

from ...ontology.authorities import authority_name
from ...ontology.fields import Field
from ...ontology.meaning import dates_an_event, dates_making, is_bystander, qualifier_of
from ...ontology.record import Agent, Form, Maker, Size, Value, Years
from ...ontology.years import span_in_words
from ..record_view import Datum, RecordView, Selector, selector
from .plain_text import datum, displayed, indexed, language, texts


def _agents(source: RecordView, field: Field) -> Iterator[Datum]:
    values = source.values(field)
    for value in [value for value in values if value.makers] or indexed(values):
        if not value.makers:
            yield Datum(value.text, (value,), {"name": value.text})
        yield from (_maker(value, maker) for maker in value.makers)


def _maker(value: Value, maker: Maker) -> Datum:
    """Its text keeps the attribution's words, so that no format says more than the record does."""
    agent = maker.agent
    if agent is None:
        name = value.text if len(value.makers) == 1 else f"unknown {maker.culture}".strip()
        return Datum(name, (value,), {"name": name, "role": maker.role, "nationality": maker.culture})
    bystander, qualifier = is_bystander(maker), qualifier_of(maker)
    link = agent.links[0] if agent.links else ""
    details = {
        "name": agent.name,
        "sort_name": _inverted(value, agent),
        "role": maker.role,
        "attribution": qualifier,
        "bystander": "true" if bystander else "",
        "agent_type": "corporateName" if agent.group else "personalName",
        "nationality": agent.nationality,
        "gender": agent.gender,
        "born": first_day(agent.born),
        "died": last_day(agent.died),
        "life": _life(agent),
        "link": link,
        "vocab": authority_name(link),
    }
    text = f"{agent.name} ({maker.role})" if bystander else f"{qualifier} {agent.name}".lstrip()
    return Datum(text, (value,), details)


def _inverted(value: Value, agent: Agent) -> str:
    """The name with the surname first, if the record shows where the surname starts."""
    for text in (value.attribute("sort_name"), value.text):
        surname, _, rest = text.partition(", ")
        if rest and agent.name.endswith(f" {surname}") and not agent.group:
            return f"{surname}, {agent.name.removesuffix(surname).strip()}"
    return ""


def _life(agent: Agent) -> str:
    if agent.born or agent.died:
        return "-".join(in_words(years) if years else "" for years in (agent.born, agent.died))
    return f"active {in_words(agent.active)}" if agent.active else ""


def _day(year: int | None, day: tuple[int, int] | None) -> str:
    if year is None:
        return ""
    text = f"{year:05}" if year < 0 else f"{year:04}"
    if day:
        text += "-{:02}-{:02}".format(*day)
    return text


def first_day(years: Years | None) -> str:
    """As in ISO 8601, but with years BCE as cataloguers count them: -0345 is 345 BCE."""
    return _day(years.earliest, years.first_day) if years else ""


def last_day(years: Years | None) -> str:
    return _day(years.latest, years.last_day) if years else ""


def in_words(years: Years) -> str:
    text = span_in_words(years, "-")
    if years.approximate and years.earliest and years.latest:
        return f"c. {text}"
    return text


MAKER = Selector("maker", lambda source: _agents(source, Field.CREATOR), ("attribution",))
CREATOR = MAKER.where("maker", lambda maker: not maker.detail("bystander"))
CONTRIBUTOR = MAKER.where("patron, sitter or owner", lambda maker: maker.detail("bystander"))
NATIONALITY = MAKER.where("maker's nationality", lambda maker: maker.detail("nationality")).worded(
    lambda maker: maker.detail("nationality"), "nationality"
)
PUBLISHER = Selector("publisher", lambda source: _agents(source, Field.PUBLISHER), ("attribution",))


@selector("creator, as displayed", "attribution", "role", "bio")
def CREATOR_TEXT(source: RecordView) -> Iterator[Datum]:
    for value in displayed(source.values(Field.CREATOR)):
        attribution, role, bio = map(value.attribute, ("attribution", "role", "bio"))
        said = ", ".join(filter(None, (role or value.type, bio.strip("()"))))
        text = f"{attribution} {value.text}".lstrip()
        if said:
            text += f" ({said})"
        yield datum(value, text)


def _bounds(years: Years | None) -> dict[str, str]:
    return {"earliest": first_day(years), "latest": last_day(years)}


def _date_text(value: Value) -> str:
    if value.years and not value.text:
        return in_words(value.years)
    return value.text


@selector("date, as displayed")
def DATE_TEXT(source: RecordView) -> Iterator[Datum]:
    """Without a text of its own, one is made from the earliest and latest years."""
    years = source.record.years
    values = displayed(dates_making(source.values(Field.DATE)))
    yield from (datum(value, _date_text(value), **_bounds(years)) for value in values)
    if years and not values:
        yield Datum(in_words(years), source.values(Field.EARLIEST, Field.LATEST), _bounds(years))


@selector("earliest and latest date", "earliest", "latest")
def YEARS(source: RecordView) -> Iterator[Datum]:
    years = source.record.years
    if years:
        dates = [value for value in dates_making(source.values(Field.DATE)) if value.years]
        values = [*source.values(Field.EARLIEST, Field.LATEST), *dates]
        plain = {"first_year": str(years.earliest or ""), "last_year": str(years.latest or "")}
        yield Datum(in_words(years), values, _bounds(years) | plain)


@selector("date of another event")
def OTHER_DATE(source: RecordView) -> Iterator[Datum]:
    dates = source.values(Field.DATE)
    making = dates_making(dates)
    for value in dates:
        if dates_an_event(value) or value not in making:
            yield datum(value, _date_text(value), **_bounds(value.years))


@selector("medium, as displayed")
def MEDIUM(source: RecordView) -> Iterator[Datum]:
    """Without a phrase, the materials and techniques stand for it."""
    phrases = displayed(source.values(Field.MEDIUM))
    return map(
        datum, phrases or displayed(source.values(Field.MATERIAL)) + displayed(source.values(Field.TECHNIQUE))
    )


def _terms(source: RecordView, field: Field) -> Iterator[Datum]:
    """The field's own terms, else those found in the medium."""
    own = source.values(field)
    named = [value for value in own if value.form is not Form.DISPLAY]
    if named:
        yield from map(datum, named)
        return
    for value in own + source.values(Field.MEDIUM):
        for term in value.terms:
            if term.scheme == field:
                link = term.links[0] if term.links else ""
                whole = (value,) if term.label.casefold() == value.text.casefold() else ()
                yield Datum(
                    term.label,
                    whole,
                    {"lang": language(term.lang), "link": link, "vocab": authority_name(link)},
                )


MATERIAL = Selector("material", lambda source: _terms(source, Field.MATERIAL))
SUBSTANCE = texts("medium", Field.MEDIUM) | MATERIAL
TECHNIQUE = Selector("technique", lambda source: _terms(source, Field.TECHNIQUE))


@selector("measurements, as displayed", "unit", "extent")
def MEASUREMENTS(source: RecordView) -> Iterator[Datum]:
    phrases = source.values(Field.MEASUREMENTS)
    yield from map(datum, displayed(phrases))
    if phrases:
        return
    for value in source.values(Field.DIMENSION):
        unit, extent = map(value.attribute, ("unit", "extent"))
        text = " ".join(filter(None, (value.type, value.text, unit, extent and f"({extent})")))
        yield datum(value, text)


@selector("each measurement")
def SIZE(source: RecordView) -> Iterator[Datum]:
    columns = source.values(Field.DIMENSION)
    for value in source.values(Field.MEASUREMENTS) + columns:
        for size in value.sizes:
            # A column that only repeats the phrase has no size of its own.
            repeats = [column for column in columns if not column.sizes and column.type == size.axis]
            carried = [value] if value in columns else repeats
            yield Datum(f"{size.value:.10g}", carried, _size(size))


def _size(size: Size) -> dict[str, str]:
    return {"axis": size.axis, "unit": size.unit, "extent": size.part}
