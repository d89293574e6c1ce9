"""Read VRA Core 4 XML."""

from .reader import READER

__all__ = ["READER"]
