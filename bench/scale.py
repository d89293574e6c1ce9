"""Loading and serving ten times Tate, beside Tate itself.

    python bench/scale.py FOLDER [--times N]

Each further copy of a row has its own id, title, years, size and addresses, and each copy of the table its own
artists, so the graph grows as a real one would. Ten times needs about 30 GB of disk.
"""

import argparse
import random
import re
import shutil
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from measuring import ARTLOD, Row, cost, tate_rows, verdict, write_rows

import artlod
from artlod.service.context import close

REQUESTS = {
    "a work as JSON-LD": "/object/{id}?format=jsonld",
    "a work's page": "/object/{id}?format=html",
    "a look-up by SPARQL": '/sparql?query=SELECT * {{ ?w dcterms:identifier "{id}" ; ?p ?o }}',
}


def varied(times: int) -> Iterator[Row]:
    for copy in range(times):
        for row in tate_rows():
            yield row | _changes(row, copy) if copy else row


def _changes(row: Row, copy: int) -> Row:
    def moved(text: str, digits: str) -> str:
        return re.sub(rf"\b{digits}\b", lambda number: str(int(number[0]) + copy), text)

    family, comma, given = row["artist"].partition(",")
    ending = ("", "berg", "ski", "ova", "etti", "ez", "sson", "ides", "oglu", "escu")[copy % 10]
    return {
        **{
            name: row[name] and f"{row[name]}-{copy}"
            for name in ("id", "accession_number", "artistId", "url", "thumbnailUrl")
        },
        **{name: moved(row[name], r"\d+") for name in ("dimensions", "width", "height", "depth")},
        "artist": f"{family}{ending}{comma}{given}",
        "title": f"{row['title']}, version {copy + 1}",
        "dateText": moved(row["dateText"].partition("–")[0], r"\d{4}"),
        "year": moved(row["year"], r"\d{4}"),
        "creditLine": moved(row["creditLine"], r"\d{4}"),
    }


def answers(catalogues: list[Path]) -> Iterator[tuple[str, list[float]]]:
    """The median milliseconds of each kind of request, on each catalogue. They take turns."""
    ids = random.Random(1).sample([row["accession_number"] for row in tate_rows()], 300)
    apps = [artlod.create_app(path, cache=False) for path in catalogues]
    for name, address in REQUESTS.items():
        times: list[list[float]] = [[] for _ in apps]
        for record_id in ids:
            for app, taken in zip(apps, times, strict=True):
                start = time.perf_counter()
                with app.test_client().get(address.format(id=record_id)) as answer:
                    assert answer.status_code == 200 and answer.data
                taken.append(1000 * (time.perf_counter() - start))
        yield name, list(map(median, times))
    for app in apps:
        close(app)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--times", type=int, default=10)
    options = parser.parse_args()
    options.folder.mkdir(parents=True, exist_ok=True)
    catalogues, costs = [], []
    for times in (1, options.times):
        catalogues.append(options.folder / f"times-{times}")
        shutil.rmtree(catalogues[-1], ignore_errors=True)
        table = write_rows(options.folder / f"times-{times}.csv", varied(times))
        costs.append(cost(*ARTLOD, "load", table, "-c", catalogues[-1]))
    small, large = costs
    results = [
        verdict("load time", large.seconds / small.seconds, 1.2 * options.times, large, small),
        verdict("peak memory in GB", large.megabytes / 1000, 3, large, small),
        *(
            verdict(name, more / one, 2, f"{more:.2f} ms", f"{one:.2f} ms")
            for name, (one, more) in answers(catalogues)
        ),
    ]
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
