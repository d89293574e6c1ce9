"""Makers, from a name and the columns beside it."""

import re
from collections.abc import Iterator
from functools import lru_cache

from msgspec.structs import replace

from ...ontology.fields import Field
from ...ontology.findings import Finding, Severity, about
from ...ontology.record import Agent, Form, Maker, Record, Value, Years
from ..text.brackets import outermost
from ..text.dates.parse import parse_date, parse_iso
from ..text.limits import CACHED, LONGEST_TEXT
from ..text.names.biographies import parse_biography
from ..text.names.creators import entries, makers
from ..text.names.kinds import may_be_two
from ..text.names.name import described
from ..text.names.roles import Credit, lead_in, role_column
from ..text.placeholders import is_placeholder

AGENT_FIELDS = frozenset({Field.CREATOR, Field.PUBLISHER, Field.NAME, Field.REPOSITORY})
_GROUP_BY_TYPE = dict.fromkeys(("person", "individual", "personal", "personalname"), False) | dict.fromkeys(
    ("group", "organization", "organisation", "institution", "corporate", "corporatename", "familyname"), True
)
_LONGEST_LIFE = 122


def makers_of(value: Value, source: str) -> tuple[Maker, ...]:
    if len(value.text) > LONGEST_TEXT:
        return ()
    if value.field in (Field.REPOSITORY, Field.SUBJECT):
        return _named(value)
    single = value.form is Form.INDEXED or value.field is Field.NAME
    role = (
        ""
        if value.field is Field.NAME
        else value.type or ("publisher" if value.field is Field.PUBLISHER else "")
    )
    return _makers(value.text, single, role, value.attributes, value.links, source)


def unclear_names(record: Record, values: list[Value]) -> Iterator[Finding]:
    for value in values:
        for maker in value.makers:
            agent = maker.agent
            if agent and ", " in agent.name and not agent.group and may_be_two(agent.name):
                message = (
                    f"“{agent.name}” is kept as one name. Put a semicolon between two people, "
                    "or write one person's given names first."
                )
                yield about(record, value, Severity.WARNING, "one maker or two", message)


def names_an_agent(subject: Value) -> bool:
    return subject.type.lower() in _GROUP_BY_TYPE


def _named(value: Value) -> tuple[Maker, ...]:
    """One keeper or subject. An organisation keeps its brackets: they tell the National Galleries apart."""
    kind = value.type if value.field is Field.SUBJECT else value.attribute("agent_type")
    if not _GROUP_BY_TYPE.get(kind.lower(), True):
        found = _makers(value.text, True, "", (("agent_type", "person"),), value.links, "")
        return tuple(Maker(maker.agent) for maker in found[:1] if maker.agent)
    name = " ".join(value.text.split())
    return () if is_placeholder(name) else (Maker(Agent(name, group=True, links=value.links)),)


def with_other_names(values: list[Value], record_id: str, source: str) -> list[Value]:
    """An agent record's values, with its id, other names and links gathered on its preferred name."""
    names = [index for index, value in enumerate(values) if value.field is Field.NAME]
    if not names:
        return values
    chief = next((index for index in names if values[index].preferred), names[0])
    value = values[chief]
    if not value.makers or not (agent := value.makers[0].agent):
        return values
    public = [other for index, other in enumerate(values) if index != chief and not other.private]
    others = [*agent.other_names, *(other.text for other in public if other.field is Field.NAME)]
    links = [*agent.links]
    for other in public:
        links += (other.links or [other.text]) if other.field is Field.SAME_AS else []
    other_names = tuple(name for name in dict.fromkeys(others) if name != agent.name)
    agent = replace(agent, other_names=other_names, links=tuple(dict.fromkeys(links)))
    if record_id and not agent.local_id:
        agent = replace(agent, local_id=record_id, source=source)
    gathered = replace(value, makers=(replace(value.makers[0], agent=agent),))
    return [*values[:chief], gathered, *values[chief + 1 :]]


@lru_cache(maxsize=CACHED)
def _makers(
    text: str,
    single: bool,
    role: str,
    attributes: tuple[tuple[str, str], ...],
    links: tuple[str, ...],
    source: str,
) -> tuple[Maker, ...]:
    facts = {key: said.strip() for key, said in reversed(attributes) if len(said) <= LONGEST_TEXT}
    facts = {
        key: said for key, said in facts.items() if not is_placeholder(said) or (key == "id" and said != "0")
    }
    # One id, or one year of birth, is that of one agent, whatever the name looks like.
    single = single or any(re.fullmatch(r"[^,;|]+", facts.get(key, "")) for key in ("id", "born"))
    shared = role_column(facts.get("role", "")).over(Credit(role_column(role).roles))
    if attribution := facts.get("attribution"):
        shared = lead_in(attribution).over(shared)
    found = entries(text, single, _GROUP_BY_TYPE.get(facts.get("agent_type", "").lower()), shared.roles)
    result: list[Maker] = []
    for (named, credit), bio in zip(found, _biographies(facts.get("bio", ""), len(found)), strict=True):
        agent, culture = named.agent, named.culture
        biography = parse_biography(bio)
        if agent:
            agent = described(agent, biography)
            agent = _with_columns(agent, facts, links, source) if len(found) == 1 else agent
        elif not culture:
            culture = biography.nationality or facts.get("nationality", "").strip("()")
        result += makers(agent, culture, credit.over(shared))
    return tuple(result)


def _biographies(text: str, count: int) -> list[str]:
    """One for each agent, from "(German, 1937-2011) (German, born 1937)"; none if they cannot be paired."""
    if count == 1:
        return [text]
    each = [text[start:end] for start, end in outermost(text)]
    return each if len(each) == count else [""] * count


def _with_columns(agent: Agent, facts: dict[str, str], links: tuple[str, ...], source: str) -> Agent:
    """What the biography states wins: year columns often hold working dates or estimates."""
    born, died = _year(facts.get("born", "")), _year(facts.get("died", ""))
    if born and died and _lived(born, died) == 100 and (born.earliest or 0) % 100 == 0:
        born = died = None  # only a century
    if agent.active or agent.born or agent.died:
        born, died = _unless_estimated(agent, born, died)
    start, end = _year(facts.get("active_from", "")), _year(facts.get("active_to", ""))
    active = Years(start.earliest if start else None, end.latest if end else None) if start or end else None
    nationality, gender = (facts.get(key, "").strip("() ") for key in ("nationality", "gender"))
    return replace(
        agent,
        nationality=agent.nationality
        if "unknown" in nationality.lower()
        else nationality or agent.nationality,
        gender=gender.lower(),
        born=_closer(agent.born, born),
        died=_closer(agent.died, died),
        active=agent.active or active,
        links=links,
        local_id=facts.get("id", ""),
        source=source if facts.get("id") else "",
    )


def _unless_estimated(
    agent: Agent, born: Years | None, died: Years | None
) -> tuple[Years | None, Years | None]:
    """Beside "active 1807-1828", or "born 1947" with a death in 2047, the columns are only search keys."""
    if agent.active and not (agent.born or agent.died):
        return None, None
    lived = _lived(born, died) if born and died else None
    rounded = lived in (0, 90, 99, 100) or (lived or 0) > _LONGEST_LIFE or bool(agent.active)
    return (born if agent.born or not rounded else None), (died if agent.died or not rounded else None)


def _lived(born: Years, died: Years) -> int:
    return (died.latest or 0) - (born.earliest or 0)


def _closer(stated: Years | None, column: Years | None) -> Years | None:
    if stated and column and column.first_day and stated.earliest == column.earliest == stated.latest:
        return column
    return stated or column


def _year(text: str) -> Years | None:
    text = text.strip("() ")
    return (parse_iso(text) or parse_date(text, 0)) if text else None
