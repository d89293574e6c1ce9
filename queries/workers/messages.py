"""What the server and a worker say to each other through a pair of pipes."""

import struct
from enum import IntEnum
from typing import IO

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


class Job(Struct, frozen=True):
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
    format: str
    triples: bool
    hints: list[str]
    repeatable: bool


class WorkerFault(Struct, frozen=True):
    status: int
    message: str


def send(pipe: IO[bytes], kind: MessageKind, payload: bytes = b"") -> None:
    pipe.write(_HEADER.pack(kind, len(payload)))
    pipe.write(payload)


def receive(pipe: IO[bytes]) -> tuple[int, bytes]:
    header = pipe.read(_HEADER.size)
    if len(header) < _HEADER.size:
        raise EOFError
    kind, length = _HEADER.unpack(header)
    payload = pipe.read(length)
    if len(payload) < length:
        raise EOFError
    return kind, payload
