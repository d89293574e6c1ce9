"""Museum catalogue files to a validated CIDOC-CRM graph."""
