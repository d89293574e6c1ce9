"""Load vocabulary files: read them, check them, and carry out a manager's decisions."""

from .files import is_vocabulary

__all__ = ["is_vocabulary"]
