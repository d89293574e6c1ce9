"""Read an agent's life dates (birth and death, or formation and dissolution) from its document."""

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
        if self.began.isdigit() and self.ended.isdigit():
            return f"{self.began}–{self.ended}"
        start, end = ("founded", "dissolved") if self.group else ("born", "died")
        if self.began and self.ended:
            return f"{start} {self.began}, {end} {self.ended}"
        if self.began:
            return f"{start} {self.began}"
        if self.ended:
            return f"{end} {self.ended}"
        if self.active:
            return f"active {self.active}"
        return ""


def life(document: DocumentTriples, group: bool) -> Life:
    if group:
        start, end = CRM.P95i_was_formed_by, CRM.P99i_was_dissolved_by
    else:
        start, end = CRM.P98i_was_born, CRM.P100i_died_in
    return Life(_when(document, start), _when(document, end), _when(document, CRM.P14i_performed), group)


def _when(document: DocumentTriples, event: str) -> str:
    spans = document.follow(event, _SPAN)
    if not spans:
        return ""
    return years_of(document, spans[0])


def years_of(document: DocumentTriples, time_span: str) -> str:
    """An E52 Time-Span in words."""

    def year(bound: str) -> int | None:
        return next(map(year_of, document.read(bound, start=time_span)), None)

    return phrases.span(year(CRM.P82a_begin_of_the_begin), year(CRM.P82b_end_of_the_end))
