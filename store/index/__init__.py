"""The tantivy search index of one version: its fields and its writer. `store.search` reads it."""

from ...ontology.fields import SearchField
from .entry import IndexEntry, Link, make_entry
from .writer import IndexWriter

__all__ = ["IndexEntry", "IndexWriter", "Link", "SearchField", "make_entry"]
