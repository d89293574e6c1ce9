"""The catalogue folder: records, versions, the graph and the search index."""
