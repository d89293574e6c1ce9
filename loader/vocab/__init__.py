"""Reading, checking and writing vocabulary files."""

from .files import is_vocabulary

__all__ = ["is_vocabulary"]
