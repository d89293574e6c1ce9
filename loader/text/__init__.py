"""Parsers for what cataloguers type."""
