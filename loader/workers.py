"""Running jobs on all cores.

Workers are fresh interpreters started with `-m`. Unlike those of `multiprocessing`, they neither
inherit the threads of Oxigraph nor import the caller's script a second time.
"""

import gc
import os
import pickle
import subprocess
import sys
import traceback
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from itertools import chain, islice
from queue import Empty, SimpleQueue
from typing import Any, TypeVar

from ..ontology.findings import ArtlodError

Shared = TypeVar("Shared")
Job = TypeVar("Job")
Done = TypeVar("Done")

# More would only wait for the one process that reads the files and writes the database.
_MOST = 8


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def batches(things: Iterable[Job], size: int) -> Iterator[list[Job]]:
    remaining = iter(things)
    while batch := list(islice(remaining, size)):
        yield batch


def spread(
    start: Callable[[Shared], Callable[[Job], Done]], shared: Shared, jobs: Iterable[Job]
) -> Iterator[Done]:
    """The result of each job, in order. Each worker calls `start(shared)` once, and gives it its jobs."""
    remaining = iter(jobs)
    first = list(islice(remaining, 3))
    count = min(cores(), _MOST)
    if len(first) < 3 or count == 1:  # not worth starting a process for
        if first:
            yield from map(start(shared), chain(first, remaining))
        return
    pool = _Pool(count, pickle.dumps((start, shared)))
    waiting: deque[Future[Any]] = deque()
    try:
        for job in chain(first, remaining):
            waiting.append(pool.threads.submit(pool.run, job))
            if len(waiting) > 3 * count or waiting[0].done():
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()
    finally:
        pool.close()


class _Pool:
    def __init__(self, count: int, greeting: bytes) -> None:
        self.threads = ThreadPoolExecutor(count)
        self._greeting = greeting
        self._idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
        self._new: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
        self._all = [_start() for _ in range(count)]
        for process in self._all:
            self._new.put(process)

    def run(self, job: object) -> object:
        try:
            process, greeting = self._idle.get_nowait(), b""
        except Empty:
            process, greeting = self._new.get_nowait(), self._greeting
        assert process.stdin is not None and process.stdout is not None
        try:
            process.stdin.write(greeting + pickle.dumps(job))
            process.stdin.flush()
            succeeded, result = pickle.load(process.stdout)
        except (EOFError, OSError, pickle.UnpicklingError) as error:
            message = "A worker process ended unexpectedly, perhaps for lack of memory. Nothing was stored."
            raise ArtlodError(message) from error
        finally:
            self._idle.put(process)
        if not succeeded:
            raise result
        return result

    def close(self) -> None:
        for process in self._all:
            process.kill()
        self.threads.shutdown(cancel_futures=True)
        for process in self._all:
            with suppress(OSError), process:
                pass


def _start() -> subprocess.Popen[bytes]:
    # In a session of its own, so that Ctrl-C reaches only the parent. It ends when its pipe closes.
    pipe = subprocess.PIPE
    command = [sys.executable, "-P", "-m", __spec__.name]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, sys.path[1:]))}
    try:
        return subprocess.Popen(
            command, stdin=pipe, stdout=pipe, env=environment, start_new_session=True, pipesize=1 << 20
        )
    except PermissionError:  # the system allows no pipe so large
        return subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment, start_new_session=True)


def _serve() -> None:
    jobs, results = sys.stdin.buffer, os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a stray print must not end up among the results
    start, shared = pickle.load(jobs)
    work = start(shared)
    gc.freeze()
    gc.set_threshold(50_000)
    while True:
        job = pickle.load(jobs)
        try:
            answer = (True, work(job))
        except ArtlodError as error:
            answer = (False, error)
        except Exception:
            answer = (False, RuntimeError(f"A worker failed:\n{traceback.format_exc()}"))
        results.write(pickle.dumps(answer))
        results.flush()


if __name__ == "__main__":
    try:
        _serve()
    except (EOFError, BrokenPipeError, pickle.UnpicklingError):
        os._exit(0)
