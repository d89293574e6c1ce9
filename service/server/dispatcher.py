"""Which requests the server's loop answers itself, and which wait for a thread.

A record's data takes a few short database calls. At each of them threads would hand over the interpreter, which
costs more than the whole answer.
"""

import re
from collections import deque
from typing import Any

from ..http.negotiation import accepted_form
from ..http.responses import CONTENT_TYPES

# Sets and vocabularies are left out, since nothing bounds the size of their documents.
_SMALL = re.compile(r"/(object|image|person|group|place)/[^/]+")


class Dispatcher:
    def __init__(self, server: Any) -> None:
        self._to_thread = server.add_task
        self._waiting: deque[Any] = deque()
        server.add_task = self._add

    def _add(self, channel: Any) -> None:
        """Waitress calls this while it holds a lock that answering needs."""
        (self._waiting.append if _is_quick(channel.requests[0]) else self._to_thread)(channel)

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
    return accepted_form({"HTTP_ACCEPT": request.headers.get("ACCEPT", "")}) in CONTENT_TYPES
