"""Limit the memory of this process (RLIMIT_DATA). Only Linux enforces such a limit."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

if sys.platform == "linux":
    import resource

    def in_use() -> int:
        """The bytes that count against the limit."""
        return int(Path("/proc/self/statm").read_bytes().split()[5]) * resource.getpagesize()

    @contextmanager
    def limited(extra: int) -> Iterator[None]:
        """Past this many more bytes Python raises MemoryError, and Oxigraph aborts the process."""
        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        soft, hard = resource.getrlimit(resource.RLIMIT_DATA)
        wanted = in_use() + extra
        if hard >= 0:  # a negative one is no limit
            wanted = min(wanted, hard)
        resource.setrlimit(resource.RLIMIT_DATA, (wanted, hard))
        try:
            yield
        finally:
            resource.setrlimit(resource.RLIMIT_DATA, (soft, hard))

else:

    def in_use() -> int:
        return 0

    @contextmanager
    def limited(extra: int) -> Iterator[None]:
        yield
