"""Run the app under waitress until it is told to stop, and then shut down gracefully.

This patches waitress: it replaces the channel and request parser classes, and turns the event loop itself. None of
that is public API, which is why pyproject.toml bounds waitress to <3.1.
"""

import gc
import logging
import signal
import socket
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any

import waitress.server
from flask import Flask
from waitress.channel import HTTPChannel
from waitress.parser import HTTPRequestParser

from ...ontology.findings import ArtlodError
from ...queries.workers.pool import size
from ...store.published import Published
from .. import context
from ..app import LARGEST_BODY
from .dispatcher import Dispatcher

# Threads beyond those that queries can occupy, so that pages and URIs always answer.
_SPARE_THREADS = 8
_COLLECT_AFTER = (0, 5, 60)  # seconds from a new version, since requests to the old one may be under way


def reserve(host: str, port: int) -> socket.socket:
    """Bind the address without listening yet, so that a taken port is known before a long load."""
    try:
        family, kind, _, _, address = min(socket.getaddrinfo(host, port, type=socket.SOCK_STREAM))
        bound = socket.socket(family, kind)
    except OSError as error:
        raise ArtlodError(f"Cannot serve on {host}: {error.strerror}.") from error
    try:
        bound.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        bound.bind(address)
    except OSError as error:
        bound.close()
        raise ArtlodError(
            f"Cannot serve on {host}:{port}: {error.strerror}. Choose another --port."
        ) from error
    return bound


class _Request(HTTPRequestParser):
    path = ""  # waitress logs it when a client hangs up, even if the request line was too wrong to give one


class _Channel(HTTPChannel):
    parser_class = _Request


def create_server(app: Any, bound: socket.socket, threads: int, buffer: int) -> Any:
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    server: Any = waitress.server.create_server(
        app,
        sockets=[bound],
        threads=threads,
        ident="artlod",
        connection_limit=500,
        asyncore_use_poll=True,
        channel_timeout=30,
        cleanup_interval=5,
        channel_request_lookahead=1,  # shows when a client hangs up
        max_request_body_size=LARGEST_BODY,
        outbuf_high_watermark=buffer,  # a slow reader's answer waits on disk, not in a thread
    )
    server.channel_class = _Channel  # patches waitress
    return server


def run(app: Flask, bound: socket.socket, ready: Callable[[], None]) -> None:
    """Serve until SIGTERM or Ctrl-C, and then finish the requests under way. A second signal ends it at once."""
    state = context.state(app)
    settings = state.published.settings()
    threads = size(settings) + settings.query_queue + _SPARE_THREADS
    server = create_server(app, bound, threads, settings.query_max_result_mb << 20)
    dispatcher = Dispatcher(server)
    signals: list[int] = []
    for number in (signal.SIGTERM, signal.SIGINT):
        signal.signal(number, lambda received, _: signals.append(received))
    ready()
    watcher = _VersionWatcher(state.published)
    try:
        while not signals:
            _run_loop_once(server, dispatcher)
            watcher.poll()
        server.del_channel()
        bound.close()
        deadline = time.monotonic() + (state.options.timeout or settings.query_timeout) + 5
        _run_loop_once(server, dispatcher)
        while len(signals) == 1 and time.monotonic() < deadline and _has_open_requests(server):
            _run_loop_once(server, dispatcher)
    finally:
        context.close(app)


class _VersionWatcher:
    """Lets go of an old version, also while the service is idle.

    Templates and SQLite connections make cycles, which keep a version's files open until they are collected.
    """

    def __init__(self, published: Published) -> None:
        self._published, self._switches = published, published.switches
        self._next_poll = 0.0
        self._collections: list[float] = []

    def poll(self) -> None:
        now = time.monotonic()
        if now < self._next_poll:
            return
        self._next_poll = now + 0.5
        with suppress(ArtlodError):
            self._published.version()
        if self._switches != self._published.switches:
            self._switches = self._published.switches
            self._collections = [now + delay for delay in _COLLECT_AFTER]
        if self._collections and now >= self._collections[0]:
            del self._collections[0]
            gc.collect()


def _run_loop_once(server: Any, dispatcher: Dispatcher) -> None:
    """One turn of waitress's own loop, through its private socket map."""
    server.asyncore.loop(timeout=0.2, map=server._map, use_poll=True, count=1)
    dispatcher.answer_waiting()


def _has_open_requests(server: Any) -> bool:
    channels = list(server.active_channels.values())
    return any(channel.requests or channel.request or channel.total_outbufs_len for channel in channels)
