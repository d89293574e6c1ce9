"""The SPARQL 1.1 endpoint: the Protocol, its responses, the Service Description and the query editor."""
