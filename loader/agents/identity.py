"""Which descriptions are of one and the same agent. The answer does not depend on their order."""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from functools import lru_cache
from itertools import combinations, product

from msgspec import Struct

from ...ontology.labels import words
from ...ontology.mentions import encode
from ...ontology.record import Agent, Years

DECISION = "agent-decision"  # the kind of stored item
# Reference works often differ by a year or two about a birth or a death.
_SLACK = 2
_LONGEST_LIFE = 110
_AUTHORITY = re.compile(
    r"https?://(?:www\.)?(vocab\.getty\.edu/(?:page/)?ulan|viaf\.org|wikidata\.org|id\.loc\.gov|d-nb\.info|isni\.org)"
    r"/(?:.*/)?([^/#?]+?)(?:\.html)?/?"
)


class Decision(Struct, frozen=True):
    """The user's word on two agents, each given by its `handle`."""

    one: str
    other: str
    same: bool


@lru_cache(maxsize=1 << 16)
def name_key(name: str) -> str:
    return " ".join(words(name)) or name


def handle(agent: Agent) -> str:
    """What a decision knows a description by: the name and the years."""
    spans = (agent.born, agent.died) if agent.born or agent.died else (agent.active,)
    return " ".join([name_key(agent.name), *(f"({s.earliest}/{s.latest})" if s else "()" for s in spans)])


def is_dated(agent: Agent) -> bool:
    return bool(agent.born or agent.died or agent.active)


def authorities(agent: Agent) -> dict[str, str]:
    """The agent's id at each authority that its links name."""
    matches = filter(None, map(_AUTHORITY.fullmatch, agent.links))
    return {match[1].replace("page/", ""): match[2] for match in matches}


def strong_keys(agent: Agent) -> Iterator[Hashable]:
    """Two descriptions that share one of these are of the same agent."""
    yield from authorities(agent).items()
    if agent.local_id:
        yield "in", agent.source, agent.local_id
        # A table of artists gives the same ids as the table of works beside it.
        yield "named", name_key(agent.name), agent.local_id


def _bounds(years: Years | None, reach: int) -> tuple[int, int] | None:
    if years is None:
        return None
    first, last = years.earliest, years.latest
    if first is None:
        return None if last is None else (last - reach, last)
    return first, first + reach if last is None else last


def _life(agent: Agent) -> tuple[tuple[int, int], tuple[int, int]] | None:
    """The years within which the agent must have been born, and must have died."""
    born, died, active = (_bounds(years, 60) for years in (agent.born, agent.died, agent.active))
    alive = active or born or died
    if alive is None:
        return None
    span = 2000 if agent.group else _LONGEST_LIFE
    first, last = (born or alive)[0], (died or alive)[1]
    return (
        born or ((died or alive)[0] - span, min(alive[1], last)),
        died or (max(alive[0], first), (born or alive)[1] + span),
    )


def known_apart(one: Agent, other: Agent) -> bool:
    """Whether one source, or one authority, gives them different ids."""
    if one.local_id and other.local_id and one.source == other.source:
        return one.local_id != other.local_id
    theirs = authorities(other) if one.links else {}
    return any(theirs.get(authority, own) != own for authority, own in authorities(one).items())


def compatible(one: Agent, other: Agent) -> bool:
    """Whether nothing in two descriptions says that they are of different agents."""
    if known_apart(one, other):
        return False
    lives = _life(one), _life(other)
    if lives[0] is None or lives[1] is None:
        return True
    return all(
        a[0] <= b[1] + _SLACK and b[0] <= a[1] + _SLACK for a, b in zip(lives[0], lives[1], strict=True)
    )


class _Groups:
    """Descriptions, joined step by step."""

    def __init__(self, agents: list[Agent], apart: set[tuple[str, str]]) -> None:
        self.of = {agent: [agent] for agent in agents}
        self._apart = apart

    def distinct(self, agents: Iterable[Agent]) -> list[list[Agent]]:
        return list({id(self.of[agent]): self.of[agent] for agent in agents}.values())

    def join(self, agents: Iterable[Agent]) -> None:
        for kept, *others in filter(None, [sorted(self.distinct(agents), key=len, reverse=True)]):
            for other in others:
                kept += other
                self.of.update(dict.fromkeys(other, kept))

    def fit(self, one: list[Agent], other: list[Agent]) -> bool:
        return all(
            compatible(a, b) and not (self._apart and (handle(a), handle(b)) in self._apart)
            for a, b in product(one, other)
        )

    def join_namesakes(self, agents: list[Agent]) -> None:
        """Join those of one name that fit each other, unless one of them could as well be someone else."""
        for tier in (_has_lifespan, _has_any_date, lambda group: True):
            groups = [group for group in self.distinct(agents) if tier(group)]
            if len(groups) > _MOST_NAMESAKES:
                break
            fits = {id(group): {id(group)} for group in groups}
            for one, other in combinations(groups, 2):
                if self.fit(one, other):
                    fits[id(one)].add(id(other))
                    fits[id(other)].add(id(one))
            # Descriptions that fit exactly the same others cannot be told apart.
            alike = defaultdict(list)
            for group in groups:
                alike[frozenset(fits[id(group)])].append(group[0])
            for members in alike.values():
                self.join(members)


_MOST_NAMESAKES = 300  # comparing more, pair by pair, would be slow, and such a name identifies nobody


def _has_lifespan(group: list[Agent]) -> bool:
    return any(agent.born or agent.died for agent in group)


def _has_any_date(group: list[Agent]) -> bool:
    return any(map(is_dated, group))


def _other_keys(agent: Agent) -> Iterator[str]:
    for name in agent.other_names:
        family, comma, given = name.partition(",")
        yield name_key(f"{given} {family}" if comma and "," not in given else name)


def clusters(agents: Iterable[Agent], decisions: Iterable[Decision] = ()) -> list[list[Agent]]:
    """The descriptions, grouped by agent."""
    ordered, decided = sorted(set(agents), key=encode), list(decisions)
    apart = {pair for d in decided if not d.same for pair in ((d.one, d.other), (d.other, d.one))}
    groups = _Groups(ordered, apart)
    by_key: defaultdict[Hashable, list[Agent]] = defaultdict(list)
    by_name: defaultdict[str, list[Agent]] = defaultdict(list)
    by_handle: defaultdict[str, list[Agent]] = defaultdict(list)
    for agent in ordered:
        by_name[name_key(agent.name)].append(agent)
        for key in strong_keys(agent):
            by_key[key].append(agent)
        if decided:
            by_handle[handle(agent)].append(agent)
    for members in by_key.values():
        groups.join(members)
    for decision in decided:
        if decision.same:
            groups.join(by_handle[decision.one] + by_handle[decision.other])
    for agent in ordered:
        for name in _other_keys(agent):
            if name in by_name:
                by_name[name].append(agent)
    for _, namesakes in sorted(by_name.items()):
        if len(namesakes) > 1:
            groups.join_namesakes(namesakes)
    return [sorted(group, key=encode) for group in groups.distinct(ordered)]


def combined(cluster: list[Agent]) -> Agent:
    """One description that holds the best of each fact."""
    if len(cluster) == 1:
        return cluster[0]
    ranked = sorted(cluster, key=_fullness, reverse=True)
    name = ranked[0].name
    spellings = [agent.name for agent in ranked if name_key(agent.name) == name_key(name)]
    name = max(spellings, key=lambda text: (not text.isupper(), not text.islower(), not text.isascii()))
    others = {other for agent in cluster for other in (agent.name, *agent.other_names)}
    return Agent(
        name,
        group=any(agent.group for agent in cluster),
        nationality=next((agent.nationality for agent in ranked if agent.nationality), ""),
        gender=next((agent.gender for agent in ranked if agent.gender), ""),
        born=_narrowest(agent.born for agent in ranked),
        died=_narrowest(agent.died for agent in ranked),
        active=next((agent.active for agent in ranked if agent.active), None),
        links=tuple(sorted({link for agent in cluster for link in agent.links})),
        other_names=tuple(sorted(others - {name})),
    )


def _fullness(agent: Agent) -> tuple[bool, int, int]:
    facts = (agent.born, agent.died, agent.active, agent.nationality, agent.gender, agent.links)
    return bool(agent.other_names), sum(map(bool, facts)), len(agent.name)


def _narrowest(spans: Iterable[Years | None]) -> Years | None:
    def vagueness(years: Years) -> tuple[int, bool]:
        first, last = _bounds(years, 1000) or (0, 2000)
        return last - first, not years.first_day

    return min(filter(None, spans), key=vagueness, default=None)
