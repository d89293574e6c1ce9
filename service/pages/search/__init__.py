"""The search page, with its facets and downloads."""
