"""Interpret makers, keepers and named subjects from a value's text and the columns beside it."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.findings import Finding, Severity, about
from ...ontology.labels import fold
from ...ontology.languages import listed
from ...ontology.record import Agent, Form, Maker, Record, Value
from ..text.brackets import outermost
from ..text.limits import CACHED, LONGEST_TEXT
from ..text.names.biographies import parse_biography
from ..text.names.creators import entries, makers
from ..text.names.kinds import may_be_two
from ..text.names.name import described
from ..text.names.roles import Credit, lead_in, role_column
from ..text.placeholders import is_placeholder
from .maker_details import DroppedDetail, MakerDetails

AGENT_FIELDS = frozenset({Field.CREATOR, Field.PUBLISHER, Field.NAME, Field.REPOSITORY})
_ONLY_NAMED = (Field.REPOSITORY, Field.SUBJECT)
# With the subject types of VRA Core 4.
_GROUP_BY_TYPE = {
    **dict.fromkeys((*listed("names.types.person"), "personalname"), False),
    **dict.fromkeys((*listed("names.types.group"), "corporatename", "familyname"), True),
}
_ONE_VALUE = re.compile("[^,;|]+")


class _Interpretation(NamedTuple):
    makers: tuple[Maker, ...]
    dropped: tuple[DroppedDetail, ...]


def makers_of(value: Value, source: str) -> tuple[Maker, ...]:
    if len(value.text) > LONGEST_TEXT:
        return ()
    if value.field in _ONLY_NAMED:
        return _named(value)
    return _interpretation(value, source).makers


def maker_findings(record: Record, values: list[Value], source: str) -> Iterator[Finding]:
    """Report the names that may be two people, and the details that a placeholder or a convention dropped."""
    for value in values:
        if not value.makers:
            continue
        for maker in value.makers:
            agent = maker.agent
            if agent and ", " in agent.name and not agent.group and may_be_two(agent.name):
                message = (
                    f"“{agent.name}” is kept as one name. Put a semicolon between two people, "
                    "or write one person's given names first."
                )
                yield about(record, value, Severity.WARNING, "one maker or two", message)
        if value.attributes and value.field not in _ONLY_NAMED:
            for dropped in _interpretation(value, source).dropped:
                finding = about(record, value, dropped.severity, dropped.cause, dropped.message)
                yield replace(finding, value=dropped.value)


def names_an_agent(subject: Value) -> bool:
    return fold(subject.type) in _GROUP_BY_TYPE


def _named(value: Value) -> tuple[Maker, ...]:
    """One keeper or subject. An organisation keeps its brackets: they tell the National Galleries apart."""
    kind = value.type if value.field is Field.SUBJECT else value.attribute("agent_type")
    if not _GROUP_BY_TYPE.get(fold(kind), True):
        found = _makers(value.text, True, "", (("agent_type", "person"),), value.links, "").makers
        return tuple(Maker(maker.agent) for maker in found[:1] if maker.agent)
    name = " ".join(value.text.split())
    if is_placeholder(name):
        return ()
    return (Maker(Agent(name, group=True, links=value.links)),)


def with_other_names(values: list[Value], record_id: str, source: str) -> list[Value]:
    """An agent record's values, with its id, other names and links gathered on its preferred name."""
    names = [index for index, value in enumerate(values) if value.field is Field.NAME]
    if not names:
        return values
    chief = next((index for index in names if values[index].preferred), names[0])
    value = values[chief]
    agent = value.makers and value.makers[0].agent
    if not agent:
        return values
    public = [other for index, other in enumerate(values) if index != chief and not other.private]
    others = [*agent.other_names, *(other.text for other in public if other.field is Field.NAME)]
    links = [*agent.links]
    for other in public:
        if other.field is Field.SAME_AS:
            links += other.links or [other.text]
    other_names = tuple(name for name in dict.fromkeys(others) if name != agent.name)
    gathered = replace(agent, other_names=other_names, links=tuple(dict.fromkeys(links)))
    if record_id and not agent.local_id:
        gathered = replace(gathered, local_id=record_id, source=source)
    value = replace(value, makers=(replace(value.makers[0], agent=gathered),))
    return [*values[:chief], value, *values[chief + 1 :]]


def _interpretation(value: Value, source: str) -> _Interpretation:
    if value.field is Field.NAME:
        return _makers(value.text, True, "", value.attributes, value.links, source)
    role = value.type
    if not role and value.field is Field.PUBLISHER:
        role = "publisher"
    return _makers(value.text, value.form is Form.INDEXED, role, value.attributes, value.links, source)


@lru_cache(maxsize=CACHED)
def _makers(
    text: str,
    single: bool,
    role: str,
    attributes: tuple[tuple[str, str], ...],
    links: tuple[str, ...],
    source: str,
) -> _Interpretation:
    details = MakerDetails(attributes)
    # One id, or one year of birth, is that of one agent, whatever the name looks like.
    single = single or any(_ONE_VALUE.fullmatch(details[name]) for name in ("id", "born"))
    shared = role_column(details["role"]).over(Credit(role_column(role).roles))
    if details["attribution"]:
        shared = lead_in(details["attribution"]).over(shared)
    found = entries(text, single, _GROUP_BY_TYPE.get(fold(details["agent_type"])), shared.roles)
    result: list[Maker] = []
    for (named, credit), bio in zip(found, _biographies(details["bio"], len(found)), strict=True):
        agent, culture = named.agent, named.culture
        biography = parse_biography(bio)
        if agent:
            agent = described(agent, biography)
            if len(found) == 1:
                agent = details.applied_to(agent, links, source)
        elif not culture:
            culture = biography.nationality or details["nationality"].strip("()")
        result += makers(agent, culture, credit.over(shared))
    return _Interpretation(tuple(result), tuple(details.dropped))


def _biographies(text: str, count: int) -> list[str]:
    """One for each agent, from "(German, 1937-2011) (German, born 1937)"; none if they cannot be paired."""
    if count == 1:
        return [text]
    each = [text[start:end] for start, end in outermost(text)]
    if len(each) != count:
        return [""] * count
    return each
