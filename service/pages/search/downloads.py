"""The results of a search as CSV and as JSON."""

import csv
import io
from collections.abc import Iterator
from typing import Any

from ....ontology.cells import escape
from ....store.search.facets import FacetCount
from ....store.snapshot import Snapshot
from ...http.addresses import absolute
from ..cards import Card, card, cards
from ..paging import PAGE_SIZE, Page
from .request import FACETS
from .results import SearchResults

_COLUMNS = ("uri", "number", "title", "maker", "date", "earliest", "latest", "detail", "image")
_CHUNK = 1 << 16


def as_csv(results: SearchResults) -> Iterator[str]:
    """Every match. The byte-order mark tells Excel that the file is UTF-8."""
    out = io.StringIO()
    out.write("\ufeff")
    writer = csv.writer(out)
    writer.writerow(_COLUMNS)
    for path in results.paths(0, results.total):
        if found := card(results.snapshot, path):
            cells = _row(results.snapshot, found).values()
            writer.writerow(escape(cell) if isinstance(cell, str) else cell for cell in cells)
        if out.tell() > _CHUNK:
            yield out.getvalue()
            out.seek(0)
            out.truncate()
    yield out.getvalue()


def as_json(results: SearchResults, page: Page) -> dict[str, Any]:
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
    entity = snapshot.entity(found.path) if found.path.startswith("vocab/") else None
    uri = entity.uri if entity and entity.uri else snapshot.base + found.path
    earliest, latest = (found.years.earliest, found.years.latest) if found.years else (None, None)
    cells = (
        uri,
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


def _count(count: FacetCount) -> dict[str, Any]:
    below = {"below": list(map(_count, count.below))} if count.below else {}
    return {"value": count.value, "label": count.label, "count": count.total} | below
