"""Run jobs in worker processes, on all cores.

Workers are fresh interpreters started with `-m`. Unlike those of `multiprocessing`, they neither
inherit the threads of Oxigraph nor import the caller's script a second time.
"""

import gc
import os
import pickle
import subprocess
import sys
import threading
import traceback
from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from itertools import chain, islice
from queue import Empty, SimpleQueue
from typing import Any, BinaryIO, TypeVar

from ...ontology.findings import ArtlodError

Shared = TypeVar("Shared")
Job = TypeVar("Job")
Done = TypeVar("Done")

# More would only wait for the one process that reads the files and writes the database.
_MOST = 8
_ENDED = "A worker process ended unexpectedly, perhaps for lack of memory. Nothing was stored."
# Huge pages, where glibc has them. Oxigraph's bulk loader sorts by pointers, and is a quarter faster with them,
# if the heaps of its threads grow in large steps.
_HUGE_PAGES = "glibc.malloc.hugetlb=1"
_TUNABLES = {"spread": _HUGE_PAGES, "apart": f"{_HUGE_PAGES}:glibc.malloc.top_pad={64 << 20}"}


def cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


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


def apart(steps: Callable[[Job], Iterator[Done]], job: Job) -> Generator[Done, None, None]:
    """What `steps(job)` gives, in a process of its own. That runs on while the caller deals with each step."""
    process = _start("apart")
    try:
        _send(process, pickle.dumps((steps, job)))
        while (step := _receive(process)) is not StopIteration:
            yield step
    finally:
        process.kill()
        with suppress(OSError), process:
            pass


class _Pool:
    def __init__(self, count: int, greeting: bytes) -> None:
        self.threads = ThreadPoolExecutor(count)
        self._greeting = greeting
        self._idle: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
        self._new: SimpleQueue[subprocess.Popen[bytes]] = SimpleQueue()
        self._all = [_start("spread") for _ in range(count)]
        for process in self._all:
            self._new.put(process)

    def run(self, job: object) -> object:
        try:
            process, greeting = self._idle.get_nowait(), b""
        except Empty:
            process, greeting = self._new.get_nowait(), self._greeting
        try:
            _send(process, greeting + pickle.dumps(job))
            return _receive(process)
        finally:
            self._idle.put(process)

    def close(self) -> None:
        for process in self._all:
            process.kill()
        self.threads.shutdown(cancel_futures=True)
        for process in self._all:
            with suppress(OSError), process:
                pass


def _send(process: subprocess.Popen[bytes], data: bytes) -> None:
    assert process.stdin is not None
    try:
        process.stdin.write(data)
        process.stdin.flush()
    except OSError as error:
        raise ArtlodError(_ENDED) from error


def _receive(process: subprocess.Popen[bytes]) -> Any:
    assert process.stdout is not None
    try:
        succeeded, result = pickle.load(process.stdout)
    except (EOFError, OSError, pickle.UnpicklingError) as error:
        raise ArtlodError(_ENDED) from error
    if not succeeded:
        raise result
    return result


def _start(mode: str) -> subprocess.Popen[bytes]:
    # In a session of its own, so that Ctrl-C reaches only the parent. It ends when its pipe closes.
    pipe = subprocess.PIPE
    command = [sys.executable, "-P", "-m", __spec__.name, mode]
    environment = {
        "GLIBC_TUNABLES": _TUNABLES[mode],
        **os.environ,
        "PYTHONPATH": os.pathsep.join(filter(None, sys.path[1:])),
    }
    try:
        return subprocess.Popen(
            command, stdin=pipe, stdout=pipe, env=environment, start_new_session=True, pipesize=1 << 20
        )
    except PermissionError:  # the system allows no pipe so large
        return subprocess.Popen(command, stdin=pipe, stdout=pipe, env=environment, start_new_session=True)


def _serve(mode: str) -> None:
    results = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)  # a stray print must not end up among the results
    start, shared = pickle.load(sys.stdin.buffer)
    work = start(shared)
    gc.freeze()
    gc.set_threshold(50_000)
    if mode == "spread":
        while True:
            _answer(results, work, pickle.load(sys.stdin.buffer))
    # It writes files, so it must not outlive its parent by the length of a step.
    threading.Thread(target=_end_with_parent, daemon=True).start()
    while _answer(results, lambda steps: next(steps, StopIteration), work) is not StopIteration:
        pass


def _answer(results: BinaryIO, work: Callable[[Any], object], job: object) -> object:
    answer: tuple[bool, object]
    try:
        answer = (True, work(job))
    except (ArtlodError, OSError) as error:
        answer = (False, error)
    except Exception:
        answer = (False, RuntimeError(f"A worker failed:\n{traceback.format_exc()}"))
    results.write(pickle.dumps(answer))
    results.flush()
    return answer[1]


def _end_with_parent() -> None:
    os.read(0, 1)
    os._exit(0)


if __name__ == "__main__":
    with suppress(EOFError, BrokenPipeError, pickle.UnpicklingError):
        _serve(sys.argv[1])
    os._exit(0)
