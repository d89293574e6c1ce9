"""Agents that are kept apart, but may well be one. Only the user can say."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import product
from typing import NamedTuple

from rapidfuzz import fuzz, process

from ...ontology.document import Ref
from ...ontology.record import Agent, Years
from .identity import Decision, combined, compatible, handle, is_dated, known_apart, name_key

_ALIKE = 90  # of 100
_NEAR_YEARS = 10
_MOST_EACH = 5
_LARGEST_BLOCK = 5000  # a word that more names share says nothing


class Doubt(NamedTuple):
    one: Ref
    other: Ref
    reason: str


def doubts(
    agents: Mapping[Ref, list[Agent]], decisions: Iterable[Decision], among: Collection[Ref] | None = None
) -> list[Doubt]:
    """The undecided pairs: all of them, or those of which one is `among` these."""
    decided = {frozenset((decision.one, decision.other)) for decision in decisions}
    names = {ref: name_key(ref.label) for ref in sorted(agents, key=lambda ref: ref.path)}
    blocks: defaultdict[str, dict[Ref, str]] = defaultdict(dict)
    for ref, name in names.items():
        for word in _ends(name):
            blocks[word][ref] = name
    found: dict[frozenset[Ref], Doubt] = {}
    for ref in (ref for ref in names if among is None or ref in among):
        near = [block for word in _ends(names[ref]) if len(block := blocks[word]) <= _LARGEST_BLOCK]
        for other in _candidates(names[ref], near):
            pairs = list(product(agents[ref], agents[other]))
            settled = (known_apart(a, b) or frozenset((handle(a), handle(b))) in decided for a, b in pairs)
            if (
                other != ref
                and not any(settled)
                and (reason := _reason(*map(combined, (agents[ref], agents[other]))))
            ):
                found.setdefault(frozenset((ref, other)), Doubt(ref, other, reason))
    return list(found.values())


def described(agent: Agent) -> str:
    """The name with what tells it from a namesake: "Pieter Brueghel (Flemish, 1564–1638)"."""
    life = "–".join(map(_year, (agent.born, agent.died))) if agent.born or agent.died else ""
    active = f"active {_year(agent.active)}" if agent.active and not life else ""
    facts = ", ".join(filter(None, (agent.nationality, life, active)))
    return f"{agent.name} ({facts})" if facts else agent.name


def _year(years: Years | None) -> str:
    ends = dict.fromkeys(end for end in (years.earliest, years.latest) if end is not None) if years else ()
    return "/".join(map(str, ends))


def _ends(name: str) -> set[str]:
    parts = name.split() or [name]
    return {parts[0], parts[-1]}


def _candidates(name: str, blocks: list[dict[Ref, str]]) -> Iterator[Ref]:
    family = name.rpartition(" ")[2]
    for block in blocks:
        alike = process.extract(
            name, block, scorer=fuzz.token_sort_ratio, score_cutoff=_ALIKE, limit=_MOST_EACH + 1
        )
        yield from (ref for _, _, ref in alike)
        if len(block) < 200:
            yield from (
                ref for ref, other in block.items() if other.endswith(family) and _shortens(name, other)
            )


def _shortens(one: str, other: str) -> bool:
    """Whether one name is the other with initials, or without middle names."""
    short, long = sorted((one.split(), other.split()), key=lambda parts: len("".join(parts)))
    if len(short) < 2 or short == long or short[-1] != long[-1] or not _stands_for(short[0], long[0]):
        return False
    remaining = iter(long[1:-1])
    return all(any(_stands_for(word, full) for full in remaining) for word in short[1:-1])


def _stands_for(word: str, full: str) -> bool:
    return word == full or word == full[0]


def _reason(one: Agent, other: Agent) -> str | None:
    names = name_key(one.name), name_key(other.name)
    if names[0] == names[1]:
        if compatible(one, other):
            return "same name, and too few dates to tell which is meant"
        return "same name, and dates that differ a little" if _near(one, other) else None
    if not compatible(one, other) or _generations(*names):
        return None
    if (one.group or other.group) and fuzz.token_sort_ratio(*names) < _ALIKE:  # no middle names to leave out
        return None
    dates = ", and dates that agree" if is_dated(one) and is_dated(other) else ""
    if sorted(names[0].split()) == sorted(names[1].split()):
        return f"same words in another order{dates}"
    return f"one name may be short for the other{dates}" if _shortens(*names) else f"similar spelling{dates}"


def _near(one: Agent, other: Agent) -> bool:
    gaps = [
        abs((a.earliest or a.latest or 0) - (b.earliest or b.latest or 0))
        for a, b in ((one.born, other.born), (one.died, other.died))
        if a and b
    ]
    return bool(gaps) and (max(gaps) <= _NEAR_YEARS or min(gaps) == 0)


def _generations(one: str, other: str) -> bool:
    """Whether the names differ by marks such as Elder and Younger, or I and II."""
    marks = {"elder", "younger", "senior", "junior", "sr", "jr", "i", "ii", "iii", "iv"}
    own, theirs = (marks.intersection(name.split()[1:]) for name in (one, other))
    return bool(own and theirs and own != theirs)
