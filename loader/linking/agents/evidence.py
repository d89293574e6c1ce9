"""Compare two sets of agent descriptions by their ids, names, life dates and nationalities."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import product

from rapidfuzz import fuzz

from ....ontology.authorities import agent_id_in
from ....ontology.labels import words
from ....ontology.languages import listed, table
from ....ontology.record import Agent, Years
from ...text.names.biographies import NATIONALITIES

Described = Sequence[Agent]  # descriptions that are taken to be of one agent

ALIKE = 90  # of 100
# Reference works often differ by a year or two about a birth or a death.
_SLACK = 2
_NEAR_YEARS = 10
_LONGEST_CAREER = 60
_LONGEST_LIFE = 110
_GENERATIONS = listed("names.generation-marks")
_PEOPLES = table("nationalities.kin")  # nationalities that cataloguers give to one and the same agent


@lru_cache(maxsize=1 << 16)
def name_key(name: str) -> str:
    return " ".join(words(name)) or name


def is_dated(agent: Agent) -> bool:
    return bool(agent.born or agent.died or agent.active)


def authorities(agent: Agent) -> dict[str, str]:
    """The agent's id at each authority that its links name."""
    return dict(filter(None, map(agent_id_in, agent.links)))


def ids(agent: Agent) -> Iterator[tuple[str, str]]:
    """Each id, after the authority that gives it. A file's own id comes after an empty name."""
    yield from sorted(authorities(agent).items())
    if agent.local_id:
        yield "", agent.local_id


def compatible(one: Described, other: Described) -> bool:
    """Whether nothing rules out that they are the same."""
    return not known_apart(one, other) and _lives_fit(one, other)


def indistinct(one: Described, other: Described) -> bool:
    """Whether nothing even suggests that they are two. Dates that agree outweigh ids and nationalities."""
    return compatible(one, other) and (dates_agree(one, other) or not difference(one, other))


def share_an_id(one: Described, other: Described) -> bool:
    """Whether they have an id in common, and the rest bears it out: ids are mistyped, and files reuse them."""
    shared = {each for a in one for each in ids(a)} & {each for b in other for each in ids(b)}
    if not shared or not (_lives_fit(one, other) or any(near(a, b) for a, b in product(one, other))):
        return False
    return any(authority for authority, _ in shared) or any(
        akin(a.name, b.name) or (a.born and a.died and _same_years(a, b)) for a, b in product(one, other)
    )


def known_apart(one: Described, other: Described) -> bool:
    """Whether one authority gives them different ids, or one file does without giving them the same years."""
    pairs = list(product(one, other))
    for a, b in pairs:
        theirs = a.links and authorities(b)
        if theirs and any(theirs.get(authority, own) != own for authority, own in authorities(a).items()):
            return True
    return any(
        a.local_id and b.local_id and a.source == b.source and a.local_id != b.local_id for a, b in pairs
    ) and not any(_same_years(a, b) for a, b in pairs)


def difference(one: Described, other: Described) -> str:
    """What both state, and state differently: "ids", "nationalities" or nothing."""
    for fact, said in (("ids", _local_ids), ("nationalities", _peoples)):
        own, theirs = said(one), said(other)
        if own and theirs and own.isdisjoint(theirs):
            return fact
    return ""


def dates_agree(one: Described, other: Described) -> bool:
    return any(
        _same_years(a, b) or _meet(a.born, b.born) or _meet(a.died, b.died) for a, b in product(one, other)
    )


def near(one: Agent, other: Agent) -> bool:
    """Whether their life dates differ little, or only at one end."""
    gaps = [
        abs((a.earliest or a.latest or 0) - (b.earliest or b.latest or 0))
        for a, b in ((one.born, other.born), (one.died, other.died))
        if a and b
    ]
    return bool(gaps) and (max(gaps) <= _NEAR_YEARS or min(gaps) == 0)


def akin(one: str, other: str) -> bool:
    """Whether two names could be spellings of one, or one a part of the other."""
    one, other = name_key(one), name_key(other)
    if generations(one, other):
        return False
    return one == other or shortens(one, other) or fuzz.token_set_ratio(one, other) >= ALIKE


def shortens(one: str, other: str) -> bool:
    """Whether one name is the other with initials, or without middle names."""
    short, long = sorted((one.split(), other.split()), key=lambda parts: len("".join(parts)))
    if len(short) < 2 or short == long or short[-1] != long[-1] or not _stands_for(short[0], long[0]):
        return False
    remaining = iter(long[1:-1])
    return all(any(_stands_for(word, full) for full in remaining) for word in short[1:-1])


def generations(one: str, other: str) -> bool:
    """Whether the names differ by marks such as Elder and Younger, or I and II."""
    own, theirs = (_GENERATIONS.intersection(name.split()[1:]) for name in (one, other))
    return bool(own and theirs and own != theirs)


def years_of(agent: Agent) -> tuple[tuple[int | None, int | None] | None, ...]:
    """The years of birth and death, or failing both, those of activity."""
    if agent.born or agent.died:
        return _ends(agent.born), _ends(agent.died)
    return (_ends(agent.active),)


def _ends(years: Years | None) -> tuple[int | None, int | None] | None:
    if years is None:
        return None
    return years.earliest, years.latest


def bounds(years: Years | None, reach: int) -> tuple[int, int] | None:
    """The first and last year, with an open end closed `reach` years from the other."""
    if years is None:
        return None
    first, last = years.earliest, years.latest
    if first is not None and last is not None:
        return first, last
    if first is not None:
        return first, first + reach
    if last is not None:
        return last - reach, last
    return None


def _life(agent: Agent) -> tuple[tuple[int, int], tuple[int, int]] | None:
    """The years within which the agent must have been born, and must have died."""
    born, died, active = (bounds(years, 60) for years in (agent.born, agent.died, agent.active))
    alive = active or born or died
    if alive is None:
        return None
    span = 2000 if agent.group else _LONGEST_LIFE
    first_birth, last_birth = born or alive
    first_death, last_death = died or alive
    first_alive, last_alive = alive
    return (
        born or (first_death - span, min(last_alive, last_death)),
        died or (max(first_alive, first_birth), last_birth + span),
    )


def _lives_fit(one: Described, other: Described) -> bool:
    for a, b in product(one, other):
        life, other_life = _life(a), _life(b)
        if life and other_life and not all(map(_overlap, life, other_life, (_SLACK, _SLACK))):
            return False
        career, other_career = bounds(a.active, _LONGEST_CAREER), bounds(b.active, _LONGEST_CAREER)
        persons = not (a.group or b.group)
        if persons and career and other_career and not _overlap(career, other_career, _LONGEST_CAREER):
            return False
    return True


def _overlap(one: tuple[int, int], other: tuple[int, int], slack: int) -> bool:
    return one[0] <= other[1] + slack and other[0] <= one[1] + slack


def _same_years(one: Agent, other: Agent) -> bool:
    return is_dated(one) and years_of(one) == years_of(other)


def _meet(one: Years | None, other: Years | None) -> bool:
    """Whether both give about the same year. A century gives none."""
    a, b = bounds(one, 1000), bounds(other, 1000)
    return bool(a and b and max(a[1] - a[0], b[1] - b[0]) <= _NEAR_YEARS and _overlap(a, b, _SLACK))


def _stands_for(word: str, full: str) -> bool:
    return word == full or word == full[0]


def _local_ids(agents: Described) -> set[str]:
    return {agent.local_id for agent in agents if agent.local_id}


def _peoples(agents: Described) -> set[str]:
    """A wording that is not known here says nothing."""
    said = {word for agent in agents for word in words(agent.nationality)}
    return {_PEOPLES.get(word, word) for word in said & NATIONALITIES}
