"""When an agent lived, from all that the catalogue says of the agent."""

from typing import NamedTuple

from ...ontology.rdf.reading import year_of
from ...ontology.rdf.terms import CRM
from . import phrases
from .triples import DocumentTriples

_SPAN = CRM["P4_has_time-span"]


class Life(NamedTuple):
    began: str
    ended: str
    active: str
    group: bool

    def __str__(self) -> str:
        start, end = ("founded", "dissolved") if self.group else ("born", "died")
        if self.began and self.ended:
            plain = self.began.isdigit() and self.ended.isdigit()
            return f"{self.began}–{self.ended}" if plain else f"{start} {self.began}, {end} {self.ended}"
        if self.began or self.ended:
            return f"{start} {self.began}" if self.began else f"{end} {self.ended}"
        return f"active {self.active}" if self.active else ""


def life(outline: DocumentTriples, group: bool) -> Life:
    return Life(
        _when(outline, CRM.P95i_was_formed_by if group else CRM.P98i_was_born),
        _when(outline, CRM.P99i_was_dissolved_by if group else CRM.P100i_died_in),
        _when(outline, CRM.P14i_performed),
        group,
    )


def _when(outline: DocumentTriples, event: str) -> str:
    return next((years_of(outline, span) for span in outline.follow(event, _SPAN)), "")


def years_of(outline: DocumentTriples, time_span: str) -> str:
    bounds = (CRM.P82a_begin_of_the_begin, CRM.P82b_end_of_the_end)
    earliest, latest = (next(map(year_of, outline.read(bound, start=time_span)), None) for bound in bounds)
    return phrases.span(earliest, latest)
