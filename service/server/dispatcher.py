"""Patch waitress so that its event loop answers small RDF requests itself, and only the others wait for a thread.

A record's data takes a few short database calls. At each of them threads would hand over the interpreter, which
costs more than the whole answer.

This replaces the server's `add_task` and uses the internals of its channels. They are no public API, which is why
pyproject.toml bounds waitress to <3.1.
"""

import re
from collections import deque
from typing import Any

from ..http.negotiation import accepted_format
from ..http.responses import CONTENT_TYPES

# Sets and vocabularies are left out, since nothing bounds the size of their documents.
_SMALL = re.compile(r"/(object|image|person|group|place)/[^/]+")


class Dispatcher:
    def __init__(self, server: Any) -> None:
        self._to_thread = server.add_task
        self._waiting: deque[Any] = deque()
        server.add_task = self._add  # patches waitress

    def _add(self, channel: Any) -> None:
        """Waitress calls this while it holds a lock that answering needs."""
        if _is_quick(channel.requests[0]):
            self._waiting.append(channel)
        else:
            self._to_thread(channel)

    def answer_waiting(self) -> None:
        while self._waiting:
            channel = self._waiting.popleft()
            # Behind a client that does not read, an answer may wait for the loop, so the loop must not give it.
            if len(channel.requests) != 1 or channel.total_outbufs_len:
                self._to_thread(channel)
                continue
            try:
                channel.service()
            except Exception:  # as in a thread, it ends only this request
                channel.logger.exception("A request could not be answered.")
                channel.cancel()


def _is_quick(request: Any) -> bool:
    if request.error or request.command != "GET" or request.query or not _SMALL.fullmatch(request.path):
        return False
    return accepted_format({"HTTP_ACCEPT": request.headers.get("ACCEPT", "")}) in CONTENT_TYPES
