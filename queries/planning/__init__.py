"""The query planner: rewrite SPARQL into a query that has the same solutions and that Oxigraph answers sooner."""
