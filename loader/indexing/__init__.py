"""Make the entries of the search index, from records and from shared documents."""

from .documents import document_entries
from .records import record_entries

__all__ = ["document_entries", "record_entries"]
