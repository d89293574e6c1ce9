"""Parse measurements: numbers, units, axes and parts. `parse.py` is the entry point."""
