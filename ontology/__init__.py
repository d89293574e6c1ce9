"""The record model, the standards' field tables and the RDF terms."""
