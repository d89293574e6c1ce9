"""Count the matches of a search by facet. Each count is the size of the search narrowed to that value."""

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
_HIERARCHICAL = (Link.CLASSIFICATION, Link.COUNTRY)
_COUNTED_IN_FULL = (*_HIERARCHICAL, Link.ROLE)  # all their values are counted
# Among more matches than this, it is quicker to find the commonest values roughly and then count each,
# but only if the condition is `wordless`, and so is cheap to run again.
_MANY_MATCHES = 10_000
_SPARE = 300
_PAIRED_WITH = {Link.MAKER: Link.ROLE, Link.ROLE: Link.MAKER}


class FacetCount(NamedTuple):
    value: str  # a path, or a statement of rights
    label: str
    total: int
    below: tuple["FacetCount", ...] = ()


def narrowing(chosen: Chosen) -> tuple[Condition, ...]:
    """The conditions for chosen facet values: each must hold, and a chosen maker must have had a chosen role."""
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
    spare = ALL
    if wordless and index.count(query) > _MANY_MATCHES:
        spare = _SPARE
    wanted: dict[str, int] = {link: ALL if link in _COUNTED_IN_FULL else size for link, size in sizes.items()}
    commonest = index.commonest(query, wanted, spare)
    found = {}
    for link, size in sizes.items():
        tally, exact = commonest[link]
        recount = partial(_recount, index, query, link, chosen)
        if link in _HIERARCHICAL:
            counts = _tree_counts(index, tally, recount)
        else:
            paired = link in _PAIRED_WITH and bool(chosen.get(_PAIRED_WITH[link]))
            counts = _ranked(_flat_counts(index, link, tally, exact and not paired, recount))
        found[link] = counts[:size]
    return found


def _recount(index: IndexReader, query: Query, link: Link, chosen: Chosen, value: str) -> int:
    added = {link: [value]}
    if link in _PAIRED_WITH:
        added[_PAIRED_WITH[link]] = list(chosen.get(_PAIRED_WITH[link], ()))
    return index.count(query.and_must_match(translate(index, AllOf(narrowing(added)))))


def _flat_counts(
    index: IndexReader, link: Link, tally: Mapping[str, int], exact: bool, recount: Callable[[str], int]
) -> Iterator[FacetCount]:
    for value, total in tally.items():
        # The tally leaves out the matches that point to something narrower.
        if not exact or value in index.below:
            total = recount(value)
        if total:
            label = value if link is Link.RIGHTS else _label(index, value)
            yield FacetCount(value, label, total)


def _tree_counts(
    index: IndexReader, tally: Mapping[str, int], recount: Callable[[str], int]
) -> list[FacetCount]:
    """The values with all that lies above them. A leaf stands under each of its parents, a branch under one."""
    values_under: defaultdict[str, list[str]] = defaultdict(list)
    for value in tally:
        for node in (value, *index.ancestors(value)):
            values_under[node].append(value)
    children: defaultdict[str, list[str]] = defaultdict(list)
    inner = {parent for node in values_under for parent in index.parents.get(node, ())}
    for node in values_under:
        parents = index.parents.get(node) or [""]
        if node in inner:
            parents = parents[:1]
        for parent in parents:
            children[parent].append(node)

    def branch(node: str) -> FacetCount:
        values = values_under[node]
        total = tally[values[0]] if len(values) == 1 else recount(node)
        below = _ranked(map(branch, children[node]))
        return FacetCount(node, _label(index, node), total, tuple(below))

    return _ranked(map(branch, children[""]))


def _ranked(counts: Iterator[FacetCount]) -> list[FacetCount]:
    return sorted(counts, key=lambda count: (-count.total, count.label.casefold()))


def _label(index: IndexReader, path: str) -> str:
    entity = index.snapshot.entity(path)
    return entity.label if entity else path
