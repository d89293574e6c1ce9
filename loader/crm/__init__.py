"""Map records to CIDOC-CRM. `mapping.py` is the entry point; docs/graph.md lists the patterns."""
