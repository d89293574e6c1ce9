"""Run a search condition: page, count or list its matches, and browse the terms of a field."""

from enum import StrEnum
from typing import Any, NamedTuple

from tantivy import Occur, Order, Query

from ..index import Link, SearchField
from ..index.entry import WHOLE, whole_key
from ..index.words import words
from ..snapshot import Snapshot
from .conditions import AllOf, Condition, IndexQuery, Kinds, Linked
from .reader import reader
from .syntax import parse
from .translation import translate

_IMAGE_BONUS = 0.01  # of equally good matches, those with an image come first
_DEEP = 5000  # from here on it is quicker to read all paths than to have tantivy sort them


class Sort(StrEnum):
    RELEVANCE = "relevance"
    OLDEST = "oldest"
    NEWEST = "newest"
    TITLE = "title"
    PATH = "id"


_ORDERS = {
    Sort.OLDEST: ("earliest", Order.Asc),
    Sort.NEWEST: ("latest", Order.Desc),
    Sort.TITLE: ("order", Order.Asc),
    Sort.PATH: ("path", Order.Asc),
}


class Matches(NamedTuple):
    total: int
    paths: list[str]


def find(
    snapshot: Snapshot,
    condition: Condition,
    offset: int = 0,
    limit: int = 20,
    sort: Sort = Sort.RELEVANCE,
    preferred: Condition | None = None,
) -> Matches:
    """One page of the matches. By relevance, those that also meet `preferred` rank higher."""
    index = reader(snapshot)
    query = translate(index, condition)
    if limit < 1 or not 0 <= offset < index.searcher.num_docs:
        return Matches(index.count(query), [])
    if sort is Sort.PATH and offset + limit > _DEEP:
        paths = index.paths(query)
        return Matches(len(paths), paths[offset : offset + limit])
    if sort is Sort.RELEVANCE:
        extras = [Query.const_score_query(index.pictured, _IMAGE_BONUS)]
        if preferred:
            extras.append(translate(index, preferred))
        query = Query.boolean_query([(Occur.Must, query), *((Occur.Should, extra) for extra in extras)])
    field, order = _ORDERS.get(sort, (None, Order.Desc))
    result: Any = index.searcher.search(
        query, min(limit, index.searcher.num_docs), True, field, offset, order
    )
    return Matches(result.count, [index.searcher.doc(address)["path"][0] for _, address in result.hits])


def prepared(snapshot: Snapshot, condition: Condition) -> Condition:
    """The same condition with its words already expanded, for use in several calls on this snapshot."""
    return IndexQuery(translate(reader(snapshot), condition))


def count(snapshot: Snapshot, condition: Condition) -> int:
    index = reader(snapshot)
    return index.count(translate(index, condition))


def all_paths(snapshot: Snapshot, condition: Condition) -> list[str]:
    index = reader(snapshot)
    return index.paths(translate(index, condition))


def linking(
    snapshot: Snapshot,
    path: str,
    link: Link,
    offset: int = 0,
    limit: int = 20,
    kinds: tuple[str, ...] = (),
    narrower: bool = False,
    sort: Sort = Sort.OLDEST,
) -> Matches:
    """One page of what points to a path in one way."""
    condition: Condition = Linked(link, path, narrower)
    if kinds:
        condition = AllOf((condition, Kinds(kinds)))
    return find(snapshot, condition, offset, limit, sort)


def links_to(snapshot: Snapshot, path: str, narrower: bool = False) -> dict[tuple[Link, str], int]:
    """How many resources of each kind point to a path in each way."""
    index = reader(snapshot)
    paths = list(index.with_narrower(path)) if narrower else [path]
    counts = {}
    for link in Link:
        if len(paths) > 1 or index.searcher.doc_freq(link, path):
            for kind, total in index.tally(index.any_of(link, paths), "kind")[0].items():
                counts[link, kind] = total
    return counts


def matching_uris(snapshot: Snapshot, text: str) -> list[str]:
    """The resources that have these words in a title, name or label of their own."""
    if not text.strip():
        return []
    return _uris(snapshot, parse(text, (SearchField.TITLE,), expand=False))


def searched_uris(snapshot: Snapshot, text: str) -> list[str]:
    """The resources that the site's search box finds for this text."""
    return _uris(snapshot, parse(text))


def _uris(snapshot: Snapshot, condition: Condition) -> list[str]:
    def uri(path: str) -> str:
        if path.startswith("vocab/"):  # only a concept can have an outside URI
            entity = snapshot.entity(path)
            if entity and entity.uri:
                return entity.uri
        return snapshot.base + path

    return [uri(path) for path in all_paths(snapshot, condition)]


def scan(
    snapshot: Snapshot,
    field: SearchField,
    start: str,
    limit: int = 20,
    before: int = 0,
    whole: bool = False,
    among: Condition | None = None,
) -> list[tuple[str, int]]:
    """A field's words or whole values with their counts, in order, from `before` places ahead of `start`."""
    index = reader(snapshot)
    query = translate(index, among) if among else None
    if whole and field in WHOLE:
        prefix, first = whole_key(field, ""), whole_key(field, start)
        counts = index.terms("whole", prefix, query)
    else:
        prefix, first = "", " ".join(words(start))
        counts = index.terms(field, "", query)
    ordered = sorted(counts)
    position = max(sum(term < first for term in ordered) - before, 0)
    return [(term.removeprefix(prefix), counts[term]) for term in ordered[position : position + limit]]


def by_kind(snapshot: Snapshot, condition: Condition) -> dict[str, int]:
    """Count the matches of each kind of resource."""
    index = reader(snapshot)
    return index.tally(translate(index, condition), "kind")[0]


def pictures(snapshot: Snapshot, path: str) -> list[str]:
    """Those images of a resource that are records of their own and name a file."""
    return list(dict.fromkeys(reader(snapshot).pictures.get(path, ())))


def ancestors(snapshot: Snapshot, path: str) -> list[str]:
    """What lies above a concept or place that is in use, nearest first."""
    return reader(snapshot).ancestors(path)
