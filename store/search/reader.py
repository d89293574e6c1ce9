"""Open one version's search index, and cache what is derived from it: pictures and the hierarchy in use."""

import os
import tempfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property, wraps
from pathlib import Path
from typing import Any, NamedTuple, TypeVar
from weakref import WeakKeyDictionary, proxy

import tantivy
from tantivy import Query

from ..index.schema import FOLDER, PART, open_index
from ..snapshot import Snapshot

Result = TypeVar("Result")

ALL = 2**31


class ValueCounts(NamedTuple):
    counts: dict[Any, int]
    exact: bool  # False if some segment may have held back a value


class IndexReader:
    def __init__(self, snapshot: Snapshot) -> None:
        self.snapshot: Snapshot = proxy(snapshot)  # a live snapshot keeps its version from being pruned
        index = _open_for_reading(snapshot.folder / FOLDER)
        self.schema, self.searcher = index.schema, index.searcher()
        self.everything = Query.all_query().and_must_not_match(self.term("kind", PART))

    def term(self, field: str, value: str) -> Query:
        return Query.term_query(self.schema, field, value, "basic")

    def any_of(self, field: str, values: Iterable[str]) -> Query:
        wanted = list(values)
        if len(wanted) == 1:
            return self.term(field, wanted[0])
        if not wanted:
            return Query.empty_query()
        return Query.term_set_query(self.schema, field, wanted)

    def count(self, query: Query) -> int:
        result: Any = self.searcher.search(query, 1)
        return int(result.count)

    def tally(self, query: Query, *fields: str) -> list[dict[Any, int]]:
        """For each fast field, all its values among the matches, with their counts."""
        return [found.counts for found in self.commonest(query, dict.fromkeys(fields, ALL), ALL).values()]

    def commonest(self, query: Query, sizes: Mapping[str, int], spare: int) -> dict[str, ValueCounts]:
        """For each fast field, its commonest values with their counts.

        Each segment of the index reports only `spare` values more than are wanted.
        """
        aggregations = {
            field: {"terms": {"field": field, "size": size, "segment_size": min(size + spare, ALL)}}
            for field, size in sizes.items()
        }
        answers = self.searcher.aggregate(query, aggregations)
        found = {}
        for field in sizes:
            answer = answers[field]
            counts = {bucket["key"]: bucket["doc_count"] for bucket in answer["buckets"]}
            exact = self.searcher.num_segments == 1 or not answer.get("doc_count_error_upper_bound")
            found[field] = ValueCounts(counts, exact)
        return found

    def paths(self, query: Query) -> list[str]:
        """The paths of all matches, sorted here, which is ten times quicker than having tantivy do it."""
        total = self.count(query)
        if not total:
            return []
        unranked = self.searcher.search(Query.const_score_query(query, 1.0), total, False).hits
        return sorted(self.searcher.doc(address)["path"][0] for _, address in unranked)

    def terms(self, field: str, prefix: str = "", among: Query | None = None) -> dict[str, int]:
        """A field's values, commonest first. The filter keeps out those of deleted entries."""
        return dict(self.searcher.terms_with_prefix(field, prefix, among or self.everything))

    def with_narrower(self, path: str) -> Iterable[str]:
        """The path, and those below it that something points to."""
        return (path, *self.below.get(path, ()))

    @cached_property
    def pictured(self) -> Query:
        """The query for resources that have an image."""
        return self.term("has", "image").or_should_match(self.any_of("path", self.pictures))

    @cached_property
    def pictures(self) -> dict[str, list[str]]:
        """For each resource, those images of it that are records of their own and name a file."""
        pairs = sorted(pair.split(" ") for pair in self.terms("picture"))
        if not pairs:
            return {}
        with_file = self.term("has", "image").and_must_match(self.term("kind", "image"))
        images = set(self.paths(with_file))
        pictures: dict[str, list[str]] = {}
        for shown, image in pairs:
            if image in images:
                pictures.setdefault(shown, []).append(image)
        return pictures

    @cached_property
    def parents(self) -> dict[str, list[str]]:
        """What lies directly above each concept and place that is in use, and above those in turn."""
        uris: defaultdict[str, list[str]] = defaultdict(list)
        for edge in self.terms("broader"):
            path, _, uri = edge.partition(" ")
            uris[path].append(uri)
        roles = self.terms("in_role")
        waiting = [path for path in (*self.terms("mention"), *roles) if path in uris]
        parents: dict[str, list[str]] = {}
        while waiting:
            path = waiting.pop()
            if path not in parents:
                parents[path] = sorted(found.path for found in self.snapshot.lookup(uris[path]).values())
                waiting += parents[path]
        return parents

    @cached_property
    def below(self) -> dict[str, list[str]]:
        """For each concept and place, all those in use below it, at any depth."""
        below: defaultdict[str, list[str]] = defaultdict(list)
        for path in self.parents:
            for ancestor in self.ancestors(path):
                below[ancestor].append(path)
        return dict(below)

    def ancestors(self, path: str) -> list[str]:
        """The paths above a concept or place, nearest first."""
        found = [path]
        for lower in found:
            found += (upper for upper in self.parents.get(lower, ()) if upper not in found)
        return found[1:]


def per_snapshot(compute: Callable[[Snapshot], Result]) -> Callable[[Snapshot], Result]:
    """Cache a function's result while its snapshot lives. A result that refers to the snapshot is never freed."""
    results: WeakKeyDictionary[Snapshot, Result] = WeakKeyDictionary()

    @wraps(compute)
    def cached(snapshot: Snapshot) -> Result:
        if snapshot not in results:
            results[snapshot] = compute(snapshot)
        return results[snapshot]

    return cached


@per_snapshot
def reader(snapshot: Snapshot) -> IndexReader:
    return IndexReader(snapshot)


def _open_for_reading(folder: Path) -> tantivy.Index:
    if os.access(folder, os.W_OK):
        return open_index(folder)
    # Even to read, tantivy takes a lock in the folder. It needs the files only until it has mapped them.
    with tempfile.TemporaryDirectory() as links:
        for file in folder.iterdir():
            if file.suffix != ".lock":
                Path(links, file.name).symlink_to(file.absolute())
        return open_index(Path(links))
