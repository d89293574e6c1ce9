"""Bounds that all parsers share."""

LONGEST_TEXT = 4000  # characters; a longer text is kept, but not parsed
CACHED = 16384  # distinct texts whose results each parser remembers
