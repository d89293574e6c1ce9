"""The server's pool of query workers: a fixed number of processes, a bounded queue, and time limits."""

import logging
import os
import queue
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import contextmanager, suppress
from typing import NamedTuple

from msgspec import msgpack

from ...ontology.settings import Settings
from ..errors import Busy, Failed, OutOfRoom, OutOfTime, QueryError, with_status
from .messages import Head, Job, MessageKind, WorkerFault, receive, send

Chunks = Generator[bytes, None, None]

_TICK = 0.05
_GRACE = 1.0
_OUT_OF_MEMORY = (b"memory allocation", b"MemoryError", b"bad_alloc", b"Cannot allocate", b"out of memory")
_log = logging.getLogger(__name__)


def size(settings: Settings) -> int:
    """The number of workers: the setting query_workers, or else one for each core."""
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    # With one worker, one slow query would hold up all the others.
    return settings.query_workers or max(cores or 1, 2)


class _Worker:
    def __init__(self) -> None:
        self._errors = tempfile.TemporaryFile()  # noqa: SIM115
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", __package__],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self._errors,
            bufsize=1 << 16,
            env=os.environ | {"RUST_BACKTRACE": "0"},  # making one takes memory and seconds
        )
        assert self.process.stdin and self.process.stdout
        self.jobs, self.answers = self.process.stdin, self.process.stdout
        self.stopped_for: QueryError | None = None

    def cause_of_death(self, settings: Settings) -> QueryError:
        """The error for a worker that stopped answering: why we killed it, or what it last wrote."""
        if self.stopped_for:
            # A copy, or its traceback and this worker would hold each other, and the request's version.
            return with_status(self.stopped_for.status, str(self.stopped_for))
        self.process.kill()
        self.process.wait()
        self._errors.seek(0)
        errors = self._errors.read()
        if any(sign in errors for sign in _OUT_OF_MEMORY):
            return OutOfRoom(
                f"the query needs over {settings.query_memory_mb} MB of memory (the limit query_memory_mb)"
            )
        _log.error(
            "A query worker ended with %s: %s", self.process.returncode, errors.decode(errors="replace")
        )
        return Failed("the process that ran the query ended without an answer, and has been replaced")

    def end(self) -> None:
        self.process.kill()
        self.process.wait()
        for file in (self.jobs, self.answers, self._errors):
            with suppress(OSError):
                file.close()


class _Slots:
    """A slot for each query that runs or waits.

    A burst of quick queries overfills them for a moment, so the rest may wait briefly while the queue moves.
    """

    def __init__(self, number: int) -> None:
        self._number, self._taken = number, 0
        self._freed = threading.Condition()
        self.moved = 0.0  # when a query last finished, or found the pool at rest

    @contextmanager
    def taken(self) -> Iterator[None]:
        with self._freed:
            arrived = time.monotonic()
            if not self._taken:
                self.moved = arrived
            while self._taken == self._number:
                patience = min(self.moved + _GRACE, arrived + 3 * _GRACE) - time.monotonic()
                if patience <= 0:
                    raise Busy(
                        "every worker is busy and the queue is full (the limits query_workers and query_queue)"
                    )
                self._freed.wait(patience)
            self._taken += 1
        try:
            yield
        finally:
            with self._freed:
                self._taken -= 1
                self._freed.notify()


class _RunningQuery(NamedTuple):
    since: float
    timeout: float
    abandoned: Callable[[], bool]


class Pool:
    """Runs each query on an idle worker. Workers start when first needed."""

    def __init__(self, settings: Settings) -> None:
        # None stands for a worker that is yet to be started.
        self._idle: queue.LifoQueue[_Worker | None] = queue.LifoQueue()
        for _ in range(size(settings)):
            self._idle.put(None)
        self._slots = _Slots(size(settings) + settings.query_queue)
        self._running: dict[_Worker, _RunningQuery] = {}
        self._lock = threading.Lock()
        self._closed = threading.Event()
        threading.Thread(target=self._enforce_limits, name="query-watch", daemon=True).start()

    def run(self, job: Job, timeout: float, abandoned: Callable[[], bool] = bool) -> tuple[Head, Chunks]:
        """Start a query. Its chunks end in a QueryError if the answer is not whole. Exhaust or close them."""
        chunks = self._run(job, timeout, abandoned)
        return msgpack.decode(next(chunks), type=Head), chunks

    def close(self) -> None:
        with self._lock:
            self._closed.set()
            for worker in self._running:
                self._stop(worker, Busy("the server is shutting down"))
            with suppress(queue.Empty):
                while True:
                    idle = self._idle.get_nowait()
                    if idle:
                        idle.end()

    def _run(self, job: Job, timeout: float, abandoned: Callable[[], bool]) -> Chunks:
        with self._slots.taken():
            try:
                worker = self._idle.get(timeout=timeout)
            except queue.Empty:
                raise Busy(f"no worker came free within {timeout:g} s (the limit query_workers)") from None
            if worker and worker.process.poll() is not None:
                worker.end()
                worker = None
            yield from self._run_on(worker, job, timeout, abandoned)

    def _run_on(
        self, worker: _Worker | None, job: Job, timeout: float, abandoned: Callable[[], bool]
    ) -> Chunks:
        reusable, fault = False, None
        try:
            if worker is None:
                worker = _Worker()
                receive(worker.answers)  # so that its start does not count as the query's time
            with self._lock:
                self._running[worker] = _RunningQuery(time.monotonic(), timeout, abandoned)
            send(worker.jobs, MessageKind.JOB, msgpack.encode(job))
            worker.jobs.flush()
            message = receive(worker.answers)
            while message.kind != MessageKind.DONE:
                if message.kind == MessageKind.FAULT:
                    fault = msgpack.decode(message.payload, type=WorkerFault)
                else:
                    yield message.payload
                message = receive(worker.answers)
            bloated = msgpack.decode(message.payload)
            reusable = not bloated
            self._slots.moved = time.monotonic()
        except (EOFError, OSError) as error:
            if worker is None:
                raise Busy(f"no worker could start: {error}") from None
            raise worker.cause_of_death(job.settings) from None
        finally:
            self._give_back(worker, reusable)
        if fault:
            raise with_status(fault.status, fault.message)

    def _give_back(self, worker: _Worker | None, reusable: bool) -> None:
        with self._lock:
            if worker:
                self._running.pop(worker, None)
            kept = worker and reusable and not worker.stopped_for and not self._closed.is_set()
            self._idle.put(worker if kept else None)
        if worker and not kept:
            worker.end()

    def _enforce_limits(self) -> None:
        while not self._closed.wait(_TICK):
            with self._lock:
                for worker, (since, timeout, abandoned) in self._running.items():
                    if time.monotonic() - since > timeout:
                        message = f"the query timed out after {timeout:g} s (the time limit query_timeout)"
                        self._stop(worker, OutOfTime(message))
                    elif abandoned():
                        self._stop(worker, QueryError("the client hung up"))

    @staticmethod
    def _stop(worker: _Worker, reason: QueryError) -> None:
        worker.stopped_for = reason
        worker.process.kill()
