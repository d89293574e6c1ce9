"""The mapping from records to CIDOC-CRM."""
