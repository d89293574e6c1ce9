"""The search index of one version: its fields, and how it is written. `store.search` reads it."""

from .entry import Entry, Link, Text, make_entry
from .writer import IndexWriter

__all__ = ["Entry", "IndexWriter", "Link", "Text", "make_entry"]
