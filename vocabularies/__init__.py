"""SKOS concept schemes: their model and file formats, and how they are matched, checked and compared."""
