"""Counting matches by what they point to. Each count is the size of the search narrowed to that value."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from tantivy import Query

from ..index import Link
from ..snapshot import Snapshot
from .conditions import AllOf, Condition, Linked, Share
from .reader import Reader, reader
from .translation import translate

Chosen = Mapping[Link, Sequence[str]]
TREES = (Link.CLASSIFICATION, Link.COUNTRY)
_PARTNER = {Link.MAKER: Link.ROLE, Link.ROLE: Link.MAKER}


class Count(NamedTuple):
    value: str  # a path, or a statement of rights
    label: str
    total: int
    below: tuple["Count", ...] = ()


def narrowing(chosen: Chosen) -> tuple[Condition, ...]:
    """Every chosen value must hold, and a chosen maker must have had the chosen role."""
    links = [Linked(link, value) for link, values in chosen.items() for value in values]
    shares = [
        Share(maker, role) for maker in chosen.get(Link.MAKER, ()) for role in chosen.get(Link.ROLE, ())
    ]
    return (*links, *shares)


def facets(
    snapshot: Snapshot, condition: Condition, sizes: Mapping[Link, int], chosen: Chosen
) -> dict[Link, list[Count]]:
    """Each link's commonest values, as many as `sizes` says. `condition` includes what is `chosen`."""
    index = reader(snapshot)
    query = translate(index, condition)
    tallies = index.tally(
        query, {link: 0 if link in TREES or link is Link.ROLE else size for link, size in sizes.items()}
    )
    found = {}
    for link, size in sizes.items():
        recount = partial(_recount, index, query, link, chosen)
        if link in TREES:
            counts = _tree(index, tallies[link], recount)
        else:
            counts = _ranked(_flat(index, link, tallies[link], chosen, recount))
        found[link] = counts[:size]
    return found


def _recount(index: Reader, query: Query, link: Link, chosen: Chosen, value: str) -> int:
    added = {link: [value]}
    if link in _PARTNER:
        added[_PARTNER[link]] = list(chosen.get(_PARTNER[link], ()))
    return index.count(query.and_must_match(translate(index, AllOf(narrowing(added)))))


def _flat(
    index: Reader, link: Link, tally: Mapping[str, int], chosen: Chosen, recount: Callable[[str], int]
) -> Iterator[Count]:
    paired = link in _PARTNER and chosen.get(_PARTNER[link])
    for value, direct in tally.items():
        if total := recount(value) if paired or value in index.below else direct:
            yield Count(value, value if link is Link.RIGHTS else _label(index, value), total)


def _tree(index: Reader, tally: Mapping[str, int], recount: Callable[[str], int]) -> list[Count]:
    """The values with all that lies above them. A leaf stands under each of its parents, a branch under one."""
    sources: defaultdict[str, list[str]] = defaultdict(list)
    for value in tally:
        for node in (value, *index.ancestors(value)):
            sources[node].append(value)
    children: defaultdict[str, list[str]] = defaultdict(list)
    inner = {parent for node in sources for parent in index.parents.get(node, ())}
    for node in sources:
        parents = index.parents.get(node) or [""]
        for parent in parents[:1] if node in inner else parents:
            children[parent].append(node)

    def branch(node: str) -> Count:
        total = tally[sources[node][0]] if len(sources[node]) == 1 else recount(node)
        return Count(node, _label(index, node), total, tuple(_ranked(map(branch, children[node]))))

    return _ranked(map(branch, children[""]))


def _ranked(counts: Iterator[Count]) -> list[Count]:
    return sorted(counts, key=lambda count: (-count.total, count.label.casefold()))


def _label(index: Reader, path: str) -> str:
    entity = index.snapshot.entity(path)
    return entity.label if entity else path
