"""Make a failure to write standard output an `ArtlodError`, whichever command or library was writing."""

import io
import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from _typeshed import ReadableBuffer


class _Destination(io.FileIO):
    """Fails once, and then drops what it is given, so that the flush at Python's exit stays silent."""

    _failed = False

    def write(self, data: "ReadableBuffer", /) -> int:
        if self._failed:
            return memoryview(data).nbytes
        try:
            return super().write(data)
        except BrokenPipeError:
            raise
        except OSError as error:
            from ..ontology.findings import ArtlodError

            self._failed = True
            raise ArtlodError(f"Cannot write to standard output: {error.strerror or error}.") from error


def guard_standard_output() -> None:
    """A terminal, and a stream that the calling program has put in place, are left as they are."""
    stream = sys.__stdout__
    if stream is None or stream is not sys.stdout or stream.isatty():
        return
    destination = _Destination(stream.fileno(), "w", closefd=False)
    sys.stdout = io.TextIOWrapper(
        io.BufferedWriter(destination), stream.encoding, line_buffering=stream.write_through
    )


def flush_standard_output() -> None:
    if sys.stdout is not None:  # as it is when the caller closed it
        sys.stdout.flush()
