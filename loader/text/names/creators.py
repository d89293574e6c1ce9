"""Makers, from the line that names them."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from msgspec.structs import replace

from ....ontology.labels import fold, words
from ....ontology.languages import listed
from ....ontology.record import Agent, Attribution, Maker
from ..brackets import split_outside
from ..limits import CACHED, LONGEST_TEXT
from .biographies import NATIONALITIES, nationality
from .kinds import is_full_name, is_organisation, is_place, starts_with_given_name
from .lists import CONJUNCTION, bare_name, names_in
from .name import ParsedName
from .roles import BYSTANDERS, Credit, aside, lead_in

_STATEMENTS = re.compile(
    r"[;|\n、]|, (?=[a-z]+: )|(?<!opie) (?=(?:nach|naar|d['’]après) [A-Z])"
    r"|(?:, (?:and |with )?|(?<=\)) )(?=(?:[a-z]+ ){1,5}(?:by|to) \S|after [A-Z])"
    r"| (?=after [A-Z])(?<=[a-z] )"
    r"(?<!prints )(?<!opy )(?<!ed )(?<!bly )(?<!rint )(?<!ing )"
)
_AFTER_BIOGRAPHY = re.compile(r"(?<=\))(?:,? (?:and|with|&) |, (?=[^,()]{2,80}\())")
_ALTERNATIVES = re.compile(r",? (?:or|ou|oder|eller) ")
_BRACKETS = re.compile(r"\(([^()]{1,40})\)")
_YEARS_OF_LIFE = re.compile(
    r"[,( ]*(?:(?:born|died|active|about|b|d|ca?)\b.{0,60}\d{4}|\d{4}(?:/\d+)? ?[-–])"
)
_RESPELT = (
    (re.compile(r"[^\S\n]+"), " "),
    (re.compile(r"[（<](?=\w)"), " ("),
    (re.compile(r"）|(?<=[\d-])>"), ")"),
    (re.compile(r"^伝 ?"), "伝 "),
    (re.compile(r"^[Ee]ither |;(?= or [A-Z])"), ""),
    (re.compile(r" \(((?:(?:formerly )?attributed to|(?:copy )?after) [A-Z][^()\d]{2,60})\)$"), r"; \1"),
    (re.compile(r"\b((?i:atelier|entourage|[eé]cole|cercle|suiveur|genre|goût|manière)) d['’]"), r"\1 de "),
    (re.compile(r"(\bby [A-Z]\S{1,20} [A-Z]\S{1,20}) for (?:the )?(?=[A-Z])"), r"\1; made for "),
)
_LEAD_IN = re.compile(
    r"[^():]{0,100}? (?:by|By|was):? |[a-z][^():]{0,60}? (?:por|par|door) "
    r"|(?:by|By):? |(?:[mM]ade|[dD]esigned|[pP]rinted) for |[^():]{1,60}: "
)
_TOPICS = listed("topics")
# Without "of", these start a name.
_NEED_OF = listed("circles") - {"werkstatt", "umkreis", "nachfolger"} | {"style", "manner", "copy", "fake"}
_LONGEST_QUALIFIER = 6  # words

NameAndCredit = tuple[ParsedName, Credit]


def parse_creators(text: str) -> list[Maker]:
    """One maker for each agent and role that a text names."""
    return [maker for named, credit in entries(text) for maker in makers(named.agent, named.culture, credit)]


def makers(agent: Agent | None, culture: str, credit: Credit) -> Iterator[Maker]:
    for role in credit.roles or ("",):
        attribution = credit.attribution
        if role in BYSTANDERS and attribution is Attribution.MADE:
            attribution = Attribution.INFLUENCE
        yield Maker(agent, role, attribution, credit.qualifier, culture)


@lru_cache(maxsize=CACHED)
def entries(
    text: str, single: bool = False, group: bool | None = None, roles: tuple[str, ...] = ()
) -> tuple[NameAndCredit, ...]:
    """Each agent in a text, with its credit. A `single` text holds one name, whatever its punctuation."""
    if len(text) > LONGEST_TEXT:
        return ()
    for spelling, usual in _RESPELT:
        text = spelling.sub(usual, text)
    text = text.strip()
    found: list[NameAndCredit] = []
    for statement in [text] if single else _statements(text):
        if found and (note := aside(statement)):  # "Rubens; workshop of"
            found[-1] = (found[-1][0], note.over(found[-1][1]))
            continue
        shared, rest = _led_in(CONJUNCTION.sub("", statement))
        for name, doubt in [(rest, Credit())] if single else _names(rest):
            own, name = _led_in(name)
            named = ParsedName(name, group, single)
            credit = named.credit.over(own.over(shared)).over(doubt)
            if named.agent and credit.attribution is Attribution.GROUP and is_place(named.agent.name):
                named.culture, named.agent = named.agent.name, None  # School of Paris
            elif named.agent and group is None and _is_a_brand(named.agent, (*credit.roles, *roles)):
                named.agent = replace(named.agent, group=True)
            found.append((named, credit))
    return tuple(found)


def _is_a_brand(agent: Agent, roles: tuple[str, ...]) -> bool:
    return "manufacturer" in roles and " " not in agent.name and not agent.born


def _statements(text: str) -> list[str]:
    """A biography or an address on a line of its own belongs to the name before it."""
    found: list[str] = []
    for statement in split_outside(text, _STATEMENTS):
        rest = statement.removeprefix(nationality(statement))
        is_biography = _YEARS_OF_LIFE.match(rest) or (not rest and f"\n{statement}" in text)
        if found and is_biography and not re.search(r"\d", found[-1]):
            found[-1] += f" ({statement.strip('()')})"
        elif not (found and f"\n{statement}" in text and all(map(is_place, statement.split(",")))):
            found.append(statement)
    return found


def _led_in(text: str) -> tuple[Credit, str]:
    """The credit before a name, and the rest."""
    credit = Credit()
    match = _LEAD_IN.match(text)
    if match and text[match.end() :].strip():
        led = lead_in(match[0])
        if led != credit or not match[0].endswith(": ") or match[0].islower():
            credit, text = led, text[match.end() :]
    pieces = text.split(" ", _LONGEST_QUALIFIER)
    for count in range(len(pieces) - 1, 0, -1):
        start, rest = " ".join(pieces[:count]), " ".join(pieces[count:])
        if (more := _qualifier(start, rest)) is not None:
            return more.over(credit), rest.removeprefix("the ")
    return credit, text


def _qualifier(start: str, rest: str) -> Credit | None:
    """The credit in "workshop of" and "casting attributed to", but none in "Studio Alchimia"."""
    if "," in start or "(" in start or rest[0] in "(," or rest.startswith(("of ", "to ")):
        return None
    credit = aside(start) or (lead_in(start) if start.endswith(("ted to", "bed to")) else None)
    if credit is None or not credit.qualifier or credit.attribution is Attribution.MADE:
        return None
    if credit.qualifier in _NEED_OF and rest[0].islower():  # école flamande
        return None
    if start.split()[-1] in ("a", "an", "in", "and", "or") or start.split()[-1].istitle():
        bare = credit.qualifier.split()[0] in _NEED_OF and not start.endswith("Of")
        bare |= " " not in rest and is_organisation(f"X {rest}")  # Wohl Brothers
        if credit.roles or bare or not start.rstrip(".")[-1:].isalpha():
            return None
    if start[0].isupper() and credit.attribution is Attribution.GROUP:
        return (
            None
            if _TOPICS.intersection(words(rest)[:2]) or is_organisation(rest.partition("(")[0])
            else credit
        )
    return credit


def _names(text: str) -> Iterator[tuple[str, Credit]]:
    alternatives = split_outside(text, _ALTERNATIVES)
    if len(alternatives) > 1 and all(map(_is_name, alternatives)):
        yield from ((each, Credit((), Attribution.ATTRIBUTED, "or")) for each in alternatives)
        return
    for piece in _by_brackets(text):
        yield from ((name, Credit()) for name in names_in(piece))


def _by_brackets(text: str) -> list[str]:
    """Each name ends with its role, or with its biography: "Ann Lee (designer), Spode (manufacturer)"."""
    ends = [match.end() for match in _BRACKETS.finditer(text) if (note := aside(match[1])) and note.roles]
    if len(ends) > 1 and ends[-1] == len(text):
        pieces = [CONJUNCTION.sub("", text[start:end].lstrip(" ,&/")) for start, end in pairwise([0, *ends])]
        if all(piece[0].isalpha() for piece in pieces):
            return pieces
    pieces = split_outside(text, _AFTER_BIOGRAPHY) if re.search(r"\d[^(]{0,60}\)", text) else [text]
    return [text] if len(pieces) > 1 and is_place(bare_name(pieces[-1])) else pieces


def _is_name(text: str) -> bool:
    name = bare_name(_led_in(text)[1])
    alone = (
        name.isalpha()
        and name.istitle()
        and not (starts_with_given_name(name) or fold(name) in NATIONALITIES)
    )
    return alone or is_full_name(name) or (text.endswith(")") and "," not in name)
