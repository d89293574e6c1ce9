"""One name with what is written around it: "Dürer, Albrecht, 1471-1528, engraver"."""

import re

from msgspec.structs import replace

from ...ontology.labels import words
from ...ontology.record import Agent
from .biographies import NATIONALITIES, Biography, nationality, parse_biography
from .brackets import outermost
from .lexicon import listed
from .name_kinds import (
    EPITHET,
    PARTICLES,
    group_name,
    is_full_name,
    is_group,
    is_legal_form,
    is_organisation,
    is_place,
    key_of,
    starts_with_given_name,
)
from .placeholders import is_placeholder
from .roles import DOUBTED, ROLES, Credit, aside

_UNKNOWN, _NAMELESS = listed("unknown"), listed("nameless")
_GENERATIONS, _HONOURS, _TITLES = map(listed, ("generations", "honours", "titles"))

_LIFE = re.compile(
    r"(?:^|(?<= ))(?:(?:born|died|active|approximately|fl|b|d|ca?|est|founded|circa)\b\.? ?){0,3}[-–?*†]?"
    r"(?:\d{3,4}(?![^\W\ds])|\d\d?(?:st|nd|rd|th) c)"
)
_TRAILING = re.compile(
    r" (?:attributed(?: to)?|(?:and|with|&) (?:his |her )?(?:[wW]orkshop|[sS]tudio|assistants|others)"
    r"|et al\.?)$"
)
_ALIAS = re.compile(r"(?:called|known as|also known as|a\.?k\.?a\.?|dit|gen\.|detto|née|nee|born|pseud\.) ")
_ADDRESS = re.compile(r"\d+ \w|[A-Z]{2}(?: \d{5}(?:-\d{4})?)?$|P\.? ?O\.? Box|www\.|https?:|\S+@")
_ABBREVIATION = re.compile(r"(?:\b\w|\b(?:Jr|Sr|Co|Inc|Ltd|Bros|Corp|Mfg|Cie|St)|sz|dr)\.$")
_BYNAME = re.compile(r"(?:da|di|de|del|della|van|von) [A-Z]\w+")  # Leonardo, da Vinci
_COMMA = re.compile(r",|(?<=\d{4}-) (?=[a-z]{5})(?!circa|after|before|about|approx|present)")
_ELIDED = re.compile(r"(?:\b(?:[dDlL]|dell|dall)['’]|-)$")  # Annunzio, Gabriele d'


class Named:
    """What one entry says: an agent, or the culture of an unknown one, and its credit."""

    def __init__(self, text: str, group: bool | None = None) -> None:
        self.credit = Credit()
        self._facts: list[str] = []
        self._aliases: list[str] = []
        self._generation = ""
        chunks = self._chunks(self._unbracketed(text))
        biography = parse_biography("; ".join(self._facts)) if self._facts else Biography()
        self.agent: Agent | None = None
        self.culture = ""
        if _names_nobody(chunks):
            self._unknown(chunks, biography)
            return
        if group is None:
            group = biography.group or is_group(chunks)
        name = group_name(chunks) if group else self._personal_name(chunks)
        agent = Agent(_without_full_stop(name), group, other_names=tuple(self._aliases))
        self.agent = described(agent, biography)

    def _unbracketed(self, text: str) -> str:
        kept, position = [], 0
        for start, end in outermost(text):
            inner = text[start + 1 : end].removesuffix(")").removesuffix("]").strip()
            if start and text[start - 1].isalpha() and text[end : end + 1].isalpha():  # Himmelb(l)au
                continue
            whole = not text[:start].strip() and not text[end:].strip(" .?")
            kept += [text[position:start], inner if whole else " "]
            position = end
            if not whole:
                self._note(inner, last=not text[end:].strip(" .") or text[end:].lstrip()[0] in "(,")
        return " ".join("".join([*kept, text[position:]]).split())

    def _note(self, inner: str, last: bool) -> None:
        if credit := aside(inner):
            self.credit = credit.over(self.credit)
        elif key_of(inner) in _GENERATIONS:
            self._generation = inner
        elif re.search(r"\d", inner) or nationality(inner) or parse_biography(inner).group:
            self._facts.append(inner)
            if [word for word in words(inner) if word in ROLES] == ["patron"]:
                self.credit = self.credit.over(Credit(("patron",)))
        elif last and (alias := _ALIAS.sub("", inner, 1))[:1].isupper() and not re.search("[,;]", alias):
            self._aliases += [] if is_place(alias) or is_placeholder(alias) else [alias]

    def _chunks(self, text: str) -> list[str]:
        """The pieces between commas that belong to the name."""
        if "?" in (text[:1], text[-1:]) and not re.search(r"[\d-]\?$", text):
            text, self.credit = text.strip("? "), self.credit.over(DOUBTED)
        if (match := _TRAILING.search(text)) and (credit := aside(match[0])):
            text, self.credit = text[: match.start()], credit.over(self.credit)
        chunks: list[str] = []
        roles: list[str] = []
        facts: list[str] = []
        for chunk in filter(None, (piece.strip() for piece in _COMMA.split(text))):
            life = _LIFE.search(chunk)
            if chunks and (credit := aside(chunk)) and not is_legal_form(chunk) and key_of(chunk) != "ed":
                roles += credit.roles
                self.credit = credit.over(self.credit)
            elif chunks and _ADDRESS.match(chunk) and not _is_initials(chunk, chunks) and not _is_life(chunk):
                chunks += ["USA"] if len(chunks) == 2 and chunk[:2].isalpha() and chunk[:2].isupper() else []
                break
            elif facts or (chunks and _is_nationality(chunk, chunks)):
                facts.append(chunk)
            elif life and (
                chunks or (life.start() and re.search(r"\d ?[-–]|\. ?\d| c", chunk[life.start() :]))
            ):
                chunks += filter(None, [chunk[: life.start()].strip()])
                facts.append(chunk[life.start() :])
            elif chunks and _ALIAS.match(chunk):
                self._aliases.append(_ALIAS.sub("", chunk, 1))
            else:
                chunks.append(chunk)
        self.credit = self.credit._replace(roles=tuple(dict.fromkeys(roles)) or self.credit.roles)
        self._facts += [", ".join(facts)] if facts else []
        return chunks

    def _unknown(self, chunks: list[str], biography: Biography) -> None:
        text = " ".join(chunks)
        starts = (match.start() for match in re.finditer(r"\b[A-Z]", text[:200]))
        self.culture = next(
            filter(None, (nationality(text[start:]) for start in starts)), biography.nationality
        )
        roles = tuple(ROLES[word] for word in words(text) if word in ROLES and ROLES[word] != "artist")
        self.credit = self.credit._replace(roles=self.credit.roles or roles[:1])

    def _personal_name(self, chunks: list[str]) -> str:
        first, given, endings = chunks[0], "", []
        if len(chunks) > 2 and is_place(chunks[-1]) and not starts_with_given_name(chunks[1]):
            chunks = chunks[:1]  # the rest is an address
        for chunk in chunks[1:]:
            key = key_of(chunk)
            if key in _GENERATIONS and (given or len(key) > 1 or " " in first):
                endings.append(chunk)
            elif EPITHET.match(chunk) or (not given and " " not in first and _BYNAME.fullmatch(chunk)):
                endings.append(chunk if chunk[0].islower() else f", {chunk}")
            elif not (
                given or is_place(chunk) or (key in _HONOURS and " " in first) or _is_whole(first, chunk)
            ):
                given = _without_full_stop(chunk)
        name = given + first if _ELIDED.search(given) else f"{given} {first}".strip()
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


def _is_life(chunk: str) -> bool:
    return bool(re.match(r"\d{3,4}(?: ?[-–?/]| or | B\.?C|\.?$)", chunk))


def _is_initials(chunk: str, chunks: list[str]) -> bool:
    return key_of(chunk) in _GENERATIONS or (len(chunk) == 2 and len(chunks) == 1 and " " not in chunks[0])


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
    return is_full_name(first) and starts_with_given_name(first) and not starts_with_given_name(following)


def _names_nobody(chunks: list[str]) -> bool:
    text = " ".join(chunks)
    named = [word for word in words(text) if not word[0].isdigit()]
    if is_placeholder(text) or not _UNKNOWN.isdisjoint(named[:1] + named[-1:]):
        return True
    rest = [word for word in named if word not in _NAMELESS and word not in ROLES]
    if len(chunks) > 1 and len(chunks[1].rstrip(".")) == 1:  # French, D.
        return False
    plain = bool(rest) or not {"known", "recorded", "identified", "century"}.isdisjoint(named)
    return plain and NATIONALITIES.issuperset(rest)


def _without_full_stop(name: str) -> str:
    return name if _ABBREVIATION.search(name[-8:]) else name.rstrip(" .:") or name
