"""The change feed, as IIIF Change Discovery."""
