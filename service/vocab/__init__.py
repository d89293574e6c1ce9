"""The pages for browsing SKOS vocabularies."""
