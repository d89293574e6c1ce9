"""Schemes to and from SKOS, Zthes and spreadsheet rows."""
