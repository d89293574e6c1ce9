"""Parse a creator line into makers, each with an agent, a role and an attribution."""

import re
from collections.abc import Callable, Iterator
from functools import lru_cache
from itertools import pairwise

from msgspec.structs import replace

from ....ontology.labels import fold, words
from ....ontology.languages import listed, written, written_table
from ....ontology.languages.patterns import pattern
from ....ontology.record import Agent, Attribution, Maker
from ..brackets import split_outside
from ..limits import CACHED, LONGEST_TEXT
from .biographies import NATIONALITIES, nationality
from .kinds import is_full_name, is_organisation, is_place, starts_with_given_name
from .lists import CONJUNCTION, bare_name, names_in
from .name import ParsedName
from .roles import BYSTANDERS, Credit, aside, lead_in

# What parts one statement of responsibility from the next.
_STATEMENTS = pattern(
    r"[;|\n、]|, (?=[a-z]+: )"
    r"| (?=<attributions.model-anywhere> [A-Z])(?<!<attributions.model-anywhere-not-after> )"
    r"|(?:, (?:<grammar.and|grammar.with> )?|(?<=\)) )"
    r"(?=(?:[a-z]+ ){1,5}<grammar.by|grammar.to> \S|<attributions.model> [A-Z])"
    r"| (?=<attributions.model> [A-Z])(?<=[a-z] )(?<!<attributions.model-not-after> )"
)
_AFTER_BIOGRAPHY = pattern(r"(?<=\))(?:,? (?:<grammar.and|grammar.with>|&) |, (?=[^,()]{2,80}\())")
_ALTERNATIVES = pattern(",? <grammar.or|grammar.or-in-lists> ")
_BRACKETS = re.compile(r"\(([^()]{1,40})\)")
_YEARS_OF_LIFE = pattern(r"[,( ]*(?:<life.starts-line>\b.{0,60}\d{4}|\d{4}(?:/\d+)? ?[-–])")
_ELISIONS = written_table("attributions.elisions")
_RESPELT: tuple[tuple[re.Pattern[str], str | Callable[[re.Match[str]], str]], ...] = (
    (re.compile(r"[^\S\n]+"), " "),
    (re.compile(r"[（<](?=\w)"), " ("),
    (re.compile(r"）|(?<=[\d-])>"), ")"),
    (pattern("^(<attributions.attached>) ?"), r"\1 "),
    (pattern("^<^grammar.either> |;(?= <grammar.or> [A-Z])"), ""),
    (pattern(r" \((<attributions.bracketed> [A-Z][^()\d]{2,60})\)$"), r"; \1"),
    (
        pattern(r"\b((?i:<attributions.before-elision>)) (<attributions.elisions>)"),
        lambda match: f"{match[1]} {_ELISIONS[match[2]]} ",
    ),
    (
        pattern(r"(\b<grammar.by> [A-Z]\S{1,20} [A-Z]\S{1,20}) <grammar.for> (?:<grammar.the> )?(?=[A-Z])"),
        r"\1; made for ",
    ),
)
_LEAD_IN = pattern(
    r"[^():]{0,100}? (?:<^grammar.by>|<credits.was>):? |[a-z][^():]{0,60}? <credits.by-in-lower-case> "
    r"|<^grammar.by>:? |<^credits.made-for> <grammar.for> |[^():]{1,60}: "
)
_TOPICS = listed("organisations.topics")
# Without "of", these start a name.
_NEED_OF = listed("attributions.circles", "attributions.need-of") - listed("attributions.circles-without-of")
_ARTICLE = pattern("^<grammar.the> ")
_GOES_ON = pattern("[(,]|<grammar.of|grammar.to> ")  # what starts so is no name
_ATTRIBUTED_ENDINGS = written("attributions.attributed-endings")
_UNFINISHED = frozenset(written("grammar.a", "grammar.in", "grammar.and", "grammar.or"))
_CAPITAL_OF = tuple(word.title() for word in written("grammar.of"))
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
    if single:
        shared, rest = _led_in(CONJUNCTION.sub("", text))
        return (_entry(rest, shared, Credit(), group, roles, single=True),)
    found: list[NameAndCredit] = []
    for statement in _statements(text):
        note = found and aside(statement)
        if note:  # "Rubens; workshop of"
            named, credit = found.pop()
            found.append((named, note.over(credit)))
            continue
        shared, rest = _led_in(CONJUNCTION.sub("", statement))
        found += (_entry(name, shared, doubt, group, roles, single=False) for name, doubt in _names(rest))
    return tuple(found)


def _entry(
    text: str, shared: Credit, doubt: Credit, group: bool | None, roles: tuple[str, ...], single: bool
) -> NameAndCredit:
    """One name. `shared` is the credit of its whole statement, and `doubt` that of being one alternative."""
    own, name = _led_in(text)
    named = ParsedName(name, group, single)
    credit = named.credit.over(own.over(shared)).over(doubt)
    if named.agent and credit.attribution is Attribution.GROUP and is_place(named.agent.name):
        named.culture, named.agent = named.agent.name, None  # School of Paris
    elif named.agent and group is None and _is_a_brand(named.agent, (*credit.roles, *roles)):
        named.agent = replace(named.agent, group=True)
    return named, credit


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
        more = _qualifier(start, rest)
        if more is not None:
            return more.over(credit), _ARTICLE.sub("", rest)
    return credit, text


def _qualifier(start: str, rest: str) -> Credit | None:
    """The credit in "workshop of" and "casting attributed to", but none in "Studio Alchimia"."""
    if "," in start or "(" in start or _GOES_ON.match(rest):
        return None
    credit = aside(start)
    if credit is None and start.endswith(_ATTRIBUTED_ENDINGS):
        credit = lead_in(start)
    if credit is None or not credit.qualifier or credit.attribution is Attribution.MADE:
        return None
    if credit.qualifier in _NEED_OF and rest[0].islower():  # école flamande
        return None
    last_word = start.split()[-1]
    if last_word in _UNFINISHED or last_word.istitle():
        bare = credit.qualifier.split()[0] in _NEED_OF and not start.endswith(_CAPITAL_OF)
        bare |= " " not in rest and is_organisation(f"X {rest}")  # Wohl Brothers
        if credit.roles or bare or not start.rstrip(".")[-1:].isalpha():
            return None
    names_a_group = start[0].isupper() and credit.attribution is Attribution.GROUP
    if names_a_group and (_TOPICS.intersection(words(rest)[:2]) or is_organisation(rest.partition("(")[0])):
        return None  # School of Visual Arts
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
    ends = [match.end() for match in _BRACKETS.finditer(text) if (aside(match[1]) or Credit()).roles]
    if len(ends) > 1 and ends[-1] == len(text):
        pieces = [CONJUNCTION.sub("", text[start:end].lstrip(" ,&/")) for start, end in pairwise([0, *ends])]
        if all(piece[0].isalpha() for piece in pieces):
            return pieces
    if not re.search(r"\d[^(]{0,60}\)", text):
        return [text]
    pieces = split_outside(text, _AFTER_BIOGRAPHY)
    if len(pieces) > 1 and is_place(bare_name(pieces[-1])):
        return [text]
    return pieces


def _is_name(text: str) -> bool:
    name = bare_name(_led_in(text)[1])
    alone = (
        name.isalpha()
        and name.istitle()
        and not (starts_with_given_name(name) or fold(name) in NATIONALITIES)
    )
    return alone or is_full_name(name) or (text.endswith(")") and "," not in name)
