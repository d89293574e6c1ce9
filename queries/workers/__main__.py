"""The worker process: read jobs from standard input, and write their answers to standard output."""

import gc
import io
import os
import signal
import sys
import threading
import time
from collections.abc import Iterable
from pathlib import Path
from typing import IO, Any

import pyoxigraph as ox
from msgspec import msgpack

from ...store.snapshot import Snapshot
from .. import remote
from ..engine import QueryEngine, evaluating
from ..errors import Failed, OutOfRoom, QueryError
from ..results.formats import Answer, fitting, write_answer
from ..results.table import tabulate
from ..syntax.scope import is_repeatable
from ..syntax.tree import Query
from ..syntax.writer import write
from . import memory
from .messages import TABLE, Head, Job, MessageKind, WorkerFault, receive, send
from .prepared import PreparedQuery, QueryOutline

_OPEN_VERSIONS = 4
_CHUNK = 1 << 16


class OpenEngines:
    """The versions that this worker has open."""

    def __init__(self) -> None:
        self._open: dict[str, QueryEngine] = {}
        self._lock = threading.Lock()

    def of(self, job: Job) -> QueryEngine:
        with self._lock:
            engine = self._open.pop(job.folder, None)
            if engine is None or engine.snapshot.settings != job.settings:
                engine = QueryEngine(Snapshot(Path(job.folder), job.version, job.settings))
            self._open[job.folder] = engine
            self._drop(list(self._open)[:-_OPEN_VERSIONS])
            return engine

    def drop_pruned(self) -> None:
        """The disk space of a deleted version is not free while its files are open."""
        with self._lock:
            self._drop([folder for folder in self._open if not os.path.isdir(folder)])

    def _drop(self, folders: list[str]) -> None:
        for folder in folders:
            del self._open[folder]
        if folders:
            gc.collect()


class DataMessages(io.RawIOBase):
    """A file that sends on each write as a DATA message, up to the limit on a result's size."""

    def __init__(self, pipe: IO[bytes], most_mb: int) -> None:
        self._pipe, self._most_mb, self._sent = pipe, most_mb, 0

    def write(self, data: Any) -> int:
        self._sent += len(data)
        if self._sent > self._most_mb << 20:
            raise OutOfRoom(
                f"the result is over {self._most_mb} MB (the limit query_max_result_mb); "
                "ask for it in parts with LIMIT and OFFSET"
            )
        send(self._pipe, MessageKind.DATA, data)
        return len(data)


def answer(job: Job, engine: QueryEngine, pipe: IO[bytes]) -> None:
    """Send the HEAD message, and then the answer: by a cached plan, from the backend, or by a new plan."""
    query = engine.plans.get(job) or _read(job, engine)
    outline = query.outline if isinstance(query, PreparedQuery) else _outline(query, engine)
    format_name = job.graph_format if outline.triples else job.row_format
    if format_name != TABLE:
        format_name = fitting(format_name, outline.triples)
    head = Head(format_name, outline.triples, outline.hints, outline.repeatable and not job.backend)
    send(pipe, MessageKind.HEAD, msgpack.encode(head))
    output: Any = DataMessages(pipe, job.settings.query_max_result_mb)
    is_remote = isinstance(query, Query) and _goes_to_backend(query, job, engine)
    with evaluating(remote=is_remote):
        if isinstance(query, PreparedQuery):
            result: Answer = engine.graph.query(query.sparql)
        elif is_remote:
            result = remote.answer(job.backend, query)
        else:
            planned = engine.plan(query).query
            prepared = PreparedQuery(outline, write(planned))
            engine.plans.offer(job, planned, prepared)
            result = engine.graph.query(prepared.sparql)
        if format_name == TABLE:
            output.write(msgpack.encode(tabulate(result, outline.headings, engine.graph)))
        else:
            write_answer(result, format_name, output)


def _read(job: Job, engine: QueryEngine) -> Query:
    query = engine.read(job.text, dict(job.parameters))
    _apply_dataset(query, job)
    return query


def _outline(query: Query, engine: QueryEngine) -> QueryOutline:
    return QueryOutline(
        query.gives_triples, query.headings, engine.hint_finder.hints(query), is_repeatable(query)
    )


def _goes_to_backend(query: Query, job: Job, engine: QueryEngine) -> bool:
    return bool(job.backend) and remote.may_leave(query, engine.statistics.properties)


def _apply_dataset(query: Query, job: Job) -> None:
    """The protocol's default-graph-uri and named-graph-uri replace the query's FROM and FROM NAMED."""

    def terms(uris: Iterable[str]) -> list[str]:
        try:
            return [str(ox.NamedNode(uri)) for uri in uris]
        except ValueError as error:
            raise QueryError(f"default-graph-uri and named-graph-uri take absolute IRIs: {error}") from None

    if job.default_graphs or job.named_graphs:
        query.default_graphs, query.named_graphs = terms(job.default_graphs), terms(job.named_graphs)


def serve(job: Job, engines: OpenEngines, pipe: IO[bytes]) -> None:
    """Answer one job within the limit on memory, or send the fault."""
    try:
        try:
            engine = engines.of(job)
        except (OSError, RuntimeError) as error:
            raise Failed("this version's graph cannot be opened; `artlod rebuild` makes it again") from error
        with memory.limited(job.settings.query_memory_mb << 20):
            answer(job, engine, pipe)
    except QueryError as error:
        send(pipe, MessageKind.FAULT, msgpack.encode(WorkerFault(error.status, str(error))))


def watch_parent_and_versions(parent: int, engines: OpenEngines) -> None:
    """Close deleted versions, and exit when the server has gone.

    It runs beside the queries, since Oxigraph lets go of the interpreter while it works.
    """
    while os.getppid() == parent:
        time.sleep(0.5)
        engines.drop_pruned()
    os._exit(0)


def main() -> None:
    # A signal to the whole process group must not cut short the answers that the server is finishing.
    for number in (signal.SIGINT, signal.SIGTERM):
        signal.signal(number, signal.SIG_IGN)
    engines = OpenEngines()
    threading.Thread(target=watch_parent_and_versions, args=(os.getppid(), engines), daemon=True).start()
    at_start = memory.in_use()
    with open(sys.stdout.fileno(), "wb", buffering=_CHUNK) as pipe:
        send(pipe, MessageKind.READY)
        while True:
            pipe.flush()
            try:
                job = msgpack.decode(receive(sys.stdin.buffer).payload, type=Job)
            except EOFError:
                return
            serve(job, engines, pipe)
            # Memory that a large query took is seldom handed back, so such a worker asks to be replaced.
            bloated = memory.in_use() - at_start > max(job.settings.query_memory_mb // 2, 256) << 20
            send(pipe, MessageKind.DONE, msgpack.encode(bloated))


if __name__ == "__main__":
    main()
