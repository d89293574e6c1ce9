"""The SPARQL endpoint: its protocol, its answers, its description and its editor."""
