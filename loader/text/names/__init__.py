"""Parse makers: names, roles, attributions and life dates. `creators.py` is the entry point."""
