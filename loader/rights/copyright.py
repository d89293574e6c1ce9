"""Work out a copyright status from the primary creator's death and nationality."""

from collections.abc import Mapping
from functools import cache
from importlib.resources import files
from types import MappingProxyType
from typing import NamedTuple

from msgspec import Struct

from ...ontology.fields import Field
from ...ontology.labels import fold
from ...ontology.languages.patterns import folded_pattern
from ...ontology.record import Agent, Attribution, Maker, Record, Years
from ...ontology.standards.rights import Copyright
from ...ontology.years import year_in_words

# "American, born Germany" is one nationality; "French-American" and "French and American" are two.
_BIRTHPLACE = folded_pattern(r"[,(]? ?\b<life.starts-line>\.? .*")
_SEVERAL = folded_pattern(r" ?(?:[,;/-]|\b<grammar.and>\b) ?")


class CopyrightTerm(Struct, frozen=True, omit_defaults=True, gc=False):
    """Copyright lasts at least `years` after the year of death, and at most `longest`."""

    nationality: str
    years: int
    longest: int


class CopyrightVerdict(NamedTuple):
    status: Copyright
    basis: str  # how it was reached


class _Applicable(NamedTuple):
    whose: str  # begins the sentence that gives the term
    years: int
    longest: int


Terms = Mapping[str, CopyrightTerm]  # by folded nationality


@cache
def built_in_terms() -> Terms:
    lines = (files(__package__) / "terms.tsv").read_text("utf-8").splitlines()[1:]
    rows = (line.split("\t") for line in lines)
    terms = (CopyrightTerm(name, int(years), int(longest or years)) for name, years, longest in rows)
    return MappingProxyType({fold(term.nationality): term for term in terms})


def copyright_status(record: Record, terms: Terms, year: int) -> CopyrightVerdict:
    """A joint work is in copyright while any primary creator's term runs."""
    creators = list(record.all(Field.CREATOR))
    primary = [value for value in creators if value.preferred] or creators
    made = record.years.earliest if record.years else None
    makers = [maker for value in primary for maker in value.makers or (Maker(None),)]
    verdicts = list(dict.fromkeys(_of_maker(maker, made, terms, year) for maker in makers))
    for status in (Copyright.IN, Copyright.UNKNOWN, Copyright.OUT):
        bases = [verdict.basis for verdict in verdicts if verdict.status is status]
        if bases:
            return CopyrightVerdict(status, " ".join(bases))
    return CopyrightVerdict(Copyright.UNKNOWN, "The record names no creator.")


def _of_maker(maker: Maker, made: int | None, terms: Terms, year: int) -> CopyrightVerdict:
    agent = maker.agent
    if agent is None:
        return CopyrightVerdict(Copyright.UNKNOWN, "The creator is not known.")
    if maker.attribution is not Attribution.MADE:
        return CopyrightVerdict(Copyright.UNKNOWN, f"It is not certain that {agent.name} made the work.")
    if agent.group:
        return CopyrightVerdict(Copyright.UNKNOWN, f"{agent.name} is a group, which has no date of death.")
    return _of_person(agent, made, _term_for(agent.nationality, terms), year)


def _of_person(agent: Agent, made: int | None, term: _Applicable, year: int) -> CopyrightVerdict:
    span = str(term.years) if term.years == term.longest else f"{term.years} to {term.longest}"
    rule = f"{term.whose} is life and {span} years"
    born, died = agent.born or Years(), agent.died or Years()
    first, last = died.earliest, died.latest
    if first is None and last is None:
        alive = max(filter(None, (made, born.earliest)), default=None)
        if alive is None or alive + term.years < year:
            return CopyrightVerdict(Copyright.UNKNOWN, f"The record gives no date of death for {agent.name}.")
        life, first = f"{agent.name} was alive in {alive}.", alive
    else:
        life = f"{agent.name} died {_when(first, last)}."
    if first is not None and year <= first + term.years:
        least = "" if (first, term.years) == (last, term.longest) else "at least "
        return CopyrightVerdict(
            Copyright.IN, f"{life} {rule}, so it runs {least}to the end of {first + term.years}."
        )
    if last is not None and year > last + term.longest:
        return CopyrightVerdict(Copyright.OUT, f"{life} {rule}, so it has run out.")
    return CopyrightVerdict(Copyright.UNKNOWN, f"{life} {rule}, so it may or may not have run out.")


def _when(first: int | None, last: int | None) -> str:
    if first and last and first != last:
        return f"between {year_in_words(first)} and {year_in_words(last)}"
    if first and last:
        return f"in {year_in_words(first)}"
    if first:
        return f"in or after {year_in_words(first)}"
    return f"in or before {year_in_words(last or 0)}"


def _term_for(nationality: str, terms: Terms) -> _Applicable:
    """With two nationalities, or one that is not in the table, the term may be any of theirs."""
    whole = _BIRTHPLACE.sub("", fold(nationality))
    names = [whole] if whole in terms else list(filter(None, _SEVERAL.split(whole)))
    if names and all(name in terms for name in names):
        possible = [terms[name] for name in names]
        whose = f"The term for {' and '.join(term.nationality for term in possible)} creators"
    else:
        possible = list(terms.values())
        reason = f"“{nationality}” is not in the table" if names else "The nationality is not known"
        whose = f"{reason}; elsewhere the term"
    return _Applicable(whose, min(t.years for t in possible), max(t.longest for t in possible))
