"""Parse SPARQL into a tree, and write a tree as SPARQL again."""
