"""SKOS schemes: reading, matching, checking and comparing them."""
