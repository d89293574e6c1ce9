"""Readers: from a file to records."""
