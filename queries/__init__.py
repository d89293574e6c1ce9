"""Guarding, planning and running SPARQL, and the query library."""
