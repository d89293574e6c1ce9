"""Reports of a load, for people and for programs."""
