"""One crosswalk table for each outside standard. Each module here offers its `FORMATS`."""
