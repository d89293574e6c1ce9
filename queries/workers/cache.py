"""An LRU cache of query answers, bounded by their size in bytes."""

import threading
from collections import OrderedDict
from typing import NamedTuple

from .messages import Head

_OVERHEAD = 1024  # bytes charged for each entry's key and head


class CachedAnswer(NamedTuple):
    head: Head
    body: bytes


class Cache:
    """Keys name the version, so an entry is never stale. The least recently used go first."""

    def __init__(self, capacity: int) -> None:
        self._capacity = capacity
        self._size = 0
        self._entries: OrderedDict[str, CachedAnswer] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: str) -> CachedAnswer | None:
        with self._lock:
            if key in self._entries:
                self._entries.move_to_end(key)
            return self._entries.get(key)

    def put(self, key: str, answer: CachedAnswer) -> None:
        with self._lock:
            if key in self._entries or _cost(answer) > self._capacity // 4:
                return
            self._entries[key] = answer
            self._size += _cost(answer)
            while self._size > self._capacity:
                _, oldest = self._entries.popitem(last=False)
                self._size -= _cost(oldest)


def _cost(answer: CachedAnswer) -> int:
    return len(answer.body) + _OVERHEAD
