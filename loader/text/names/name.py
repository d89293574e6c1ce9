"""Parse one name and what is written around it: "Dürer, Albrecht, 1471-1528, engraver"."""

import re

from msgspec.structs import replace

from ....ontology.labels import words
from ....ontology.languages import listed
from ....ontology.languages.patterns import pattern
from ....ontology.record import Agent
from ..brackets import outermost
from ..placeholders import is_placeholder
from .anonymous import culture_of, is_provenance, names_nobody
from .biographies import NATIONALITIES, Biography, nationality, parse_biography
from .kinds import (
    EPITHET,
    PARTICLES,
    SURNAME_LINK,
    group_name,
    is_full_name,
    is_group,
    is_legal_form,
    is_organisation,
    is_place,
    key_of,
    may_be_two,
    starts_with_given_name,
)
from .roles import DOUBTED, ROLES, Credit, aside

_GENERATIONS = frozenset(map(key_of, listed("names.generations")))
_HONOURS = listed("names.honours")
_TITLES = listed("names.titles")
_ALSO_GIVEN_NAMES = listed("names.also-given-names")
_LIFE = pattern(
    r"(?:^|(?<= ))(?:<life.starts-in-name>\b\.? ?){0,3}[-–?*†]?"
    r"(?:\d{3,4}(?:(?![^\W\d])|(?=<dates.endings.decade>))"
    r"|\d\d?<dates.endings.ordinal> <dates.letters.century-after>)"
)
_SURELY_LIFE = pattern(r"\d ?[-–]|\. ?\d| <dates.letters.century-after>")  # more than a bare number
_YEAR_FIRST = pattern(r"\d{3,4}(?: ?[-–?/]| <grammar.or> | <~dates.eras.bce>(?![a-z])|\.?$)")
# Where words on the attribution may start, after a name: "Rubens and Workshop", "Cranach-Werkstatt".
_TRAILING = pattern(" (?=[a-z&-])(?!<grammar.of|grammar.the> )|(?=-<attributions.hyphenated>)")
_GENERATION = pattern(r"(.+?) (<names.generation-articles>\S+|<names.generation-suffixes>)")
_ALIAS = pattern("<names.aliases> ")
_ADDRESS = pattern(r"\d+ \w|[A-Z]{2}(?: \d{5}(?:-\d{4})?)?$|<~names.post-box>|www\.|https?:|\S+@")
_ABBREVIATION = pattern(r"(?:\b\w|\b<names.abbreviations>|<names.abbreviated-endings>)\.$")
_CAPITALS = re.compile(r"((?:[A-ZÀ-Þ'-]+ )*[A-ZÀ-Þ'-]{4,}) ([A-ZÀ-Þ][a-zß-ÿ].*)")
_BYNAME = pattern(r"<names.byname-particles> [A-Z]\w+")  # Leonardo, da Vinci
_COMMA = pattern(r",|(?<=\d{4}-) (?=[a-z]{5})(?!<life.end-words>)| (?=<names.aliases-without-comma> \w)")
_ELIDED = pattern(r"(?:\b<names.elided-particles>['’]|-)$")  # Annunzio, Gabriele d'
_LONGEST_QUALIFIER = 30  # characters


class ParsedName:
    """What one entry says: an agent, or the culture of an unknown one, and its credit."""

    def __init__(self, text: str, group: bool | None = None, single: bool = False) -> None:
        self.credit = Credit()
        self._facts: list[str] = []
        self._aliases: list[str] = []
        self._generation = ""
        chunks = self._chunks(self._unbracketed(text))
        biography = parse_biography("; ".join(self._facts))
        self.agent: Agent | None = None
        self.culture = ""
        if names_nobody(chunks) or (group is None and is_provenance(chunks)):
            self._unknown(chunks, biography)
            return
        if group is None:
            group = biography.group or is_group(chunks)
        if group:
            name = group_name(chunks)
        elif not (single or self._facts) and len(chunks) == 2 and may_be_two(", ".join(chunks)):
            name = ", ".join(chunks)
        else:
            name = self._personal_name(chunks)
        agent = Agent(_without_full_stop(name), group, other_names=tuple(self._aliases))
        self.agent = described(agent, biography)

    def _unbracketed(self, text: str) -> str:
        """The text without its brackets, whose contents are noted. Brackets around all of it are only dropped."""
        kept, position = [], 0
        for start, end in outermost(text):
            inner = text[start + 1 : end].removesuffix(")").removesuffix("]").strip()
            if start and text[start - 1].isalpha() and text[end : end + 1].isalpha():  # Himmelb(l)au
                continue
            kept.append(text[position:start])
            position = end
            if not text[:start].strip() and not text[end:].strip(" .?"):
                kept.append(inner)
            else:
                kept.append(" ")
                self._note(inner, last=not text[end:].strip(" .") or text[end:].lstrip()[0] in "(,")
        return " ".join("".join([*kept, text[position:]]).split())

    def _note(self, inner: str, last: bool) -> None:
        """Take what brackets hold as a credit, a generation, a biography or another name."""
        credit = aside(inner)
        if credit:
            self.credit = credit.over(self.credit)
        elif key_of(inner) in _GENERATIONS:
            self._generation = inner
        elif re.search(r"\d", inner) or nationality(inner) or parse_biography(inner).group:
            self._note_biography(inner)
        elif last:
            alias = _ALIAS.sub("", inner, 1)
            is_name = alias[:1].isupper() and not re.search("[,;]", alias)
            if is_name and not (is_place(alias) or is_placeholder(alias)):
                self._aliases.append(alias)

    def _note_biography(self, text: str) -> None:
        self._facts.append(text)
        for piece in text.split(", "):  # "(attributed to, 1900-1950)"
            credit = piece.islower() and not piece[-1].isdigit() and aside(piece)
            if credit:
                self.credit = credit._replace(roles=()).over(self.credit)
        if [word for word in words(text) if word in ROLES] == ["patron"]:
            self.credit = self.credit.over(Credit(("patron",)))

    def _unqualified(self, text: str) -> str:
        if "?" in (text[:1], text[-1:]) and not re.search(r"[\d-]\?$", text):
            text, self.credit = text.strip("? "), self.credit.over(DOUBTED)
        for match in _TRAILING.finditer(text, max(0, len(text) - _LONGEST_QUALIFIER)):
            credit = aside(text[match.end() :])
            if credit and credit.qualifier and not credit.roles:
                self.credit = credit.over(self.credit)
                return text[: match.start()]
        return text

    def _chunks(self, text: str) -> list[str]:
        """The pieces between commas that belong to the name."""
        chunks: list[str] = []
        roles: list[str] = []
        facts: list[str] = []
        for chunk in filter(None, (piece.strip() for piece in _COMMA.split(self._unqualified(text)))):
            life = _LIFE.search(chunk)
            credit = chunks and aside(chunk)
            if credit and not is_legal_form(chunk) and key_of(chunk) not in _ALSO_GIVEN_NAMES:
                roles += credit.roles
                self.credit = credit.over(self.credit)
            elif chunks and _is_address(chunk, chunks):
                if len(chunks) == 2 and chunk[:2].isalpha() and chunk[:2].isupper():  # a state's code
                    chunks.append("USA")
                break
            elif facts or (chunks and _is_nationality(chunk, chunks)):
                facts.append(chunk)
            elif life and (chunks or (life.start() and _SURELY_LIFE.search(chunk, life.start()))):
                chunks += filter(None, [chunk[: life.start()].strip()])
                facts.append(chunk[life.start() :])
            elif chunks and _ALIAS.match(chunk):
                self._aliases.append(_ALIAS.sub("", chunk, 1))
            else:
                chunks.append(chunk)
        self.credit = self.credit._replace(roles=tuple(dict.fromkeys(roles)) or self.credit.roles)
        if facts:
            self._facts.append(", ".join(facts))
        return chunks

    def _unknown(self, chunks: list[str], biography: Biography) -> None:
        self.culture = culture_of(chunks) or biography.nationality
        said = words(" ".join(chunks))
        roles = tuple(ROLES[word] for word in said if word in ROLES and ROLES[word] != "artist")
        self.credit = self.credit._replace(roles=self.credit.roles or roles[:1])

    def _personal_name(self, chunks: list[str]) -> str:
        first, given, endings = chunks[0], "", []
        capitals = len(chunks) == 1 and _CAPITALS.fullmatch(first)
        if capitals and starts_with_given_name(capitals[2]):
            first, given = capitals[1], capitals[2]  # MONET Claude
        if len(chunks) > 2 and is_place(chunks[-1]) and not starts_with_given_name(chunks[1]):
            chunks = chunks[:1]  # the rest is an address
        for chunk in chunks[1:]:
            key = key_of(chunk)
            if key in _GENERATIONS and (given or len(key) > 1 or " " in first):
                endings.append(chunk)
            elif EPITHET.match(chunk) or (not given and " " not in first and _BYNAME.fullmatch(chunk)):
                endings.append(chunk if chunk[0].islower() else f", {chunk}")
            elif not (
                given
                or is_place(chunk)
                or (key.replace(" ", "") in _HONOURS and " " in first)
                or _is_whole(first, chunk)
            ):
                given = _without_full_stop(chunk)
        generation = _GENERATION.fullmatch(given)
        if generation and key_of(generation[2]) in _GENERATIONS:
            given, endings = generation[1], [generation[2], *endings]  # Holbein, Hans the Younger
        name = f"{given} {first}".strip()
        if _ELIDED.search(given):
            name = given + first
        title, _, rest = name.partition(" ")
        if key_of(title) in _TITLES and " " in rest:
            name = rest
        return " ".join(filter(None, [name, *endings, self._generation])).replace(" ,", ",")


def described(agent: Agent, biography: Biography) -> Agent:
    """The agent, with what a biography adds."""
    return replace(
        agent,
        group=agent.group or biography.group,
        nationality=agent.nationality or biography.nationality,
        born=agent.born or biography.born,
        died=agent.died or biography.died,
        active=agent.active or biography.active,
    )


def _is_address(chunk: str, chunks: list[str]) -> bool:
    """Years of life, initials and "II" look like the start of one."""
    if not _ADDRESS.match(chunk) or _YEAR_FIRST.match(chunk) or key_of(chunk) in _GENERATIONS:
        return False
    is_initials = len(chunk) == 2 and len(chunks) == 1 and " " not in chunks[0]
    return not is_initials


def _is_nationality(chunk: str, chunks: list[str]) -> bool:
    """Roman and German are also given names."""
    known = not NATIONALITIES.isdisjoint(words(nationality(chunk)))
    return known and (len(chunks) > 1 or " " in chunks[0]) and not is_organisation(chunk)


def _is_whole(first: str, following: str) -> bool:
    """Whether what follows the comma is no given name: "Ansel Adams, Yosemite"."""
    if is_full_name(first) and is_organisation(following):
        return True
    if (following[0].islower() or following[0].isdigit()) and key_of(following.split()[0]) not in PARTICLES:
        return " " in first
    return (
        is_full_name(first)
        and starts_with_given_name(first)
        and not SURNAME_LINK.search(first)
        and not starts_with_given_name(following)
    )


def _without_full_stop(name: str) -> str:
    if _ABBREVIATION.search(name[-8:]):
        return name
    return name.rstrip(" .:") or name
