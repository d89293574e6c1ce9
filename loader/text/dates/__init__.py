"""Parse dates: respell, split into tokens, read points and ranges. `parse.py` is the entry point."""
