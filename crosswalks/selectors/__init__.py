"""The facts that crosswalk tables are written in. Each picks its values from a record of any standard."""
