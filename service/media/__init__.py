"""The picture files that the catalogue holds."""
