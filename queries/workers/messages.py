"""The messages that the server and a worker exchange through a pair of pipes.

A worker says READY once. It answers each JOB with a HEAD, any DATA and perhaps a FAULT, and then DONE.
"""

import struct
from enum import IntEnum
from typing import IO, NamedTuple

from msgspec import Struct

from ...ontology.settings import Settings

TABLE = "table"  # the format in which the editor gets its rows
_HEADER = struct.Struct("!BI")


class MessageKind(IntEnum):
    READY = 0
    JOB = 1
    HEAD = 2
    DATA = 3
    DONE = 4
    FAULT = 5


class WorkerMessage(NamedTuple):
    kind: int  # a `MessageKind`
    payload: bytes


class Job(Struct, frozen=True):
    """A query, with the version that it asks and the format that it wants."""

    folder: str
    version: int
    settings: Settings
    text: str
    parameters: tuple[tuple[str, str], ...] = ()
    default_graphs: tuple[str, ...] = ()
    named_graphs: tuple[str, ...] = ()
    # The query's form is not known until it is parsed, so there is a choice for each. Empty: none will do.
    row_format: str = "json"
    graph_format: str = "ttl"
    backend: str = ""


class Head(Struct, frozen=True):
    """What is known of an answer before its first byte."""

    format: str
    triples: bool
    hints: list[str]
    repeatable: bool


class WorkerFault(Struct, frozen=True):
    """A `QueryError` on its way to the server."""

    status: int
    message: str


def send(pipe: IO[bytes], kind: MessageKind, payload: bytes = b"") -> None:
    pipe.write(_HEADER.pack(kind, len(payload)))
    pipe.write(payload)


def receive(pipe: IO[bytes]) -> WorkerMessage:
    header = pipe.read(_HEADER.size)
    if len(header) < _HEADER.size:
        raise EOFError
    kind, length = _HEADER.unpack(header)
    payload = pipe.read(length)
    if len(payload) < length:
        raise EOFError
    return WorkerMessage(kind, payload)
