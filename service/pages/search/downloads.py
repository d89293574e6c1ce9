"""Write the results of a search as CSV and as JSON."""

from collections.abc import Iterable, Iterator
from typing import Any

from ....ontology.cells import csv_chunks
from ....store.search.facets import FacetCount
from ....store.snapshot import Snapshot
from ...http.addresses import absolute
from ..cards import Card, card, cards
from ..paging import PAGE_SIZE, Page
from .request import FACETS
from .results import SearchResults

_COLUMNS = ("uri", "number", "title", "maker", "date", "earliest", "latest", "detail", "image")


def as_csv(results: SearchResults) -> Iterator[str]:
    """Stream every match, not only one page."""
    return csv_chunks(_csv_rows(results), bom=True)


def _csv_rows(results: SearchResults) -> Iterator[Iterable[str | int | None]]:
    yield _COLUMNS
    for path in results.paths(0, results.total):
        found = card(results.snapshot, path)
        if found:
            yield _row(results.snapshot, found).values()


def as_json(results: SearchResults, page: Page) -> dict[str, Any]:
    """One page of matches, with the facet counts and a spelling suggestion."""
    found = cards(results.snapshot, results.paths(page.offset, PAGE_SIZE))
    suggestion = results.suggestion()
    return {
        "kind": results.inquiry.scope,
        "total": results.total,
        "page": page.number,
        "next": page.address(page.number + 1) if page.number < page.last else None,
        "results": [_row(results.snapshot, one) for one in found],
        "facets": {
            FACETS[link].parameter: list(map(_count, counts)) for link, counts in results.facets().items()
        },
        "suggestion": suggestion.text if suggestion else None,
    }


def _row(snapshot: Snapshot, found: Card) -> dict[str, str | int | None]:
    earliest = latest = None
    if found.years:
        earliest, latest = found.years.earliest, found.years.latest
    cells = (
        _uri(snapshot, found.path),
        found.number,
        found.title,
        found.maker,
        found.date,
        earliest,
        latest,
        found.detail,
        absolute(found.picture, snapshot.base),
    )
    return dict(zip(_COLUMNS, cells, strict=True))


def _uri(snapshot: Snapshot, path: str) -> str:
    """The URI of a result. A concept may keep one from an outside vocabulary."""
    if path.startswith("vocab/"):
        entity = snapshot.entity(path)
        if entity and entity.uri:
            return entity.uri
    return snapshot.base + path


def _count(count: FacetCount) -> dict[str, Any]:
    entry: dict[str, Any] = {"value": count.value, "label": count.label, "count": count.total}
    if count.below:
        entry["below"] = list(map(_count, count.below))
    return entry
