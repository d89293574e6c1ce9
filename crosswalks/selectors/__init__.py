"""Selectors, in which crosswalk tables are written. Each picks its values from a record of any standard."""
