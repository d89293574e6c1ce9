"""Rewriting a query into one that has the same solutions and that Oxigraph answers sooner."""
