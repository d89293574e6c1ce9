"""What the search index is told."""

from .documents import document_entries
from .records import record_entries

__all__ = ["document_entries", "record_entries"]
