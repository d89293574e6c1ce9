"""Agents that are kept apart, but may well be one. Only the user can say."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import product
from typing import NamedTuple

from rapidfuzz import fuzz, process

from ....ontology.document import Ref
from ....ontology.record import Agent, Years
from .evidence import (
    ALIKE,
    compatible,
    dates_agree,
    difference,
    generations,
    ids,
    is_dated,
    known_apart,
    name_key,
    near,
    shortens,
)
from .identity import Decision, combined, handle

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
    holders: defaultdict[tuple[str, ...], list[Ref]] = defaultdict(list)
    for ref, name in names.items():
        for word in _ends(name):
            blocks[word][ref] = name
        for key in _id_keys(agents[ref]):
            holders[key].append(ref)
    found: dict[frozenset[Ref], Doubt] = {}
    for ref in (ref for ref in names if among is None or ref in among):
        close = [block for word in _ends(names[ref]) if len(block := blocks[word]) <= _LARGEST_BLOCK]
        sharers = (other for key in _id_keys(agents[ref]) for other in holders[key][:2])
        for other in (*sharers, *_candidates(names[ref], close)):
            pairs = product(agents[ref], agents[other])
            settled = (frozenset(map(handle, pair)) in decided for pair in pairs)
            if other != ref and not any(settled) and (reason := _reason(agents[ref], agents[other])):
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
            name, block, scorer=fuzz.token_sort_ratio, score_cutoff=ALIKE, limit=_MOST_EACH + 1
        )
        yield from (ref for _, _, ref in alike)
        if len(block) < 200:
            yield from (
                ref for ref, other in block.items() if other.endswith(family) and shortens(name, other)
            )


def _id_keys(cluster: list[Agent]) -> list[tuple[str, ...]]:
    """A file's ids mean nothing in a file of another name."""
    keys = {
        (authority, "" if authority else agent.source, id)
        for agent in cluster
        for authority, id in ids(agent)
    }
    return sorted(keys)


def _reason(own: list[Agent], theirs: list[Agent]) -> str | None:
    if not set(_id_keys(own)).isdisjoint(_id_keys(theirs)):
        return "same id, but names or dates that differ"
    if known_apart(own, theirs):
        return None
    one, other = combined(own), combined(theirs)
    names, fit = (name_key(one.name), name_key(other.name)), compatible([one], [other])
    if names[0] == names[1]:
        if not fit:
            return "same name, and dates that differ a little" if near(one, other) else None
        if not dates_agree(own, theirs) and (fact := difference(own, theirs)):
            return f"same name, but different {fact}"
        return "same name, and too few dates to tell which is meant"
    if not fit or generations(*names):
        return None
    if (one.group or other.group) and fuzz.token_sort_ratio(*names) < ALIKE:  # no middle names to leave out
        return None
    dates = ", and dates that agree" if is_dated(one) and is_dated(other) else ""
    if sorted(names[0].split()) == sorted(names[1].split()):
        return f"same words in another order{dates}"
    return f"one name may be short for the other{dates}" if shortens(*names) else f"similar spelling{dates}"
