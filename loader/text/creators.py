"""Makers, from the line that names them."""

import re
from collections.abc import Iterator
from functools import lru_cache

from ...ontology.labels import fold, words
from ...ontology.record import Agent, Attribution, Maker
from .biographies import NATIONALITIES
from .brackets import masked, split_outside
from .limits import CACHED, LONGEST_TEXT
from .name_kinds import is_full_name, is_organisation, is_place, starts_with_given_name
from .names import Named
from .roles import BYSTANDERS, Credit, aside, lead_in

_STATEMENTS = re.compile(
    r"[;|\n]|(?:, (?:and |with )?|(?<=\)) )(?=(?:[a-z]+ ){1,5}(?:by|to) \S|after [A-Z])"
    r"| (?=after [A-Z])(?<=[a-z] )"
    r"(?<!prints )(?<!opy )(?<!ed )(?<!bly )(?<!rint )(?<!ing )"
)
_AFTER_BIOGRAPHY = re.compile(r"(?<=\))(?:,? (?:and|with|&) |, (?=[^,()]{2,80}\())")
_ALTERNATIVES = re.compile(r",? or ")
_LIST = re.compile(r",? (?:and|with|&|und|et) |, | / ")
_COMMA = re.compile(", ")
_LEAD_IN = re.compile(
    r"[^():]{0,100}? (?:by|By|was):? |[a-z][^():]{0,60}? (?:por|par|door) "
    r"|(?:by|By):? |[^():]{1,60}: "
)
_CONJUNCTION = re.compile(r"^(?:and|with|or) ")
_TOPICS = frozenset({"art", "arts", "architecture", "design", "fine", "visual", "war", "public"})
# Without "of", these start a name.
_NEED_OF = frozenset({"studio", "atelier", "workshop", "shop", "school", "circle", "style", "manner"})
_LONGEST_QUALIFIER = 6  # words

Entry = tuple[Named, Credit]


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
def entries(text: str, single: bool = False, group: bool | None = None) -> tuple[Entry, ...]:
    """Each agent in a text, with its credit. A `single` text holds one name, whatever its punctuation."""
    if len(text) > LONGEST_TEXT:
        return ()
    text = re.sub(r"[^\S\n]+", " ", text).strip()
    found: list[Entry] = []
    for statement in [text] if single else split_outside(text, _STATEMENTS):
        if found and (note := aside(statement)):  # "Rubens; workshop of"
            found[-1] = (found[-1][0], note.over(found[-1][1]))
            continue
        shared, rest = _led_in(_CONJUNCTION.sub("", statement))
        for name, doubt in [(rest, Credit())] if single else _names(rest):
            own, name = _led_in(name)
            named = Named(name, group)
            credit = named.credit.over(own.over(shared)).over(doubt)
            if named.agent and credit.attribution is Attribution.GROUP and is_place(named.agent.name):
                named.culture, named.agent = named.agent.name, None  # School of Paris
            found.append((named, credit))
    return tuple(found)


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
    if "," in start or rest[0] in "(," or rest.startswith(("of ", "to ")):
        return None
    credit = aside(start) or (lead_in(start) if start.endswith(("ted to", "bed to")) else None)
    if credit is None or not credit.qualifier or credit.attribution is Attribution.MADE:
        return None
    if start.split()[-1] in ("a", "an", "in", "and", "or") or start.split()[-1].istitle():
        bare = credit.qualifier in _NEED_OF
        if credit.roles or bare or not start[-1:].isalpha():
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
    for piece in split_outside(text, _AFTER_BIOGRAPHY) if re.search(r"\d[^(]{0,60}\)", text) else [text]:
        yield from ((name, Credit()) for name in _listed(piece))


def _is_name(text: str) -> bool:
    name = _bare(_led_in(text)[1])
    alone = (
        name.isalpha()
        and name.istitle()
        and not (starts_with_given_name(name) or fold(name) in NATIONALITIES)
    )
    return alone or is_full_name(name) or (text.endswith(")") and "," not in name)


def _bare(text: str) -> str:
    return " ".join(re.sub(r"\(_*\)?", " ", masked(text)).split()).rstrip(".")


def _with_addresses(text: str) -> list[str]:
    """The agents of "Herzog & de Meuron, Basel, Jacques Herzog": a whole name starts the next one."""
    first, *others = split_outside(text, _COMMA)
    found = [[first]]
    for piece in others:
        if _is_person(piece) and (_is_person(first) or is_organisation(first)):
            found.append([])
        found[-1].append(piece)
    return [", ".join(pieces) for pieces in found]


def _is_person(text: str) -> bool:
    return is_full_name(name := _bare(text)) and starts_with_given_name(name)


def _listed(text: str) -> list[str]:
    """The people of "A B, C D and E F"; but "Romero Ruiz, Quino" and "Allen & Ginter" are one name."""
    pieces = split_outside(text, _LIST)
    names = [_bare(piece) for piece in pieces]
    if len(names) < 2:
        return [text]
    only_commas = not re.search(r" (?:and|with|&|und|et|/) ", masked(text))
    if all(map(is_full_name, names)):
        inverted = only_commas and len(names) == 2 and not starts_with_given_name(names[0])
        return [text] if inverted else pieces
    couple = len(names) == 2 and not only_commas and " " not in names[0] and is_full_name(names[1])
    if couple and all(map(starts_with_given_name, names)):  # Charles and Ray Eames
        return [f"{pieces[0]} {names[1].split()[-1]}", pieces[1]]
    if sum(is_full_name(name) and starts_with_given_name(name) for name in names) >= max(2, len(names) - 1):
        return pieces if all(name[:1].isupper() and " " in name for name in names) else [text]
    if len(named := _with_addresses(text)) > 1:
        return named
    halves = split_outside(text, re.compile(" (?:and|&) "))
    if len(halves) > 1 and all(_bare(half).count(",") == 1 and not is_organisation(half) for half in halves):
        return halves  # Becher, Bernd and Becher, Hilla
    return [text]
