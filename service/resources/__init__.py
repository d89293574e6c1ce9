"""Dereference the URIs that the catalogue mints."""
