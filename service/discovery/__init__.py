"""What describes the whole dataset: VoID, dumps, the ontology, the shapes and sitemaps."""
