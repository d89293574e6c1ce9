"""Recent answers, within a bounded size."""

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

    def put(self, key: str, kept: CachedAnswer) -> None:
        with self._lock:
            if key in self._entries or _cost(kept) > self._capacity // 4:
                return
            self._entries[key] = kept
            self._size += _cost(kept)
            while self._size > self._capacity:
                self._size -= _cost(self._entries.popitem(last=False)[1])


def _cost(kept: CachedAnswer) -> int:
    return len(kept.body) + _OVERHEAD
