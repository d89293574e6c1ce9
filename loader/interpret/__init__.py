"""Adds to a record what its text means."""

from .records import interpret

__all__ = ["interpret"]
