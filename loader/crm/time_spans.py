"""Map years and days to an E52 Time-Span (P4, P82a, P82b), and to the year shortcuts."""

from ...ontology.rdf.terms import ART, CRM, RDFS, XSD, integer, literal
from ...ontology.record import Years
from .builder import Draft
from .statements import DISPLAY_NAME, name

_MONTH_LENGTHS = (31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31)


def instant(year: int, day: tuple[int, int], clock: str) -> str:
    """An xsd:dateTime, which counts 1 BCE as year 0. Cataloguers' year 0 opens the first century CE."""
    counted = year + 1 if year < 0 else max(year, 1)
    month, date = day
    leap = counted % 4 == 0 and (counted % 100 != 0 or counted % 400 == 0)
    date = min(date, _MONTH_LENGTHS[month - 1] + (month == 2 and leap))
    sign = "-" if counted < 0 else ""
    return f'"{sign}{abs(counted):04}-{month:02}-{date:02}T{clock}Z"^^{XSD.dateTime}'


def in_order(years: Years) -> bool:
    return years.earliest is None or years.latest is None or years.earliest <= years.latest


def time_span(draft: Draft, event: str, years: Years | None, *texts: str) -> str:
    """When an event took place: the words as typed, and the bounds if they were understood."""
    node = draft.node(
        event, CRM["P4_has_time-span"], CRM["E52_Time-Span"], f"{event[event.rindex('#') + 1 : -1]}-time"
    )
    if texts:
        draft.add(node, RDFS.label, literal("; ".join(dict.fromkeys(texts))))
    for text in texts:
        name(draft, node, text, DISPLAY_NAME)
    if years and in_order(years):
        if years.earliest is not None:
            begin = instant(years.earliest, years.first_day or (1, 1), "00:00:00")
            draft.add(node, CRM.P82a_begin_of_the_begin, begin)
        if years.latest is not None:
            draft.add(
                node, CRM.P82b_end_of_the_end, instant(years.latest, years.last_day or (12, 31), "23:59:59")
            )
    return node


def year_shortcuts(draft: Draft, years: Years) -> None:
    # Years in the wrong order are shown to SHACL, and go no further.
    say = draft.say if in_order(years) else draft.check
    if years.earliest is not None:
        say(ART.earliestYear, integer(years.earliest))
    if years.latest is not None:
        say(ART.latestYear, integer(years.latest))
