"""Run a SPARQL query: from the result cache, or else in the pool of worker processes."""

import hashlib
import os
import threading
from collections.abc import Mapping
from typing import NamedTuple
from wsgiref.types import WSGIEnvironment

from flask import request
from msgspec import msgpack, structs

from ...queries.guard import too_long
from ...queries.workers.cache import Cache, CachedAnswer
from ...queries.workers.messages import Head, Job
from ...queries.workers.pool import Chunks, Pool
from ...store.snapshot import Snapshot
from .. import context
from . import protocol

# An answer is held back up to this size, so that most failures can still be given their proper status.
_HELD_BYTES = 4 << 20
# What rdflib and Jena call the default graph.
_DEFAULT_GRAPH_NAMES = frozenset({"urn:x-rdflib:default", "urn:x-arq:DefaultGraph"})


def make_job(snapshot: Snapshot, text: str, parameters: Mapping[str, str], fields: protocol.Fields) -> Job:
    if len(text.encode()) > snapshot.settings.query_max_bytes:
        raise too_long(snapshot.settings)
    # The other store holds whatever was last pushed to it, so it cannot speak for a named version.
    backend = context.options().sparql_backend or ""
    if fields.get("version"):
        backend = ""
    default_graphs = fields.getlist("default-graph-uri")
    if _DEFAULT_GRAPH_NAMES.intersection(default_graphs):
        default_graphs = []
    return Job(
        str(snapshot.folder),
        snapshot.version,
        snapshot.settings,
        text,
        tuple(sorted(parameters.items())),
        tuple(filter(None, default_graphs)),
        tuple(filter(None, fields.getlist("named-graph-uri"))),
        *protocol.choose_formats(fields),
        backend,
    )


def fingerprint(job: Job) -> str:
    """The same for jobs that have the same answer, provided that the query is repeatable."""
    anywhere = structs.replace(job, folder=os.path.basename(job.folder))  # so that replicas agree
    return hashlib.blake2b(msgpack.encode(anywhere), digest_size=16).hexdigest()


class _Runtime(NamedTuple):
    pool: Pool
    cache: Cache


class Endpoint:
    """What the requests to one app share. It starts at the first query, with the settings then in force."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._runtime: _Runtime | None = None

    def answer(self, job: Job) -> tuple[Head, bytes, Chunks | None]:
        """The start of the answer, and the rest if it is large."""
        return self.run(job, fingerprint(job), context.options(), request.environ)

    def run(
        self, job: Job, key: str, options: context.ServeOptions, environ: WSGIEnvironment
    ) -> tuple[Head, bytes, Chunks | None]:
        """Like `answer`, outside Flask. The key is the job's fingerprint."""
        pool, cache = self._started(job, options)
        cached = cache.get(key)
        if cached:
            return cached.head, cached.body, None
        timeout = options.timeout or job.settings.query_timeout
        head, chunks = pool.run(job, timeout, environ.get("waitress.client_disconnected", bool))
        held = bytearray()
        for chunk in chunks:
            held += chunk
            if len(held) > _HELD_BYTES:
                return head, bytes(held), chunks
        body = bytes(held)
        if head.repeatable:
            cache.put(key, CachedAnswer(head, body))
        return head, body, None

    def close(self) -> None:
        if self._runtime:
            self._runtime.pool.close()

    def _started(self, job: Job, options: context.ServeOptions) -> _Runtime:
        with self._lock:
            if self._runtime is None:
                megabytes = job.settings.query_cache_mb if options.cache else 0
                self._runtime = _Runtime(Pool(job.settings), Cache(megabytes << 20))
            return self._runtime
