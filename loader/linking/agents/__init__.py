"""Deduplicate agents, and give each a lasting path."""
