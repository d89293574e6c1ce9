"""Counting matches by what they point to. Each count is the size of the search narrowed to that value."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from typing import NamedTuple

from tantivy import Query

from ..index import Link
from ..snapshot import Snapshot
from .conditions import AllOf, Condition, Linked, MadeInRole
from .reader import ALL, IndexReader, reader
from .translation import translate

Chosen = Mapping[Link, Sequence[str]]
_TREES = (Link.CLASSIFICATION, Link.COUNTRY)
_FEW = (*_TREES, Link.ROLE)  # all their values are counted
# Among more matches than this, it is quicker to find the commonest values roughly and then count each,
# but only if the condition is `wordless`, and so is cheap to run again.
_MANY_MATCHES = 10_000
_SPARE = 300
_PARTNER = {Link.MAKER: Link.ROLE, Link.ROLE: Link.MAKER}


class FacetCount(NamedTuple):
    value: str  # a path, or a statement of rights
    label: str
    total: int
    below: tuple["FacetCount", ...] = ()


def narrowing(chosen: Chosen) -> tuple[Condition, ...]:
    """Every chosen value must hold, and a chosen maker must have had the chosen role."""
    links = [Linked(link, value) for link, values in chosen.items() for value in values]
    shares = [
        MadeInRole(maker, role) for maker in chosen.get(Link.MAKER, ()) for role in chosen.get(Link.ROLE, ())
    ]
    return (*links, *shares)


def facets(
    snapshot: Snapshot,
    condition: Condition,
    sizes: Mapping[Link, int],
    chosen: Chosen,
    wordless: bool = False,
) -> dict[Link, list[FacetCount]]:
    """Each link's commonest values, as many as `sizes` says. `condition` includes what is `chosen`."""
    index = reader(snapshot)
    query = translate(index, condition)
    spare = _SPARE if wordless and index.count(query) > _MANY_MATCHES else ALL
    commonest = index.commonest(
        query, {link: ALL if link in _FEW else size for link, size in sizes.items()}, spare
    )
    found = {}
    for link, size in sizes.items():
        tally, exact = commonest[link]
        recount = partial(_recount, index, query, link, chosen)
        if link in _TREES:
            counts = _tree(index, tally, recount)
        else:
            paired = link in _PARTNER and bool(chosen.get(_PARTNER[link]))
            counts = _ranked(_flat(index, link, tally, exact and not paired, recount))
        found[link] = counts[:size]
    return found


def _recount(index: IndexReader, query: Query, link: Link, chosen: Chosen, value: str) -> int:
    added = {link: [value]}
    if link in _PARTNER:
        added[_PARTNER[link]] = list(chosen.get(_PARTNER[link], ()))
    return index.count(query.and_must_match(translate(index, AllOf(narrowing(added)))))


def _flat(
    index: IndexReader, link: Link, tally: Mapping[str, int], exact: bool, recount: Callable[[str], int]
) -> Iterator[FacetCount]:
    for value, direct in tally.items():
        if total := direct if exact and value not in index.below else recount(value):
            yield FacetCount(value, value if link is Link.RIGHTS else _label(index, value), total)


def _tree(index: IndexReader, tally: Mapping[str, int], recount: Callable[[str], int]) -> list[FacetCount]:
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

    def branch(node: str) -> FacetCount:
        total = tally[sources[node][0]] if len(sources[node]) == 1 else recount(node)
        return FacetCount(node, _label(index, node), total, tuple(_ranked(map(branch, children[node]))))

    return _ranked(map(branch, children[""]))


def _ranked(counts: Iterator[FacetCount]) -> list[FacetCount]:
    return sorted(counts, key=lambda count: (-count.total, count.label.casefold()))


def _label(index: IndexReader, path: str) -> str:
    entity = index.snapshot.entity(path)
    return entity.label if entity else path
