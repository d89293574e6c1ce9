"""Load a version's documents into Oxigraph, and gather the query planner's statistics."""

from collections.abc import Callable, Collection, Generator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path

import pyoxigraph as ox

from ...ontology.settings import Settings
from ...queries.planning.statistics import gather
from ...store import graph
from ...store.snapshot import Snapshot
from .progress import Progress
from .workers import apart, cores

# Beyond this share of the documents, loading the graph anew is quicker than changing it.
_MOST_UPDATED = 0.2
_WORTH_A_PROCESS = 10_000  # documents


def make_graph(
    snapshot: Snapshot,
    previous: Snapshot | None,
    touched: Collection[str],
    total: int,
    progress: Progress,
    meanwhile: Callable[[], None],
) -> None:
    """Of `total` documents, those at the `touched` paths differ from the previous version's.

    Oxigraph optimizes a graph on one core, so `meanwhile` is called then. It must leave the documents alone.
    """
    if previous and len(touched) <= _MOST_UPDATED * total:
        progress.stage("Updating the graph", len(touched))
        store, changed = graph.update(snapshot, previous, touched, progress.advance)
        gather(store, snapshot.folder, previous.folder, changed)
        meanwhile()
        return
    progress.stage("Storing the graph", total)
    job = (snapshot.folder, snapshot.version, snapshot.settings)
    steps = apart(_build, job) if total >= _WORTH_A_PROCESS else _build(job)
    with closing(steps):
        for documents in steps:
            if documents is not None:
                progress.advance(documents)
            else:
                progress.stage("Optimizing the graph")
                meanwhile()


def _build(job: tuple[Path, int, Settings]) -> Generator[int | None, None, None]:
    """Gives the number of documents in each step of loading, and None after the last."""
    snapshot = Snapshot(*job)
    store = ox.Store(snapshot.graph_path)
    with closing(snapshot):
        yield from graph.fill(store, snapshot, cores())
    yield None
    with ThreadPoolExecutor(1) as beside:
        optimized = beside.submit(store.optimize)
        gather(store, snapshot.folder, None, 0)
        optimized.result()
    store.flush()
