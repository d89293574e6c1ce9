"""Pin a version's folder with a shared file lock, so that it is not pruned while any process reads it."""

import os
import shutil
import sys
import weakref
from pathlib import Path

from .files import MANIFEST

if sys.platform == "win32":  # Open files cannot be deleted there, which has the same effect.

    def pin(folder: Path, holder: object) -> None:
        (folder / MANIFEST).stat()

    def remove_unpinned(folder: Path) -> None:
        try:
            shutil.rmtree(folder.rename(folder.with_suffix(".old")), ignore_errors=True)
        except OSError:
            return

else:
    import fcntl

    def pin(folder: Path, holder: object) -> None:
        """Hold the folder for as long as `holder` lives. Raises FileNotFoundError if it has been pruned."""
        handle = os.open(folder, os.O_RDONLY)
        weakref.finalize(holder, os.close, handle)
        fcntl.flock(handle, fcntl.LOCK_SH)
        (folder / MANIFEST).stat()

    def remove_unpinned(folder: Path) -> None:
        handle = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(handle, fcntl.LOCK_EX | fcntl.LOCK_NB)
            (folder / MANIFEST).unlink(missing_ok=True)
            shutil.rmtree(folder, ignore_errors=True)
        except BlockingIOError:
            return
        finally:
            os.close(handle)
