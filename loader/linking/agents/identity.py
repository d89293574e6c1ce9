"""Cluster the descriptions that are of one agent, and merge each cluster. Their order makes no difference."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import combinations, product

from msgspec import Struct

from ....ontology.mentions import encode
from ....ontology.record import Agent, Years
from ...text.names.kinds import starts_with_given_name
from .evidence import (
    Described,
    bounds,
    compatible,
    dates_agree,
    ids,
    indistinct,
    is_dated,
    name_key,
    share_an_id,
    years_of,
)

DECISION = "agent-decision"  # the kind of stored item
_MOST_NAMESAKES = 300  # comparing more, pair by pair, would be slow, and such a name identifies nobody

_Test = Callable[[Described, Described], bool]


class Decision(Struct, frozen=True):
    """The user's word on two agents, each given by its `handle`."""

    one: str
    other: str
    same: bool


def handle(agent: Agent) -> str:
    """What a decision knows a description by: the name, the years, and the ids or else the nationality."""
    years = ("({}/{})".format(*span) if span else "()" for span in years_of(agent))
    marks = [f"{authority or 'id'} {id}" for authority, id in ids(agent)] or [name_key(agent.nationality)]
    return " ".join([name_key(agent.name), *years, *(f"[{mark}]" for mark in marks if mark)])


def chief_handle(cluster: list[Agent]) -> str:
    """That of the description which is least likely to turn out someone else's."""
    return handle(max(cluster, key=lambda agent: (is_dated(agent), any(ids(agent)), bool(agent.nationality))))


class _Groups:
    """Descriptions, joined step by step."""

    def __init__(self, agents: list[Agent], apart: set[tuple[str, str]]) -> None:
        self.of = {agent: [agent] for agent in agents}
        self._apart = apart

    def distinct(self, agents: Iterable[Agent]) -> list[list[Agent]]:
        return list({id(self.of[agent]): self.of[agent] for agent in agents}.values())

    def join(self, agents: Iterable[Agent]) -> None:
        groups = sorted(self.distinct(agents), key=len, reverse=True)
        for other in groups[1:]:
            groups[0] += other
            self.of.update(dict.fromkeys(other, groups[0]))

    def join_alike(self, agents: list[Agent], fit: _Test, proof: _Test | None = None) -> None:
        """Join those that fit each other and have the proof, unless one of them could as well be someone else."""
        for tier in (_has_lifespan, _has_any_date, lambda group: True):
            groups = [group for group in self.distinct(agents) if tier(group)]
            if len(groups) > _MOST_NAMESAKES:
                break
            if len(groups) < 2:
                continue
            for alike in self._alike(groups, fit):
                pairs = [(a[0], b[0]) for a, b in combinations(alike, 2) if proof is None or proof(a, b)]
                for pair in pairs:
                    self.join(pair)

    def _alike(self, groups: list[list[Agent]], fit: _Test) -> Iterable[list[list[Agent]]]:
        """Groups that fit exactly the same others cannot be told apart."""
        fits = [{number} for number in range(len(groups))]
        for (m, one), (n, other) in combinations(enumerate(groups), 2):
            if fit(one, other) and not self._kept_apart(one, other):
                fits[m].add(n)
                fits[n].add(m)
        alike = defaultdict(list)
        for group, others in zip(groups, fits, strict=True):
            alike[frozenset(others)].append(group)
        return alike.values()

    def _kept_apart(self, one: list[Agent], other: list[Agent]) -> bool:
        return bool(self._apart) and not self._apart.isdisjoint(product(map(handle, one), map(handle, other)))


def _has_lifespan(group: list[Agent]) -> bool:
    return any(agent.born or agent.died for agent in group)


def _has_any_date(group: list[Agent]) -> bool:
    return any(map(is_dated, group))


def _other_keys(agent: Agent) -> Iterator[str]:
    for name in agent.other_names:
        family, comma, given = name.partition(",")
        if comma and "," not in given:
            name = f"{given} {family}"
        yield name_key(name)


def clusters(agents: Iterable[Agent], decisions: Iterable[Decision] = ()) -> list[list[Agent]]:
    """The descriptions, grouped by agent."""
    ordered, decided = sorted(set(agents), key=encode), list(decisions)
    apart = {pair for d in decided if not d.same for pair in ((d.one, d.other), (d.other, d.one))}
    groups = _Groups(ordered, apart)
    by_id: defaultdict[tuple[str, ...], list[Agent]] = defaultdict(list)
    by_name: defaultdict[str, list[Agent]] = defaultdict(list)
    by_handle: defaultdict[str, list[Agent]] = defaultdict(list)
    for agent in ordered:
        by_name[name_key(agent.name)].append(agent)
        for id in ids(agent):
            by_id[(*id, name_key(agent.name))].append(agent)
            by_id[id].append(agent)
        if decided:
            by_handle[handle(agent)].append(agent)
    for key in sorted(by_id, key=len, reverse=True):  # first those that have the name in common too
        if len(by_id[key]) > 1:
            groups.join_alike(by_id[key], share_an_id)
    for decision in decided:
        if decision.same:
            groups.join(by_handle[decision.one] + by_handle[decision.other])
    for agent in ordered:
        for name in _other_keys(agent):
            if name in by_name:
                by_name[name].append(agent)
    for _, namesakes in sorted(by_name.items()):
        if len(namesakes) > 1:
            groups.join_alike(namesakes, compatible, dates_agree)
            groups.join_alike(namesakes, indistinct)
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
        group=_is_group(cluster),
        nationality=next((agent.nationality for agent in ranked if agent.nationality), ""),
        gender=next((agent.gender for agent in ranked if agent.gender), ""),
        born=_narrowest(agent.born for agent in ranked),
        died=_narrowest(agent.died for agent in ranked),
        active=next((agent.active for agent in ranked if agent.active), None),
        links=tuple(sorted({link for agent in cluster for link in agent.links})),
        other_names=tuple(sorted(others - {name})),
    )


def _is_group(cluster: list[Agent]) -> bool:
    """A keeper is taken for a group, as a maker is for a person. A bare name yields to the signs of a person."""
    groups = [agent for agent in cluster if agent.group]
    if any(is_dated(agent) or agent.local_id for agent in groups):
        return True
    return bool(groups) and not any(
        agent.born or agent.died or agent.gender or (" " in agent.name and starts_with_given_name(agent.name))
        for agent in cluster
        if not agent.group
    )


def _fullness(agent: Agent) -> tuple[bool, int, int]:
    facts = (agent.born, agent.died, agent.active, agent.nationality, agent.gender, agent.links)
    return bool(agent.other_names), sum(map(bool, facts)), len(agent.name)


def _narrowest(spans: Iterable[Years | None]) -> Years | None:
    def vagueness(years: Years) -> tuple[int, bool]:
        first, last = bounds(years, 1000) or (0, 2000)
        return last - first, not years.first_day

    return min(filter(None, spans), key=vagueness, default=None)
