"""Spool items to a temporary file, for formats whose start depends on records that come later."""

from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import SpooledTemporaryFile
from typing import IO, Generic, TypeVar

import msgspec

_T = TypeVar("_T")
_IN_MEMORY = 1 << 20


class Spool(Generic[_T]):
    def __init__(self, file: IO[bytes], type: type[_T]) -> None:
        self._file, self._decoder = file, msgspec.msgpack.Decoder(type)

    def add(self, item: _T) -> None:
        data = msgspec.msgpack.encode(item)
        self._file.write(len(data).to_bytes(4) + data)

    def __iter__(self) -> Iterator[_T]:
        self._file.seek(0)
        while size := self._file.read(4):
            yield self._decoder.decode(self._file.read(int.from_bytes(size)))


@contextmanager
def spool(type: type[_T]) -> Iterator[Spool[_T]]:
    with SpooledTemporaryFile(_IN_MEMORY) as file:
        yield Spool(file, type)
