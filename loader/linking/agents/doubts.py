"""Find possible duplicates among agents that are kept apart, for the user to decide."""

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
        close = [blocks[word] for word in _ends(names[ref]) if len(blocks[word]) <= _LARGEST_BLOCK]
        sharers = (other for key in _id_keys(agents[ref]) for other in holders[key][:2])
        for other in (*sharers, *_candidates(names[ref], close)):
            pairs = product(agents[ref], agents[other])
            if other == ref or any(frozenset(map(handle, pair)) in decided for pair in pairs):
                continue
            reason = _reason(agents[ref], agents[other])
            if reason:
                found.setdefault(frozenset((ref, other)), Doubt(ref, other, reason))
    return list(found.values())


def described(agent: Agent) -> str:
    """The name with what tells it from a namesake: "Pieter Brueghel (Flemish, 1564–1638)"."""
    dates = ""
    if agent.born or agent.died:
        dates = f"{_year(agent.born)}–{_year(agent.died)}"
    elif agent.active:
        dates = f"active {_year(agent.active)}"
    facts = ", ".join(filter(None, (agent.nationality, dates)))
    if not facts:
        return agent.name
    return f"{agent.name} ({facts})"


def _year(years: Years | None) -> str:
    if not years:
        return ""
    ends = dict.fromkeys(end for end in (years.earliest, years.latest) if end is not None)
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
        if fit:
            return _reason_for_namesakes(own, theirs)
        if near(one, other):
            return "same name, and dates that differ a little"
    if not fit or generations(*names):
        return None
    if (one.group or other.group) and fuzz.token_sort_ratio(*names) < ALIKE:  # no middle names to leave out
        return None
    if sorted(names[0].split()) == sorted(names[1].split()):
        likeness = "same words in another order"
    elif shortens(*names):
        likeness = "one name may be short for the other"
    else:
        likeness = "similar spelling"
    if is_dated(one) and is_dated(other):
        return f"{likeness}, and dates that agree"
    return likeness


def _reason_for_namesakes(own: list[Agent], theirs: list[Agent]) -> str:
    fact = not dates_agree(own, theirs) and difference(own, theirs)
    if fact:
        return f"same name, but different {fact}"
    return "same name, and too few dates to tell which is meant"
